import { dateOf, dayOf } from "../../basics/dates.ts";
import { dataError } from "../../basics/faults.ts";
import type { Row, Tables } from "../../data/schema/tables.ts";
import type { Evaluation } from "../../model/configuration.ts";
import { ROUNDING } from "../../model/lots.ts";
import type { Item } from "../../model/network.ts";
import { byOrderAndStroke, lotRowsOf } from "../../model/progress.ts";

/* The one place that turns a plan into the ledger's rows. Whether the plan is true is the verifier's to say. */

/** The tables that a commit or a re-plan replaces. */
export type Ledger = Pick<
  Tables,
  "commitments" | "lots" | "reservations" | "receiptReservations" | "keptStock" | "bookings"
>;

/** A verified plan for one order. */
export interface OrderPlan extends Partial<Pick<Row<"commitments">, "goal" | "promised" | "reason">> {
  order: string;
  delivery: string;
  totalCost: number;
  /** The begun ones too. */
  lots: Pick<Row<"lots">, "stroke" | "start" | "ready">[];
  evaluation: Pick<Evaluation, "lots" | "receipts" | "grossNeeds">;
  /** The stock that the evaluation counted on, as `stockFor` gives it. Default: the item's. */
  stockOf?: (item: Item) => number;
}

/** The ledger less all that was written for these orders. */
export function withoutOrders(tables: Ledger, orders: ReadonlySet<string>): Ledger {
  const others = <R extends { order: string }>(rows: R[]): R[] => rows.filter(({ order }) => !orders.has(order));
  return {
    commitments: others(tables.commitments),
    lots: others(tables.lots),
    reservations: others(tables.reservations),
    receiptReservations: others(tables.receiptReservations),
    keptStock: others(tables.keptStock),
    // A booking without a stroke is the planner's own, whatever its label.
    bookings: tables.bookings.filter(({ order, stroke }) => stroke === undefined || !orders.has(order ?? "")),
  };
}

/**
 * The ledger with these plans in the place of their orders' earlier ones. Begun lots keep their rows.
 * A committed order keeps its place, its day of commit, and its promise and reason unless the plan gives others.
 */
export function withPlans(tables: Tables, plans: readonly OrderPlan[], today: string): Ledger {
  const ledger = withoutOrders(tables, new Set(plans.map(({ order }) => order)));
  const commitments = new Map(tables.commitments.map((row) => [row.order, row]));
  const earlierLots = lotRowsOf(tables);
  const progress = byOrderAndStroke(tables.progress);
  for (const plan of plans) {
    const { order, evaluation, stockOf = (item: Item) => item.stock } = plan;
    commitments.set(order, commitmentOf(plan, commitments.get(order), today));

    const dates = new Map(plan.lots.map((lot) => [lot.stroke, lot]));
    const begun = progress.get(order);
    for (const stroke of begun?.keys() ?? []) {
      if (dates.has(stroke)) continue;
      throw dataError(`The plan for order "${order}" drops "${stroke}", which has begun.`, "Re-plan the order.");
    }
    for (const { stroke, runs, cost } of evaluation.lots) {
      const { start, ready } = dates.get(stroke.name)!;
      const kept = begun?.has(stroke.name) ? earlierLots.get(order)?.get(stroke.name) : undefined;
      const row = kept ?? { order, stroke: stroke.name, runs, start, ready, cost };
      ledger.lots.push(row);
      for (const { resource, amount } of stroke.uses) {
        if (row.start === row.ready || !amount) continue;
        const to = dateOf(dayOf(row.ready) - 1);
        ledger.bookings.push({ resource: resource.name, from: row.start, to, amount, order, stroke: stroke.name });
      }
    }
    for (const [item, need] of evaluation.grossNeeds) {
      const quantity = Math.min(stockOf(item), need);
      if (quantity > ROUNDING) ledger.reservations.push({ order, sku: item.sku, site: item.site, quantity });
    }
    for (const { item, receipt, quantity } of evaluation.receipts) {
      ledger.receiptReservations.push({ order, receipt: receipt.name, sku: item.sku, site: item.site, quantity });
    }
  }
  return { ...ledger, commitments: [...commitments.values()] };
}

function commitmentOf(plan: OrderPlan, earlier: Row<"commitments"> | undefined, today: string): Row<"commitments"> {
  const { order, delivery, totalCost } = plan;
  const promised = plan.promised ?? earlier?.promised;
  const reason = (plan.reason ?? earlier?.reason)?.trim();
  return {
    order,
    committedOn: earlier?.committedOn ?? today,
    goal: plan.goal ?? earlier?.goal ?? "cheapest",
    delivery,
    ...(promised && { promised }),
    totalCost,
    ...(reason && { reason }),
  };
}
