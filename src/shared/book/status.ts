import { dateOf, dayOf } from "../basics/dates.ts";
import { settingsOf } from "../data/settings.ts";
import type { Tables } from "../data/schema/tables.ts";
import { deliveredOrders } from "../model/progress.ts";
import { BookSimulation, chanceBy, type OrderRuns, promiseAt } from "../simulation/book-simulation.ts";
import { costChanges, planFaults, totalRise } from "./outlook/changes.ts";
import { refuseDelivered, requireCommitment } from "./ledger/commit.ts";
import { loadByWeek, type ResourceLoad } from "./outlook/load.ts";
import { type OrderOutlook, type Outlook, outlookOf } from "./outlook/outlook.ts";
import { lotsOf, type TimelineLot } from "./outlook/timeline.ts";
import { type Trouble, troublesOf } from "./outlook/troubles.ts";
import { type DayWork, dayWork } from "./outlook/work.ts";

/**
 * From the worst. `safe` holds at the service level, and `no date` has neither a promised nor a due date.
 * `not simulated` is in time by its forecast, in a status that was asked for without chances.
 */
const STATES = ["plan broken", "late", "at risk", "not simulated", "safe", "no date"] as const;

export interface OrderStatus {
  order: string;
  customer?: string;
  sku: string;
  site: string;
  quantity: number;
  state: (typeof STATES)[number];
  /** The date to keep: the promised one, else the due date. */
  promise?: string;
  due?: string;
  /** The delivery of its committed plan. */
  planned: string;
  /** The delivery if nothing more goes wrong. Absent where the plan is broken, as are the next three. */
  forecast?: string;
  /** Days by which the forecast misses the promise. */
  lateDays?: number;
  /** Of keeping the promise, with the whole book simulated together. */
  chance?: number;
  /** The first date that holds at the service level. */
  safeDate?: string;
  /** The share of its lots' cost that is done. */
  done: number;
  lots: { all: number; begun: number; done: number };
  totalCost: number;
  /** What today's prices add to it, until they are accepted. */
  costChange: number;
  /** The first is its next trouble. */
  troubles: Trouble[];
}

export interface DeliveredOrder {
  order: string;
  customer?: string;
  promise?: string;
  deliveredOn: string;
  lateDays: number;
}

export interface BookStatus {
  today: string;
  serviceLevel: number;
  /** The committed orders that are not delivered, the worst first. */
  orders: OrderStatus[];
  /** The names of the orders that are not committed. */
  open: string[];
  /** The latest first. */
  delivered: DeliveredOrder[];
  resources: ResourceLoad[];
  work: DayWork;
}

export interface StatusOptions {
  /** The work lists reach so many days past today. Default 0. */
  days?: number;
  /** False leaves the simulation out, for a first look at a large book. */
  chances?: boolean;
}

/** Enough runs to name the likeliest delay. Following each run's chain of lots takes longer than playing it. */
const RUNS_FOR_CAUSES = 200;

/** The state of the order book today. The command line, the library and the window all report from this. */
export function bookStatus(tables: Tables, today: string, { days, chances }: StatusOptions = {}): BookStatus {
  const outlook = outlookOf(tables, today);
  const { serviceLevel } = settingsOf(tables);
  const committed = new Set(tables.commitments.map(({ order }) => order));
  return {
    today,
    serviceLevel,
    orders: orderStatuses(outlook, serviceLevel, chances),
    open: tables.orders.map(({ order }) => order).filter((order) => !committed.has(order)),
    delivered: history(tables),
    resources: loadByWeek(outlook),
    work: dayWork(tables, outlook, days),
  };
}

/** One order of the book, with its lots. */
export function orderDetail(
  tables: Tables,
  today: string,
  name: string,
): Pick<BookStatus, "today" | "serviceLevel"> & { order: OrderStatus; lots: TimelineLot[] } {
  requireCommitment(tables, name);
  refuseDelivered(tables, name);
  const outlook = outlookOf(tables, today);
  const { serviceLevel } = settingsOf(tables);
  const order = orderStatuses(outlook, serviceLevel).find(({ order }) => order === name)!;
  return { today, serviceLevel, order, lots: lotsOf(outlook.orders.find((own) => own.order.name === name)!) };
}

