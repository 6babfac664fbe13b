import { Anchor, Button, Group, Tabs, Text, Title } from "@mantine/core";
import { IconArrowRight } from "@tabler/icons-react";
import { type ReactNode, useDeferredValue } from "react";
import { describePlants } from "../../shared/model/words.ts";
import type { Ranking } from "../../shared/ranking/ranking.ts";
import type { Configuration, Evaluation } from "../../shared/model/configuration.ts";
import { dayOf } from "../../shared/basics/dates.ts";
import type { Order } from "../../shared/model/problem.ts";
import type { QuickFinish } from "../../shared/scheduling/quick.ts";
import { formatDate, formatDays, formatMoney } from "../components/format.ts";
import { useScheduleIt } from "../schedule/plans.ts";
import { useChoice } from "../state/choices.ts";
import { goTo } from "../state/navigation.ts";
import { compareWith, keyOf, toggleShortlisted } from "../state/selection.ts";
import { SoleSources, Speedups, useExplanation } from "./Explanation.tsx";
import { type Finish, isKnown, marginInWords } from "./finishes.ts";
import { Sources } from "./Sources.tsx";
import { useTabs } from "./tabs.ts";

interface Props {
  order: Order;
  ranking: Ranking;
  configuration: Configuration;
  evaluation: Evaluation;
  finish: Finish;
  /** The selection follows a search that is still improving it. */
  settling: boolean;
}

/** A finish date is a plan, not a promise: say why it is late, or where to learn how sure it is. */
function Margin(props: { order: Order; finish: QuickFinish; leadTime: number; onSimulate: () => void }): ReactNode {
  const { order, finish, leadTime, onSimulate } = props;
  const waiting = dayOf(finish.delivery) - order.release - leadTime;
  const margin = order.due === undefined ? "The date holds" : marginInWords(finish, order.due).replace("no", "No");
  if (finish.lateDays) {
    return (
      <Text className="bad">
        {margin}
        {waiting > 0 && `: bookings and days off add ${formatDays(waiting)}`}
      </Text>
    );
  }
  return (
    <Text c="dimmed">
      {margin} if nothing slips.{" "}
      <Anchor component="button" inherit onClick={onSimulate}>
        How sure is that?
      </Anchor>
    </Text>
  );
}

export function SelectedPanel({
  order,
  ranking: { ranked, front },
  configuration,
  evaluation,
  finish,
  settling,
}: Props): ReactNode {
  const { strokes, cost, leadTime } = configuration;
  const tab = useTabs((tabs) => tabs.selected);
  const scheduleIt = useScheduleIt(strokes);
  const key = keyOf(strokes);
  const place = ranked.findIndex((other) => keyOf(other.strokes) === key) + 1;
  const letter = useChoice("shortlist").find((entry) => keyOf(entry.strokes) === key)?.label;
  const explanation = useExplanation(settling ? undefined : configuration);
  const settled = useDeferredValue(evaluation);
  const simulate = (): void => {
    if (!letter) toggleShortlisted(strokes);
    goTo("simulate");
  };
  const compare = (): void => {
    compareWith(ranked[0].strokes);
    goTo("network");
  };
  return (
    <section className="panel" data-grow aria-label="Selected alternative">
      <div style={{ padding: "8px 12px 4px" }}>
        <Title order={2}>
          {place ? `No. ${place}` : "Selected"}: {formatMoney(cost)} in {formatDays(leadTime)}
          {isKnown(finish) && `, finishes ${formatDate(finish.delivery)}`}
        </Title>
        <Text c="dimmed">{describePlants(evaluation)}</Text>
        {isKnown(finish) && <Margin order={order} finish={finish} leadTime={leadTime} onSimulate={simulate} />}
        <Group gap={6} mt={6}>
          <Button px={10} rightSection={<IconArrowRight size={14} />} onClick={() => goTo("network")}>
            Draw it
          </Button>
          <Button px={10} variant="default" onClick={scheduleIt}>
            Schedule it
          </Button>
          <Button px={10} variant="default" onClick={() => toggleShortlisted(strokes)}>
            {letter ? "Take off list" : "Shortlist it"}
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
      <Tabs className="tabbed" keepMounted={false} value={tab} onChange={(tab) => useTabs.setState({ selected: tab })}>
        <Tabs.List>
          <Tabs.Tab value="faster" py={7} px="sm">
            Make it faster
          </Tabs.Tab>
          <Tabs.Tab value="sources" py={7} px="sm">
            Sources
          </Tabs.Tab>
          <Tabs.Tab value="sole" py={7} px="sm">
            One supplier only
          </Tabs.Tab>
        </Tabs.List>
        <Tabs.Panel value="faster">
          <Speedups explanation={explanation} evaluation={evaluation} finish={finish} front={front} />
        </Tabs.Panel>
        <Tabs.Panel value="sources" tabIndex={0}>
          <Sources evaluation={settled} />
        </Tabs.Panel>
        <Tabs.Panel value="sole" tabIndex={0}>
          <SoleSources explanation={explanation} />
        </Tabs.Panel>
      </Tabs>
    </section>
  );
}
