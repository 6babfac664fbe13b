import { type Evaluation, evaluateChoice, type Flaw } from "../../model/configuration.ts";
import { type Lot, netNeed, ROUNDING } from "../../model/lots.ts";
import type { Item, Network, Stroke } from "../../model/network.ts";
import type { Order, Problem } from "../../model/problem.ts";

/*
 * The searches name a configuration by numbers. A stroke goes by its index. The numbers past the last stroke each
 * stand for "this item takes its first so many receipts".
 */

type Scope = Pick<Problem, "network" | "order">;

export const NO_RECEIPTS = -1;

/** One way to use an item's stock and receipts. */
export interface ReceiptChoice {
  /** How many receipts it takes. */
  count: number;
  /** Its number as a source, or `NO_RECEIPTS`. */
  id: number;
  /** Days from the release until the last of them is there. */
  arrival: number;
  /** What is left for a stroke to make. */
  need: number;
}

export function receiptsId({ strokes, items }: Network, item: Item, count: number): number {
  return count ? strokes.length + (count - 1) * items.length + item.index : NO_RECEIPTS;
}

export function receiptsAt({ strokes, items }: Network, id: number): { item: Item; count: number } {
  const past = id - strokes.length;
  return { item: items[past % items.length], count: 1 + Math.floor(past / items.length) };
}

/** The numbers of a lot's stroke and of some receipts, for those that there are. */
export function idsOf({ lot, receipts }: { lot?: Lot; receipts: number }): number[] {
  const ids = lot ? [lot.stroke.index] : [];
  return receipts === NO_RECEIPTS ? ids : [...ids, receipts];
}

export function hasSupply(item: Item): boolean {
  return item.stock > 0 || item.receipts.length > 0;
}

/** Days from the release until an item's first `count` receipts are there. */
export function arrivalOf({ order }: Scope, item: Item, count: number): number {
  return count && Math.max(0, item.receipts[count - 1].date - order.release);
}

/** No receipt, the first, the first two and so on, until the need is covered. */
export function receiptChoices(scope: Scope, item: Item, grossNeed: number): ReceiptChoice[] {
  let need = netNeed(item, grossNeed);
  const choices = [{ count: 0, id: NO_RECEIPTS, arrival: 0, need }];
  for (let count = 1; need > 0 && count <= item.receipts.length; count++) {
    need -= item.receipts[count - 1].quantity;
    if (need <= ROUNDING) need = 0;
    choices.push({ count, id: receiptsId(scope.network, item, count), arrival: arrivalOf(scope, item, count), need });
  }
  return choices;
}

/** For each item, its stroke and its number of receipts. */
export interface ChosenSources {
  strokes: Map<Item, Stroke>;
  receipts: Map<Item, number>;
}

/** Where the numbers give an item two strokes or two numbers of receipts, the later one counts. */
export function decodeSources(network: Network, ids: Iterable<number>): ChosenSources {
  const chosen: ChosenSources = { strokes: new Map(), receipts: new Map() };
  for (const id of ids) {
    if (id < network.strokes.length) chosen.strokes.set(network.strokes[id].output, network.strokes[id]);
    else {
      const { item, count } = receiptsAt(network, id);
      chosen.receipts.set(item, count);
    }
  }
  return chosen;
}

export function chosenIn({ lots, receipts }: Evaluation): ChosenSources {
  const counts = new Map<Item, number>();
  for (const { item } of receipts) counts.set(item, (counts.get(item) ?? 0) + 1);
  return { strokes: new Map(lots.map(({ stroke }) => [stroke.output, stroke])), receipts: counts };
}

export function sourceIdsOf(network: Network, { lots, receipts }: Evaluation): number[] {
  const ids = lots.map((lot) => lot.stroke.index);
  const last = new Map(receipts.map(({ item, receipt }) => [item, receipt]));
  for (const [item, receipt] of last) ids.push(receiptsId(network, item, item.receipts.indexOf(receipt) + 1));
  return ids;
}

/** Works out what these sources deliver by the model's own code, leaving out any that it does not need. */
export function evaluateChosen(order: Order, { strokes, receipts }: ChosenSources): Evaluation | Flaw {
  return evaluateChoice(
    order,
    (item) => strokes.get(item),
    (receipt, item) => item.receipts.indexOf(receipt) < (receipts.get(item) ?? 0),
  );
}

/** As `evaluateChosen`, by numbers. Undefined where they form no configuration. */
export function evaluateIds({ network, order }: Scope, ids: Iterable<number>): Evaluation | undefined {
  const result = evaluateChosen(order, decodeSources(network, ids));
  return "flaw" in result ? undefined : result;
}
