import { Alert, Button, Group } from "@mantine/core";
import type { ReactNode } from "react";
import type { Plan } from "../../shared/planning/production/plan.ts";
import { sum } from "../../shared/planning/periods/series.ts";
import { useSearch } from "../api/search.ts";
import { useSnapshot } from "../api/snapshot.ts";
import { EmptyState } from "../components/EmptyState.tsx";
import { FailureAlert, FaultList } from "../components/FaultList.tsx";
import { formatMoney, formatNumber, plural } from "../components/format.ts";
import { Panel, Screen, Stat } from "../components/Layout.tsx";
import { SearchBar, StaleNotice } from "../components/SearchBar.tsx";
import { Choice, ExportButton, TimeLimit, Views } from "./controls.tsx";
import { CostsView } from "./CostsView.tsx";
import { LoadView } from "./LoadView.tsx";
import { PlanBadge, STRATEGY_LABELS } from "./PlanBadge.tsx";
import { ProductionView } from "./ProductionView.tsx";
import { SensitivityView } from "./SensitivityView.tsx";
import { useSettings } from "./settings.ts";
import { StockView } from "./StockView.tsx";
import { StrategiesView } from "./StrategiesView.tsx";
import { TraceView } from "./TraceView.tsx";

function Figures({ plan }: { plan: Plan }): ReactNode {
  const { totalCost, revenue, profit, goal, deliveries, lostSales, lots, periods } = plan;
  const units = (rows: { quantity: number }[]): number => sum(rows, (row) => row.quantity);
  const late = units(deliveries.filter(({ period, due }) => period !== due));
  const lost = units(lostSales);
  const misses = [late > 0 && `${formatNumber(late)} late`, lost > 0 && `${formatNumber(lost)} never delivered`].filter(
    Boolean,
  );
  const aim = `${goal === "cost" ? "for least cost" : "for most profit"}, ${STRATEGY_LABELS[plan.strategy].toLowerCase()}`;
  return (
    <>
      {profit !== undefined && (
        <Stat
          label="Profit"
          value={formatMoney(profit)}
          hint={`on revenue of ${formatMoney(revenue!)}`}
          tone={profit < 0 ? "bad" : undefined}
        />
      )}
      <Stat label="Total cost" value={formatMoney(totalCost)} hint={aim} />
      <Stat
        label="Units delivered"
        value={formatNumber(units(deliveries))}
        hint={misses.join(", ") || "all on time"}
        tone={misses.length ? "warn" : undefined}
      />
      <Stat label="Lots" value={formatNumber(lots.length)} hint={`over ${plural(periods.length, "period")}`} />
    </>
  );
}

export function ProductionPlan({ modes }: { modes: ReactNode }): ReactNode {
  const { tables } = useSnapshot();
  const [{ strategy, timeLimit, tab, ...settings }, set] = useSettings();
  const priced = tables.demand.some(({ price }) => price);
  const goal = priced ? (settings.goal ?? "profit") : "cost";
  const search = useSearch("plan", { goal, strategy, timeLimit }, { auto: "once", identity: "plan" });
  const plan = search.failure ? undefined : (search.result ?? search.progress?.plan);
  const step = search.progress?.step ?? "Planning";
  const actions = (
    <>
      {priced && (
        <Choice
          label="Goal"
          value={goal}
          choices={
            [
              ["profit", "Most profit"],
              ["cost", "Least cost"],
            ] as const
          }
          onChange={(goal) => set({ goal })}
        />
      )}
      <Choice
        label="Strategy"
        value={strategy}
        choices={Object.entries(STRATEGY_LABELS) as [typeof strategy, string][]}
        onChange={(strategy) => set({ strategy })}
      />
      <TimeLimit />
      <Button onClick={() => search.start()}>Make the plan</Button>
      <ExportButton route="planWorkbook" id={search.result?.id} />
    </>
  );
  // The other views stay within reach: there may be a plan by the other strategy.
  const missing = search.running ? (
    <EmptyState title="Looking for a first plan" loading />
  ) : (
    <EmptyState title="There is no plan to show" />
  );
  const view = (content: (plan: Plan) => ReactNode): ReactNode => (plan ? content(plan) : missing);
  return (
    <Screen title="Plan" subtitle={modes} actions={actions}>
      <StaleNotice search={search} />
      <FailureAlert failure={search.failure} />
      {!search.failure && (
        <Panel>
          <Group gap="xl" mih={58}>
            {plan && <Figures plan={plan} />}
            <div className="plan-status">
              <SearchBar search={search} label={step}>
                {plan && <PlanBadge plan={plan} />}
              </SearchBar>
            </div>
          </Group>
        </Panel>
      )}
      {!!plan?.warnings.length && (
        <Alert color="yellow" flex="none" py={8}>
          <FaultList faults={plan.warnings} linked />
        </Alert>
      )}
      <Views
        value={tab}
        onChange={(tab) => set({ tab })}
        views={{
          production: ["Production", view((plan) => <ProductionView plan={plan} />)],
          stock: ["Stock", view((plan) => <StockView plan={plan} />)],
          load: ["Load", view((plan) => <LoadView plan={plan} />)],
          costs: ["Costs", view((plan) => <CostsView plan={plan} />)],
          trace: ["Trace", view((plan) => <TraceView plan={plan} />)],
          strategies: ["Strategies", <StrategiesView key="strategies" goal={goal} />],
          sensitivity: ["Sensitivity", <SensitivityView key="sensitivity" goal={goal} priced={priced} />],
        }}
      />
    </Screen>
  );
}
