import { create } from "zustand";
import type { PlanGoal, ScenarioFamily, Strategy } from "../../shared/planning/production/plan.ts";
import { PLAN_SECONDS } from "../../shared/planning/production/plan.ts";
import { useSnapshot } from "../api/snapshot.ts";
import type { Grain } from "./buckets.ts";

/** What the planner has chosen on this screen. Absent: what suits the data. */
interface Settings {
  mode?: "production" | "workforce";
  timeLimit: number;
  goal?: PlanGoal;
  strategy: Strategy;
  tab: string;
  site?: string;
  sku?: string;
  grain?: Grain;
  family?: ScenarioFamily;
  scenarioSite?: string;
  percent: number;
  workforceTab: string;
  rolls: boolean;
  horizon?: number;
}

const DEFAULTS: Settings = {
  timeLimit: PLAN_SECONDS,
  strategy: "global",
  tab: "production",
  percent: 10,
  workforceTab: "workforce",
  rolls: false,
};

// By workspace, and outside React so that they outlast a visit to another screen.
const useStore = create<Record<string, Settings | undefined>>(() => ({}));

export function useSettings(): [Settings, (change: Partial<Settings>) => void] {
  const { path } = useSnapshot();
  return [
    useStore((all) => all[path] ?? DEFAULTS),
    (change) => useStore.setState((all) => ({ [path]: { ...(all[path] ?? DEFAULTS), ...change } })),
  ];
}
