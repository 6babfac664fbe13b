import type { Ranking } from "../../shared/configure/ranking.ts";
import { type SearchState, useSearch } from "../api/search.ts";
import { useChoice } from "./choices.ts";
import { useOrderRequest } from "./problem.ts";

const TOP = 20;
const TIME_LIMIT = 30;

/** The ranking of the current order. It starts by itself, and follows the data, pins, bans and weight. */
export function useRanking(wanted = true): { ranking?: Ranking; search: SearchState<"rank"> } {
  const request = useOrderRequest();
  const weight = useChoice("weight");
  const input = request && { ...request, weight, top: TOP, timeLimit: TIME_LIMIT };
  const search = useSearch("rank", input, { auto: wanted && "always", identity: request });
  return { ranking: search.stale ? undefined : search.best, search };
}
