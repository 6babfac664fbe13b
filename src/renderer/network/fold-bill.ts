import type { Item } from "../../shared/model/network.ts";
import { type Folds, itemId } from "./drawing.ts";
import { differingItems, lotsOf, type Scene } from "./scene.ts";

export type Detail = "overview" | "assemblies" | "parts";

export interface BillOptions {
  detail: Detail;
  folds: Folds;
  /** How many branches fit, one above the other. */
  rows: number;
  /** Drawn in place of the product, with what goes into it. */
  root?: Item;
  /** Shown, wherever it is folded away. */
  sought?: Item;
}

// Beyond these no screen helps, and the layout takes too long. The planner goes on from a branch.
const MOST_LEVELS = 40;
const MOST_NODES = 1200;
const MOST_DIFFERENCES = 5;

/** The items that go into one, on either side. */
export function inputsOf(scene: Scene, item: Item): Item[] {
  return [...new Set(lotsOf(scene, item).flatMap((lot) => lot.stroke.inputs.map((input) => input.item)))];
}

export function isBuilt(scene: Scene, item: Item): boolean {
  return lotsOf(scene, item).some((lot) => lot.stroke.kind === "assembly");
}

/** Everything below these items, each with the item through which it was first reached. */
export function below(scene: Scene, items: Item[]): Map<Item, Item | undefined> {
  const parents = new Map<Item, Item | undefined>(items.map((item) => [item, undefined]));
  for (const item of parents.keys()) {
    for (const input of inputsOf(scene, item)) if (!parents.has(input)) parents.set(input, item);
  }
  return parents;
}

/** The items to draw, each with those of its inputs that are drawn. */
export function foldBill(scene: Scene, { detail, folds, rows, sought, ...options }: BillOptions): Map<Item, Item[]> {
  let root = options.root ?? scene.problem.order.item;
  const parents = below(scene, [root]);
  const pathTo = (item: Item): Item[] => {
    const path = [];
    for (let at: Item | undefined = item; at && parents.has(at); at = parents.get(at)) path.push(at);
    return path;
  };
  const revealed = sought ? pathTo(sought) : [];
  if (revealed.length > MOST_LEVELS) root = revealed[MOST_LEVELS >> 1];
  const differences = differingItems(scene)
    .filter((item) => lotsOf(scene, item).length > 1)
    .slice(0, MOST_DIFFERENCES);
  const notable = new Set(scene.other ? differences.flatMap(pathTo) : scene.chain);

  const assemblies = new Set<Item>();
  for (const { stroke } of [...scene.selected.lots, ...(scene.other?.lots ?? [])]) {
    if (stroke.kind === "assembly" || stroke.inputs.some(({ item }) => assemblies.has(item)))
      assemblies.add(stroke.output);
  }

  const walk = (deepest: number, parts: boolean, byHand: boolean): Map<Item, Item[]> => {
    const shown = new Map<Item, Item[]>();
    const queue = new Map([[root, { depth: 0, level: 0 }]]);
    for (const [item, { depth, level }] of queue) {
      const built = isBuilt(scene, item);
      const wish = byHand ? folds.get(itemId(item)) : undefined;
      const fits = (input: Item): boolean =>
        notable.has(input) || (depth < deepest && (parts || assemblies.has(input)));
      const wanted = (input: Item): boolean =>
        !built || (wish ?? ((byHand && revealed.includes(input)) || fits(input)));
      const inputs = level < MOST_LEVELS && queue.size < MOST_NODES ? inputsOf(scene, item).filter(wanted) : [];
      shown.set(item, inputs);
      for (const input of inputs)
        if (!queue.has(input)) queue.set(input, { depth: depth + Number(built), level: level + 1 });
    }
    return shown;
  };
  if (detail !== "overview") return walk(Infinity, detail === "parts", true);

  // The fullest picture that fits. What the planner opens does not count, or opening one node would fold others.
  const fitsScreen = (deepest: number, parts: boolean): boolean =>
    [...walk(deepest, parts, false).values()].filter((inputs) => !inputs.length).length <= rows;
  if (fitsScreen(Infinity, true)) return walk(Infinity, true, true);
  let deepest = 1;
  while (deepest < MOST_LEVELS && fitsScreen(deepest + 1, false)) deepest++;
  return walk(deepest, !inputsOf(scene, root).some((input) => assemblies.has(input)) && !!options.root, true);
}
