import { useMemo } from "react";
import type { Failure } from "../../main/hosts/http/protocol.ts";
import type { Sources } from "../../shared/model/configuration.ts";
import { changeChoices, useChoice } from "./choices.ts";
import { useOpenProblem, useProblem } from "./problem.ts";
import { useQuote, useUnderWay } from "./quote.ts";
import { useRanking } from "./ranking.ts";
import { keyOf, type Named, sourcesOf, type Worked, workOut } from "./worked.ts";

export { keyOf, sourcesOf, type Worked, workOut };

interface Selection extends Worked {
  /** The planner picked it. Otherwise it is the recommended offer, or the top of the paper's ranking. */
  picked: boolean;
  /** The search has not given a first answer yet. */
  loading: boolean;
  failure?: Failure;
}

/** The configuration that the screens show, on the network of `useProblem`. */
export function useSelection(): Selection {
  const { problem, failure } = useProblem();
  const strokes = useChoice("selected");
  const receipts = useChoice("selectedReceipts");
  const picked = workOut(problem, strokes && { strokes, receipts });
  // An order that is under way has no quote.
  const underWay = useUnderWay();
  const paperView = useChoice("paperView") || underWay;
  const wanted = problem !== undefined && !picked.configuration;
  const { ranking, search: rankingSearch } = useRanking(wanted && paperView);
  const { quote, search: quoteSearch } = useQuote(wanted && !paperView);
  const search = paperView ? rankingSearch : quoteSearch;
  const top = workOut(problem, paperView ? ranking?.ranked[0] : quote?.offers[quote.recommended]);
  if (picked.configuration) return { ...picked, picked: true, loading: false };
  return {
    ...top,
    obstacle: picked.obstacle,
    picked: false,
    loading: problem !== undefined && !top.configuration && (search.running || search.stale),
    failure: failure ?? (search.stale ? undefined : search.failure),
  };
}

/** With none, the selection follows the search again. */
export function select(named: Named | undefined): void {
  const sources = named && sourcesOf(named);
  changeChoices(() => ({ selected: sources?.strokes, selectedReceipts: sources?.receipts }));
}

/** The configuration that the selected one is compared with. Pins and bans do not apply to it. */
export function useCompared(): Worked {
  const { problem } = useOpenProblem();
  const strokes = useChoice("compared");
  const receipts = useChoice("comparedReceipts");
  return workOut(problem, strokes && { strokes, receipts });
}

export function compareWith(named: Named | undefined): void {
  const sources = named && sourcesOf(named);
  changeChoices(() => ({ compared: sources?.strokes, comparedReceipts: sources?.receipts }));
}

export interface Shortlisted extends Worked, Sources {
  /** A letter that it keeps on every screen. */
  label: string;
}

/** Pins and bans do not apply to the shortlist, so that it can hold the best with a supplier and the best without. */
export function useShortlist(): Shortlisted[] {
  const { problem } = useOpenProblem();
  const shortlist = useChoice("shortlist");
  return useMemo(() => shortlist.map((entry) => ({ ...entry, ...workOut(problem, entry) })), [problem, shortlist]);
}

export function toggleShortlisted(named: Named): void {
  changeChoices(({ shortlist }) => {
    const others = shortlist.filter((entry) => keyOf(entry) !== keyOf(named));
    if (others.length < shortlist.length) return { shortlist: others };
    for (let place = 0; ; place++) {
      const label = String.fromCharCode(65 + (place % 26)) + (Math.floor(place / 26) || "");
      if (!shortlist.some((entry) => entry.label === label))
        return { shortlist: [...shortlist, { label, ...sourcesOf(named) }] };
    }
  });
}
