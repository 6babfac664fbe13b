import type { EChartsOption, SeriesOption } from "echarts";
import { type ReactNode, useMemo } from "react";
import { Chart } from "../components/Chart.tsx";
import { formatNumber } from "../components/format.ts";
import { type Palette, usePalette } from "../components/palette.ts";

export interface Series {
  name: string;
  /** Null leaves a gap. */
  values: (number | null)[];
  /** Bars are stacked. A limit is a line in steps. */
  shape: "bar" | "line" | "limit";
  /** Its place among the palette's series. */
  colour?: number;
}

interface Props {
  label: string;
  columns: string[];
  /** Memoise both. */
  series: Series[];
  height?: number;
}

const ZOOM_FROM = 60;
const DASHES = ["solid", "dashed", "dotted"] as const;

function seriesOption(
  { name, values, shape, colour = 0 }: Series,
  limitsBefore: number,
  palette: Palette,
): SeriesOption {
  const color = palette.series[colour % palette.series.length];
  // Past the last colour, a pattern tells the series apart.
  const round = Math.floor(colour / palette.series.length);
  const few = values.length <= 30;
  if (shape === "bar") {
    const decal = round
      ? { color: palette.surface, dashArrayX: [1, 0], dashArrayY: [2, 3], rotation: round }
      : undefined;
    const edge = values.length <= ZOOM_FROM ? { borderColor: palette.surface, borderWidth: 0.5 } : {};
    const data = values.map((value) => value || null);
    return {
      type: "bar",
      name,
      data,
      stack: "all",
      barMaxWidth: 56,
      barCategoryGap: "15%",
      itemStyle: { color, decal, ...edge },
    };
  }
  if (shape === "line") {
    const lineStyle = { width: few ? 2 : 1.5, type: DASHES[round % 3] };
    return { type: "line", name, data: values, color, lineStyle, showSymbol: few, symbolSize: 5 };
  }
  const lineStyle = { width: 1.5, type: DASHES[limitsBefore % 3] };
  const symbol = { symbol: "rect", symbolSize: [values.length <= 6 ? 64 : 0, 1.5] };
  return { type: "line", name, data: values, color: palette.text, step: "middle", lineStyle, ...symbol };
}

/** Series over the periods, with a slider to zoom where there are many. */
export function PeriodChart({ label, columns, series, height = 200 }: Props): ReactNode {
  const palette = usePalette();
  const zooms = columns.length > ZOOM_FROM;
  const option = useMemo((): EChartsOption => {
    const limits = series.filter(({ shape }) => shape === "limit");
    return {
      grid: { left: 8, right: 16, top: 30, bottom: zooms ? 26 : 4, outerBoundsMode: "same" },
      legend: {
        type: "scroll",
        top: 0,
        left: 0,
        itemWidth: 18,
        itemHeight: 10,
        pageTextStyle: { color: palette.dimmed },
        pageIconColor: palette.text,
        pageIconInactiveColor: palette.faint,
        data: series.map(({ name, shape }) => ({ name, ...(shape === "limit" && { itemStyle: { opacity: 0 } }) })),
      },
      tooltip: {
        trigger: "axis",
        axisPointer: { type: "shadow" },
        formatter: (points) => {
          const at = [points].flat()[0].dataIndex;
          const lines = series.flatMap(({ name, values }) =>
            values[at] ? `${name}: ${formatNumber(values[at])}` : [],
          );
          return [columns[at], ...(lines.length ? lines : ["None"])].join("\n");
        },
      },
      xAxis: { type: "category", data: columns, axisLabel: { hideOverlap: true } },
      yAxis: { type: "value", splitNumber: 3 },
      dataZoom: zooms
        ? [{ type: "slider", height: 16, bottom: 4, showDetail: false, showDataShadow: false, brushSelect: false }]
        : [],
      series: series.map((one) => seriesOption(one, limits.indexOf(one), palette)),
    };
  }, [columns, series, palette, zooms]);
  const table = zooms
    ? undefined
    : {
        head: ["Period", ...series.map(({ name }) => name)],
        rows: columns.map((column, at) => [
          column,
          ...series.map(({ values }) => (values[at] === null ? "" : formatNumber(values[at]))),
        ]),
      };
  return <Chart option={option} label={label} table={table} height={height + (zooms ? 20 : 0)} />;
}
