import { dataError } from "../basics/faults.ts";
import type { StrokeKind } from "../data/items.ts";
import type { Item, Network, Stroke } from "../model/network.ts";
import type { Tables } from "../data/schema/tables.ts";
import { requireCommitment } from "./ledger/commit.ts";
import type { ScheduleToVerify } from "../scheduling/verify.ts";
import { inSupplierTerms } from "../model/plain-tables.ts";
import { outlookOf } from "./outlook/outlook.ts";
import { exact } from "./ledger/receipts.ts";
import { lotsOf } from "./outlook/timeline.ts";
import { dayWork, type WorkItem } from "./outlook/work.ts";

type ListCell = string | number | { date: string } | undefined;

/** What one department needs of a schedule. */
export interface WorkList {
  name: string;
  headers: string[];
  rows: ListCell[][];
}

type DatedLot = ScheduleToVerify["lots"][number] & { state?: string };
type ListedLot = Omit<DatedLot, "stroke"> & { stroke: Stroke };
type ListColumn<Entry = ListedLot> = [header: string, cell: (entry: Entry) => ListCell];

const part = ({ sku, description }: Item): ListCell[] => [sku, description];

const WHAT: ListColumn[] = [
  ["SKU", ({ stroke }) => stroke.output.sku],
  ["Description", ({ stroke }) => stroke.output.description],
  ["Quantity", ({ stroke, runs }) => inSupplierTerms(stroke, runs).quantity],
];
const site = (header: string): ListColumn => [header, ({ stroke }) => stroke.output.site];
const supplier = (header: string): ListColumn => [header, ({ stroke }) => stroke.supplier];
const when = (start: string, ready: string): ListColumn[] => [
  [start, (lot) => ({ date: lot.start })],
  [ready, (lot) => ({ date: lot.ready })],
  ["Cost", ({ cost }) => cost],
  ["Stroke", ({ stroke }) => stroke.name],
];
const HOLDS: ListColumn = [
  "Holds",
  ({ stroke }) => stroke.uses.map((use) => `${use.amount} × ${use.resource.name}`).join(", "),
];
const FROM: ListColumn = ["From", ({ stroke }) => stroke.inputs[0]?.item.site];

/** Columns that a list has only where one of its lots fills them. */
const EXTRAS: ListColumn[] = [
  ["Unit", ({ stroke, runs }) => inSupplierTerms(stroke, runs).unit],
  ["Amount", ({ stroke, runs }) => stroke.terms?.currency && inSupplierTerms(stroke, runs).amount],
  ["Currency", ({ stroke }) => stroke.terms?.currency],
  ["State", ({ state }) => state],
];

const LISTS: [name: string, kind: StrokeKind, columns: ListColumn[]][] = [
  ["Purchases", "purchase", [supplier("Supplier"), ...WHAT, site("Deliver to"), ...when("Order on", "Arrives")]],
  ["Transports", "transport", [FROM, site("To"), supplier("Carrier"), ...WHAT, ...when("Leaves", "Arrives")]],
  ["Assemblies", "assembly", [site("Site"), ...WHAT, HOLDS, ...when("Starts", "Ready")]],
];

function listOf<Entry>(
  name: string,
  entries: Entry[],
  always: ListColumn<Entry>[],
  extras: ListColumn<Entry>[],
): WorkList {
  const columns = [...always, ...extras.filter(([, cell]) => entries.some((entry) => cell(entry) !== undefined))];
  return {
    name,
    headers: columns.map(([header]) => header),
    rows: entries.map((entry) => columns.map(([, cell]) => cell(entry))),
  };
}