export function orderStatuses(outlook: Outlook, serviceLevel: number, chances = true): OrderStatus[] {
  const simulation = chances ? new BookSimulation(outlook.plans) : undefined;
  let explained: OrderRuns[] | undefined;
  const played = simulation?.play();
  const statuses = outlook.orders.map((own, place): OrderStatus => {
    const runs = played?.[place];
    const { order, commitment, delivery } = own;
    const { due, requested } = order;
    const faults = planFaults(order);
    const costs = costChanges(order);
    const holds = !faults.length && delivery !== undefined;
    const chance = runs && holds && due !== undefined ? chanceBy(runs, due) : undefined;
    const lateDays = holds && due !== undefined ? Math.max(0, delivery - due) : undefined;
    const isRisky = chance !== undefined && chance < serviceLevel && !lateDays;
    if (isRisky) explained ??= simulation!.play(undefined, { runs: RUNS_FOR_CAUSES, delays: true });
    const risk = isRisky ? { chance, delays: explained![place].delays } : undefined;
    const safeDay = runs ? promiseAt(runs, serviceLevel) : Infinity;
    const inTime = isRisky ? "at risk" : runs ? "safe" : "not simulated";
    return {
      order: order.name,
      customer: order.customer,
      sku: order.item.sku,
      site: order.item.site,
      quantity: order.quantity,
      state: !holds ? "plan broken" : due === undefined ? "no date" : lateDays ? "late" : inTime,
      promise: due === undefined ? undefined : dateOf(due),
      due: requested === undefined ? undefined : dateOf(requested),
      planned: commitment.row.delivery,
      forecast: holds ? dateOf(delivery) : undefined,
      lateDays,
      chance,
      safeDate: runs && holds && safeDay <= runs.horizon ? dateOf(safeDay) : undefined,
      ...shareDone(own),
      totalCost: commitment.row.totalCost,
      costChange: totalRise(costs),
      troubles: troublesOf(outlook, own, { faults, costs, risk }),
    };
  });
  return statuses.sort(
    (a, b) =>
      STATES.indexOf(a.state) - STATES.indexOf(b.state) ||
      (b.lateDays ?? 0) - (a.lateDays ?? 0) ||
      (a.state === "at risk" ? a.chance! - b.chance! : 0) ||
      Number(b.troubles.length > 0) - Number(a.troubles.length > 0) ||
      (a.promise ?? a.planned).localeCompare(b.promise ?? b.planned),
  );
}

function shareDone({ lots }: OrderOutlook): Pick<OrderStatus, "done" | "lots"> {
  const begun = lots.filter(({ lot }) => lot.begun);
  const done = begun.filter(({ lot }) => lot.begun!.done);
  const costOf = (some: typeof lots): number => some.reduce((sum, { lot }) => sum + lot.cost, 0);
  return {
    done: costOf(lots) ? costOf(done) / costOf(lots) : done.length / (lots.length || 1),
    lots: { all: lots.length, begun: begun.length - done.length, done: done.length },
  };
}

function history(tables: Tables): DeliveredOrder[] {
  const dates = deliveredOrders(tables);
  const rows = new Map(tables.orders.map((row) => [row.order, row]));
  return tables.commitments
    .filter(({ order }) => dates.has(order))
    .map(({ order, promised }) => {
      const { customer, due } = rows.get(order)!;
      const promise = promised ?? due;
      const deliveredOn = dates.get(order)!;
      const lateDays = promise === undefined ? 0 : Math.max(0, dayOf(deliveredOn) - dayOf(promise));
      return { order, customer, promise, deliveredOn, lateDays };
    })
    .sort((a, b) => b.deliveredOn.localeCompare(a.deliveredOn));
}
