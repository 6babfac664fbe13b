import type { EChartsOption } from "echarts";
import { type ReactNode, useMemo } from "react";
import type { Sources } from "../../shared/model/configuration.ts";
import { Chart } from "../components/Chart.tsx";
import { formatMoney } from "../components/format.ts";
import { type Palette, usePalette } from "../components/palette.ts";
import { select } from "../state/selection.ts";

export interface Dot {
  /** From the release. */
  days: number;
  cost: number;
  sources: Sources;
}

/** What a chart of cost against time shows. Memoise it. */
export interface Picture {
  title: string;
  /** Joined by a line, soonest first. */
  front: Dot[];
  groups: { name: string; dots: Dot[]; color: (palette: Palette) => string; symbol?: string; size?: number }[];
  selected?: Dot;
  /** Gets a pin. */
  recommended?: Dot;
  due?: { days: number; label: string };
  formatTime: (days: number) => string;
}

/** A due date further than this from every dot is only pointed at, or it would squeeze them into a corner. */
const LEAST_REACH = 20;

const point = ({ days, cost }: Dot): number[] => [days, cost];

function optionOf(picture: Picture, palette: Palette): EChartsOption {
  const { title, front, groups, selected, recommended, due, formatTime } = picture;
  const days = [...groups.flatMap(({ dots }) => dots), ...(selected ? [selected] : [])].map((dot) => dot.days);
  const first = Math.min(...days);
  const last = Math.max(...days);
  const reach = Math.max(LEAST_REACH, last - first);
  const offLeft = due !== undefined && due.days < first - reach;
  const offRight = due !== undefined && due.days > last + reach;
  const dueAt = offLeft ? first - 1 : offRight ? last + 1 : due?.days;
  const onRight = (at: number): boolean => at > (Math.min(first, dueAt ?? first) + Math.max(last, dueAt ?? last)) / 2;
  return {
    grid: { left: 8, right: 24, top: 44, bottom: 2, outerBoundsMode: "same" },
    legend: { top: 4, left: 6, itemWidth: 10, itemHeight: 10, selectedMode: false, textStyle: { fontSize: 11 } },
    tooltip: {
      formatter: (params) => {
        const [at, cost] = (params as unknown as { value: number[] }).value;
        return `${formatTime(at)}: ${formatMoney(cost)}`;
      },
    },
    xAxis: {
      type: "value",
      name: title,
      nameLocation: "middle",
      nameGap: 22,
      scale: true,
      min: offLeft ? dueAt : undefined,
      max: offRight ? dueAt : undefined,
      minInterval: 1,
      splitLine: { show: false },
      axisLabel: { formatter: formatTime, hideOverlap: true },
    },
    yAxis: {
      type: "value",
      scale: true,
      boundaryGap: [0, "20%"],
      splitNumber: 3,
      axisLabel: { formatter: formatMoney },
    },
    series: [
      ...groups.map(({ name, dots, color, symbol, size = front.length > 40 ? 7 : 9 }) => ({
        type: "scatter" as const,
        name: dots.length ? name : undefined,
        data: dots.map(point),
        symbol,
        symbolSize: size,
        color: color(palette),
        itemStyle: { opacity: 1 },
        z: 3,
      })),
      {
        type: "scatter",
        name: "Selected",
        data: selected && [point(selected)],
        symbolSize: 18,
        silent: true,
        itemStyle: { color: "transparent", borderColor: palette.text, borderWidth: 2 },
        z: 4,
      },
      {
        type: "scatter",
        name: recommended && "Recommended",
        data: recommended && [point(recommended)],
        symbol: "pin",
        symbolSize: 24,
        symbolOffset: [0, -6],
        silent: true,
        itemStyle: { color: palette.accent, opacity: 1 },
        z: 6,
      },
      {
        type: "line",
        data: front.map(point),
        step: "end",
        symbol: "none",
        silent: true,
        lineStyle: { width: 1, color: palette.faint },
      },
      {
        type: "scatter",
        data: dueAt === undefined ? [] : [[dueAt, front[0].cost]],
        symbolSize: 0,
        silent: true,
        markLine: {
          symbol: "none",
          silent: true,
          precision: 1,
          lineStyle: { color: palette.dimmed, width: offLeft || offRight ? 0 : 1 },
          label: {
            formatter: `${offLeft ? "← " : ""}${due?.label}${offRight ? " →" : ""}`,
            color: palette.text,
            fontSize: 11,
            align: onRight(dueAt ?? 0) ? "right" : "left",
          },
          data: dueAt === undefined ? [] : [{ xAxis: dueAt }],
        },
      },
    ],
  };
}

/** Cost against time. A click selects a dot's alternative. */
export function FrontChart({ picture }: { picture: Picture }): ReactNode {
  const palette = usePalette();
  const option = useMemo(() => optionOf(picture, palette), [picture, palette]);
  const { title, front, groups, formatTime } = picture;
  const inWords = ({ cost, days }: Dot): string => `${formatMoney(cost)} for ${formatTime(days)}`;
  return (
    <div className="panel">
      <Chart
        option={option}
        height="clamp(180px, 26vh, 380px)"
        label={`${title}, from ${inWords(front[0])} to ${inWords(front.at(-1)!)}. The lists have the figures.`}
        onClick={({ seriesIndex, dataIndex }) => {
          const clicked = groups[seriesIndex!]?.dots[dataIndex];
          if (clicked) select(clicked.sources);
        }}
      />
    </div>
  );
}
