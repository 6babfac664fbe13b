import { dataError } from "../basics/faults.ts";
import type { StrokeKind } from "../data/items.ts";
import { buildNetwork } from "../model/build-network.ts";
import type { Item, Network, Stroke } from "../model/network.ts";
import type { Tables } from "../data/schema/tables.ts";
import { requireCommitment } from "./commit.ts";
import type { ScheduleToVerify } from "../scheduling/verify.ts";

type ListCell = string | number | { date: string } | undefined;

/** What one department needs of a schedule. */
export interface WorkList {
  name: string;
  headers: string[];
  rows: ListCell[][];
}

type ListedLot = Omit<ScheduleToVerify["lots"][number], "stroke"> & { stroke: Stroke };
type ListColumn = [header: string, cell: (lot: ListedLot) => ListCell];

const exact = (quantity: number): number => Number(quantity.toPrecision(12));
const part = ({ sku, description }: Item): ListCell[] => [sku, description];

const WHAT: ListColumn[] = [
  ["SKU", ({ stroke }) => stroke.output.sku],
  ["Description", ({ stroke }) => stroke.output.description],
  ["Quantity", ({ stroke, runs }) => exact(runs * stroke.quantity)],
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

const LISTS: [name: string, kind: StrokeKind, columns: ListColumn[]][] = [
  ["Purchases", "purchase", [supplier("Supplier"), ...WHAT, site("Deliver to"), ...when("Order on", "Arrives")]],
  ["Transports", "transport", [FROM, site("To"), supplier("Carrier"), ...WHAT, ...when("Leaves", "Arrives")]],
  ["Assemblies", "assembly", [site("Site"), ...WHAT, HOLDS, ...when("Starts", "Ready")]],
];

/** An order's purchases, transports and assemblies by start date, and the parts to pick for each assembly. */
export function workLists(network: Network, lots: ScheduleToVerify["lots"]): WorkList[] {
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
    ...LISTS.map(([name, kind, columns]) => ({
      name,
      headers: columns.map(([header]) => header),
      rows: ofKind(kind).map((lot) => columns.map(([, cell]) => cell(lot))),
    })),
    {
      name: "Parts to pick",
      headers: ["Site", "SKU", "Description", "Quantity", "Needed on", "For stroke"],
      rows: picks,
    },
  ];
}

/** The lists of a committed order, with the stock that it reserved and the decision. */
export function committedLists(tables: Tables, order: string): WorkList[] {
  const { committedOn, goal, delivery, promised, totalCost, reason } = requireCommitment(tables, order);
  const network = buildNetwork(tables);
  const reserved = tables.reservations
    .filter((row) => row.order === order)
    .map(({ sku, site, quantity }) => [site, ...part(network.findItem(sku, site)!), exact(quantity)]);
  return [
    ...workLists(
      network,
      tables.lots.filter((row) => row.order === order),
    ),
    { name: "Reserved stock", headers: ["Site", "SKU", "Description", "Quantity"], rows: reserved },
    {
      name: "Decision",
      headers: ["Order", "Committed on", "Goal", "Delivery", "Promised", "Total cost", "Reason"],
      rows: [
        [order, { date: committedOn }, goal, { date: delivery }, promised && { date: promised }, totalCost, reason],
      ],
    },
  ];
}
