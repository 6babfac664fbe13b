import { type Day, dayOf } from "../basics/dates.ts";
import { dataError } from "../basics/faults.ts";
import { groupBy } from "../basics/group.ts";
import { itemName } from "../data/items.ts";
import { type Row, schema, type Tables } from "../data/schema/tables.ts";
import { resourcesOf } from "./availability.ts";
import { buildNetwork } from "./build-network.ts";
import { readyAfter } from "./calendars.ts";
import { type CommittedSupply, committedSupply, type LostSupply } from "./committed-supply.ts";
import { type Evaluation, evaluateChoice, type Flaw, type OrderInProgress } from "./configuration.ts";
import { type BegunLot, durationOf, type Lot } from "./lots.ts";
import type { Item, Network, Stroke } from "./network.ts";
import { deliveredOrders } from "./progress.ts";

/*
 * Frames the order book: the tables and today go in, and every undelivered order comes out worked out on one shared
 * network. What has changed in the data since an order's commit is told with that order, and never thrown.
 */

/** A row of the lots table. */
export interface CommittedLot {
  stroke: Stroke;
  runs: number;
  start: Day;
  ready: Day;
  cost: number;
}

export interface Commitment {
  row: Row<"commitments">;
  /** As the commit wrote them, by the item that each makes. */
  lots: Map<Item, CommittedLot>;
  /** The committed sources on today's data. Open lots are sized and priced afresh, and begun lots are as they were. */
  evaluation: Evaluation;
  /** What `evaluation` had to pass over. Where there is any, the committed sources no longer deliver the order. */
  flaws: Flaw[];
  lost: LostSupply[];
}

/** Its `due` is the target: the promised date where there is one. With the book's network, it is a `Problem`'s order. */
export interface BookOrder extends OrderInProgress {
  name: string;
  /** The due date in the orders table. */
  requested?: Day;
  begun: Map<Item, BegunLot>;
  /** Absent, as `supply` is, for an order that is being added. */
  commitment?: Commitment;
}

export interface Book {
  /** Its items have only free stock and receipts, and its resources only the user's own bookings. */
  network: Network;
  today: Day;
  /** The committed orders as their table lists them, then those being added, by due date. */
  orders: BookOrder[];
}

export interface BookOptions {
  /** Open orders to plan together with the committed ones. */
  add?: readonly string[];
  /** Add every open order. */
  all?: boolean;
}

/** The tables must have passed validation. */
export function frameBook(tables: Tables, today: string, options: BookOptions = {}): Book {
  const network = buildNetwork(withOrderedItems(tables));
  const ownBookings = tables.bookings.filter((row) => row.stroke === undefined);
  for (const { index, bookings } of resourcesOf({ ...tables, bookings: ownBookings }).values()) {
    network.resources[index].bookings = bookings;
  }
  const book: Book = { network, today: dayOf(today), orders: [] };
  const orderRows = new Map(tables.orders.map((row) => [row.order, row]));
  const lotRows = groupBy(tables.lots, (row) => row.order);
  const progressRows = groupBy(tables.progress, (row) => row.order);
  const supplies = committedSupply(tables, network);
  const days = new Map<string, Day>();
  const day = (date: string): Day => days.get(date) ?? days.set(date, dayOf(date)).get(date)!;

  const delivered = deliveredOrders(tables);
  for (const row of tables.commitments) {
    if (delivered.has(row.order)) continue;
    const order = orderOf(book, orderRows.get(row.order)!, row.promised);
    const progress = progressRows.get(row.order) ?? [];
    const lots = new Map<Item, CommittedLot>();
    for (const { stroke: name, runs, start, ready, cost } of lotRows.get(row.order) ?? []) {
      const stroke = network.findStroke(name)!;
      lots.set(stroke.output, { stroke, runs, start: day(start), ready: day(ready), cost });
    }
    const supply = supplies.get(row.order)!;
    order.supply = supply;
    for (const begun of progress) {
      const lot = lots.get(network.findStroke(begun.stroke)!.output);
      if (lot?.stroke.name !== begun.stroke) continue;
      order.begun.set(lot.stroke.output, begunLot(book, lot, begun, day, providedBy(lots, supply)));
    }
    order.commitment = { row, lots, lost: supply.lost, ...evaluateCommitted(order, lots) };
    book.orders.push(order);
  }
  for (const row of addedRows(tables, orderRows, options)) book.orders.push(orderOf(book, row));
  return book;
}

/** An order for an item that nothing makes is trouble for that order alone, so the item must exist. */
function withOrderedItems(tables: Tables): Tables {
  const ordered = tables.orders.map(({ sku, site }) => ({ sku, site }));
  return { ...tables, items: [...ordered, ...tables.items] };
}

