import { limits } from "../../data/limits.ts";
import type { TaskOptions } from "./choices.ts";
import { dueDay } from "./project.ts";
import type { ReducedProblem } from "./reduced-problem.ts";

/* How far ahead the search for the cheapest schedule has to look. */

/**
 * The days that the lots picked by `counts` may need, in some cheapest schedule of one configuration.
 * After the due date, the bookings, the receipts and the holidays, all weeks are alike, so an idle week can be cut out
 * at no cost. What is left is at most those lots one after another, each with a wait of under a week.
 */
function repeatHorizon(
  { context: { order, network }, makers }: TaskOptions,
  counts: (node: number) => boolean,
): number {
  let last = Math.max(order.release, order.due ?? -Infinity);
  let busy = 0;
  const weekly = makers.some(([{ calendar }]) => !calendar.everyDay);
  for (const [{ node, lot, calendar, duration, uses, arrival, received }] of makers) {
    last = Math.max(last, order.release + arrival, ...received.map((input) => order.release + input.arrival));
    const { workdays, holidays } = network.calendarOf(lot.stroke.output.site);
    for (const { resource } of uses) for (const { to } of resource.bookings) last = Math.max(last, to);
    if (!calendar.everyDay) for (const holiday of holidays) last = Math.max(last, holiday);
    const span = calendar.everyDay ? duration : 7 * Math.ceil(duration / workdays.filter(Boolean).length);
    if (counts(node)) busy += Math.max(1, span) + (weekly ? 6 : 0);
  }
  return last + 1 - order.release + busy;
}

/** No later delivery need be looked at to beat `total`, given that no configuration costs less than `floor`. */
export function lastUsefulDay(choices: TaskOptions, floor: number, total: number): number {
  const { order } = choices.context;
  const due = dueDay(order);
  const affordable =
    due !== undefined && order.latePenalty ? due + Math.ceil((total - floor) / order.latePenalty) : Infinity;
  return Math.min(limits.horizonDays, affordable, choices.fixed ? repeatHorizon(choices, () => true) : Infinity);
}

/** Some cheapest schedule of one configuration has started a lot of the reduced problem by this day. */
export function lastFirstStart({ choices, nodeOf }: ReducedProblem): number {
  return repeatHorizon(choices, (node) => nodeOf[node] < 0) + 6;
}
