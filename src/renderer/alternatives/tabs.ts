import { create } from "zustand";

/** The open tabs stay open through a new search or a visit to another screen. */
export const useTabs = create<Record<"list" | "selected", string | null>>(() => ({
  list: "ranking",
  selected: "faster",
}));
