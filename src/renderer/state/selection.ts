import { useMemo } from "react";
import type { Failure } from "../../main/hosts/http/protocol.ts";
import type { Sources } from "../../shared/model/configuration.ts";
import { changeChoices, useChoice } from "./choices.ts";
import { useOpenProblem, useProblem } from "./problem.ts";
import { useRanking } from "./ranking.ts";
import { keyOf, type Named, sourcesOf, type Worked, workOut } from "./worked.ts";

export { keyOf, sourcesOf, type Worked, workOut };

interface Selection extends Worked {
  /** The planner picked it. Otherwise it is the top of the ranking. */
  picked: boolean;
  /** The ranking has not given a first answer yet. */
  loading: boolean;
  failure?: Failure;
}

/** The configuration that the screens show, on the network of `useProblem`. */
export function useSelection(): Selection {
  const { problem, failure } = useProblem();
  const strokes = useChoice("selected");
  const receipts = useChoice("selectedReceipts");
  const picked = workOut(problem, strokes && { strokes, receipts });
  const { ranking, search } = useRanking(problem !== undefined && !picked.configuration);
  const top = workOut(problem, ranking?.ranked[0]);
  if (picked.configuration) return { ...picked, picked: true, loading: false };
  return {
    ...top,
    obstacle: picked.obstacle,
    picked: false,
    loading: problem !== undefined && !top.configuration && (search.running || search.stale),
    failure: failure ?? (search.stale ? undefined : search.failure),
  };
}

/** With no strokes, the selection follows the top of the ranking again. */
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
