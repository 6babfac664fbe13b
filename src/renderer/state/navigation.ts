import { useEffect, useEffectEvent } from "react";
import { create } from "zustand";
import type { TableName } from "../../shared/data/schema/tables.ts";
import { useConnection } from "../api/snapshot.ts";

export type ScreenName = "orders" | "alternatives" | "network" | "schedule" | "simulate" | "book" | "plan" | "data";

/** What a screen is asked to show as it opens. */
interface Target {
  table?: TableName;
  /** The place in the table, from 1. */
  row?: number;
  column?: string;
  /** Something for the screen to begin, such as `new-order`. */
  action?: string;
  /** For the Book screen's `replan`: open orders to plan together with the committed ones. */
  add?: string[];
}

export const useNavigation = create<{ screen: ScreenName; target?: Target }>(() => ({ screen: "orders" }));

export function goTo(screen: ScreenName, target?: Target): void {
  useNavigation.setState({ screen, target });
}

/** Where the open workspace starts: one that is kept for planning has no orders to show. */
export function firstScreen(): ScreenName {
  const tables = useConnection.getState().snapshot?.tables;
  return tables?.periods.length && !tables.orders.length ? "plan" : "orders";
}

useConnection.subscribe(({ snapshot }, before) => {
  if (snapshot && !before.snapshot && firstScreen() === "plan") goTo("plan");
});

/** Hands the open screen, once, each target that it was sent to. */
export function useTarget(onTarget: (target: Target) => void): void {
  const target = useNavigation((state) => state.target);
  const handle = useEffectEvent(onTarget);
  useEffect(() => {
    if (!target) return;
    useNavigation.setState({ target: undefined });
    handle(target);
  }, [target]);
}

/** Listens to the desktop's menu. */
export function useCommands(onCommand: (command: string) => void): void {
  const handle = useEffectEvent((event: Event) => {
    // Leaving the screen under an open dialog would lose what was typed into it.
    if (document.querySelector('[aria-modal="true"]')) return;
    onCommand((event as CustomEvent<string>).detail);
  });
  useEffect(() => {
    const listener = (event: Event): void => handle(event);
    window.addEventListener("strokeplan:command", listener);
    return () => window.removeEventListener("strokeplan:command", listener);
  }, []);
}
