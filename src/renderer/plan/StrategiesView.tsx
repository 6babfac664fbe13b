import { Alert, Button, Group, Text } from "@mantine/core";
import type { ReactNode } from "react";
import {
  COST_FAMILIES,
  COST_LABELS,
  type Plan,
  type PlanGoal,
  type StrategyComparison,
} from "../../shared/planning/production/plan.ts";
import { useSearch } from "../api/search.ts";
import { EmptyState } from "../components/EmptyState.tsx";
import { FailureAlert, FaultList } from "../components/FaultList.tsx";
import { formatMoney, formatPercent, signed } from "../components/format.ts";
import { Panel } from "../components/Layout.tsx";
import { SearchBar, StaleNotice } from "../components/SearchBar.tsx";
import { BarsChart } from "./BarsChart.tsx";
import { ExportButton } from "./controls.tsx";
import { type FigureRow, FigureTable } from "./FigureTable.tsx";
import { PlanBadge, STRATEGY_LABELS } from "./PlanBadge.tsx";
import { useSettings } from "./settings.ts";

function Comparison({
  global,
  siteBySite,
  saving = 0,
  savingShare,
}: StrategyComparison & { siteBySite: Plan }): ReactNode {
  const plans = [global, siteBySite];
  const paid = COST_FAMILIES.filter((family) => plans.some(({ costs }) => costs[family]));
  const sites = new Set(plans.flatMap(({ siteCosts }) => siteCosts.map(({ site }) => site)));
  const row = (label: string, figure: (plan: Plan) => number, total = false): FigureRow => {
    const [together, alone] = plans.map(figure);
    return { label, total, cells: [formatMoney(together), formatMoney(alone), signed(together - alone, formatMoney)] };
  };
  const rows = [
    ...[...sites].map((site) =>
      row(site ?? "No one site", ({ siteCosts }) => siteCosts.find((own) => own.site === site)?.totalCost ?? 0),
    ),
    row("Total cost", (plan) => plan.totalCost, true),
    ...(global.profit === undefined ? [] : [row("Profit", (plan) => plan.profit!, true)]),
    {
      label: "Proof",
      cells: [...plans.map((plan) => <PlanBadge key={plan.strategy} plan={plan} />), ""],
    },
  ];
  const gain = `${formatMoney(saving)}${savingShare ? ` (${formatPercent(savingShare)})` : ""}`;
  const stages = siteBySite.stages ?? [];
  return (
    <>
      <div>
        <Text size="md" fw={600}>
          {saving < 0.005
            ? "Planning together found no gain"
            : `Planning together ${global.goal === "cost" ? "saves" : "adds a profit of"} ${gain}`}
        </Text>
        <Text c="dimmed">
          Site by site, they planned in this order: {stages.map(({ sites }) => sites.join(" with ")).join("; ")}.
          {stages.some(({ proven }) => !proven) &&
            " Not every site's own plan is proven its best, so more time may change the difference."}
        </Text>
      </div>
      <div className="plan-pair">
        <Panel title="By kind of cost">
          <BarsChart
            label="Costs of the two strategies"
            rows={paid.map((family) => COST_LABELS[family])}
            series={plans.map(({ strategy, costs }) => ({
              name: STRATEGY_LABELS[strategy],
              values: paid.map((family) => costs[family]),
            }))}
          />
        </Panel>
        <Panel title="By site" flush>
          <FigureTable
            label="Costs by site and strategy"
            head={["Site", ...Object.values(STRATEGY_LABELS), "Difference"]}
            rows={rows}
          />
        </Panel>
      </div>
    </>
  );
}

export function StrategiesView({ goal }: { goal: PlanGoal }): ReactNode {
  const [{ timeLimit }] = useSettings();
  const search = useSearch("planStrategies", { goal, timeLimit }, { identity: goal });
  const { result } = search;
  return (
    <>
      <Group>
        <Button variant="default" disabled={search.running} onClick={() => search.start()}>
          Compare the strategies
        </Button>
        {result && <ExportButton route="planWorkbook" id={result.global.id} label="Export the comparison" />}
        <SearchBar search={search} label={search.progress?.step ?? "Planning"} />
      </Group>
      <StaleNotice search={search} />
      <FailureAlert failure={search.failure} />
      {result?.siteBySite && <Comparison {...result} siteBySite={result.siteBySite} />}
      {result && !result.siteBySite && (
        <Alert
          color="yellow"
          title={`Site by site, no plan was found. Together, the sites have one that costs ${formatMoney(result.global.totalCost)}.`}
        >
          <FaultList faults={result.faults} linked />
        </Alert>
      )}
      {!result && !search.failure && (
        <EmptyState title="What does planning together gain?">
          This makes two plans: one for all sites together, and one in which each site plans for its own costs and hands
          its needs to the site before it.
        </EmptyState>
      )}
    </>
  );
}