function orderOf({ network, today }: Book, row: Row<"orders">, promised?: string): BookOrder {
  const { columns } = schema.orders;
  const target = promised ?? row.due;
  return {
    name: row.order,
    item: network.findItem(row.sku, row.site)!,
    quantity: row.quantity ?? columns.quantity.fallback,
    release: row.release === undefined ? today : Math.max(dayOf(row.release), today),
    due: target === undefined ? undefined : dayOf(target),
    requested: row.due === undefined ? undefined : dayOf(row.due),
    latePenalty: row.latePenalty ?? columns.latePenalty.fallback,
    customer: row.customer,
    price: row.price,
    begun: new Map(),
  };
}

function addedRows(tables: Tables, orderRows: Map<string, Row<"orders">>, options: BookOptions): Row<"orders">[] {
  const committed = new Set(tables.commitments.map((row) => row.order));
  const named = new Set(options.add);
  for (const name of named) {
    const place = { table: "orders" };
    if (!orderRows.has(name)) throw dataError(`There is no order "${name}" to add.`, "Check its spelling.", place);
    if (committed.has(name)) throw dataError(`Order "${name}" is already committed.`, "Add only open orders.", place);
  }
  const due = (row: Row<"orders">): number => (row.due === undefined ? Number.MAX_VALUE : dayOf(row.due));
  return tables.orders
    .filter((row) => (options.all ? !committed.has(row.order) : named.has(row.order)))
    .sort((a, b) => due(a) - due(b));
}

function providedBy(lots: Map<Item, CommittedLot>, supply: CommittedSupply): (item: Item) => boolean {
  return (item) => lots.has(item) || supply.stock.has(item) || supply.receipts.has(item);
}

function begunLot(
  { network, today }: Book,
  { stroke, runs, cost }: CommittedLot,
  row: Row<"progress">,
  day: (date: string) => Day,
  provided: (item: Item) => boolean,
): BegunLot {
  const duration = durationOf(stroke, runs);
  const start = day(row.start);
  const expected = row.ready === undefined ? readyDay(network, { stroke, duration }, start) : day(row.ready);
  const done = row.done ?? false;
  // A lot that is done, with no day given, is ready today at the latest.
  const ready = done ? (row.ready === undefined ? Math.min(expected, today) : expected) : Math.max(expected, today);
  const inputs = stroke.inputs.every(({ item }) => provided(item))
    ? stroke.inputs
    : stroke.inputs.filter(({ item }) => provided(item));
  const overdueSince = !done && expected < today ? expected : undefined;
  const covers = runs * stroke.quantity;
  return { stroke, runs, duration, cost, begun: { start, ready, done, overdueSince, covers, inputs } };
}

/** The ready day of a lot that starts on `start`. An assembly counts only its site's working days. */
export function readyDay(network: Network, { stroke, duration }: Pick<Lot, "stroke" | "duration">, start: Day): Day {
  return readyAfter(start, duration, stroke.kind === "assembly" ? network.calendarOf(stroke.output.site) : undefined);
}

/** A begun lot that is too small, or not needed, can be mended by no plan. It is told once, and then let stand. */
function evaluateCommitted(order: BookOrder, lots: Map<Item, CommittedLot>): Pick<Commitment, "evaluation" | "flaws"> {
  const flaws: Flaw[] = [];
  const choice = (item: Item): Stroke | undefined => lots.get(item)?.stroke;
  const tolerate = (flaw: Flaw): void => void flaws.push(flaw);
  const evaluation = evaluateChoice(order, choice, () => true, tolerate) as Evaluation;
  for (const { flaw, item, short } of flaws) {
    const begun = order.begun.get(item)?.begun;
    if (flaw === "begun too small") begun!.covers += short!;
    if (flaw === "begun unused") Object.assign(begun!, { spare: true, inputs: [] });
  }
  return { evaluation, flaws };
}

/** What has come between a committed order and its sources, as a sentence. */
export function describeFlaw({ flaw, item, short = 0 }: Flaw): string {
  const name = itemName(item);
  const missing = Number(short.toPrecision(12));
  return {
    loop: `${name} now depends on itself.`,
    "no stroke": `The order needs ${missing} of ${name}, which no lot, stock or receipt of it covers.`,
    "max runs": `The lot of ${name} is now above its stroke's maxRuns.`,
    "begun too small": `The order needs ${missing} more of ${name} than the lot that has begun makes.`,
    "begun unused": `The lot of ${name} has begun, and the order no longer needs it.`,
  }[flaw];
}
