import { rank as rankProblem } from "../../../shared/ranking/rank.ts";
import type { Ranking, RankOptions } from "../../../shared/ranking/ranking.ts";
import type { Problem } from "../../../shared/model/problem.ts";
import { type SearchSettings, startSearch } from "../../workers/search.ts";

export type { Ranking };
export { enumerate } from "../../../shared/ranking/exact/enumerate.ts";

/** Counts the order's configurations, and finds their cost-time front and the best of them for a weight. */
export function rank(problem: Problem, options: RankOptions & SearchSettings<Ranking> = {}): Promise<Ranking> {
  return rankProblem(problem, options, startSearch(options));
}
