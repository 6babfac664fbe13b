import { type Day, dayOf, isDate } from "../basics/dates.ts";
import { dataError, type Fault, infeasibleError, PlanningError } from "../basics/faults.ts";
import { limits } from "../data/limits.ts";
import { itemName } from "../data/items.ts";
import { unitsOf } from "../data/units.ts";
import { buildNetwork } from "./build-network.ts";
import type { Item, Network, Stroke } from "./network.ts";
import { type Row, schema, type Tables } from "../data/schema/tables.ts";

/** What the planner rules in or out. Strokes, suppliers and sites go by name. */
export interface Restrictions {
  pins?: string[];
  bans?: string[];
  bannedSuppliers?: string[];
  bannedSites?: string[];
}

/** An order of the orders table, or one given here. With neither, the only order. Given fields override the row's. */
export type OrderRequest = Partial<Row<"orders">> & Restrictions;

export interface Order {
  /** Absent for an order that is not in the orders table. */
  name?: string;
  item: Item;
  /** In the item's own unit. */
  quantity: number;
  /** Never before today. */
  release: Day;
  due?: Day;
  latePenalty: number;
  customer?: string;
  /** The selling price of the whole order. */
  price?: number;
}

/** One order, and the network that it may use. */
export interface Problem {
  network: Network;
  order: Order;
  today: Day;
  /** What it was framed from, for work that also needs the other orders. */
  tables?: Tables;
}

/** Picks the order and applies pins and bans. The tables must have passed validation. */
export function frameProblem(tables: Tables, request: OrderRequest, today: string): Problem {
  const row = chooseOrder(tables, request);
  const sku = request.sku ?? row!.sku;
  const site = request.site ?? row!.site;
  const { columns } = schema.orders;
  const quantity = request.quantity ?? row?.quantity ?? columns.quantity.fallback;
  const release = request.release ?? row?.release ?? today;
  const due = request.due ?? row?.due;
  if (!(quantity > 0 && quantity <= limits.number)) {
    throw dataError(`The order's quantity is ${quantity}.`, `Give a number above 0 and up to ${limits.number}.`);
  }
  for (const date of [release, due]) {
    if (date !== undefined && !isDate(date)) throw dataError(`"${date}" is not a date.`, "Write it as YYYY-MM-DD.");
  }
  if (request.unit !== undefined) requireUnit(tables, sku, request.unit);
  const firstDay = Math.max(dayOf(release), dayOf(today));
  const network = buildNetwork(tables, row?.order, firstDay);
  const item = network.findItem(sku, site) ?? refuseUnknownItem(network, sku, site, row !== undefined);
  restrict(network, request);
  const order: Order = {
    name: row?.order,
    item,
    quantity: network.inOwnUnit(sku, quantity, request.unit ?? row?.unit),
    release: firstDay,
    due: due === undefined ? undefined : dayOf(due),
    latePenalty: request.latePenalty ?? row?.latePenalty ?? columns.latePenalty.fallback,
    customer: request.customer ?? row?.customer,
    price: request.price ?? row?.price,
  };
  return { network, order, today: dayOf(today), tables };
}

/** The units of the tables' own rows are validated, but not one that a request brings. */
function requireUnit(tables: Tables, sku: string, unit: string): void {
  const units = unitsOf(tables);
  if (units.sizeOf(sku, unit) !== undefined) return;
  const message = `"${sku}" is counted in ${units.ownUnit(sku)}, and ordered in ${unit}, which does not convert.`;
  throw dataError(message, `Add a row to Units that says how much one ${unit} holds.`, { table: "units" });
}

function chooseOrder({ orders }: Tables, request: OrderRequest): Row<"orders"> | undefined {
  const some = orders.slice(0, 8).map((row) => row.order);
  const known = `${some.join(", ")}${orders.length > some.length ? ", …" : ""}`;
  const advice = orders.length ? `Name one of ${known}, or give a SKU and a site.` : "Give a SKU and a site.";
  if (request.order !== undefined) {
    const row = orders.find(({ order }) => order === request.order);
    if (!row) throw dataError(`There is no order "${request.order}".`, advice, { table: "orders" });
    return row;
  }
  if (request.sku !== undefined && request.site !== undefined) return undefined;
  if (request.sku !== undefined || request.site !== undefined) {
    throw dataError("An order needs both a SKU and a site.", "Give both, or name an order.");
  }
  if (orders.length === 1) return orders[0];
  throw dataError(`The data holds ${orders.length || "no"} orders.`, advice, { table: "orders" });
}

function refuseUnknownItem(network: Network, sku: string, site: string, stored: boolean): never {
  const sites = network.items.filter((item) => item.sku === sku).map((item) => item.site);
  const message = `Nothing makes ${itemName({ sku, site })}.`;
  if (sites.length) {
    throw infeasibleError(message, `Add a transport to ${site}, or deliver to ${sites.join(" or ")}.`);
  }
  const fix = `No stroke or item has the SKU "${sku}": check its spelling, or add a stroke that makes it.`;
  throw stored ? infeasibleError(message, fix) : dataError(message, fix);
}

function restrict(network: Network, restrictions: Restrictions): void {
  const { pins = [], bans = [], bannedSuppliers = [], bannedSites = [] } = restrictions;
  const faults: Fault[] = [];
  const matching = (what: string, name: string, test: (stroke: Stroke) => boolean): Stroke[] => {
    const strokes = network.strokes.filter(test);
    const message = `There is no ${what} "${name}" to pin or ban.`;
    if (!strokes.length) faults.push({ severity: "error", message, fix: "Check its spelling.", table: "strokes" });
    return strokes;
  };
  const called = (name: string): Stroke[] => matching("stroke", name, (stroke) => stroke.name === name);
  const touches = (stroke: Stroke, site: string): boolean =>
    stroke.output.site === site || stroke.inputs.some(({ item }) => item.site === site);
  const banned = [
    ...bans.flatMap(called),
    ...pins.flatMap(called).flatMap((pinned) => pinned.output.makers.filter((other) => other !== pinned)),
    ...bannedSuppliers.flatMap((name) => matching("supplier", name, (stroke) => stroke.supplier === name)),
    ...bannedSites.flatMap((name) => matching("site", name, (stroke) => touches(stroke, name))),
  ];
  if (faults.length) throw new PlanningError("data", faults);
  for (const stroke of banned) {
    stroke.unusable ??= "banned";
    stroke.output.makers = stroke.output.makers.filter((other) => other !== stroke);
  }
}
