import { groupBy } from "../basics/group.ts";
import type { Evaluation, TakenReceipt } from "./configuration.ts";
import { type Lot, sizeLot } from "./lots.ts";
import type { Item, Stroke } from "./network.ts";

/** What people call the item. */
export function partName(item: Pick<Item, "sku" | "description">): string {
  return item.description ?? item.sku;
}

export function listInWords(names: readonly string[]): string {
  return names.length < 2 ? names.join("") : `${names.slice(0, -1).join(", ")} and ${names.at(-1)}`;
}

const isTransport = ({ stroke }: Lot): boolean => stroke.kind === "transport";

/** The lot that builds or buys the product itself. Undefined where it comes from stock. */
function finalLot({ lots }: Evaluation): Lot | undefined {
  return lots.findLast((lot) => !isTransport(lot));
}

interface Contents {
  strokes: Set<string>;
  skus: Set<string>;
  plants: string[];
}

// A list tells many configurations from the same one, many times a second while the weight moves.
const contents = new WeakMap<Evaluation, Contents>();

function contentsOf(evaluation: Evaluation): Contents {
  if (!contents.has(evaluation)) {
    const strokes = evaluation.lots.map((lot) => lot.stroke);
    contents.set(evaluation, {
      strokes: new Set(strokes.map(({ name }) => name)),
      skus: new Set(strokes.map(({ output }) => output.sku)),
      plants: [...new Set(strokes.filter(({ kind }) => kind === "assembly").map(({ output }) => output.site))].sort(),
    });
  }
  return contents.get(evaluation)!;
}

/** Where the product is finished, and which other plants work on it: "Built in Gyor, with assemblies from Ulm". */
export function describePlants(evaluation: Evaluation): string {
  const final = finalLot(evaluation)?.stroke;
  if (!final) return evaluation.receipts.length ? "Taken from what is already on order" : "Taken from stock";
  if (final.kind === "purchase") return final.supplier ? `Bought from ${final.supplier}` : "Bought";
  const plants = contentsOf(evaluation).plants.filter((site) => site !== final.output.site);
  return `Built in ${final.output.site}${plants.length ? `, with assemblies from ${listInWords(plants)}` : ""}`;
}

/** One decision in which two configurations differ. */
interface Difference {
  lot: Lot;
  text: string;
  /** The lot of the other configuration that it replaces. */
  rival?: Lot;
}

const sameItem = (a: Item, b: Item): boolean => a.sku === b.sku && a.site === b.site;

function sameLane(a: Stroke, b: Stroke): boolean {
  return a.kind === b.kind && sameItem(a.output, b.output) && a.inputs[0]?.item.site === b.inputs[0]?.item.site;
}

/** What the same need would take by each other stroke of this kind, such as the other carriers of a lane. */
function otherOffers({ stroke, runs }: Lot, alike: (a: Stroke, b: Stroke) => boolean): Lot[] {
  const others = stroke.output.makers.filter((other) => other !== stroke && alike(stroke, other));
  return others.flatMap((other) => sizeLot(other, runs * stroke.quantity) ?? []);
}

const cheaperOffer = (lot: Lot, alike: typeof sameLane): Lot | undefined =>
  otherOffers(lot, alike).find((other) => other.cost < lot.cost);

const sameSupplier = (a: Stroke, b: Stroke): boolean => a.kind === b.kind && a.supplier === b.supplier;

function pace(lot: Lot, other: Lot | undefined): string {
  if (!other || lot.duration === other.duration) return "";
  return lot.duration < other.duration ? " (faster)" : " (slower)";
}

function purchaseInWords(lot: Lot, rival: Lot | undefined): string {
  const { supplier, output, name } = lot.stroke;
  if (!supplier) return rival?.stroke.kind === "assembly" ? `${partName(output)} bought` : name;
  const bought = `${partName(output)} from ${supplier}`;
  if (!rival || !sameSupplier(lot.stroke, rival.stroke)) return bought + pace(lot, cheaperOffer(lot, sameSupplier));
  if (output.site !== rival.stroke.output.site)
    return `${bought} to ${output.site}${pace(lot, cheaperOffer(lot, sameSupplier))}`;
  return pace(lot, rival) ? bought + pace(lot, rival) : name;
}

function assemblyInWords({ stroke }: Lot, rival: Lot | undefined, final: boolean): string {
  // Where one plant has two ways to build it, only the planner's own name for the stroke tells them apart.
  const twin = rival?.stroke.kind === "assembly" && rival.stroke.output.site === stroke.output.site;
  if (twin || stroke.output.makers.some((other) => other !== stroke && other.kind === "assembly")) return stroke.name;
  return final ? `Built in ${stroke.output.site}` : `${partName(stroke.output)} built in ${stroke.output.site}`;
}

