import { create } from "zustand";
import type { RouteInput } from "../../main/hosts/http/routes.ts";
import { currentSnapshot, useSnapshot } from "../api/snapshot.ts";

export type ReplanChoices = RouteInput<"replan">;

/** What the Book screen shows. It stays through a visit to another screen. */
interface View {
  tab: string;
  /** Present while a re-plan is being looked at. `opened` tells it from an earlier one with the same options. */
  replan?: { opened: number; options: ReplanChoices };
}

const FIRST: View = { tab: "today" };
const useViews = create<Record<string, View | undefined>>(() => ({}));

export function useView(): View {
  const { path } = useSnapshot();
  return useViews((views) => views[path] ?? FIRST);
}

export function changeView(change: Partial<View>): void {
  const { path } = currentSnapshot();
  useViews.setState((views) => ({ [path]: { ...(views[path] ?? FIRST), ...change } }));
}

export function openReplan(add?: string[]): void {
  changeView({ replan: { opened: performance.now(), options: { add, safe: true } } });
}
