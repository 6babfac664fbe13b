import { dayOf } from "../../shared/basics/dates.ts";
import type { TimelineLot } from "../../shared/book/outlook/timeline.ts";
import type { Tables } from "../../shared/data/schema/tables.ts";
import { resourcesOf } from "../../shared/model/availability.ts";
import type { Network } from "../../shared/model/network.ts";
import { byOrderAndStroke } from "../../shared/model/progress.ts";
import type { GanttLot, GanttSchedule } from "./gantt-rows.ts";

/** A delivered order is no longer in the book, so its lots come from the tables, on their actual days. */
export function deliveredLots(tables: Tables, network: Network, order: string): TimelineLot[] {
  const progress = byOrderAndStroke(tables.progress).get(order);
  return tables.lots
    .filter((row) => row.order === order)
    .map((row): TimelineLot => {
      const { kind = "assembly", supplier, output } = network.findStroke(row.stroke) ?? {};
      const { sku = "", site = "No longer in the data", description } = output ?? {};
      const { start, ready = row.ready } = progress?.get(row.stroke) ?? row;
      const dates = { start, ready, plannedStart: row.start, plannedReady: row.ready };
      return { ...row, kind, sku, site, description, supplier, state: "done", ...dates, holds: [] };
    });
}

/** The receipts that a committed order still counts on. */
export function reservedArrivals(tables: Tables, order: string, today: string): GanttSchedule["arrivals"] {
  const reserved = new Set(tables.receiptReservations.filter((row) => row.order === order).map((row) => row.receipt));
  return tables.receipts
    .filter(({ receipt }) => reserved.has(receipt))
    .map((row) => ({ ...row, arrives: row.date < today ? today : row.date, overdue: row.date < today }));
}

/** Lots on their actual or forecast days. Slack and a critical chain belong to a plan, so there are none. */
export function forecastChart(timeline: TimelineLot[], delivery: string): GanttSchedule {
  const lots = timeline.map((lot): GanttLot => {
    const { start, ready } = lot;
    const duration = dayOf(ready) - dayOf(start);
    return { ...lot, earliestStart: start, latestStart: start, duration, critical: false, waits: [] };
  });
  const release = lots.reduce((first, { start }) => (start < first ? start : first), delivery);
  return { release, delivery, lots, criticalChain: [] };
}

/**
 * The network with the other orders' lots as bookings, on their forecast days. The bookings that their commits wrote
 * are on the planned days, and beside this order's forecast they would show clashes that will not happen.
 */
export function withForecastBookings(network: Network, tables: Tables, others: TimelineLot[]): Network {
  const bookings = tables.bookings.filter(({ stroke }) => stroke === undefined);
  const resources = resourcesOf({ ...tables, bookings, progress: [] });
  for (const { order, start, ready, holds } of others) {
    for (const { resource, amount } of start < ready ? holds : []) {
      resources.get(resource)?.bookings.push({ order, from: dayOf(start), to: dayOf(ready) - 1, amount });
    }
  }
  return {
    ...network,
    resources: network.resources.map((own) => ({ ...own, bookings: resources.get(own.name)?.bookings ?? [] })),
  };
}
