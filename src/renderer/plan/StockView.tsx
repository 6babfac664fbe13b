import { Group } from "@mantine/core";
import { type ReactNode, useMemo } from "react";
import type { Plan } from "../../shared/planning/production/plan.ts";
import { sum } from "../../shared/planning/periods/series.ts";
import { EmptyState } from "../components/EmptyState.tsx";
import { formatNumber } from "../components/format.ts";
import { Panel } from "../components/Layout.tsx";
import { useDescriptions } from "./descriptions.ts";
import { dashed, FigureTable } from "./FigureTable.tsx";
import { SiteCharts, useItems } from "./filters.tsx";

export function StockView({ plan }: { plan: Plan }): ReactNode {
  const columns = useMemo(() => ["Start", ...plan.periods.map(({ period }) => period)], [plan]);
  const all = useMemo(
    () =>
      plan.stock
        .map(({ site, sku, opening, closing }) => ({ site, sku, values: [opening, ...closing] }))
        .filter(({ values }) => values.some((units) => units > 1e-6)),
    [plan],
  );
  const [items, filters] = useItems(all);
  const describe = useDescriptions();
  if (!all.length) {
    return (
      <EmptyState title="This plan keeps no stock">Everything is used in the period in which it is ready.</EmptyState>
    );
  }
  const rows = items.map(({ site, sku, values: [opening, ...closing] }) => {
    const figures = [opening, sum(closing, Number) / closing.length, Math.max(...closing), closing.at(-1)!];
    return { group: site, label: sku, description: describe(sku, site), cells: dashed(figures, formatNumber) };
  });
  return (
    <>
      <Group>
        {filters}
        <span className="quiet">Lots under way, and items that are never in stock, are left out.</span>
      </Group>
      <Panel title="Units in stock" flush>
        <FigureTable
          label="Units in stock"
          head={["SKU", "At the start", "Average", "Highest", "At the end"]}
          rows={rows}
        />
      </Panel>
      <SiteCharts items={items} columns={columns} shape="line" what="Stock at the end of each period" />
    </>
  );
}
