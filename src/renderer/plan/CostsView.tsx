import type { ReactNode } from "react";
import { COST_FAMILIES, COST_LABELS, type Plan } from "../../shared/planning/production/plan.ts";
import { formatMoney, formatPercent } from "../components/format.ts";
import { Panel } from "../components/Layout.tsx";
import { BarsChart } from "./BarsChart.tsx";
import { dashed, FigureTable } from "./FigureTable.tsx";

/** The costs that are paid, the largest first, each with its share. */
export function CostBreakdown({
  costs,
  total,
}: {
  costs: [label: string, amount: number][];
  total: number;
}): ReactNode {
  const paid = costs.filter(([, amount]) => amount).sort((a, b) => b[1] - a[1]);
  return (
    <Panel title="Where the money goes">
      <BarsChart
        label="Total cost by kind"
        rows={paid.map(([label, amount]) => `${label}, ${formatPercent(amount / total)}`)}
        series={[{ name: "Cost", values: paid.map(([, amount]) => amount) }]}
      />
    </Panel>
  );
}

export function CostsView({ plan }: { plan: Plan }): ReactNode {
  const paid = COST_FAMILIES.filter((family) => plan.costs[family]);
  const cells = ({ costs, totalCost }: Pick<Plan, "costs" | "totalCost">): string[] =>
    dashed([...paid.map((family) => costs[family]), totalCost], formatMoney);
  return (
    <>
      <CostBreakdown costs={paid.map((family) => [COST_LABELS[family], plan.costs[family]])} total={plan.totalCost} />
      <Panel title="By site" flush>
        <FigureTable
          label="Costs by site"
          head={["Site", ...paid.map((family) => COST_LABELS[family]), "Total"]}
          rows={[
            ...plan.siteCosts.map((row) => ({ label: row.site ?? "No one site", cells: cells(row) })),
            { label: "All sites", cells: cells(plan), total: true },
          ]}
        />
      </Panel>
    </>
  );
}
