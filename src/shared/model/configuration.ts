import { dataError } from "../basics/faults.ts";
import { type BegunLot, type Lot, lotOf, netNeed, ROUNDING, runsFor, sizeLot } from "./lots.ts";
import { itemName } from "../data/items.ts";
import type { Input, Item, Network, Receipt, Stroke } from "./network.ts";
import type { Order } from "./problem.ts";

/** The names that pick out a configuration. */
export interface Sources {
  strokes: string[];
  /** Absent where it takes none. */
  receipts?: string[];
}

/** One way to deliver an order, as plain data. */
export interface Configuration extends Sources {
  cost: number;
  leadTime: number;
}

/** What an order takes of a receipt. */
export interface TakenReceipt {
  item: Item;
  receipt: Receipt;
  quantity: number;
  /** Days from the release to its date, at least 0. */
  arrival: number;
}

/** A configuration worked out in full. */
export interface Evaluation {
  /** Each lot comes after the lots that feed it, so the order's own is last. */
  lots: Lot[];
  /** Those of one item are in the order of their dates. */
  receipts: TakenReceipt[];
  cost: number;
  leadTime: number;
  /** What the order and its lots take of each item, stock included. */
  grossNeeds: Map<Item, number>;
  /** Days from the start until each made or received item is ready, without calendars or resources. */
  readyAfter: Map<Item, number>;
}

/** Why a choice of strokes is no configuration. */
export interface Flaw {
  flaw: "loop" | "no stroke" | "max runs" | "begun too small" | "begun unused";
  item: Item;
  /** The net need that is left uncovered, where one is. */
  short?: number;
}

/** The stock and receipts that one order may take. */
export interface Supply {
  stock: Map<Item, number>;
  /** By date. */
  receipts: Map<Item, Receipt[]>;
}

/** The orders of a book share one network, so each carries what is its own. */
export interface OrderInProgress extends Order {
  /** In place of the items' free stock and receipts. */
  supply?: Supply;
  /** By the item that each makes. Every configuration holds them as they are. */
  begun?: Map<Item, BegunLot>;
}

export function stockFor({ supply }: OrderInProgress, item: Item): number {
  return supply ? (supply.stock.get(item) ?? 0) : item.stock;
}

const NONE: readonly never[] = [];

export function receiptsFor({ supply }: OrderInProgress, item: Item): readonly Receipt[] {
  return supply ? (supply.receipts.get(item) ?? NONE) : item.receipts;
}

/**
 * The one definition of cost and lead time. Follows `choice` down from the order's item, and leaves out the strokes
 * of items that turn out to have no net need. An item takes its receipts in turn while `takes` agrees and a need is left.
 * A begun lot stands in for the choice. With `tolerate`, each flaw is handed to it and passed over.
 */
export function evaluateChoice(
  order: OrderInProgress,
  choice: (item: Item) => Stroke | undefined,
  takes: (receipt: Receipt, item: Item) => boolean = () => false,
  tolerate?: (flaw: Flaw) => void,
): Evaluation | Flaw {
  const { begun } = order;
  const inputsOf = (item: Item): readonly Input[] => begun?.get(item)?.begun.inputs ?? choice(item)?.inputs ?? NONE;
  const suppliersFirst = sortItems(order.item, inputsOf, tolerate);
  if (!Array.isArray(suppliersFirst)) return suppliersFirst;

  const grossNeeds = new Map([[order.item, order.quantity]]);
  const lots: Lot[] = [];
  const receipts: TakenReceipt[] = [];
  for (const item of suppliersFirst.reverse()) {
    const grossNeed = grossNeeds.get(item);
    if (grossNeed === undefined) continue;
    let need = netNeed(item, grossNeed, stockFor(order, item));
    for (const receipt of receiptsFor(order, item)) {
      if (need <= ROUNDING || !takes(receipt, item)) break;
      const arrival = Math.max(0, receipt.date - order.release);
      receipts.push({ item, receipt, quantity: Math.min(need, receipt.quantity), arrival });
      need -= receipt.quantity;
    }
    let lot: Lot | undefined = begun?.get(item);
    let flaw: Flaw | undefined;
    if (lot) {
      const short = need - lot.begun!.covers;
      if (short > ROUNDING * Math.max(1, lot.stroke.quantity)) flaw = { flaw: "begun too small", item, short };
    } else if (need > ROUNDING) {
      const stroke = choice(item);
      lot = stroke && sizeLot(stroke, need);
      if (!lot) flaw = stroke ? { flaw: "max runs", item } : { flaw: "no stroke", item, short: need };
      if (!lot && stroke && tolerate) lot = lotOf(stroke, runsFor(stroke, need));
    }
    if (flaw && !tolerate) return flaw;
    if (flaw) tolerate!(flaw);
    if (!lot) continue;
    for (const input of lot.begun?.inputs ?? lot.stroke.inputs) {
      grossNeeds.set(input.item, (grossNeeds.get(input.item) ?? 0) + input.quantity * lot.runs);
    }
    lots.push(lot);
  }
  for (const [item, lot] of begun ?? NONE) {
    if (grossNeeds.has(item)) continue;
    if (!lot.begun.spare && !tolerate) return { flaw: "begun unused", item };
    if (!lot.begun.spare) tolerate!({ flaw: "begun unused", item });
    lots.push(lot);
  }

  const readyAfter = new Map(receipts.map(({ item, arrival }) => [item, arrival]));
  let cost = 0;
  for (const lot of lots.reverse()) {
    let start = 0;
    for (const { item } of lot.stroke.inputs) start = Math.max(start, readyAfter.get(item) ?? 0);
    const { output } = lot.stroke;
    readyAfter.set(output, Math.max(start + lot.duration, readyAfter.get(output) ?? 0));
    cost += lot.cost;
  }
  return { lots, receipts, cost, leadTime: readyAfter.get(order.item) ?? 0, grossNeeds, readyAfter };
}

