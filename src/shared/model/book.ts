import { cached } from "../basics/cached.ts";
import { type Day, dayOf } from "../basics/dates.ts";
import { dataError } from "../basics/faults.ts";
import { groupBy } from "../basics/group.ts";
import { itemName } from "../data/items.ts";
import { type Row, schema, type Tables } from "../data/schema/tables.ts";
import { resourcesOf } from "./availability.ts";
import { buildNetwork } from "./build-network.ts";
import { readyAfter } from "./work-calendar.ts";
import { type CommittedSupply, committedSupply, type LostSupply } from "./committed-supply.ts";
import {
  type Evaluation,
  evaluateChoice,
  type Flaw,
  type OrderInProgress,
  receiptsFor,
  type Supply,
} from "./configuration.ts";
import { type BegunLot, durationOf, type Lot, ROUNDING } from "./lots.ts";
import { holdingsOf, receiptOf } from "./holdings.ts";
import { plainTables } from "./plain-tables.ts";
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
  /** The units that it makes: as noted when it began, else by its stroke. */
  quantity: number;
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

/** Its `due` is the target: the promised date where there is one. With its network, it is a `Problem`'s order. */
export interface BookOrder extends OrderInProgress {
  name: string;
  /** The book's own, unless other rows are valid on this order's release. All have the same resources. */
  network: Network;
  /** The due date in the orders table. */
  requested?: Day;
  begun: Map<Item, BegunLot>;
  /** Absent for an order that is being added. The `supply` of that one is all that is free, whoever else is added. */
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
  const networkOn = networksOf(tables);
  const book: Book = { network: networkOn(dayOf(today)), today: dayOf(today), orders: [] };
  const orderRows = new Map(tables.orders.map((row) => [row.order, row]));
  const lotRows = groupBy(tables.lots, (row) => row.order);
  const progressRows = groupBy(tables.progress, (row) => row.order);
  const suppliesOn = cached((network: Network) => committedSupply(tables, network));
  const day = cached(dayOf);

  const delivered = deliveredOrders(tables);
  for (const row of tables.commitments) {
    if (delivered.has(row.order)) continue;
    const order = orderOf(networkOn, book.today, orderRows.get(row.order)!, row.promised);
    const { network } = order;
    const progress = progressRows.get(row.order) ?? [];
    const lots = new Map<Item, CommittedLot>();
    for (const { stroke: name, runs, start, ready, cost, quantity } of lotRows.get(row.order) ?? []) {
      const stroke = network.findStroke(name)!;
      lots.set(stroke.output, {
        stroke,
        runs,
        start: day(start),
        ready: day(ready),
        cost,
        quantity: quantity ?? runs * stroke.quantity,
      });
    }
    const supply = suppliesOn(network).get(row.order)!;
    order.supply = supply;
    const take = providedBy(lots, supply);
    for (const begun of progress) {
      const lot = lots.get(network.findStroke(begun.stroke)!.output);
      if (lot?.stroke.name !== begun.stroke) continue;
      order.begun.set(lot.stroke.output, begunLot(book, lot, begun, day, take));
    }
    order.commitment = { row, lots, lost: supply.lost, ...evaluateCommitted(order, lots) };
    book.orders.push(order);
  }
  const added = addedRows(tables, orderRows, options).map((row) => orderOf(networkOn, book.today, row));
  if (added.length) offerFreeSupply(tables, added);
  return { ...book, orders: [...book.orders, ...added] };
}

/** The network that is valid on a release day. Days between the same two changes of validity share one. */
function networksOf(tables: Tables): (release: Day) => Network {
  const changes = new Set<Day>();
  for (const { validFrom, validTo } of [...tables.strokes, ...tables.inputs]) {
    if (validFrom !== undefined) changes.add(dayOf(validFrom));
    if (validTo !== undefined) changes.add(dayOf(validTo) + 1);
  }
  const latestFirst = [...changes].sort((a, b) => b - a);
  const ownBookings = tables.bookings.filter((row) => row.stroke === undefined);
  const resources = [...resourcesOf({ ...tables, bookings: ownBookings }).values()];
  const networks = new Map<Day | undefined, Network>();
  return (release) => {
    const since = latestFirst.find((change) => change <= release);
    if (!networks.has(since)) {
      const network = buildNetwork({ ...withOrderedItems(tables), bookings: ownBookings }, undefined, release);
      for (const { uses } of network.strokes) for (const use of uses) use.resource = resources[use.resource.index];
      networks.set(since, { ...network, resources });
    }
    return networks.get(since)!;
  };
}

