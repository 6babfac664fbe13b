import type { EChartsOption } from "echarts";
import type { ReactNode } from "react";
import { Chart } from "../components/Chart.tsx";
import { formatMoney } from "../components/format.ts";
import { usePalette } from "../components/palette.ts";

interface Props {
  label: string;
  rows: string[];
  series: { name: string; values: (number | null)[] }[];
  format?: (value: number) => string;
}

/** Sums of money as bars that lie flat, each with its figure. */
export function BarsChart({ label, rows, series, format = formatMoney }: Props): ReactNode {
  const palette = usePalette();
  const several = series.length > 1;
  const negative = series.some(({ values }) => values.some((value) => value! < 0));
  const option: EChartsOption = {
    grid: { left: 8, right: 16, top: several ? 28 : 4, bottom: 4, outerBoundsMode: "same" },
    legend: { show: several, top: 0, left: 0, itemHeight: 10 },
    xAxis: {
      type: "value",
      boundaryGap: [negative ? "15%" : 0, "15%"],
      splitNumber: 4,
      axisLabel: { hideOverlap: true },
    },
    yAxis: {
      type: "category",
      data: rows,
      inverse: true,
      axisTick: { show: false },
      axisLabel: { color: palette.text, interval: 0 },
    },
    series: series.map(({ name, values }) => ({
      type: "bar",
      name,
      barMaxWidth: 18,
      barGap: "10%",
      label: { show: true, color: palette.text, formatter: ({ value }) => format(value as number) },
      data: values.map((value) => ({ value, label: { position: value! < 0 ? "left" : "right" } })),
    })),
  };
  const table = {
    head: ["Of", ...series.map(({ name }) => name)],
    rows: rows.map((row, at) => [row, ...series.map(({ values }) => (values[at] === null ? "" : format(values[at])))]),
  };
  return <Chart option={option} label={label} table={table} height={60 + rows.length * (14 + 16 * series.length)} />;
}
