import { dateOf, type Day } from "../../basics/dates.ts";
import type { StrokeKind } from "../../data/items.ts";
import type { Tables } from "../../data/schema/tables.ts";
import { type OrderOutlook, outlookOf } from "./outlook.ts";

/** A committed lot with its actual or forecast days. */
export interface TimelineLot {
  order: string;
  stroke: string;
  kind: StrokeKind;
  sku: string;
  site: string;
  description?: string;
  supplier?: string;
  runs: number;
  cost: number;
  /** `overdue`: it has begun, and its expected day has passed. */
  state: "open" | "begun" | "overdue" | "done";
  start: string;
  ready: string;
  plannedStart: string;
  plannedReady: string;
  holds: { resource: string; amount: number }[];
  /** The resource that keeps it from starting sooner. */
  waitsFor?: string;
}

export interface TimelineOptions {
  /** Default: every order of the book. */
  order?: string;
  /** Only the lots that hold a resource, which are few enough to draw for a whole book. */
  holdersOnly?: boolean;
}

export function timelineLots(
  tables: Tables,
  today: string,
  { order, holdersOnly }: TimelineOptions = {},
): TimelineLot[] {
  return outlookOf(tables, today)
    .orders.filter((own) => order === undefined || own.order.name === order)
    .flatMap(lotsOf)
    .filter(({ holds }) => !holdersOnly || holds.length);
}

/** One order's lots, each after those that feed it. */
export function lotsOf({ order, lots }: OrderOutlook): TimelineLot[] {
  const dates = new Map<Day, string>();
  const date = (day: Day): string => dates.get(day) ?? dates.set(day, dateOf(day)).get(day)!;
  return lots.map(({ lot: { stroke, runs, cost, begun }, planned, start, ready, waitedFor }) => ({
    order: order.name,
    stroke: stroke.name,
    kind: stroke.kind,
    sku: stroke.output.sku,
    site: stroke.output.site,
    description: stroke.output.description,
    supplier: stroke.supplier,
    runs,
    cost,
    state: !begun ? "open" : begun.done ? "done" : begun.overdueSince === undefined ? "begun" : "overdue",
    start: date(start),
    ready: date(ready),
    plannedStart: date(planned.start),
    plannedReady: date(planned.ready),
    holds: stroke.uses.map(({ resource, amount }) => ({ resource: resource.name, amount })),
    waitsFor: waitedFor,
  }));
}
