import { componentsFrom } from "../../basics/components.ts";
import type { Item } from "../../model/network.ts";

/** Groups what `root` depends on into sets of items that depend on each other, users before their inputs. */
export function groupLoops(root: Item, items: Item[], inputsOf: (item: Item) => Item[]): Item[][] {
  const edgesOf = (index: number): number[] =>
    inputsOf(items[index])
      .map((input) => input.index)
      .reverse();
  return componentsFrom([root.index], items.length, edgesOf)
    .map((group) => group.map((index) => items[index]))
    .reverse();
}
