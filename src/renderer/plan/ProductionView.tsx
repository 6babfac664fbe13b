import { Group, SegmentedControl } from "@mantine/core";
import { type ReactNode, useMemo, useState } from "react";
import { groupBy } from "../../shared/basics/group.ts";
import type { Plan } from "../../shared/planning/production/plan.ts";
import { keyOfCells } from "../../shared/data/rows.ts";
import { sum } from "../../shared/planning/periods/series.ts";
import { EmptyState } from "../components/EmptyState.tsx";
import { formatNumber } from "../components/format.ts";
import { Panel } from "../components/Layout.tsx";
import { useDescriptions } from "./descriptions.ts";
import { dashed, FigureTable } from "./FigureTable.tsx";
import { SiteCharts, useBuckets, useItems } from "./filters.tsx";

const FLOWS = {
  assembly: ["Made", "Units started"],
  purchase: ["Bought", "Units ordered"],
  transport: ["Moved", "Units sent to this site"],
  delivery: ["Delivered", "Units delivered"],
  late: ["Late", "Units delivered late"],
  lost: ["Never delivered", "Units of demand lost"],
} as const;
type Flow = keyof typeof FLOWS;
type Move = { site: string; sku: string; period: string; quantity: number };

function movesOf({ lots, deliveries, lostSales }: Plan, flow: Flow): Move[] {
  if (flow === "delivery") return deliveries;
  if (flow === "late") return deliveries.filter(({ period, due }) => period !== due);
  if (flow === "lost") return lostSales.map((sale) => ({ ...sale, site: sale.site ?? "Any site", period: sale.due }));
  return lots.filter(({ kind }) => kind === flow);
}

export function ProductionView({ plan }: { plan: Plan }): ReactNode {
  const flows = (Object.keys(FLOWS) as Flow[]).filter((flow) => movesOf(plan, flow).length);
  const [chosen, setChosen] = useState<string>();
  const flow = flows.find((flow) => flow === chosen) ?? flows.at(0);
  const [buckets, grains] = useBuckets(plan.periods);
  const all = useMemo(() => {
    const columnOf = new Map(plan.periods.map(({ period }, t) => [period, buckets.columns[t]]));
    return [...groupBy(flow ? movesOf(plan, flow) : [], ({ site, sku }) => keyOfCells(site, sku)).values()].map(
      (moves) => {
        const values = buckets.labels.map(() => 0);
        for (const { period, quantity } of moves) values[columnOf.get(period)!] += quantity;
        return { site: moves[0].site, sku: moves[0].sku, values };
      },
    );
  }, [plan, flow, buckets]);
  const [items, filters] = useItems(all);
  const describe = useDescriptions();
  if (!flow) return <EmptyState title="Nothing needs to be made or delivered" />;
  const what = FLOWS[flow][1];
  return (
    <>
      <Group>
        <SegmentedControl
          aria-label="Which units"
          value={flow}
          onChange={setChosen}
          data={flows.map((value) => ({ value, label: FLOWS[value][0] }))}
        />
        {filters}
        {grains}
      </Group>
      <Panel title={what} flush>
        <FigureTable
          label={what}
          head={["SKU", "In all", ...buckets.labels]}
          rows={items.map(({ site, sku, values }) => ({
            group: site,
            label: sku,
            description: describe(sku, site),
            cells: dashed([sum(values, Number), ...values], formatNumber),
          }))}
        />
      </Panel>
      <SiteCharts items={items} columns={buckets.labels} shape="bar" what={what} />
    </>
  );
}
