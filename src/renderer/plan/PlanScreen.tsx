import { SegmentedControl } from "@mantine/core";
import type { ReactNode } from "react";
import { NEEDED_TABLES } from "../../shared/planning/workforce/frame.ts";
import { useSnapshot } from "../api/snapshot.ts";
import { Screen } from "../components/Layout.tsx";
import { GettingStarted } from "./GettingStarted.tsx";
import "./plan.css";
import { ProductionPlan } from "./ProductionPlan.tsx";
import { useSettings } from "./settings.ts";
import { WorkforcePlan } from "./WorkforcePlan.tsx";

const NEEDS = {
  production: {
    strokes: "Add the ways to buy, make and move each product.",
    periods: "Add a row for each day, week or month.",
    demand: "Add the units wanted of each product in each period.",
  },
  workforce: NEEDED_TABLES,
};

export function PlanScreen(): ReactNode {
  const { tables, path } = useSnapshot();
  const [settings, set] = useSettings();
  const mode = settings.mode ?? (tables.productTypes.length && !tables.demand.length ? "workforce" : "production");
  const modes = (
    <SegmentedControl
      aria-label="What to plan"
      value={mode}
      onChange={(value) => set({ mode: value as typeof mode })}
      data={[
        { value: "production", label: "Production" },
        { value: "workforce", label: "Workforce" },
      ]}
    />
  );
  if (Object.keys(NEEDS[mode]).some((table) => !tables[table as keyof typeof tables].length)) {
    return (
      <Screen title="Plan" subtitle={modes}>
        <GettingStarted mode={mode} needs={NEEDS[mode]} />
      </Screen>
    );
  }
  return mode === "production" ? (
    <ProductionPlan key={path} modes={modes} />
  ) : (
    <WorkforcePlan key={path} modes={modes} />
  );
}
