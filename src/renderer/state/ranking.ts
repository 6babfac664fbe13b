import { useEffect, useMemo } from "react";
import type { RouteResult } from "../../main/hosts/http/routes.ts";
import { type Findings, rankingOf } from "../../shared/ranking/findings.ts";
import type { Ranking } from "../../shared/ranking/ranking.ts";
import type { Problem } from "../../shared/model/problem.ts";
import { type SearchState, useSearch } from "../api/search.ts";
import { useSnapshot } from "../api/snapshot.ts";
import { useChoice } from "./choices.ts";
import { useOrderRequest, useProblem } from "./problem.ts";
import { workOut } from "./worked.ts";

const TOP = 20;
const TIME_LIMIT = 30;

/** The slider stops at this many equal steps. */
export const WEIGHT_STEPS = 20;
const WEIGHTS = Array.from({ length: WEIGHT_STEPS + 1 }, (_, step) => step / WEIGHT_STEPS);

type Contenders = RouteResult<"contenders">;

const unpacked = new WeakMap<Contenders, { findings: Findings; rankings: Ranking[] }>();

/** Sorts the contenders for a step of the slider. Those that make the list are costed again by the model. */
function rankingAt(problem: Problem, contenders: Contenders, step: number): Ranking {
  if (!unpacked.has(contenders)) {
    const candidates = contenders.candidates.map((one) => ({ ...one, strokes: Int32Array.from(one.strokes) }));
    unpacked.set(contenders, { findings: { ...contenders, candidates }, rankings: [] });
  }
  const { findings, rankings } = unpacked.get(contenders)!;
  return (rankings[step] ??= rankingOf(problem, findings, { weight: WEIGHTS[step], top: TOP }));
}

/** The ranking of the current order. It starts by itself, and follows the data, pins, bans and weight. */
export function useRanking(wanted = true): { ranking?: Ranking; search: SearchState<"contenders"> } {
  const request = useOrderRequest();
  const { problem } = useProblem();
  const { revision } = useSnapshot();
  const step = Math.round(useChoice("weight") * WEIGHT_STEPS);
  const input = request && { ...request, weights: WEIGHTS, top: TOP, timeLimit: TIME_LIMIT };
  const search = useSearch("contenders", input, { auto: wanted && "always" });
  // Contenders name their strokes by place in the table, which holds for one revision only.
  const best = search.best?.revision === revision ? search.best : undefined;
  const ranking = useMemo(() => problem && best && rankingAt(problem, best, step), [problem, best, step]);
  return { search, ranking };
}

/** Works out the slider's other steps while the window is idle, so that moving it only draws. */
export function useRankingsAhead({ result }: SearchState<"contenders">): void {
  const { problem } = useProblem();
  const { revision } = useSnapshot();
  useEffect(() => {
    if (!problem || result?.revision !== revision) return;
    let step = 0;
    const timer = setInterval(() => {
      for (const one of rankingAt(problem, result, step).ranked) workOut(problem, one);
      if (++step > WEIGHT_STEPS) clearInterval(timer);
    }, 50);
    return () => clearInterval(timer);
  }, [problem, result, revision]);
}
