import type { Item } from "../../model/network.ts";
import type { OrderBill } from "./bill.ts";

/** Past this many, a group counts as reaching everything. That costs speed only, and keeps memory linear. */
const MOST_ENDS = 600;

export type Splitter = <T extends { item: Item }>(demands: T[]) => T[][];

/**
 * Splits demands into sets that can need no item in common, each in the order given.
 * Two groups have something in common exactly where they reach the same shared group at the bottom of the bill.
 */
export function splitterFor(bill: OrderBill): Splitter {
  const ends = new Array<number[] | undefined>(bill.groups.length);
  for (const { position, below, shared, reachesShared } of bill.groups.toReversed()) {
    if (!reachesShared) ends[position] = [];
    else if (!below.length && shared) ends[position] = [position];
    else if (below.every((group) => ends[group.position])) {
      const reached = new Set(below.flatMap((group) => ends[group.position]!));
      if (reached.size <= MOST_ENDS) ends[position] = [...reached];
    }
  }

  const claimedBy = new Int32Array(bill.groups.length);
  const claimedIn = new Float64Array(bill.groups.length);
  let round = 0;
  return <T extends { item: Item }>(demands: T[]): T[][] => {
    round++;
    const leader = demands.map((_, index) => index);
    const find = (index: number): number => {
      while (leader[index] !== index) index = leader[index] = leader[leader[index]];
      return index;
    };
    const everything = demands.findIndex(({ item }) => !ends[bill.groupOf(item).position]);
    demands.forEach(({ item }, index) => {
      const { position, reachesShared } = bill.groupOf(item);
      if (everything >= 0) {
        if (reachesShared) leader[index] = everything;
        return;
      }
      for (const end of ends[position]!) {
        if (claimedIn[end] === round) leader[find(index)] = find(claimedBy[end]);
        claimedIn[end] = round;
        claimedBy[end] = index;
      }
    });
    const sets: T[][] = [];
    const setOf = new Array<T[] | undefined>(demands.length);
    demands.forEach((demand, index) => {
      const set = (setOf[find(index)] ??= []);
      if (set.push(demand) === 1) sets.push(set);
    });
    return sets;
  };
}
