import type { Item } from "../model/network.ts";

/**
 * Groups what `root` depends on into sets of items that depend on each other, users before their inputs.
 * This is Tarjan's algorithm as a loop, since bills can be thousands of levels deep.
 */
export function groupLoops(root: Item, itemCount: number, inputsOf: (item: Item) => Item[]): Item[][] {
  const found = new Int32Array(itemCount);
  const lowest = new Int32Array(itemCount);
  const grouped = new Uint8Array(itemCount);
  const groups: Item[][] = [];
  const ungrouped: Item[] = [];
  const path: { item: Item; inputs: Item[] }[] = [];
  let seen = 0;
  const enter = (item: Item): void => {
    found[item.index] = lowest[item.index] = ++seen;
    ungrouped.push(item);
    path.push({ item, inputs: inputsOf(item) });
  };

  enter(root);
  while (path.length) {
    const { item, inputs } = path[path.length - 1];
    const input = inputs.pop();
    if (input) {
      if (!found[input.index]) enter(input);
      else if (!grouped[input.index]) lowest[item.index] = Math.min(lowest[item.index], found[input.index]);
      continue;
    }
    path.pop();
    const user = path.at(-1)?.item;
    if (user) lowest[user.index] = Math.min(lowest[user.index], lowest[item.index]);
    if (lowest[item.index] !== found[item.index]) continue;
    const group = ungrouped.splice(ungrouped.lastIndexOf(item));
    for (const member of group) grouped[member.index] = 1;
    groups.push(group);
  }
  return groups.reverse();
}
