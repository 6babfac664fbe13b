import { create } from "zustand";
import type { Row, Tables } from "../../shared/model/tables.ts";
import type { Goal, Schedule } from "../../shared/schedule/schedule.ts";
import { useCall } from "../api/queries.ts";
import { useSnapshot } from "../api/snapshot.ts";
import { today } from "../components/format.ts";
import { useOrder } from "../state/choices.ts";
import { keyOf } from "../state/selection.ts";
import type { Failure } from "../../main/api/protocol.ts";
import type { Weights } from "../../shared/simulate/compare.ts";
import type { WhatIf } from "../../shared/simulate/simulation.ts";

/** How the planner has set the Schedule and Simulate screens for one order. It lasts until the window closes. */
interface Settings {
  goal: Goal;
  /** What the Schedule screen shows. Where absent, the commitment if there is one, else the selected alternative. */
  showing?: "selected" | "best";
  replications?: number;
  seed?: number;
  weights?: Weights;
  whatIfs: WhatIf[];
}

const UNSET: Settings = { goal: "earliest", whatIfs: [] };
const useAllSettings = create<Record<string, Settings | undefined>>(() => ({}));

export function useSettings(): [Settings, (change: Partial<Settings>) => void] {
  const key = JSON.stringify([useSnapshot().path, useOrder()?.order]);
  const settings = useAllSettings((all) => all[key] ?? UNSET);
  return [settings, (change) => useAllSettings.setState((all) => ({ [key]: { ...(all[key] ?? UNSET), ...change } }))];
}

// Schedules made on these very tables. A simulation plays these, so a what-if changes the luck and never the plan.
const made = new WeakMap<Tables, Map<string, Schedule>>();

const slot = (order: string, goal: Goal, strokes: string[]): string =>
  JSON.stringify([order, goal, today(), keyOf(strokes)]);

export function rememberSchedule(tables: Tables, order: string, schedule: Schedule): void {
  const known = made.get(tables) ?? new Map<string, Schedule>();
  made.set(tables, known.set(slot(order, schedule.goal, schedule.strokes), schedule));
}

export function recallSchedule(tables: Tables, order: string, goal: Goal, strokes: string[]): Schedule | undefined {
  return made.get(tables)?.get(slot(order, goal, strokes));
}

export interface Committed {
  commitment?: Row<"commitments">;
  schedule?: Schedule;
  /** How it no longer fits today's data. */
  breaches: string[];
  loading: boolean;
  failure?: Failure;
}

/** The current order's commitment, if it has one. */
export function useCommitted(): Committed {
  const order = useOrder()?.order;
  const commitment = useSnapshot().tables.commitments.find((row) => row.order === order);
  const { data, failure } = useCall("committedSchedule", commitment && { order: commitment.order });
  const loading = commitment !== undefined && !data && !failure;
  return { commitment, schedule: data?.schedule, breaches: data?.breaches ?? [], loading, failure };
}
