import { Group, NativeSelect, NumberInput, Slider, Stack, Text } from "@mantine/core";
import { useDebouncedCallback } from "@mantine/hooks";
import type { ReactNode } from "react";
import { defaultWeights, weightedKpis } from "../../shared/simulation/kpis/compare.ts";
import { simulationDefaults, simulationLimits } from "../../shared/simulation/options.ts";
import { Panel } from "../components/Layout.tsx";
import { useSettings } from "../schedule/plans.ts";
import { formats } from "./formats.ts";

export const RUN_COUNTS = [1_000, 10_000, 100_000];
const RUNS = RUN_COUNTS.map((runs) => ({ value: String(runs), label: formats.number(runs) }));

/** The weights of the KPIs. Moving one scores the same runs again. */
export function WeightDials(): ReactNode {
  const [{ weights = defaultWeights }, change] = useSettings();
  return (
    <Panel title="What counts">
      <Stack gap={5}>
        {weightedKpis.map(([name, { label }]) => (
          <div key={name}>
            <Group justify="space-between" aria-hidden>
              <Text size="xs">{label}</Text>
              <Text size="xs" c="dimmed">
                {weights[name] ? `× ${weights[name]}` : "not counted"}
              </Text>
            </Group>
            <Slider
              size="sm"
              max={10}
              label={null}
              thumbLabel={`Weight of: ${label}`}
              value={weights[name] ?? 0}
              onChange={(weight) => change({ weights: { ...weights, [name]: weight } })}
            />
          </div>
        ))}
      </Stack>
    </Panel>
  );
}

export function RunDials(): ReactNode {
  const [{ replications = simulationDefaults.replications, seed = simulationDefaults.seed }, change] = useSettings();
  const changeSeed = useDebouncedCallback(
    (value: number | string) => typeof value === "number" && change({ seed: value }),
    400,
  );
  return (
    <Panel>
      <Group grow>
        <NativeSelect
          label="Runs"
          data={RUNS}
          value={replications}
          onChange={(event) => change({ replications: Number(event.currentTarget.value) })}
        />
        <NumberInput
          label="Seed"
          min={0}
          max={simulationLimits.seed}
          clampBehavior="strict"
          allowDecimal={false}
          allowNegative={false}
          defaultValue={seed}
          onChange={changeSeed}
        />
      </Group>
      <Text size="xs" c="dimmed" mt={4}>
        More runs give surer figures. The same seed gives the same runs.
      </Text>
    </Panel>
  );
}
