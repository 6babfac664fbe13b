import { Anchor, Button, Group, Text, Title } from "@mantine/core";
import { IconArrowRight } from "@tabler/icons-react";
import { type ReactNode, useDeferredValue } from "react";
import { dayOf } from "../../shared/basics/dates.ts";
import type { Configuration, Evaluation } from "../../shared/model/configuration.ts";
import type { Order } from "../../shared/model/problem.ts";
import { describePlants } from "../../shared/model/words.ts";
import type { Ranking } from "../../shared/ranking/ranking.ts";
import { formatDate, formatDays, formatMoney } from "../components/format.ts";
import { useScheduleIt } from "../schedule/plans.ts";
import { changeChoices } from "../state/choices.ts";
import { goTo } from "../state/navigation.ts";
import { compareWith, keyOf, select, toggleShortlisted } from "../state/selection.ts";
import { SoleSources, Speedups, useExplanation } from "./Explanation.tsx";
import { isKnown, useFinishes } from "./finishes.ts";
import { useLetters } from "./ListRow.tsx";
import { Sources } from "./Sources.tsx";
import { TabbedViews } from "./TabbedViews.tsx";

interface Props {
  order: Order;
  ranking: Ranking;
  configuration: Configuration;
  evaluation: Evaluation;
  /** The selection follows a search that is still improving it. */
  settling: boolean;
}

/** The selected alternative, in the paper's view. */
export function SelectedPanel({
  order,
  ranking: { ranked, front },
  configuration,
  evaluation,
  settling,
}: Props): ReactNode {
  const { cost, leadTime } = configuration;
  const scheduleIt = useScheduleIt(configuration);
  const key = keyOf(configuration);
  const place = ranked.findIndex((other) => keyOf(other) === key) + 1;
  const listed = useLetters().has(key);
  const finish = useFinishes([configuration])(configuration);
  const explanation = useExplanation(settling ? undefined : configuration);
  const settled = useDeferredValue(evaluation);
  const waiting = isKnown(finish) ? dayOf(finish.delivery) - order.release - leadTime : 0;
  const seePromise = (): void => {
    select(configuration);
    changeChoices(() => ({ paperView: false }));
  };
  const compare = (): void => {
    compareWith(ranked[0]);
    goTo("network");
  };
  const tabs = {
    faster: {
      label: "Make it faster",
      view: <Speedups explanation={explanation} evaluation={evaluation} finish={finish} front={front} />,
    },
    sources: { label: "Sources", view: <Sources evaluation={settled} />, plain: true },
    sole: { label: "One supplier only", view: <SoleSources explanation={explanation} />, plain: true },
  };
  return (
    <section className="panel" data-grow aria-label="Selected alternative">
      <div className="selected-head">
        <Title order={2}>
          {place ? `No. ${place}` : "Selected"}: {formatMoney(cost)} in {formatDays(leadTime)}
        </Title>
        <Text c="dimmed">{describePlants(evaluation)}</Text>
        <Text c="dimmed">
          {isKnown(finish) &&
            `${formatDate(finish.delivery)} if nothing slips${waiting > 0 ? `: bookings and days off add ${formatDays(waiting)}` : ""}. `}
          <Anchor component="button" inherit onClick={seePromise}>
            What can it promise?
          </Anchor>
        </Text>
        <Group gap={6} mt={6}>
          <Button px={10} rightSection={<IconArrowRight size={14} />} onClick={() => goTo("network")}>
            Draw it
          </Button>
          <Button px={10} variant="default" onClick={scheduleIt}>
            Schedule it
          </Button>
          <Button px={10} variant="default" onClick={() => toggleShortlisted(configuration)}>
            {listed ? "Take off list" : "Shortlist it"}
          </Button>
          {place !== 1 && (
            <Button
              px={10}
              variant="default"
              aria-label="Compare with No. 1"
              title="Compare with No. 1"
              onClick={compare}
            >
              Compare
            </Button>
          )}
        </Group>
      </div>
      <TabbedViews name="selected" tabs={tabs} />
    </section>
  );
}
