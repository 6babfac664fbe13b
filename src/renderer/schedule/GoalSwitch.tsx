import { SegmentedControl } from "@mantine/core";
import type { ReactNode } from "react";
import type { Goal } from "../../shared/scheduling/schedule.ts";
import { useSettings } from "./plans.ts";

const GOALS = [
  { value: "earliest", label: "Earliest delivery" },
  { value: "cheapest", label: "Lowest total cost" },
];

export function GoalSwitch(): ReactNode {
  const [{ goal }, change] = useSettings();
  return (
    <SegmentedControl
      aria-label="Goal"
      flex="none"
      data={GOALS}
      value={goal}
      onChange={(value) => change({ goal: value as Goal })}
    />
  );
}
