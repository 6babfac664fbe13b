import { components } from "../../basics/components.ts";
import { groupBy } from "../../basics/group.ts";
import { ROUNDING } from "../../model/lots.ts";
import type { Item, Stroke } from "../../model/network.ts";

/** Groups of items that all depend on each other, each after those that it needs. */
function interdependent(items: readonly Item[]): Item[][] {
  const places = new Map(items.map((item, place) => [item, place]));
  const edges = items.map(({ makers }) =>
    makers.flatMap(({ inputs }) => inputs.flatMap(({ item }) => places.get(item) ?? [])),
  );
  return components(edges).map((group) => group.map((place) => items[place]));
}

export function takesItsOwnItem({ inputs, output }: Stroke): boolean {
  return inputs.some(({ item }) => item === output);
}

function mostMadeBy(stroke: Stroke, reachOf: (item: Item) => number): number {
  if (takesItsOwnItem(stroke)) return 0;
  let runs = stroke.maxRuns;
  for (const { item, quantity } of stroke.inputs) runs = Math.min(runs, (reachOf(item) + ROUNDING) / quantity);
  if (runs + ROUNDING < stroke.minRuns || stroke.inputs.some(({ item }) => reachOf(item) === 0)) return 0;
  return stroke.quantity * (stroke.divisible ? runs : Math.max(stroke.minRuns, Math.floor(runs + ROUNDING)));
}

/** Stock that goes round a loop seems to grow at each turn. After this many turns it counts as unbounded. */
const MOST_RISES = 4;

/** For each item of a group, an upper bound on the units that can be had, given those of the items `outside` it. */
function reachWithin(group: Item[], outside: (item: Item) => number): Map<Item, number> {
  const reach = new Map(group.map((item) => [item, item.stock]));
  const users = new Map(group.map((item) => [item, [] as Stroke[]]));
  const waiting = new Set(group.flatMap(({ makers }) => makers));
  for (const stroke of waiting) for (const { item } of stroke.inputs) users.get(item)?.push(stroke);
  const rises = new Map<Item, number>();
  for (const stroke of waiting) {
    waiting.delete(stroke);
    const { output } = stroke;
    const most = output.stock + mostMadeBy(stroke, (item) => reach.get(item) ?? outside(item));
    if (most <= reach.get(output)!) continue;
    rises.set(output, (rises.get(output) ?? 0) + 1);
    reach.set(output, group.length > 1 && rises.get(output)! > MOST_RISES ? Infinity : most);
    for (const user of users.get(output)!) waiting.add(user);
  }
  return reach;
}

/** By item index, an upper bound on the units that can be had from stock and strokes. 0 is exact. */
export function reachOfAll(items: Item[]): Float64Array {
  const reach = new Float64Array(items.length);
  for (const group of interdependent(items)) {
    for (const [item, most] of reachWithin(group, ({ index }) => reach[index])) reach[item.index] = most;
  }
  return reach;
}

/** The loops that would stay unmade even if all that they take from outside could be had. */
export function closedLoops(items: Item[], reach: Float64Array): Item[][] {
  const unmade = items.filter(({ index, makers }) => reach[index] === 0 && makers.length);
  return interdependent(unmade).flatMap((group) => {
    if (group.length === 1) return group[0].makers.every(takesItsOwnItem) ? [group] : [];
    const inner = reachWithin(group, () => Infinity);
    const stuck = interdependent(group.filter((item) => inner.get(item) === 0));
    return stuck.filter((part) => part.length > 1 || part[0].makers.every(takesItsOwnItem));
  });
}

/** The items that can be made in any quantity, with no stock and no stroke that has max runs. */
export function surelyMade(strokes: Stroke[]): Set<Item> {
  const free = strokes.filter(({ unusable, maxRuns }) => !unusable && maxRuns === Infinity);
  const lacking = new Map(free.map((stroke) => [stroke, stroke.inputs.length]));
  const uses = groupBy(
    free.flatMap((stroke) => stroke.inputs.map(({ item }) => ({ item, stroke }))),
    ({ item }) => item,
  );
  const made = new Set(free.filter(({ inputs }) => !inputs.length).map(({ output }) => output));
  for (const item of made) {
    for (const { stroke } of uses.get(item) ?? []) {
      if (lacking.set(stroke, lacking.get(stroke)! - 1).get(stroke) === 0) made.add(stroke.output);
    }
  }
  return made;
}