/** A transport that only follows from where things are built is no decision, and gets no words. */
function transportInWords(lot: Lot, rival: Lot | undefined, delivery: boolean): string | undefined {
  const { supplier, output, inputs, name } = lot.stroke;
  const shipped = `${delivery ? "Delivery" : `${partName(output)} to ${output.site}`}${supplier ? ` by ${supplier}` : ""}`;
  if (rival && sameLane(lot.stroke, rival.stroke)) {
    return pace(lot, rival) || supplier !== rival.stroke.supplier ? shipped + pace(lot, rival) : name;
  }
  const cheaper = cheaperOffer(lot, sameLane);
  const rivalPaidMore = rival !== undefined && isTransport(rival) && cheaperOffer(rival, sameLane) !== undefined;
  if (!inputs.length || Boolean(cheaper) === rivalPaidMore) return undefined;
  return shipped + pace(lot, cheaper ?? otherOffers(lot, sameLane)[0]);
}

function differencesOf(evaluation: Evaluation, base: Evaluation, changed: Lot[]): Difference[] {
  const kept = contentsOf(evaluation).strokes;
  const replaced = groupBy(
    base.lots.filter((lot) => !kept.has(lot.stroke.name)),
    (lot) => lot.stroke.output.sku,
  );
  const baseSkus = contentsOf(base).skus;
  const final = finalLot(evaluation);
  const resourced = new Set(changed.filter((lot) => !isTransport(lot)).map((lot) => lot.stroke.output.sku));
  return changed.flatMap((lot): Difference[] => {
    const { output, kind } = lot.stroke;
    const rivals = replaced.get(output.sku) ?? [];
    if (kind === "transport") {
      const rival = rivals.find((other) => sameItem(other.stroke.output, output));
      // Sent on from another site that already had it, in place of a source of its own.
      const merged = rival && !isTransport(rival) && !resourced.has(output.sku);
      const text = merged
        ? `${partName(output)} sent over from ${lot.stroke.inputs[0]?.item.site}`
        : transportInWords(lot, rival, lot === evaluation.lots.at(-1));
      return text ? [{ lot, rival, text }] : [];
    }
    const sources = rivals.filter((other) => !isTransport(other));
    const rival = sources.find((other) => sameItem(other.stroke.output, output)) ?? sources[0];
    // A part that only this way of building needs, and that has one source, is no decision either.
    if (!baseSkus.has(output.sku) && output.makers.length < 2) return [];
    const text = kind === "purchase" ? purchaseInWords(lot, rival) : assemblyInWords(lot, rival, lot === final);
    return [{ lot, rival, text }];
  });
}

/** The receipts that only one of the two takes. */
function receiptsInWords(evaluation: Evaluation, base: Evaluation): string[] {
  const onlyIn = (one: Evaluation, other: Evaluation): TakenReceipt[] => {
    const names = new Set(other.receipts.map(({ receipt }) => receipt.name));
    return one.receipts.filter(({ receipt }) => !names.has(receipt.name));
  };
  return [
    ...onlyIn(evaluation, base).map(({ item, receipt }) => `${partName(item)} from receipt ${receipt.name}`),
    ...onlyIn(base, evaluation).map(({ item, receipt }) => `${partName(item)} without receipt ${receipt.name}`),
  ];
}

/**
 * The decisions in which a configuration differs from `base`, each as a phrase such as "Spindle from Rotessa". Final
 * assembly comes first, then the other assemblies, then receipts, then what moves the most money. Empty only where
 * the sources are the same.
 */
export function describeDifference(evaluation: Evaluation, base: Evaluation): string[] {
  const baseNames = contentsOf(base).strokes;
  const changed = evaluation.lots.filter((lot) => !baseNames.has(lot.stroke.name));
  const final = finalLot(evaluation);
  const tier = ({ lot }: Difference): number => (lot === final ? 0 : lot.stroke.kind === "assembly" ? 1 : 2);
  const money = ({ lot, rival }: Difference): number => Math.abs(lot.cost - (rival?.cost ?? 0));
  const differences = differencesOf(evaluation, base, changed).sort((a, b) => tier(a) - tier(b) || money(b) - money(a));
  const phrases = differences.map(({ text }) => text);
  phrases.splice(differences.filter((one) => tier(one) < 2).length, 0, ...receiptsInWords(evaluation, base));
  return phrases.length ? [...new Set(phrases)] : changed.map((lot) => lot.stroke.name);
}
