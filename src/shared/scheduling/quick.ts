import { evaluateStrokes, type Sources } from "../model/configuration.ts";
import { dateOf } from "../basics/dates.ts";
import { infeasibleError, type PlanningError } from "../basics/faults.ts";
import { limits } from "../data/limits.ts";
import type { Problem } from "../model/problem.ts";
import { NEVER } from "./problem/resource-profile.ts";
import { construct } from "./problem/passes.ts";
import {
  lateDaysOf,
  schedulingContext,
  type Project,
  projectDelivery,
  projectOf,
  type Times,
} from "./problem/project.ts";

export interface QuickFinish {
  delivery: string;
  lateDays: number;
}

/**
 * For each configuration, a delivery date that respects bookings and calendars. A full search may find an earlier one.
 * Null where the bookings leave it no room at all.
 */
export function quickFinish(problem: Problem, configurations: readonly (Sources | string[])[]): (QuickFinish | null)[] {
  const context = schedulingContext(problem);
  const { order } = problem;
  return configurations.map((sources) => {
    const { strokes, receipts } = Array.isArray(sources) ? { strokes: sources, receipts: [] } : sources;
    const project = projectOf(context, evaluateStrokes(problem, strokes, receipts));
    const day = projectDelivery(project, construct(project));
    return day === NEVER ? null : { delivery: dateOf(order.release + day), lateDays: lateDaysOf(order, day) };
  });
}

/** The refusal for times whose delivery is `NEVER`. */
export function noRoomError({ tasks }: Project, { start }: Times): PlanningError {
  const span = `within ${limits.horizonDays} days of the release`;
  const stuck = tasks.find(({ node }) => start[node] === NEVER);
  if (!stuck || stuck.head >= NEVER) return infeasibleError(`A receipt does not come ${span}.`, "Check its date.");
  const { lot, uses } = stuck;
  if (!uses.length)
    return infeasibleError(`"${lot.stroke.name}" cannot be ready ${span}.`, "Check the lead times and the quantity.");
  const resources = uses.map(({ resource }) => resource.name).join(" and ");
  return infeasibleError(
    `"${lot.stroke.name}" finds no room on ${resources} ${span}.`,
    "Shorten a booking, add capacity, or choose another configuration.",
  );
}
