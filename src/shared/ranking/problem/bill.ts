import type { Item, Network, Stroke } from "../../model/network.ts";
import type { Order, Problem } from "../../model/problem.ts";
import { groupLoops } from "./loops.ts";
import { hasSupply, type ReceiptChoice, receiptChoices } from "./sources.ts";

/**
 * Items that can each be made from the others: most often one SKU at the sites that lanes join.
 * It is a strongly connected component of the network.
 */
export interface ItemGroup {
  /** Its place in `OrderBill.groups`. */
  position: number;
  items: Item[];
  /** The other groups that its strokes take from. */
  below: ItemGroup[];
  /** Two lots of one configuration may need it, or need something above it. */
  shared: boolean;
  /** It is shared, or something below it is. */
  reachesShared: boolean;
}

/** The part of the network that one order can draw on. */
export interface OrderBill {
  network: Network;
  order: Order;
  strokes: Stroke[];
  itemCount: number;
  /** Users before their inputs. */
  groups: ItemGroup[];
  groupOf(item: Item): ItemGroup;
  /** Leaves out strokes that take their own item, or one that is neither in stock, on its way nor can be made. */
  makersOf(item: Item): Stroke[];
  /** The ways in which an item may use its stock and receipts for a gross need. */
  receiptChoicesOf(item: Item, grossNeed: number): ReceiptChoice[];
}

/** Narrows the strokes that may make an item. */
export type Allowed = (item: Item) => Stroke[];

/** Narrows how many receipts an item may take. It may always take fewer where those cover its need. */
export type AllowedReceipts = (item: Item) => { least: number; most: number } | undefined;

export function openBill(
  { network, order }: Pick<Problem, "network" | "order">,
  allowed: Allowed = (item) => item.makers,
  allowedReceipts?: AllowedReceipts,
): OrderBill {
  const makers = workableMakers(network.items, network.strokes.length, allowed);
  const inputsOf = (item: Item): Item[] => {
    const inputs: Item[] = [];
    for (const stroke of makers[item.index]) for (const input of stroke.inputs) inputs.push(input.item);
    return inputs;
  };
  const groupByItem = new Array<ItemGroup>(network.items.length);
  const groups = groupLoops(order.item, network.items, inputsOf).map((items, position) => {
    const group: ItemGroup = { position, items, below: [], shared: false, reachesShared: false };
    for (const item of items) groupByItem[item.index] = group;
    return group;
  });
  const bill: OrderBill = {
    network,
    order,
    strokes: network.strokes,
    itemCount: network.items.length,
    groups,
    groupOf: (item) => groupByItem[item.index],
    makersOf: (item) => makers[item.index],
    receiptChoicesOf(item, grossNeed) {
      const choices = receiptChoices(bill, item, grossNeed);
      const range = choices.length > 1 ? allowedReceipts?.(item) : undefined;
      return range
        ? choices.filter(({ count, need }) => count <= range.most && (count >= range.least || !need))
        : choices;
    },
  };

  const lastUser = new Int32Array(groups.length).fill(-1);
  for (const group of groups) {
    lastUser[group.position] = group.position;
    for (const input of group.items.flatMap(inputsOf)) {
      const below = groupByItem[input.index];
      if (lastUser[below.position] !== group.position) group.below.push(below);
      lastUser[below.position] = group.position;
    }
  }
  markShared(bill);
  for (const group of groups.toReversed()) {
    group.reachesShared = group.shared || group.below.some((below) => below.reachesShared);
  }
  return bill;
}

export function strokesOf(bill: OrderBill, group: ItemGroup): Stroke[] {
  return group.items.flatMap((item) => bill.makersOf(item));
}

function workableMakers(items: Item[], strokeCount: number, allowed: Allowed): Stroke[][] {
  const candidates = items.map((item) => allowed(item).filter(({ inputs }) => inputs.every((i) => i.item !== item)));
  const users: Stroke[][] = items.map(() => []);
  const missing = new Int32Array(strokeCount);
  const obtainable = new Set(items.filter(hasSupply));
  for (const strokes of candidates) {
    for (const stroke of strokes) {
      missing[stroke.index] = stroke.inputs.length;
      if (!stroke.inputs.length) obtainable.add(stroke.output);
      for (const { item } of stroke.inputs) users[item.index].push(stroke);
    }
  }
  for (const item of obtainable) {
    for (const stroke of users[item.index]) if (--missing[stroke.index] === 0) obtainable.add(stroke.output);
  }
  return candidates.map((strokes) => strokes.filter((stroke) => !missing[stroke.index]));
}

/** Two chains that end in one item part at some stroke, so whatever two inputs of a stroke both reach is shared. */
function markShared(bill: OrderBill): void {
  const reachedBy = new Int32Array(bill.groups.length);
  let walk = 0;
  for (const group of bill.groups) {
    const tried = new Set<string>();
    for (const { inputs } of strokesOf(bill, group)) {
      if (group.shared || inputs.length < 2) continue;
      const starts = inputs.map(({ item }) => bill.groupOf(item));
      const signature = starts.map(({ position }) => position).join();
      if (tried.has(signature)) continue;
      tried.add(signature);
      const firstWalk = walk + 1;
      for (const start of starts) {
        walk++;
        for (let next: ItemGroup | undefined = start, stack: ItemGroup[] = []; next; next = stack.pop()) {
          if (next.shared || reachedBy[next.position] === walk) continue;
          if (reachedBy[next.position] >= firstWalk) share(next);
          else for (const below of next.below) stack.push(below);
          reachedBy[next.position] = walk;
        }
      }
    }
  }
}

function share(top: ItemGroup): void {
  for (let next: ItemGroup | undefined = top, stack: ItemGroup[] = []; next; next = stack.pop()) {
    if (!next.shared) for (const below of next.below) stack.push(below);
    next.shared = true;
  }
}
