import { dateOf } from "../basics/dates.ts";
import { PlanningError } from "../basics/faults.ts";
import type { Search } from "../basics/search.ts";
import type { Tables } from "../data/schema/tables.ts";
import { settingsOf } from "../data/settings.ts";
import { frameBook } from "../model/book.ts";
import { evaluateStrokes, stockFor } from "../model/configuration.ts";
import type { BookPlan, ReplannedOrder, ReplanOptions } from "../scheduling/multi-project/book-plan.ts";
import { replanBook } from "../scheduling/multi-project/replan.ts";
import { addTakes, type Takes, takesOf, withSupplyLeft } from "../scheduling/multi-project/sources.ts";
import { actionsOf, type ReplanAction } from "./actions.ts";
import { type Ledger, type OrderPlan, withPlans } from "./ledger/ledger.ts";
import { outlookOf } from "./outlook/outlook.ts";
import { futureProgress } from "./progress/settle-progress.ts";
import { type OrderStatus, orderStatuses } from "./status.ts";

/* Re-planning as a proposal: a plan for the book, what it changes, and the ledger that applying it would write. */

/** How an order fares, as `book` reports it. */
export type Prospect = Pick<OrderStatus, "state" | "forecast" | "lateDays" | "chance" | "safeDate">;

export interface ProposedOrder extends ReplannedOrder {
  customer?: string;
  /** The date to keep: the promised one, else the due date. */
  promise?: string;
  /** It is not committed yet. Applying the plan commits it. */
  added: boolean;
  /** The delivery of its committed plan. */
  planned?: string;
  /** Absent for an added order. Both are absent where chances were not asked for. */
  before?: Prospect;
  after?: Prospect;
}

export interface Proposal extends Omit<BookPlan, "orders"> {
  today: string;
  orders: ProposedOrder[];
  /** Of the committed orders, the most pressing first. */
  actions: ReplanAction[];
}

export interface ProposalWithLedger {
  proposal: Proposal;
  ledger: Ledger;
}

/** `runner` tells apart the searches that run side by side. */
export function planBook(
  tables: Tables,
  today: string,
  options: ReplanOptions & { runner?: number },
  search: Search<BookPlan>,
): Promise<BookPlan> {
  const faults = futureProgress(tables, today);
  if (faults.length) throw new PlanningError("data", faults);
  const { moveCost = settingsOf(tables).moveCost, add } = options;
  return replanBook(frameBook(tables, today, options), { ...options, moveCost, required: add }, search);
}

export function prospectsOf(tables: Tables, today: string): Map<string, Prospect> {
  const statuses = orderStatuses(outlookOf(tables, today), settingsOf(tables).serviceLevel);
  return new Map(
    statuses.map(({ order, state, forecast, lateDays, chance, safeDate }) => [
      order,
      { state, forecast, lateDays, chance, safeDate },
    ]),
  );
}

/** The plan must have been made for these very tables. With the prospects `before` it, it works out those after. */
export function propose(
  tables: Tables,
  today: string,
  plan: BookPlan,
  before?: Map<string, Prospect>,
): ProposalWithLedger {
  const committed = new Set(tables.commitments.map(({ order }) => order));
  const add = plan.orders.map(({ order }) => order).filter((order) => !committed.has(order));
  const framed = new Map(frameBook(tables, today, { add }).orders.map((order) => [order.name, order]));
  const taken: Takes = new Map();
  const plans = plan.orders.map((planned): OrderPlan => {
    const offered = framed.get(planned.order)!;
    const order = offered.commitment ? offered : withSupplyLeft(offered, taken);
    const strokes = planned.lots.map(({ stroke }) => stroke);
    const evaluation = evaluateStrokes({ network: order.network, order }, strokes, planned.receipts);
    if (!order.commitment) addTakes(taken, takesOf({ order, evaluation }));
    return { ...planned, evaluation, stockOf: (item) => stockFor(order, item) };
  });
  const ledger = withPlans(tables, plans, today);
  const after = before && prospectsOf({ ...tables, ...ledger }, today);

  const orders = plan.orders.map((planned): ProposedOrder => {
    const { name, customer, due, commitment } = framed.get(planned.order)!;
    const { lots, ...figures } = planned;
    return {
      ...figures,
      customer,
      promise: due === undefined ? undefined : dateOf(due),
      added: !commitment,
      planned: commitment?.row.delivery,
      before: before?.get(name),
      after: after?.get(name),
      lots,
    };
  });
  const actions = orders
    .flatMap((planned) => (planned.added ? [] : actionsOf(framed.get(planned.order)!, planned)))
    .sort((a, b) => Number(a.actBy > b.actBy) - Number(a.actBy < b.actBy));
  return { proposal: { ...plan, today, orders, actions }, ledger };
}
