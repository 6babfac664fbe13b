import { PlanningError } from "../../basics/faults.ts";
import { type Search, secondsLeft, silent, within } from "../../basics/search.ts";
import type { Configuration } from "../../model/configuration.ts";
import type { Problem } from "../../model/problem.ts";
import { rank } from "../rank.ts";
import type { SourceOption } from "../ranking.ts";

/**
 * Adds to each other stroke what a planner gets who pins it and ranks again: the first place at `weight`, with every
 * other source chosen afresh. `pinning` gives the order with that stroke pinned. The strokes share the time evenly.
 */
export async function withPinnedRankings(
  options: SourceOption[],
  current: Pick<Configuration, "cost" | "leadTime">,
  { weight, pinning }: { weight: number; pinning: (stroke: string) => Problem },
  search: Search<never>,
): Promise<SourceOption[]> {
  const answered: SourceOption[] = [];
  let left = options.filter(({ stroke }) => stroke !== undefined).length;
  for (const option of options) {
    const { stroke } = option;
    const problem = stroke === undefined ? undefined : pinning(stroke);
    const share = problem && silent(within(search, secondsLeft(search) / left--));
    const usable = problem && share && !problem.network.findStroke(stroke!)!.unusable;
    const ranking = usable ? await rank(problem, { weight, top: 1 }, share).catch(unlessImpossible) : undefined;
    if (!ranking) {
      answered.push(option);
      continue;
    }
    const { strokes, receipts, cost, leadTime } = ranking.ranked[0];
    const configuration = { strokes, receipts, cost, leadTime };
    const costChange = configuration.cost - current.cost;
    const leadTimeChange = configuration.leadTime - current.leadTime;
    const used = configuration.strokes.includes(stroke!);
    answered.push({
      ...option,
      pinned: { configuration, costChange, leadTimeChange, used, exact: ranking.frontExact },
    });
  }
  return answered;
}

/** A pin that leaves no configuration, or none in time, has no ranking. Any other error is a real one. */
function unlessImpossible(error: unknown): undefined {
  if (error instanceof PlanningError && (error.kind === "infeasible" || error.kind === "stopped")) return undefined;
  throw error;
}
