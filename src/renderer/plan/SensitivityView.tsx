import { Button, Group, Text, Tooltip } from "@mantine/core";
import type { ReactNode } from "react";
import { groupBy } from "../../shared/basics/group.ts";
import {
  COST_FAMILIES,
  type PlanGoal,
  type ScenarioAnalysis,
  type ScenarioFamily,
  scenarioLabel,
  type ScenarioResult,
} from "../../shared/planning/production/plan.ts";
import { useSearch } from "../api/search.ts";
import { useSnapshot } from "../api/snapshot.ts";
import { EmptyState } from "../components/EmptyState.tsx";
import { FailureAlert } from "../components/FaultList.tsx";
import { formatMoney, formatNumber, formatPercent, plural, signed } from "../components/format.ts";
import { Panel } from "../components/Layout.tsx";
import { SearchBar, StaleNotice } from "../components/SearchBar.tsx";
import { BarsChart } from "./BarsChart.tsx";
import { anyOf, Choice, ExportButton } from "./controls.tsx";
import { FigureTable } from "./FigureTable.tsx";
import { PlanBadge } from "./PlanBadge.tsx";
import { useSettings } from "./settings.ts";

const LOTS_NAMED = 8;
const byPercent = (percent: number): string => signed(percent / 100, formatPercent);

function Verdict({
  scenario: { planChanged, replanningGain, changedLots, status },
}: {
  scenario: ScenarioResult;
}): ReactNode {
  if (!planChanged) return status === "optimal" ? "Stays best" : "None better found";
  const lots = changedLots
    .slice(0, LOTS_NAMED)
    .map(
      ({ stroke, period, baseRuns, runs }) =>
        `${stroke}, ${period}: ${formatNumber(baseRuns)} → ${formatNumber(runs)} runs`,
    );
  if (changedLots.length > LOTS_NAMED) lots.push(`and ${changedLots.length - LOTS_NAMED} more`);
  return (
    <Tooltip label={lots.join("\n") || "Only the deliveries change."} style={{ whiteSpace: "pre-line" }} maw={520}>
      <Text span inherit className="warn" td="underline dotted" tabIndex={0}>
        {plural(changedLots.length, "lot changes", "lots change")}, to gain {formatMoney(replanningGain)}
      </Text>
    </Tooltip>
  );
}

function Analysis({ base, scenarios }: ScenarioAnalysis): ReactNode {
  const figure = base.goal === "cost" ? "total cost" : "profit";
  const swing = (own: ScenarioResult[]): number => Math.max(...own.map(({ change }) => Math.abs(change)));
  const families = [...groupBy(scenarios, scenarioLabel)].sort((a, b) => swing(b[1]) - swing(a[1]));
  const percents = [...new Set(scenarios.map(({ percent }) => percent))].sort((a, b) => a - b);
  const valueOf = ({ totalCost, profit }: ScenarioAnalysis["base"] | ScenarioResult): number =>
    base.goal === "cost" ? totalCost : profit!;
  const bars =
    families.length === 1
      ? {
          rows: scenarios.map(({ percent }) => byPercent(percent)),
          series: [{ name: families[0][0], values: scenarios.map(({ change }) => change) }],
        }
      : {
          rows: families.map(([label]) => label),
          series: percents.map((percent) => ({
            name: `${formatPercent(Math.abs(percent) / 100)} ${percent < 0 ? "lower" : "higher"}`,
            values: families.map(([, own]) => own.find((scenario) => scenario.percent === percent)?.change ?? null),
          })),
        };
  const rows = families.flatMap(([label, own]) =>
    own.map((scenario) => ({
      label: `${label} ${byPercent(scenario.percent)}`,
      cells: [formatMoney(valueOf(scenario)), <Verdict key="verdict" scenario={scenario} />],
    })),
  );
  return (
    <div className="plan-pair">
      <Panel title={`Change in the ${figure} of ${formatMoney(valueOf(base))}`} actions={<PlanBadge plan={base} />}>
        <BarsChart
          label={`Change in ${figure} in each scenario`}
          {...bars}
          format={(change) => signed(change, formatMoney)}
        />
      </Panel>
      <Panel title="Does the plan change?" flush>
        <FigureTable
          label="Scenarios"
          head={["Scenario", base.goal === "cost" ? "Total cost" : "Profit", "The plan"]}
          rows={rows}
        />
      </Panel>
    </div>
  );
}

export function SensitivityView({ goal, priced }: { goal: PlanGoal; priced: boolean }): ReactNode {
  const { tables } = useSnapshot();
  const [{ timeLimit, family, percent, scenarioSite }, set] = useSettings();
  const sites = anyOf(
    tables.strokes.map(({ site }) => site),
    "All sites",
  );
  const site = sites.find(([site]) => site === scenarioSite)?.[0];
  const scenarios =
    family &&
    [-1, -0.5, 0.5, 1].map((step) => ({
      family,
      percent: step * percent,
      sites: site === undefined ? undefined : [site],
    }));
  const search = useSearch("planScenarios", { goal, timeLimit, percent, scenarios }, { identity: goal });
  const { result, progress } = search;
  const families: ScenarioFamily[] = priced ? [...COST_FAMILIES, "price"] : COST_FAMILIES;
  return (
    <>
      <Group>
        <Choice
          label="Change"
          value={family}
          choices={[
            [undefined, "Each in turn"],
            ...families.map((family) => [family, scenarioLabel({ family, percent })] as const),
          ]}
          onChange={(family) => set({ family })}
        />
        {family && (
          <Choice label="at" value={site} choices={sites} onChange={(scenarioSite) => set({ scenarioSite })} />
        )}
        <Choice
          label={family ? "by up to" : "by"}
          value={percent}
          choices={[5, 10, 20, 30, 50, 100].map((value) => [value, `±${formatPercent(value / 100)}`] as const)}
          onChange={(percent) => set({ percent })}
        />
        <Button variant="default" disabled={search.running} onClick={() => search.start()}>
          Try the changes
        </Button>
        {result && <ExportButton route="planWorkbook" id={result.base.id} label="Export the scenarios" />}
        <SearchBar
          search={search}
          label={progress?.step ?? "Planning"}
          share={progress?.total ? progress.done / progress.total : undefined}
        />
      </Group>
      <StaleNotice search={search} />
      <FailureAlert failure={search.failure} />
      {result?.scenarios.length ? (
        <Analysis {...result} />
      ) : (
        !search.failure && (
          <EmptyState title="Which costs matter most?">
            This plans again with one kind of cost, or the prices, lower and higher. It shows the new result, and
            whether another plan then does better.
          </EmptyState>
        )
      )}
    </>
  );
}
