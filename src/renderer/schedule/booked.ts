import { dateOf, dayOf } from "../../shared/basics/dates.ts";
import type { Problem } from "../../shared/model/problem.ts";
import type { Row } from "../../shared/data/schema/tables.ts";
import type { ScheduledLot } from "../../shared/scheduling/schedule.ts";
import type { GanttSchedule } from "./gantt-rows.ts";

/** The order's committed lots on their stored dates. Slack, waits and a chain would need dates that hold. */
export function bookedTimeline({ network, order }: Problem, rows: Row<"lots">[], delivery: string): GanttSchedule {
  const lots = rows
    .filter((row) => row.order === order.name)
    .map(({ stroke, runs, cost, start, ready }): ScheduledLot => {
      const { kind = "assembly", supplier, output } = network.findStroke(stroke) ?? {};
      const { sku = "", site = "No longer in the data", description } = output ?? {};
      const dates = { start, ready, earliestStart: start, latestStart: start, duration: dayOf(ready) - dayOf(start) };
      return { stroke, kind, sku, description, site, supplier, runs, cost, ...dates, critical: false, waits: [] };
    });
  const release = lots.reduce((first, { start }) => (start < first ? start : first), delivery);
  return { release, delivery, due: order.due === undefined ? undefined : dateOf(order.due), lots, criticalChain: [] };
}
