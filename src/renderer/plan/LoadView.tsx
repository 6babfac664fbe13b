import { Group } from "@mantine/core";
import { type ReactNode, useMemo } from "react";
import type { LoadCurve, Plan } from "../../shared/planning/production/plan.ts";
import { sum } from "../../shared/planning/periods/series.ts";
import { EmptyState } from "../components/EmptyState.tsx";
import { formatPercent, plural } from "../components/format.ts";
import { Panel } from "../components/Layout.tsx";
import { usePaged } from "../components/paging.tsx";
import { type Buckets, gather } from "./buckets.ts";
import { useBuckets } from "./filters.tsx";
import { PeriodChart, type Series } from "./PeriodChart.tsx";

function chartOf(
  { kind, name, sku, used, capacity }: LoadCurve,
  buckets: Buckets,
): { title: string; share: number; note: string; series: Series[] } {
  const limited = capacity.flatMap((limit, t) => (limit ? { limit, load: used[t] } : []));
  const share = limited.length ? sum(limited, ({ load }) => load) / sum(limited, ({ limit }) => limit) : undefined;
  const full = limited.filter(({ limit, load }) => load >= limit * (1 - 1e-6)).length;
  const limits = gather(
    buckets,
    capacity.map((limit) => limit ?? Infinity),
  );
  const series: Series[] = [
    { name: kind === "resource" ? "Hours used" : "Units ordered", values: gather(buckets, used), shape: "bar" },
    { name: "Capacity", values: limits.map((limit) => (limit < Infinity ? limit : null)), shape: "limit" },
  ];
  const note =
    share === undefined ? "" : `${formatPercent(share)} used${full ? `, full in ${plural(full, "period")}` : ""}`;
  return { title: sku ? `${name}, ${sku}` : name, share: share ?? 0, note, series };
}

export function LoadView({ plan }: { plan: Plan }): ReactNode {
  const [buckets, grains] = useBuckets(plan.periods);
  const charts = useMemo(
    () => plan.loads.map((load) => chartOf(load, buckets)).sort((a, b) => b.share - a.share),
    [plan, buckets],
  );
  const [shown, more] = usePaged(charts, 12);
  if (!charts.length) {
    return (
      <EmptyState title="Nothing limits this plan">
        Resources and supplier limits show here once the data has them.
      </EmptyState>
    );
  }
  return (
    <>
      <Group mih={30}>
        <span className="quiet">The busiest first. Capacity is what bookings leave free.</span>
        {grains}
      </Group>
      <div className="plan-charts" data-wide={buckets.labels.length > 16 || undefined}>
        {shown.map(({ title, note, series }, at) => (
          <Panel key={at} title={title} actions={<span className="quiet">{note}</span>}>
            <PeriodChart
              label={`Load of ${title} against its capacity`}
              columns={buckets.labels}
              series={series}
              height={150}
            />
          </Panel>
        ))}
      </div>
      {more}
    </>
  );
}