/** Each added order is offered all free stock and receipts, and the receipts that are kept for it. */
function offerFreeSupply(tables: Tables, added: BookOrder[]): void {
  const kept = groupBy(holdingsOf(plainTables(tables)).receipts, ({ row }) => row.order);
  const freeOn = cached(({ items }: Network): Supply => ({
    stock: new Map(items.filter(({ stock }) => stock > 0).map((item) => [item, item.stock])),
    receipts: new Map(items.filter(({ receipts }) => receipts.length).map((item) => [item, item.receipts])),
  }));
  for (const order of added) {
    const { stock, receipts } = freeOn(order.network);
    order.supply = { stock, receipts: kept.has(order.name) ? new Map(receipts) : receipts };
    for (const share of kept.get(order.name) ?? []) {
      if (share.free <= ROUNDING) continue;
      const item = order.network.findItem(share.row.sku, share.row.site)!;
      const all = [...receiptsFor(order, item), receiptOf(share, share.free)].sort((a, b) => a.date - b.date);
      order.supply.receipts.set(item, all);
    }
  }
}

/** An order for an item that nothing makes is trouble for that order alone, so the item must exist. */
function withOrderedItems(tables: Tables): Tables {
  const ordered = tables.orders.map(({ sku, site }) => ({ sku, site }));
  return { ...tables, items: [...ordered, ...tables.items] };
}

function orderOf(networkOn: (release: Day) => Network, today: Day, row: Row<"orders">, promised?: string): BookOrder {
  const release = row.release === undefined ? today : Math.max(dayOf(row.release), today);
  const network = networkOn(release);
  const { columns } = schema.orders;
  const target = promised ?? row.due;
  return {
    name: row.order,
    item: network.findItem(row.sku, row.site)!,
    network,
    quantity: network.inOwnUnit(row.sku, row.quantity ?? columns.quantity.fallback, row.unit),
    release,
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

/**
 * Gives each begun lot what it wants of an item, as far as the order's lots and reservations go. A bill that has grown
 * since the lot began does not reach it.
 */
function providedBy(lots: Map<Item, CommittedLot>, supply: CommittedSupply): (item: Item, wanted: number) => number {
  const left = new Map<Item, number>();
  return (item, wanted) => {
    const received = supply.receipts.get(item)?.reduce((sum, { quantity }) => sum + quantity, 0) ?? 0;
    const there = left.get(item) ?? (lots.get(item)?.quantity ?? 0) + (supply.stock.get(item) ?? 0) + received;
    left.set(item, Math.max(0, there - wanted));
    return Math.min(there, wanted);
  };
}

function begunLot(
  { network, today }: Book,
  { stroke, runs, cost, quantity: covers }: CommittedLot,
  row: Row<"progress">,
  day: (date: string) => Day,
  take: (item: Item, wanted: number) => number,
): BegunLot {
  const duration = durationOf(stroke, runs);
  const start = day(row.start);
  const expected = row.ready === undefined ? readyDay(network, { stroke, duration }, start) : day(row.ready);
  const done = row.done ?? false;
  // A lot that is done, with no day given, is ready today at the latest.
  const ready = done ? (row.ready === undefined ? Math.min(expected, today) : expected) : Math.max(expected, today);
  const inputs = stroke.inputs.flatMap((input) => {
    const wanted = input.quantity * runs;
    const got = take(input.item, wanted);
    return got >= wanted - ROUNDING ? input : got > ROUNDING ? { ...input, quantity: got / runs } : [];
  });
  const overdueSince = !done && expected < today ? expected : undefined;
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
    "max runs": `The lot of ${name} is now above its stroke's max runs.`,
    "begun too small": `The order needs ${missing} more of ${name} than the lot that has begun makes.`,
    "begun unused": `The lot of ${name} has begun, and the order no longer needs it.`,
  }[flaw];
}