// A loop, not a recursion: bills can be thousands of levels deep.
function sortItems(
  root: Item,
  inputsOf: (item: Item) => readonly Input[],
  tolerate?: (flaw: Flaw) => void,
): Item[] | Flaw {
  const sorted: Item[] = [];
  const done = new Map([[root, false]]);
  const path = [{ item: root, inputs: inputsOf(root), next: 0 }];
  while (path.length) {
    const top = path[path.length - 1];
    if (top.next === top.inputs.length) {
      done.set(top.item, true);
      sorted.push(top.item);
      path.pop();
      continue;
    }
    const { item } = top.inputs[top.next++];
    const state = done.get(item);
    if (state === false && !tolerate) return { flaw: "loop", item };
    if (state === false) tolerate!({ flaw: "loop", item });
    if (state !== undefined) continue;
    done.set(item, false);
    path.push({ item, inputs: inputsOf(item), next: 0 });
  }
  return sorted;
}

const FLAWS: Record<Flaw["flaw"], string> = {
  loop: "depends on itself",
  "no stroke": "is needed, and none of them makes it",
  "max runs": "is needed in a lot above its stroke's max runs",
  "begun too small": "is needed in a larger lot than the one that has begun",
  "begun unused": "has begun, and is not needed",
};

/** Works out the configuration that these strokes and receipts form, and refuses them where they form none. */
export function evaluateStrokes(
  { network, order }: { network: Network; order: OrderInProgress },
  names: readonly string[],
  receipts: readonly string[] = [],
): Evaluation {
  const refuse = (why: string): never => {
    throw dataError(`These strokes are no configuration of the order: ${why}.`, "Pick one from the ranking.");
  };
  const chosen = new Map<Item, Stroke>();
  for (const name of names) {
    const stroke = network.findStroke(name) ?? refuse(`there is no stroke "${name}"`);
    if (stroke.unusable && order.begun?.get(stroke.output)?.stroke !== stroke)
      refuse(`"${name}" is ${stroke.unusable === "too large" ? "too large for its resource" : stroke.unusable}`);
    const rival = chosen.get(stroke.output);
    if (rival && rival !== stroke) refuse(`"${rival.name}" and "${name}" both make ${itemName(stroke.output)}`);
    chosen.set(stroke.output, stroke);
  }
  const wanted = new Set(receipts);
  const result = evaluateChoice(
    order,
    (item) => chosen.get(item),
    ({ name }) => wanted.has(name),
  );
  if ("flaw" in result) return refuse(`${itemName(result.item)} ${FLAWS[result.flaw]}`);
  for (const { stroke } of result.lots) {
    if (chosen.get(stroke.output) !== stroke) refuse(`"${stroke.name}" has begun, and is not among them`);
    chosen.delete(stroke.output);
  }
  for (const { name } of chosen.values()) refuse(`"${name}" is not needed`);
  for (const { receipt } of result.receipts) wanted.delete(receipt.name);
  for (const name of wanted)
    refuse(`receipt "${name}" is not free, is not needed, or comes after one that is not taken`);
  return result;
}

/** Lists the strokes from the order's own down to the purchases. */
export function configurationOf({ lots, receipts, cost, leadTime }: Evaluation): Configuration {
  const strokes = lots.map((lot) => lot.stroke.name).reverse();
  return {
    strokes,
    ...(receipts.length > 0 && { receipts: receipts.map(({ receipt }) => receipt.name) }),
    cost,
    leadTime,
  };
}
