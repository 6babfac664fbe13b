import { evaluateStrokes } from "../model/configuration.ts";
import { dateOf } from "../basics/dates.ts";
import { infeasibleError, type PlanningError } from "../basics/faults.ts";
import { limits } from "../data/limits.ts";
import type { Problem } from "../model/problem.ts";
import { NEVER } from "./problem/resource-profile.ts";
import { construct } from "./problem/passes.ts";
import { deliveryOf, schedulingContext, type Project, projectOf, type Times } from "./problem/project.ts";

export interface QuickFinish {
  delivery: string;
  lateDays: number;
}

/**
 * For each configuration, a delivery date that respects bookings and calendars. A full search may find an earlier one.
 * Null where the bookings leave it no room at all.
 */
export function quickFinish(problem: Problem, configurations: readonly string[][]): (QuickFinish | null)[] {
  const context = schedulingContext(problem);
  const { release, due = Infinity } = problem.order;
  return configurations.map((strokes) => {
    const day = deliveryOf(construct(projectOf(context, evaluateStrokes(problem, strokes))));
    return day === NEVER ? null : { delivery: dateOf(release + day), lateDays: Math.max(0, release + day - due) };
  });
}

/** The refusal for times whose delivery is `NEVER`. */
export function noRoomError({ tasks }: Project, { start }: Times): PlanningError {
  const { lot, uses } = tasks.find(({ node }) => start[node] === NEVER)!;
  const span = `within ${limits.horizonDays} days of the release`;
  if (!uses.length)
    return infeasibleError(`"${lot.stroke.name}" cannot be ready ${span}.`, "Check the lead times and the quantity.");
  const resources = uses.map(({ resource }) => resource.name).join(" and ");
  return infeasibleError(
    `"${lot.stroke.name}" finds no room on ${resources} ${span}.`,
    "Shorten a booking, add capacity, or choose another configuration.",
  );
}
