import { dateOf } from "../basics/dates.ts";
import { PlanningError } from "../basics/faults.ts";
import type { Search } from "../basics/search.ts";
import type { Tables } from "../data/schema/tables.ts";
import { settingsOf } from "../data/settings.ts";
import { frameBook } from "../model/book.ts";
import { evaluateStrokes, stockFor } from "../model/configuration.ts";
import type { BookPlan, ReplannedOrder, ReplanOptions } from "../scheduling/multi-project/book-plan.ts";
import {
  type BookContext,
  bookContext,
  bookProjectOf,
  orderCost,
  tidyCost,
} from "../scheduling/multi-project/problem/book-project.ts";
import { withExtraSupply } from "../scheduling/multi-project/problem/free-supply.ts";
import { replanBook, type ReplanSearch } from "../scheduling/multi-project/replan.ts";
import { addTakes, type Takes, takesOf, withSupplyLeft } from "../scheduling/multi-project/problem/sources.ts";
import { actionsOf, type ReplanAction } from "./actions.ts";
import { type Ledger, type OrderPlan, withPlans } from "./ledger/ledger.ts";
import { type OrderOutlook, outlookOf } from "./outlook/outlook.ts";
import { futureProgress } from "./progress/settle-progress.ts";
import { count, percent } from "./wording.ts";
import { type OrderStatus, orderStatuses } from "./status.ts";

/* Re-planning as a proposal: a plan for the book, what it changes, and the ledger that applying it would write. */

const NAMED_ORDERS = 8;

/** How an order fares, as `book` reports it. */
export interface Prospect extends Pick<OrderStatus, "state" | "forecast" | "lateDays" | "chance" | "safeDate"> {
  /** With penalty and holding, if the forecast comes true. */
  totalCost?: number;
}

export interface ProposedOrder extends ReplannedOrder {
  customer?: string;
  /** The date to keep: the promised one, else the due date. */
  promise?: string;
  latePenalty: number;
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

export type PlanOptions = ReplanOptions & Pick<ReplanSearch, "runner" | "buffers">;

export function planBook(
  tables: Tables,
  today: string,
  options: PlanOptions,
  search: Search<BookPlan>,
): Promise<BookPlan> {
  const faults = futureProgress(tables, today);
  if (faults.length) throw new PlanningError("data", faults);
  const { moveCost = settingsOf(tables).moveCost, add } = options;
  return replanBook(frameBook(tables, today, options), { ...options, moveCost, required: add }, search);
}

export function prospectsOf(tables: Tables, today: string): Map<string, Prospect> {
  const outlook = outlookOf(tables, today);
  const context = bookContext(outlook.book, 0, true);
  const costs = new Map(outlook.orders.map((own) => [own.order.name, forecastCost(context, own)]));
  const statuses = orderStatuses(outlook, settingsOf(tables).serviceLevel);
  return new Map(
    statuses.map(({ order, state, forecast, lateDays, chance, safeDate }) => {
      const totalCost = forecast === undefined ? undefined : costs.get(order);
      return [order, { state, forecast, lateDays, chance, safeDate, totalCost }];
    }),
  );
}

function forecastCost(context: BookContext, { order, commitment, lots, delivery }: OrderOutlook): number | undefined {
  if (delivery === undefined) return undefined;
  const starts = Int32Array.from(
    lots.filter(({ lot }) => !lot.begun),
    ({ start }) => start - context.book.today,
  );
  return tidyCost(orderCost({ project: bookProjectOf(context, order, commitment.evaluation), starts }));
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
  const extras = new Map(
    plan.orders.flatMap(({ order, newlyReserved }) => (newlyReserved ? [[order, newlyReserved]] : [])),
  );
  const framed = new Map(
    withExtraSupply(frameBook(tables, today, { add }), extras).orders.map((order) => [order.name, order]),
  );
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
    const { name, customer, due, latePenalty, commitment } = framed.get(planned.order)!;
    const { lots, ...figures } = planned;
    return {
      ...figures,
      customer,
      promise: due === undefined ? undefined : dateOf(due),
      latePenalty,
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
  const endangered = orders.filter(({ before, after }) => before?.state === "safe" && after?.state === "at risk");
  const names =
    endangered
      .slice(0, NAMED_ORDERS)
      .map(({ order, before, after }) => `${order} from ${percent(before!.chance!)} to ${percent(after!.chance!)}`)
      .join(", ") + (endangered.length > NAMED_ORDERS ? ", …" : "");
  const warning = `This plan puts ${count(endangered.length, "safe promise")} at risk: ${names}.`;
  const warnings = endangered.length ? [...plan.warnings, warning] : plan.warnings;
  return { proposal: { ...plan, today, orders, actions, warnings }, ledger };
}
