import { Anchor, Button, Group, Text, Title } from "@mantine/core";
import { type ReactNode, useDeferredValue } from "react";
import type { Failure } from "../../../main/hosts/http/protocol.ts";
import type { Evaluation } from "../../../shared/model/configuration.ts";
import type { Problem } from "../../../shared/model/problem.ts";
import type { Offer, Quote } from "../../../shared/quote/quote.ts";
import { describeHarm, obstaclesOf } from "../../../shared/quote/words/wording.ts";
import { useAction } from "../../api/action.ts";
import { call } from "../../api/client.ts";
import { currentSnapshot } from "../../api/snapshot.ts";
import { FailureAlert } from "../../components/FaultList.tsx";
import { formatDate, formatMoney } from "../../components/format.ts";
import { rememberSchedule, useScheduleIt } from "../../schedule/plans.ts";
import { goTo } from "../../state/navigation.ts";
import { keyOf, select, sourcesOf, toggleShortlisted } from "../../state/selection.ts";
import { Note, SoleSources, useExplanation } from "../Explanation.tsx";
import { useLetters } from "../ListRow.tsx";
import { Sources } from "../Sources.tsx";
import { TabbedViews } from "../TabbedViews.tsx";
import { Comparison, Sentences, SoonerOffers } from "./Changes.tsx";
import { formats } from "./formats.ts";
import { proposeCommit } from "./OfferCommit.tsx";
import { DueNote } from "./OfferLists.tsx";

interface Props {
  problem: Problem;
  quote: Quote;
  evaluation: Evaluation;
  /** Absent while a selection that is none of the offers is simulated. */
  offer?: Offer;
  failure?: Failure;
}

function Actions({ quote, offer }: { quote: Quote; offer: Offer }): ReactNode {
  const scheduleIt = useScheduleIt(offer);
  const letters = useLetters();
  const action = useAction();
  // Selected for good, so that the next screen keeps to it while the search goes on.
  const leaveFor = (go: () => void) => (): void => {
    select(offer);
    go();
  };
  const simulate = async (): Promise<void> => {
    const { tables } = currentSnapshot();
    const order = quote.order.name!;
    // The offers' own schedules are played, so that the Simulate screen gives the same promises.
    for (const one of new Set([offer, ...quote.offers.filter((other) => letters.has(keyOf(other)))])) {
      rememberSchedule(tables, order, (await call("offer", { order, ...sourcesOf(one), starts: one.starts })).schedule);
    }
    if (!letters.has(keyOf(offer))) toggleShortlisted(offer);
    goTo("simulate");
  };
  return (
    <Group gap={6} mt={6}>
      <FailureAlert failure={action.failure} />
      <Button px={10} onClick={() => proposeCommit(quote, offer)}>
        Commit…
      </Button>
      <Button px={10} variant="default" onClick={leaveFor(() => goTo("network"))}>
        Draw it
      </Button>
      <Button px={10} variant="default" onClick={leaveFor(scheduleIt)}>
        Schedule it
      </Button>
      <Button px={10} variant="default" loading={action.busy} onClick={leaveFor(() => action.run(simulate))}>
        Simulate it
      </Button>
    </Group>
  );
}

function OneSupplier({ offer }: { offer: Offer }): ReactNode {
  return <SoleSources explanation={useExplanation(offer)} />;
}

/** The selected offer, and what can be done with it. */
export function OfferPanel({ problem, quote, offer, evaluation, failure }: Props): ReactNode {
  const settled = useDeferredValue(evaluation);
  if (!offer) {
    return (
      <section className="panel" data-grow aria-label="Selected offer">
        {failure ? <FailureAlert failure={failure} /> : <Note>Working out what your choice can promise…</Note>}
      </section>
    );
  }
  const recommended = offer === quote.offers[quote.recommended];
  const better = quote.offers.includes(offer)
    ? undefined
    : quote.offers.findLast(({ days, cost }) => days <= offer.days && cost < offer.cost);
  const shared = { problem, quote, offer };
  const obstacles = obstaclesOf(quote, formats);
  const tabs = {
    ...(obstacles.length > 0 && {
      late: { label: "Why late", view: <Sentences sentences={obstacles} />, plain: true },
    }),
    faster: { label: "Make it faster", view: <SoonerOffers {...shared} />, plain: true },
    compare: { label: "Compare", view: <Comparison {...shared} /> },
    sources: { label: "Sources", view: <Sources evaluation={settled} />, plain: true },
    sole: { label: "Sole sources", view: <OneSupplier offer={offer} />, plain: true },
  };
  return (
    <section className="panel" data-grow aria-label="Selected offer">
      <div className="selected-head">
        <Title order={2}>
          {recommended ? "Recommended" : "Your choice"}: {formatDate(offer.promise)} for {formatMoney(offer.cost)}
        </Title>
        <Text>
          {offer.description}. <DueNote quote={quote} offer={offer} />
        </Text>
        <Text c="dimmed">
          The promise holds in {formats.share(offer.chance)} of runs. If nothing slips: {formatDate(offer.delivery)}.
          Expected total cost {formatMoney(offer.meanTotalCost)}
          {offer.margin !== undefined && `, margin ${formatMoney(offer.margin)}`}.
        </Text>
        {offer.harms.slice(0, 2).map((harm) => (
          <Text key={harm.order} className="bad">
            {describeHarm(harm, formats)}
          </Text>
        ))}
        {offer.harms.length > 2 && <Text className="bad">It puts {offer.harms.length - 2} more at risk.</Text>}
        {better && (
          <Anchor component="button" ta="left" onClick={() => select(better)}>
            Another offer promises {formatDate(better.promise)} for {formatMoney(offer.cost - better.cost)} less.
          </Anchor>
        )}
        <Actions quote={quote} offer={offer} />
      </div>
      <TabbedViews name="offer" tabs={tabs} />
    </section>
  );
}
