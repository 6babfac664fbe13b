import { partName } from "../../shared/model/words.ts";
import type { Item, Stroke } from "../../shared/model/network.ts";

/** In a comparison: only the selected configuration has it, only the other has it, or each has it in its own way. */
export type Difference = "added" | "dropped" | "changed";
export type Mark = Difference | "critical" | "unused" | "phantom";

export const DIFFERENCE_SIGNS: Record<Difference, string> = { added: "+", dropped: "−", changed: "≠" };

export const MARK_WORDS: Record<Mark, string> = {
  critical: "Critical path",
  unused: "Not used",
  phantom: "Phantom item",
  added: "Only in this one",
  dropped: "Only in the other",
  changed: "Differs",
};

export interface Position {
  x: number;
  y: number;
}

export interface DrawnNode {
  id: string;
  shape: "purchase" | "transport" | "assembly" | "stock" | "site" | "selection";
  /** The first line names it. */
  lines: string[];
  /** Its name in a list, where the first line leans on the picture. */
  title?: string;
  /** What a list says of it, where that is not its further lines. */
  about?: string;
  marks: Mark[];
  /** The strokes in use that it stands for. */
  strokes: Stroke[];
  /** What a click is about. */
  subject?: Subject;
  /** Whether a double click would open it or fold it. Absent where it holds nothing. */
  fold?: "folded" | "open";
  /** The node that opens in its stead. */
  holder?: string;
  /** Its centre and width, in a drawing that needs no automatic layout. */
  place?: Position & { width: number };
}

export interface DrawnEdge {
  from: string;
  to: string;
  label?: string;
  marks: Mark[];
  strokes: Stroke[];
  /** From 0 to 1: how much flows along it. */
  weight?: number;
  /** A selection arc. */
  choice?: boolean;
}

/** A picture as plain data, from which both the canvas and the list are made. */
export interface Drawing {
  /** The product, or the customer, comes first. */
  nodes: DrawnNode[];
  edges: DrawnEdge[];
}

/** Items go by SKU and site, so that a subject outlives a change of the data. */
export type Subject =
  { kind: "item"; sku: string; site: string } | { kind: "site"; name: string } | { kind: "supplier"; name: string };

/** The nodes that the planner has opened (true) or folded (false). The others follow the room there is. */
export type Folds = ReadonlyMap<string, boolean>;

export function itemSubject({ sku, site }: Item): Subject {
  return { kind: "item", sku, site };
}

export function itemId({ sku, site }: { sku: string; site: string }): string {
  return JSON.stringify([sku, site]);
}

export function placedName(item: Item): string {
  return `${partName(item)} at ${item.site}`;
}

export function isDifference(mark: Mark): mark is Difference {
  return mark in DIFFERENCE_SIGNS;
}

/** How a stroke gets its item, in a few words. */
export function sourceOf({ kind, supplier, inputs, output }: Stroke): string {
  if (kind === "purchase") return supplier ?? "Bought";
  return kind === "transport" && inputs.length ? `From ${inputs[0].item.site}` : `Built in ${output.site}`;
}