/** An order's purchases, transports and assemblies by start date, and the parts to pick for each assembly. */
export function workLists(network: Network, lots: DatedLot[]): WorkList[] {
  const listed = lots.map((lot): ListedLot => {
    const stroke = network.findStroke(lot.stroke);
    if (!stroke) throw dataError(`There is no stroke "${lot.stroke}" any more.`, "Schedule the order again.");
    return { ...lot, stroke };
  });
  listed.sort((a, b) => a.start.localeCompare(b.start));
  const ofKind = (kind: StrokeKind): ListedLot[] => listed.filter(({ stroke }) => stroke.kind === kind);
  const picks = ofKind("assembly").flatMap(({ stroke, runs, start }) =>
    stroke.inputs.map(({ item, quantity }) => [
      item.site,
      ...part(item),
      exact(quantity * runs),
      { date: start },
      stroke.name,
    ]),
  );
  return [
    ...LISTS.map(([name, kind, columns]) => listOf(name, ofKind(kind), columns, EXTRAS)),
    {
      name: "Parts to pick",
      headers: ["Site", "SKU", "Description", "Quantity", "Needed on", "For stroke"],
      rows: picks,
    },
  ];
}

/** The lists of a committed order, with its lots' actual or forecast days, what it reserved, and the decision. */
export function committedLists(tables: Tables, order: string, today: string): WorkList[] {
  const { committedOn, goal, delivery, promised, totalCost, reason } = requireCommitment(tables, order);
  const outlook = outlookOf(tables, today);
  const { network } = outlook.book;
  const own = outlook.orders.find((each) => each.order.name === order);
  const forecast = new Map(own?.delivery === undefined ? [] : lotsOf(own).map((lot) => [lot.stroke, lot]));
  const progress = new Map(tables.progress.filter((row) => row.order === order).map((row) => [row.stroke, row]));
  const lots = tables.lots
    .filter((row) => row.order === order)
    .map((row): DatedLot => {
      const { start, ready = row.ready } = forecast.get(row.stroke) ?? progress.get(row.stroke) ?? row;
      const state = progress.size ? (forecast.get(row.stroke)?.state ?? (own ? "open" : "done")) : undefined;
      return { ...row, start, ready, state };
    });
  const amount = ({ sku, site, quantity }: Tables["reservations"][number]): ListCell[] => [
    site,
    sku,
    network.findItem(sku, site)?.description,
    exact(quantity),
  ];
  const headers = ["Site", "SKU", "Description", "Quantity"];
  const receipts = tables.receiptReservations
    .filter((row) => row.order === order)
    .map((row) => [...amount(row), row.receipt]);
  return [
    ...workLists(network, lots),
    { name: "Reserved stock", headers, rows: tables.reservations.filter((row) => row.order === order).map(amount) },
    ...(receipts.length ? [{ name: "Reserved receipts", headers: [...headers, "Receipt"], rows: receipts }] : []),
    {
      name: "Decision",
      headers: ["Order", "Committed on", "Goal", "Delivery", "Promised", "Total cost", "Reason"],
      rows: [
        [order, { date: committedOn }, goal, { date: delivery }, promised && { date: promised }, totalCost, reason],
      ],
    },
  ];
}

/** The whole book's work of the day, as the status has it. */
export function todaysLists(tables: Tables, today: string, daysAhead?: number): WorkList[] {
  const work = dayWork(tables, outlookOf(tables, today), daysAhead);
  const list = (name: string, items: WorkItem[], dateHeader: string): WorkList =>
    listOf(
      name,
      items,
      [
        [dateHeader, ({ date }) => ({ date })],
        ["Order", ({ order, orders }) => order ?? orders?.join(", ")],
        ["Stroke or receipt", ({ stroke, receipt }) => stroke ?? receipt],
        ["Supplier", ({ supplier }) => supplier],
        ["SKU", ({ sku }) => sku],
        ["Site", ({ site }) => site],
        ["Quantity", ({ quantity }) => quantity],
      ],
      [
        ["Unit", ({ unit }) => unit],
        ["Amount", ({ amount }) => amount],
        ["Currency", ({ currency }) => currency],
        ["Ready", ({ ready }) => ready && { date: ready }],
        ["Purchase order", ({ stroke, receipt }) => stroke && receipt],
        ["Days overdue", ({ overdueDays }) => overdueDays || undefined],
      ],
    );
  return [
    list("To order", work.order, "Order on"),
    list("To start", work.start, "Start on"),
    list("To chase", work.chase, "Was due"),
    list("To receive", work.receive, "Due"),
  ];
}
