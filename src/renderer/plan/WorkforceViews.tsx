import { Button, Text } from "@mantine/core";
import { type ReactNode, useMemo } from "react";
import type {
  AggregatePeriod,
  AggregatePlan,
  FamilySplit,
  TypePlan,
} from "../../shared/planning/workforce/aggregate.ts";
import { type PeriodRow, splitLines } from "../../shared/planning/workforce/lines.ts";
import { groupBy } from "../../shared/basics/group.ts";
import { sum } from "../../shared/planning/periods/series.ts";
import { EmptyState } from "../components/EmptyState.tsx";
import { formatMoney, formatNumber, plural } from "../components/format.ts";
import { Panel } from "../components/Layout.tsx";
import { usePaged } from "../components/paging.tsx";
import { goTo } from "../state/navigation.ts";
import { dashed, FigureTable } from "./FigureTable.tsx";
import { PeriodChart, type Series } from "./PeriodChart.tsx";

interface ChartData {
  title: string;
  series: Series[];
}

function Charts({ charts, periods }: { charts: ChartData[]; periods: AggregatePeriod[] }): ReactNode {
  const columns = useMemo(() => periods.map(({ period }) => period), [periods]);
  const [shown, more] = usePaged(charts, 12);
  return (
    <>
      <div className="plan-pair">
        {shown.map(({ title, series }, at) => (
          <Panel key={at} title={title}>
            <PeriodChart label={title} columns={columns} series={series} height={170} />
          </Panel>
        ))}
      </div>
      {more}
    </>
  );
}

export function LinesTable({
  title,
  periods,
  lines,
}: {
  title: string;
  periods: AggregatePeriod[];
  lines: PeriodRow[];
}): ReactNode {
  const rows = lines.map(({ group, label, values, money }) => ({
    group,
    label,
    cells: dashed(values, money ? formatMoney : formatNumber),
  }));
  return (
    <Panel title={title} flush>
      <FigureTable label={title} head={["Figure", ...periods.map(({ period }) => period)]} rows={rows} />
    </Panel>
  );
}

function chartsOf(periods: AggregatePeriod[]): ChartData[] {
  const over = (
    name: string,
    shape: Series["shape"],
    colour: number,
    value: (period: AggregatePeriod) => number,
  ): Series[] => {
    const values = periods.map(value);
    return values.some(Boolean) ? [{ name, shape, colour, values }] : [];
  };
  const hasOvertime = periods.some(({ overtimeCapacity }) => overtimeCapacity);
  const hours = [
    ...over("Regular", "bar", 0, (p) => p.regularHours),
    ...over("Overtime", "bar", 1, (p) => p.overtimeHours),
    ...over("Regular capacity", "limit", 0, (p) => p.regularCapacity),
    ...(hasOvertime ? over("With overtime", "limit", 0, (p) => p.regularCapacity + p.overtimeCapacity) : []),
  ];
  const size = [
    ...over("Kept on", "bar", 7, (p) => p.workforceHours - p.hiredHours),
    ...over("Hired", "bar", 2, (p) => p.hiredHours),
    ...over("Laid off", "bar", 6, (p) => -p.laidOffHours),
  ];
  return [
    { title: "Hours worked against capacity", series: hours },
    { title: "Size of the workforce, in regular hours", series: size },
    ...periods[0].types.map(({ type }, m) => {
      const units = (key: keyof Omit<TypePlan, "type">) => (p: AggregatePeriod) => p.types[m][key];
      const series = [
        ...over("Made", "bar", 4, units("made")),
        ...over("Subcontracted", "bar", 3, units("subcontracted")),
        ...over("Demand", "limit", 0, units("demand")),
        ...over("Stock", "line", 1, units("stock")),
        ...over("Owed", "line", 6, units("backorders")),
      ];
      return { title: `${type}, in units`, series };
    }),
  ];
}

export function WorkforceView({ plan: { periods } }: { plan: AggregatePlan }): ReactNode {
  return <Charts charts={useMemo(() => chartsOf(periods), [periods])} periods={periods} />;
}

function describeSplit(period: string, split: FamilySplit): string {
  const ways = [
    [split.addedRegularHours, "regular hour", ""],
    [split.addedOvertimeHours, "overtime hour", ""],
    [sum(split.types, (type) => type.addedSubcontracted), "unit", " subcontracted"],
    [sum(split.types, (type) => type.addedBackorders), "unit", " backordered"],
  ] as const;
  const used = ways.filter(([amount]) => amount).map(([amount, noun, how]) => plural(amount, noun) + how);
  if (!used.length) return `${period} needs no setup time.`;
  const absorbed = new Intl.ListFormat("en-GB").format(used);
  return `In ${period}, ${plural(split.setupHours, "hour")} of setups add ${formatMoney(split.cost)}. They are absorbed by ${absorbed}.`;
}

export function FamiliesView({ plan }: { plan: AggregatePlan }): ReactNode {
  const periods = useMemo(() => plan.periods.filter(({ split }) => split), [plan]);
  const types = useMemo(() => {
    const lines = (periods[0]?.split!.families ?? []).map(({ type, family }, f): PeriodRow => ({
      group: type,
      label: family,
      values: periods.map(({ split }) => split!.families[f].quantity),
    }));
    const charts = [...groupBy(lines, ({ group }) => group)].map(([type, own]) => ({
      title: `${type} by family, in units`,
      series: own.map(({ label, values }, colour): Series => ({ name: label, values, colour, shape: "bar" })),
    }));
    return { lines, charts };
  }, [periods]);
  if (!types.lines.length) {
    const open = (
      <Button variant="default" onClick={() => goTo("data", { table: "families" })}>
        Open Families
      </Button>
    );
    return (
      <EmptyState title="There are no families yet" actions={open}>
        Add the families of each product type with their setup hours, and the plan makes room for the setups.
      </EmptyState>
    );
  }
  const tables = [
    <LinesTable key="units" title="Units of each family" periods={periods} lines={types.lines} />,
    <LinesTable key="setups" title="Where the setup time goes" periods={periods} lines={splitLines(plan)} />,
  ];
  return (
    <>
      <Text size="md" fw={600}>
        {describeSplit(periods[0].period, periods[0].split!)}
      </Text>
      {periods.length > 1 && <Charts charts={types.charts} periods={periods} />}
      {periods.length > 2 ? tables : <div className="plan-pair">{tables}</div>}
    </>
  );
}
