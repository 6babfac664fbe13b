import { Anchor, Text } from "@mantine/core";
import type { ReactNode } from "react";
import type { Comparison } from "../../shared/simulation/kpis/compare.ts";
import type { Simulation } from "../../shared/simulation/simulation.ts";
import {
  amongOthers,
  closeRivals,
  doubtAboutDue,
  headline,
  missedSlot,
  promiseOf,
  supposing,
} from "../../shared/simulation/report/wording.ts";
import { Panel } from "../components/Layout.tsx";
import { useSettings, useShowing } from "../schedule/plans.ts";
import { goTo } from "../state/navigation.ts";
import { formats } from "./formats.ts";

/** Which alternative to take, what to promise, and what to try where none will do. */
export function Verdict({ simulation, scores }: { simulation: Simulation; scores: Comparison }): ReactNode {
  const { results, replications } = simulation;
  const [, change] = useSettings();
  const [, show] = useShowing();
  const winner = results[scores.best];
  const alone = results.length === 1;
  const doubt = doubtAboutDue(simulation, formats);
  const lookFurther = (): void => {
    change({ goal: "earliest" });
    show("best");
    goTo("schedule");
  };
  return (
    <Panel>
      {doubt && (
        <Text className="warn" fw={600} mb={4}>
          ⚠ {doubt}{" "}
          <Anchor component="button" onClick={lookFurther}>
            Let Strokeplan look for the earliest
          </Anchor>
          , or{" "}
          <Anchor component="button" onClick={() => goTo("alternatives")}>
            shortlist others
          </Anchor>
          .
        </Text>
      )}
      <div role="status" aria-label="Recommendation">
        <Text size="md" fw={600}>
          {!alone && "★ "}
          {headline(simulation, scores, formats)}
          <Text component="span" c="dimmed" ml="xs">
            from {formats.number(replications)} runs{amongOthers(simulation)}. {closeRivals(simulation, scores)}
          </Text>
        </Text>
        <Text>
          {promiseOf(simulation, winner, formats)} {missedSlot(winner, formats)} <b>{supposing(simulation, formats)}</b>
        </Text>
      </div>
      {alone && !doubt && (
        <Text c="dimmed">
          To compare several,{" "}
          <Anchor component="button" onClick={() => goTo("alternatives")}>
            tick them into the shortlist
          </Anchor>
          .
        </Text>
      )}
    </Panel>
  );
}
