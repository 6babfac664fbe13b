import { create } from "zustand";
import type { Item } from "../../shared/model/network.ts";
import type { Problem } from "../../shared/model/problem.ts";
import { type DrawnNode, type Folds, itemId, itemSubject, type Subject } from "./drawing.ts";
import type { Detail } from "./fold-bill.ts";

export type View = "sites" | "strokes" | "hypergraph";

/** How the planner has set up the screen. It lasts while the window is open. */
interface ViewState {
  view: View;
  asList: boolean;
  detail: Detail;
  unused: boolean;
  folds: Partial<Record<View, Folds>>;
  /** What the side panel is about. */
  subject?: Subject;
  /** The node that is ringed. */
  current?: string;
  /** The item searched for, and the item whose branch alone is drawn. */
  sought?: Subject;
  root?: Subject;
}

export const useView = create<ViewState>(() => ({
  view: "sites",
  asList: false,
  detail: "overview",
  unused: true,
  folds: {},
}));

export function itemOf({ network }: Problem, subject: Subject | undefined): Item | undefined {
  return subject?.kind === "item" ? network.findItem(subject.sku, subject.site) : undefined;
}

export function pick(node: DrawnNode | undefined): void {
  useView.setState({ subject: node?.subject, current: node?.id });
}

export function toggleFold({ id, fold, holder = id }: DrawnNode): void {
  useView.setState(({ view, folds }) => ({
    folds: { ...folds, [view]: new Map(folds[view]).set(holder, fold === "folded") },
    current: holder,
  }));
}

export function showOverview(): void {
  useView.setState({ detail: "overview", folds: {} });
}

/** Opens the way to an item, rings it and lists its sources. */
export function reveal(item: Item): void {
  const subject = itemSubject(item);
  useView.setState(({ view, folds }) => ({
    ...{ subject, sought: subject, current: itemId(item), root: undefined },
    view: view === "sites" ? "strokes" : view,
    // What was folded by hand might hide it.
    folds: { sites: folds.sites, strokes: new Map([...(folds.strokes ?? [])].filter(([, open]) => open)) },
  }));
}

/** Draws only what goes into an item, or with none the whole order again. */
export function drawBranch(root: Subject | undefined): void {
  useView.setState(({ view }) => ({ root, sought: undefined, folds: {}, view: view === "sites" ? "strokes" : view }));
}
