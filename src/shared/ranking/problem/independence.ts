import type { Item } from "../../model/network.ts";
import type { Bill } from "./bill.ts";

/** Past this many, a family counts as reaching everything. That costs speed only, and keeps memory linear. */
const MOST_ENDS = 600;

export type Splitter = <T extends { item: Item }>(demands: T[]) => T[][];

/**
 * Splits demands into groups that can need no item in common, each in the order given.
 * Two families have something in common exactly where they reach the same shared family at the bottom of the bill.
 */
export function splitterFor(bill: Bill): Splitter {
  const ends = new Array<number[] | undefined>(bill.families.length);
  for (const { position, below, shared, entangled } of bill.families.toReversed()) {
    if (!entangled) ends[position] = [];
    else if (!below.length && shared) ends[position] = [position];
    else if (below.every((family) => ends[family.position])) {
      const reached = new Set(below.flatMap((family) => ends[family.position]!));
      if (reached.size <= MOST_ENDS) ends[position] = [...reached];
    }
  }

  const claimedBy = new Int32Array(bill.families.length);
  const claimedIn = new Float64Array(bill.families.length);
  let round = 0;
  return <T extends { item: Item }>(demands: T[]): T[][] => {
    round++;
    const leader = demands.map((_, index) => index);
    const find = (index: number): number => {
      while (leader[index] !== index) index = leader[index] = leader[leader[index]];
      return index;
    };
    const everything = demands.findIndex(({ item }) => !ends[bill.familyOf(item).position]);
    demands.forEach(({ item }, index) => {
      const { position, entangled } = bill.familyOf(item);
      if (everything >= 0) {
        if (entangled) leader[index] = everything;
        return;
      }
      for (const end of ends[position]!) {
        if (claimedIn[end] === round) leader[find(index)] = find(claimedBy[end]);
        claimedIn[end] = round;
        claimedBy[end] = index;
      }
    });
    const groups: T[][] = [];
    const groupOf = new Array<T[] | undefined>(demands.length);
    demands.forEach((demand, index) => {
      const group = (groupOf[find(index)] ??= []);
      if (group.push(demand) === 1) groups.push(group);
    });
    return groups;
  };
}
