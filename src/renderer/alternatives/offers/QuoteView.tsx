import { Anchor, Button, Group } from "@mantine/core";
import { memo, type ReactNode, useMemo } from "react";
import { dayOf } from "../../../shared/basics/dates.ts";
import type { Problem } from "../../../shared/model/problem.ts";
import type { Offer, Quote } from "../../../shared/quote/quote.ts";
import { keepsDue } from "../../../shared/quote/words/trade-offs.ts";
import { EmptyState } from "../../components/EmptyState.tsx";
import { formatDate, formatNumber, formatPercent, formatShortDate } from "../../components/format.ts";
import { LostPick } from "../../components/LostPick.tsx";
import { ProofBadge, SearchBar } from "../../components/SearchBar.tsx";
import { goTo } from "../../state/navigation.ts";
import { useProblem } from "../../state/problem.ts";
import { useOffer, useQuote, useUnderWay } from "../../state/quote.ts";
import { keyOf, useSelection } from "../../state/selection.ts";
import { Frame } from "../Frame.tsx";
import { type Dot, FrontChart, type Picture } from "../FrontChart.tsx";
import { Answer } from "./Answer.tsx";
import { OfferCommit } from "./OfferCommit.tsx";
import { OfferLists } from "./OfferLists.tsx";
import { OfferPanel } from "./OfferPanel.tsx";
import { QuoteExports } from "./QuoteExports.tsx";

const LONGER_SECONDS = 60;

const dotOf = (offer: Offer): Dot => ({ days: offer.days, cost: offer.cost, sources: offer });

function pictureOf(quote: Quote, selected: Offer | undefined): Picture {
  const { offers, due, service } = quote;
  const release = dayOf(quote.release);
  const harmless = offers.filter(({ harms }) => !harms.length);
  return {
    title: `Cost against the date that can be promised at ${formatPercent(service)}`,
    front: offers.map(dotOf),
    groups: [
      {
        name: due === undefined ? "Offer" : "Keeps the due date",
        dots: harmless.filter((offer) => keepsDue(quote, offer)).map(dotOf),
        color: ({ accent, good }) => (due === undefined ? accent : good),
      },
      {
        name: "Late",
        dots: harmless.filter((offer) => !keepsDue(quote, offer)).map(dotOf),
        color: ({ series }) => series[1],
        symbol: "triangle",
      },
      {
        name: "Puts another order at risk",
        dots: offers.filter(({ harms }) => harms.length).map(dotOf),
        color: ({ bad }) => bad,
        symbol: "diamond",
        size: 11,
      },
    ],
    selected: selected && dotOf(selected),
    recommended: dotOf(offers[quote.recommended]),
    due: due === undefined ? undefined : { days: dayOf(due) - release, label: `Due ${formatDate(due)}` },
    formatTime: (days) => formatShortDate(release + Math.round(days)),
  };
}

const Results = memo(function Results({ problem, quote }: { problem: Problem; quote: Quote }): ReactNode {
  const { configuration, evaluation, obstacle } = useSelection();
  const { offer, failure } = useOffer(configuration);
  const picture = useMemo(() => pictureOf(quote, offer), [quote, offer]);
  return (
    <>
      <LostPick obstacle={obstacle} />
      <Answer problem={problem} quote={quote} />
      <div className="split">
        <div className="split-side">
          <FrontChart picture={picture} />
          <OfferLists problem={problem} quote={quote} selectedKey={configuration && keyOf(configuration)} />
        </div>
        {evaluation && (
          <OfferPanel problem={problem} quote={quote} offer={offer} evaluation={evaluation} failure={failure} />
        )}
      </div>
    </>
  );
});

function UnderWay(): ReactNode {
  return (
    <EmptyState title="This order is under way">
      Some of its lots have begun, so it cannot be quoted afresh. The{" "}
      <Anchor component="button" inherit onClick={() => goTo("book")}>
        Book
      </Anchor>{" "}
      has its forecast, and can re-plan what is left.
    </EmptyState>
  );
}

/** What can be promised, at what cost, and what sooner costs. */
export function QuoteView(): ReactNode {
  const { problem } = useProblem();
  const underWay = useUnderWay();
  const { quote, search } = useQuote(problem !== undefined && !underWay);
  const searchLonger = (): void => search.start({ timeLimit: LONGER_SECONDS });
  const ended = quote && !search.running;
  const status = (
    <Group wrap="nowrap" gap={6}>
      <SearchBar search={search} label={quote ? "Improving" : "Searching"}>
        {ended && (
          <ProofBadge
            proven={false}
            label={`Best found, on ${formatNumber(quote.replications)} runs`}
            detail="Each promise was simulated with the order book, on runs that did not choose it. A cheaper way to the same date may exist."
          />
        )}
      </SearchBar>
      {ended && !quote.settled && (
        <Button variant="default" onClick={searchLonger}>
          Search longer
        </Button>
      )}
    </Group>
  );
  return (
    <>
      <Frame search={search} retry={searchLonger} status={status} exports={<QuoteExports quote={quote} />}>
        {underWay ? <UnderWay /> : problem && quote && <Results problem={problem} quote={quote} />}
      </Frame>
      <OfferCommit />
    </>
  );
}
