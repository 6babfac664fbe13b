import { useDebouncedValue } from "@mantine/hooks";
import type { EChartsOption } from "echarts";
import { type ReactNode, useMemo } from "react";
import type { Ranking } from "../../shared/ranking/ranking.ts";
import type { Configuration } from "../../shared/model/configuration.ts";
import type { Order } from "../../shared/model/problem.ts";
import { Chart } from "../components/Chart.tsx";
import { formatDate, formatDays, formatMoney, formatShortDate } from "../components/format.ts";
import { type Palette, usePalette } from "../components/palette.ts";
import { select } from "../state/selection.ts";
import { type Finish, isLate } from "./finishes.ts";

interface Props {
  ranking: Ranking;
  order: Order;
  selected?: Configuration;
  finishOf: (strokes: string[]) => Finish;
}

interface Picture {
  front: Configuration[];
  /** The clickable series, in the order in which they are drawn. */
  groups: [ranked: Configuration[], inTime: Configuration[], late: Configuration[], undated: Configuration[]];
  selected?: Configuration;
  order: Order;
}

const point = ({ leadTime, cost }: Configuration): number[] => [leadTime, cost];

function optionOf(
  { front, groups: [ranked, inTime, late, undated], selected, order }: Picture,
  palette: Palette,
): EChartsOption {
  const due = order.due === undefined ? undefined : order.due - order.release;
  const days = [...front, ...ranked, ...(selected ? [selected] : [])].map(({ leadTime }) => leadTime);
  const [first, last] = [Math.min(...days), Math.max(...days)];
  // A due date far from every alternative would squeeze them into a corner.
  const reach = Math.max(20, last - first);
  const dueAt = due === undefined ? undefined : Math.max(first - reach, 0, Math.min(last + reach, due));
  const arrow = dueAt === due ? "" : due! > dueAt! ? " →" : " ←";
  const symbolSize = front.length > 40 ? 6 : 8;
  return {
    grid: { left: 8, right: 12, top: 40, bottom: 2, outerBoundsMode: "same" },
    legend: { top: 4, left: 6, itemWidth: 10, itemHeight: 10, selectedMode: false, textStyle: { fontSize: 11 } },
    tooltip: {
      formatter: (params) => {
        const [leadTime, cost] = (params as unknown as { value: number[] }).value;
        return `${formatMoney(cost)} in ${formatDays(leadTime)}`;
      },
    },
    xAxis: {
      type: "value",
      name: "Cost against lead time in days, without bookings",
      nameLocation: "middle",
      nameGap: 22,
      scale: true,
      minInterval: 1,
      splitLine: { show: false },
    },
    yAxis: {
      type: "value",

      scale: true,
      splitNumber: 3,
      axisLabel: { formatter: formatMoney },
    },
    series: [
      { type: "scatter", name: "Ranked", data: ranked.map(point), symbolSize: 5, color: palette.faint },
      {
        type: "scatter",
        name: due === undefined ? "Best for its lead time" : "Best, on time",
        data: inTime.map(point),
        symbolSize,
        color: palette.accent,
        itemStyle: { opacity: 1 },
        z: 3,
      },
      {
        type: "scatter",
        name: due === undefined ? undefined : "Best, late",
        data: late.map(point),
        symbol: "triangle",
        symbolSize: symbolSize + 1,
        color: palette.series[1],
        itemStyle: { opacity: 1 },
        z: 3,
      },
      {
        type: "scatter",
        data: undated.map(point),
        symbolSize,
        itemStyle: { color: palette.surface, borderColor: palette.accent, opacity: 1 },
        z: 3,
      },
      {
        type: "scatter",
        name: "Selected",
        data: selected && [point(selected)],
        symbolSize: 17,
        silent: true,
        itemStyle: { color: "transparent", borderColor: palette.text, borderWidth: 2 },
        z: 4,
      },
      {
        type: "line",
        data: front.map(point),
        step: "end",
        symbol: "none",
        silent: true,
        lineStyle: { width: 1, color: palette.accent },
      },
      {
        type: "scatter",
        data: dueAt === undefined ? [] : [[dueAt, front[0].cost]],
        symbolSize: 0,
        silent: true,
        markLine: {
          symbol: "none",
          silent: true,
          lineStyle: { color: palette.dimmed, width: arrow ? 0 : 1 },
          label: {
            formatter: `Due ${(arrow ? formatDate : formatShortDate)(order.due ?? 0)}${arrow}`,
            color: palette.text,
            fontSize: 11,
            align: dueAt! > (first + last) / 2 ? "right" : "left",
          },
          data: dueAt === undefined ? [] : [{ xAxis: dueAt }],
        },
      },
    ],
  };
}

/** Cost against lead time. Whether a point is late goes by its finish date, since bookings and days off add to it. */
export function FrontChart({ ranking: { front, ranked }, order, selected, finishOf }: Props): ReactNode {
  const palette = usePalette();

  const lateness = front
    .map(({ strokes }) => Number((order.due !== undefined && isLate(finishOf(strokes))) ?? 2))
    .join("");
  const latest = useMemo((): Picture => {
    const those = (late: string): Configuration[] => front.filter((_, index) => lateness[index] === late);
    return { front, groups: [ranked, those("0"), those("1"), those("2")], selected, order };
  }, [front, ranked, lateness, selected, order]);
  // The ranking follows the slider first, and the chart a moment later.
  const [picture] = useDebouncedValue(latest, 80);
  const option = useMemo(() => optionOf(picture, palette), [picture, palette]);
  const [fastest, cheapest] = [front[0], front.at(-1)!];
  return (
    <div className="panel">
      <Chart
        option={option}
        height="clamp(190px, 29vh, 380px)"
        label={`Cost against lead time, from ${formatMoney(fastest.cost)} in ${formatDays(fastest.leadTime)} to ${formatMoney(cheapest.cost)} in ${formatDays(cheapest.leadTime)}. The list "Cheapest to fastest" has every point.`}
        onClick={({ seriesIndex, dataIndex }) => {
          const clicked = picture.groups[seriesIndex!]?.[dataIndex];
          if (clicked) select(clicked.strokes);
        }}
      />
    </div>
  );
}
