import { evaluateChoice, type Evaluation, type Sources, type TakenReceipt } from "../../shared/model/configuration.ts";
import type { Lot } from "../../shared/model/lots.ts";
import type { Item, Stroke } from "../../shared/model/network.ts";
import type { Problem } from "../../shared/model/problem.ts";
import type { Mark } from "./drawing.ts";

/** A configuration, ready to be looked up by item. */
interface Side extends Evaluation {
  lotOf: Map<Item, Lot>;
  receiptsOf: Map<Item, TakenReceipt[]>;
}

/** What every view draws: the selected configuration, and the one that it is compared with. */
export interface Scene {
  problem: Problem;
  selected: Side;
  other?: Side;
  /** The lots that cannot slip by a day without the lead time growing. */
  critical: Set<Stroke>;
  /** The items that cannot be ready a day later. */
  criticalItems: Set<Item>;
  /** One longest chain among those, from the product down. */
  chain: Item[];
}

/** Pins and bans do not apply here, so the other configuration may use a banned stroke. */
function sideOf({ network, order }: Problem, { strokes: names, receipts }: Sources): Side | undefined {
  const strokes = names.flatMap((name) => network.findStroke(name) ?? []);
  const chosen = new Map(strokes.map((stroke) => [stroke.output, stroke]));
  const taken = new Set(receipts);
  const evaluation = evaluateChoice(
    order,
    (item) => chosen.get(item),
    ({ name }) => taken.has(name),
  );
  if ("flaw" in evaluation) return undefined;
  return {
    ...evaluation,
    lotOf: new Map(evaluation.lots.map((lot) => [lot.stroke.output, lot])),
    receiptsOf: Map.groupBy(evaluation.receipts, ({ item }) => item),
  };
}

/** Undefined where the sources do not deliver the order. */
export function sceneOf(problem: Problem, sources: Sources, others?: Sources): Scene | undefined {
  const selected = sideOf(problem, sources);
  if (!selected) return undefined;
  const critical = new Set<Stroke>();
  const late = new Set([problem.order.item]);
  const chain = [problem.order.item];
  for (const lot of selected.lots.toReversed()) {
    if (!late.has(lot.stroke.output)) continue;
    const last = lot.stroke.inputs.map(({ item }) => item).filter((item) => holdsUp(selected, item, lot));
    // A lot that is done before its item's last receipt comes has days to spare.
    if (!last.length && lot.duration < selected.readyAfter.get(lot.stroke.output)!) continue;
    critical.add(lot.stroke);
    for (const item of last) late.add(item);
    if (chain.at(-1) === lot.stroke.output && last.length) chain.push(last[0]);
  }
  return { problem, selected, other: others && sideOf(problem, others), critical, criticalItems: late, chain };
}

/** Whether this input is the last to arrive for the lot. */
export function holdsUp({ readyAfter }: Evaluation, input: Item, { stroke, duration }: Lot): boolean {
  return readyAfter.get(input) === readyAfter.get(stroke.output)! - duration;
}

export function uses(side: Side | undefined, stroke: Stroke): boolean {
  return side?.lotOf.get(stroke.output)?.stroke === stroke;
}

/** The lots that make an item on either side, the selected one's first. */
export function lotsOf({ selected, other }: Scene, item: Item): Lot[] {
  const own = selected.lotOf.get(item);
  const rival = other?.lotOf.get(item);
  return [own, rival?.stroke === own?.stroke ? undefined : rival].filter((lot) => lot !== undefined);
}

/** The marks of something that stands for these strokes. A comparison leaves the critical path out, to stay readable. */
export function marksOf({ selected, other, critical }: Scene, strokes: readonly Stroke[]): Mark[] {
  const here = strokes.filter((stroke) => uses(selected, stroke));
  const there = strokes.filter((stroke) => uses(other, stroke));
  if (!here.length) return [there.length ? "dropped" : "unused"];
  if (!other) return here.some((stroke) => critical.has(stroke)) ? ["critical"] : [];
  if (!there.length) return ["added"];
  return here.length === there.length && here.every((stroke) => uses(other, stroke)) ? [] : ["changed"];
}

/** The marks of something that stands for these receipts. */
export function receiptMarksOf({ selected, other, criticalItems }: Scene, names: readonly string[]): Mark[] {
  const takenBy = (side?: Side): TakenReceipt[] =>
    side?.receipts.filter(({ receipt }) => names.includes(receipt.name)) ?? [];
  const here = takenBy(selected);
  const there = takenBy(other);
  if (!here.length) return [there.length ? "dropped" : "unused"];
  const isAwaited = ({ item, arrival }: TakenReceipt): boolean =>
    arrival > 0 && criticalItems.has(item) && arrival === selected.readyAfter.get(item);
  if (!other) return here.some(isAwaited) ? ["critical"] : [];
  if (!there.length) return ["added"];
  const same =
    here.length === there.length && here.every(({ receipt }) => there.some((one) => one.receipt === receipt));
  return same ? [] : ["changed"];
}

/** The receipts that an item takes on either side. */
export function receiptsOf({ selected, other }: Scene, item: Item): TakenReceipt[] {
  const own = selected.receiptsOf.get(item) ?? [];
  return [...own, ...(other?.receiptsOf.get(item)?.slice(own.length) ?? [])];
}

/** The items whose sources are not the same on both sides: those made in two ways first, and the dearest of them first. */
export function differingItems(scene: Scene): Item[] {
  const { selected, other } = scene;
  if (!other) return [];
  const items = new Set([...selected.readyAfter.keys(), ...other.readyAfter.keys()]);
  const ways = (item: Item): number => lotsOf(scene, item).length;
  const stake = (item: Item): number => Math.max(0, ...lotsOf(scene, item).map((lot) => lot.cost));
  return [...items]
    .filter(
      (item) =>
        selected.lotOf.get(item)?.stroke !== other.lotOf.get(item)?.stroke ||
        selected.receiptsOf.get(item)?.length !== other.receiptsOf.get(item)?.length,
    )
    .sort((a, b) => ways(b) - ways(a) || stake(b) - stake(a));
}
