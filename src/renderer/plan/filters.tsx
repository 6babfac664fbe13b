import { Group, SegmentedControl } from "@mantine/core";
import { type ReactNode, useMemo } from "react";
import { groupBy } from "../../shared/basics/group.ts";
import type { PlanPeriod } from "../../shared/planning/periods/timeline.ts";
import { sum } from "../../shared/planning/periods/series.ts";
import { Panel } from "../components/Layout.tsx";
import { usePaged } from "../components/paging.tsx";
import { type Buckets, bucketsOf, type Grain, grainsOf } from "./buckets.ts";
import { anyOf, byName, Choice } from "./controls.tsx";
import { useDescriptions } from "./descriptions.ts";
import { PeriodChart, type Series } from "./PeriodChart.tsx";
import { useSettings } from "./settings.ts";

export interface ItemSeries {
  site: string;
  sku: string;
  values: number[];
}

/** The periods gathered as the planner has chosen, and the control to choose. */
export function useBuckets(periods: PlanPeriod[]): [Buckets, ReactNode] {
  const [settings, set] = useSettings();
  const { choices, usual } = useMemo(() => grainsOf(periods), [periods]);
  const grain = choices.find(({ value }) => value === settings.grain)?.value ?? usual;
  const buckets = useMemo(() => bucketsOf(periods, grain), [periods, grain]);
  const control = choices.length > 1 && (
    <Group ml="auto" gap={6}>
      <span className="quiet">{grain === "period" ? "Shown" : "Added up"} by</span>
      <SegmentedControl
        aria-label="Columns"
        data={choices}
        value={grain}
        onChange={(value) => set({ grain: value as Grain })}
      />
    </Group>
  );
  return [buckets, control];
}

/** The items of the chosen site and SKU in order, and the controls to choose. */
export function useItems(all: ItemSeries[]): [ItemSeries[], ReactNode] {
  const [settings, set] = useSettings();
  const site = all.find(({ site }) => site === settings.site)?.site;
  const atSite = useMemo(() => all.filter((item) => (site ?? item.site) === item.site), [all, site]);
  const sku = atSite.find(({ sku }) => sku === settings.sku)?.sku;
  const items = useMemo(
    () =>
      atSite
        .filter((item) => (sku ?? item.sku) === item.sku)
        .sort((a, b) => byName(a.site, b.site) || byName(a.sku, b.sku)),
    [atSite, sku],
  );
  const describe = useDescriptions();
  const controls = (
    <>
      <Choice
        label="Site"
        value={site}
        choices={anyOf(
          all.map(({ site }) => site),
          "All sites",
        )}
        onChange={(site) => set({ site })}
      />
      <Choice
        label="SKU"
        value={sku}
        choices={anyOf(
          atSite.map(({ sku }) => sku),
          "All SKUs",
        ).map(([code, label]) => [code, [label, code && describe(code, site)].filter(Boolean).join(" · ")] as const)}
        onChange={(sku) => set({ sku })}
      />
    </>
  );
  return [items, controls];
}

const MOST_SERIES = 12;

interface SiteChartsProps {
  items: ItemSeries[];
  columns: string[];
  shape: Series["shape"];
  /** Such as "Units made". */
  what: string;
}

/** A chart for each site. A SKU has one colour on all of them, and the smallest of many are added up. */
export function SiteCharts({ items, columns, shape, what }: SiteChartsProps): ReactNode {
  const sites = useMemo(() => {
    const total = ({ values }: ItemSeries): number => sum(values, Number);
    const ranked = [...groupBy(items, ({ site }) => site)].map(([site, own]) => {
      const largest =
        own.length > MOST_SERIES ? [...own].sort((a, b) => total(b) - total(a)).slice(0, MOST_SERIES - 1) : own;
      return {
        site,
        named: own.filter((item) => largest.includes(item)),
        rest: own.filter((item) => !largest.includes(item)),
      };
    });
    const skus = [...new Set(ranked.flatMap(({ named }) => named.map(({ sku }) => sku)))].sort(byName);
    return ranked.map(({ site, named, rest }) => {
      const series = named.map(({ sku, values }): Series => ({ name: sku, values, shape, colour: skus.indexOf(sku) }));
      const values = columns.map((_, at) => sum(rest, (item) => item.values[at]));
      if (rest.length) series.push({ name: `${rest.length} other SKUs`, values, shape, colour: skus.length });
      return { site, series };
    });
  }, [items, columns, shape]);
  const [shown, more] = usePaged(sites, 12);
  return (
    <>
      <div className="plan-charts" data-wide={columns.length > 16 || undefined}>
        {shown.map(({ site, series }) => (
          <Panel key={site} title={site} actions={<span className="quiet">{what}</span>}>
            <PeriodChart
              label={`${what} at ${site}`}
              columns={columns}
              series={series}
              height={columns.length > 16 ? 150 : 180}
            />
          </Panel>
        ))}
      </div>
      {more}
    </>
  );
}
