import { limits } from "../../data/limits.ts";
import type { TaskOptions } from "./choices.ts";
import type { ReducedProblem } from "./reduced-problem.ts";

/**
 * Some cheapest schedule of one configuration is past the lots that `counts` picks by this day, if it runs them first. Once the due date, the bookings and the holidays
 * are past, the weeks repeat, so a whole week in which nothing runs can be cut out at no cost.
 */
function repeatHorizon(
  { context: { order, network }, makers }: TaskOptions,
  counts: (node: number) => boolean,
): number {
  let last = Math.max(order.release, order.due ?? -Infinity);
  let busy = 0;
  const weekly = makers.some(([{ calendar }]) => !calendar.everyDay);
  for (const [{ node, lot, calendar, duration, uses }] of makers) {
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
  const { due, release, latePenalty } = choices.context.order;
  const affordable =
    due !== undefined && latePenalty ? due - release + Math.ceil((total - floor) / latePenalty) : Infinity;
  return Math.min(limits.horizonDays, affordable, choices.fixed ? repeatHorizon(choices, () => true) : Infinity);
}

/** Some cheapest schedule of one configuration has started a lot of the reduced problem by this day. */
export function lastFirstStart({ choices, nodeOf }: ReducedProblem): number {
  return repeatHorizon(choices, (node) => nodeOf[node] < 0) + 6;
}
