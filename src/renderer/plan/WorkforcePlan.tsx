import { Button, Group } from "@mantine/core";
import type { ReactNode } from "react";
import {
  AGGREGATE_COST_LABELS,
  AGGREGATE_COSTS,
  type AggregatePeriod,
  type AggregatePlan,
} from "../../shared/planning/workforce/aggregate.ts";
import { periodLines } from "../../shared/planning/workforce/lines.ts";
import { sum } from "../../shared/planning/periods/series.ts";
import { useSearch } from "../api/search.ts";
import { useSnapshot } from "../api/snapshot.ts";
import { EmptyState } from "../components/EmptyState.tsx";
import { FailureAlert } from "../components/FaultList.tsx";
import { formatMoney, formatNumber, plural } from "../components/format.ts";
import { Panel, Screen, Stat } from "../components/Layout.tsx";
import { ProofBadge, SearchBar, StaleNotice } from "../components/SearchBar.tsx";
import { Choice, ExportButton, TimeLimit, Views } from "./controls.tsx";
import { CostBreakdown } from "./CostsView.tsx";
import { useSettings } from "./settings.ts";
import { FamiliesView, LinesTable, WorkforceView } from "./WorkforceViews.tsx";

function Figures({ plan, shortSighted }: { plan: AggregatePlan; shortSighted: boolean }): ReactNode {
  const { periods, totalCost, costBeforeSetups } = plan;
  const total = (figure: (period: AggregatePeriod) => number): string => formatNumber(Math.round(sum(periods, figure)));
  const sizes = periods.map(({ workforceHours }) => Math.round(workforceHours));
  const range = [...new Set([Math.min(...sizes), Math.max(...sizes)])].map(formatNumber).join(" to ");
  const splits = periods.flatMap(({ split }) => split ?? []);
  const owed = sum(periods.at(-1)!.types, (type) => type.backorders);
  return (
    <>
      <Stat
        label="Total cost"
        value={formatMoney(totalCost)}
        hint={`with the setups of ${splits.length} of ${plural(periods.length, "period")}`}
      />
      <Stat
        label="Workforce hours"
        value={range}
        hint={`${total((p) => p.hiredHours)} hired, ${total((p) => p.laidOffHours)} laid off`}
      />
      <Stat
        label="Overtime hours"
        value={total((p) => p.overtimeHours)}
        hint={`beside ${total((p) => p.regularHours)} regular`}
      />
      <Stat
        label={shortSighted ? "Setups and the short look add" : "Setups add"}
        value={formatMoney(totalCost - costBeforeSetups)}
        hint={`for ${plural(
          sum(splits, ({ setupHours }) => setupHours),
          "hour",
        )}`}
      />
      {owed > 0 && (
        <Stat
          label="Owed at the end"
          value={plural(owed, "unit")}
          hint="A closing stock of 0 forbids that"
          tone="warn"
        />
      )}
    </>
  );
}

export function WorkforcePlan({ modes }: { modes: ReactNode }): ReactNode {
  const count = useSnapshot().tables.periods.length;
  const [{ timeLimit, rolls, workforceTab, ...settings }, set] = useSettings();
  const horizons = [1, 2, 3, 4, 6, 9, 12, 18, 26].filter((periods) => periods < count);
  const horizon = horizons.find((periods) => rolls && periods === settings.horizon);
  const search = useSearch(
    "aggregate",
    { roll: rolls ? count : 1, horizon, timeLimit },
    { auto: "once", identity: "plan" },
  );
  const { result: plan, progress } = search;
  const actions = (
    <>
      <Choice
        label="Split into families"
        value={rolls}
        choices={[
          [false, "The first period"],
          [true, "Each period in turn"],
        ]}
        onChange={(rolls) => set({ rolls })}
      />
      {rolls && (
        <Choice
          label="Look ahead"
          value={horizon}
          choices={[
            [undefined, "To the end"],
            ...horizons.map((periods) => [periods, plural(periods, "period")] as const),
          ]}
          onChange={(horizon) => set({ horizon })}
        />
      )}
      <TimeLimit />
      <Button onClick={() => search.start()}>Make the plan</Button>
      <ExportButton route="aggregateWorkbook" id={plan?.id} />
    </>
  );
  const proven = plan?.status === "optimal";
  const proof = proven && {
    label: "Each step proven best",
    detail: "No workforce plan costs less before setups, and no split of it costs less. Deciding both at once might.",
  };
  const share = progress && progress.total > 1 && progress.done ? progress.done / progress.total : undefined;
  return (
    <Screen title="Plan" subtitle={modes} actions={actions}>
      <StaleNotice search={search} />
      <FailureAlert failure={search.failure} />
      {!search.failure && (
        <Panel>
          <Group gap="xl" mih={58}>
            {plan && <Figures plan={plan} shortSighted={search.input?.horizon !== undefined} />}
            <div className="plan-status">
              <SearchBar search={search} label={progress?.step ?? "Planning the workforce"} share={share}>
                {plan && <ProofBadge proven={proven} gap={plan.gap} {...proof} />}
                {!plan && progress?.gap !== undefined && <ProofBadge proven={false} gap={progress.gap} />}
              </SearchBar>
            </div>
          </Group>
        </Panel>
      )}
      {search.running && (
        <EmptyState title="Working out the plan" loading>
          Stop shows the best one so far.
        </EmptyState>
      )}
      {plan && (
        <Views
          value={workforceTab}
          onChange={(workforceTab) => set({ workforceTab })}
          views={{
            workforce: ["Workforce and output", <WorkforceView key="workforce" plan={plan} />],
            families: ["Families", <FamiliesView key="families" plan={plan} />],
            costs: [
              "Costs",
              <CostBreakdown
                key="costs"
                total={plan.totalCost}
                costs={AGGREGATE_COSTS.map((kind) => [AGGREGATE_COST_LABELS[kind], plan.costs[kind]])}
              />,
            ],
            figures: [
              "All figures",
              <LinesTable
                key="figures"
                title="The plan, period by period"
                periods={plan.periods}
                lines={periodLines(plan)}
              />,
            ],
          }}
        />
      )}
    </Screen>
  );
}
