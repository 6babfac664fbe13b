import { useMemo } from "react";
import { create } from "zustand";
import type { Failure } from "../../main/hosts/http/protocol.ts";
import type { Row, Tables } from "../../shared/data/schema/tables.ts";
import type { Sources } from "../../shared/model/configuration.ts";
import type { Goal, Schedule } from "../../shared/scheduling/schedule.ts";
import { useCall } from "../api/queries.ts";
import { useSnapshot } from "../api/snapshot.ts";
import { today } from "../state/today.ts";
import { changeChoices, type Choices, useChoice, useOrder } from "../state/choices.ts";
import { goTo } from "../state/navigation.ts";
import { keyOf, type Named, sourcesOf } from "../state/worked.ts";

type Settings = NonNullable<Choices["settings"]>;

const UNSET: Required<Pick<Settings, "goal" | "whatIfs">> = { goal: "earliest", whatIfs: [] };

/** How the planner has set the Schedule and Simulate screens for this order. It is saved in the workspace. */
export function useSettings(): [Settings & typeof UNSET, (change: Settings) => void] {
  return [
    { ...UNSET, ...useChoice("settings") },
    (change) => changeChoices(({ settings }) => ({ settings: { ...settings, ...change } })),
  ];
}

/** Where undefined, the commitment if there is one, else the selected alternative. */
export type Showing = "selected" | "best" | `shortlist ${string}` | undefined;

const useShowings = create<Record<string, Showing>>(() => ({}));

/** What the Schedule screen shows of this order, until the window closes. */
export function useShowing(): [Showing, (showing: Showing) => void] {
  const key = JSON.stringify([useSnapshot().path, useOrder()?.order]);
  return [useShowings((all) => all[key]), (showing) => useShowings.setState({ [key]: showing })];
}

/** The strokes of the current order's commitment, if it has one. */
export function useCommittedStrokes(): string[] | undefined {
  const order = useOrder()?.order;
  const { lots } = useSnapshot().tables;
  return useMemo(() => {
    const strokes = lots.filter((lot) => lot.order === order).map(({ stroke }) => stroke);
    return strokes.length ? strokes : undefined;
  }, [lots, order]);
}

/** Opens the Schedule screen on the selected alternative, whatever it showed before. */
export function useScheduleIt(selected: Named): () => void {
  const [, show] = useShowing();
  const committed = useCommittedStrokes();
  return () => {
    show(committed && keyOf(committed) === keyOf(sourcesOf(selected).strokes) ? undefined : "selected");
    goTo("schedule");
  };
}

// Schedules made on these very tables. A simulation plays these, so a what-if changes the runs and never the plan.
const made = new WeakMap<Tables, Map<string, Schedule>>();

const slot = (order: string, goal: Goal, sources: Sources): string =>
  JSON.stringify([order, goal, today(), keyOf(sources)]);

export function rememberSchedule(tables: Tables, order: string, schedule: Schedule): void {
  const known = made.get(tables) ?? new Map<string, Schedule>();
  made.set(tables, known.set(slot(order, schedule.goal, schedule), schedule));
}

export function recallSchedule(tables: Tables, order: string, goal: Goal, sources: Sources): Schedule | undefined {
  return made.get(tables)?.get(slot(order, goal, sources));
}

export interface Committed {
  commitment?: Row<"commitments">;
  schedule?: Schedule;
  /** How its dates no longer fit today's data. A new cost is none of them. */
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
  const breaches = data && !data.costsOnly ? data.breaches : [];
  return { commitment, schedule: data?.schedule, breaches, loading, failure };
}
