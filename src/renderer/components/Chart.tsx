import { VisuallyHidden } from "@mantine/core";
import type { EChartsOption } from "echarts";
import { BarChart, CustomChart, LineChart, ScatterChart } from "echarts/charts";
import {
  DataZoomComponent,
  GridComponent,
  LegendComponent,
  MarkAreaComponent,
  MarkLineComponent,
  TooltipComponent,
} from "echarts/components";
import { type ECElementEvent, type EChartsType, init, use as register } from "echarts/core";
import { LabelLayout } from "echarts/features";
import { CanvasRenderer } from "echarts/renderers";
import { type ReactNode, useEffect, useEffectEvent, useRef } from "react";
import { formatNumber } from "./format.ts";
import { type Palette, usePalette } from "./palette.ts";

register([BarChart, CustomChart, LineChart, ScatterChart, CanvasRenderer, LabelLayout]);
register([DataZoomComponent, GridComponent, LegendComponent, MarkAreaComponent, MarkLineComponent, TooltipComponent]);

function themeOf(palette: Palette): object {
  const axis = {
    axisLine: { lineStyle: { color: palette.border } },
    axisTick: { lineStyle: { color: palette.border } },
    axisLabel: { color: palette.dimmed },
    splitLine: { lineStyle: { color: palette.grid } },
    nameTextStyle: { color: palette.dimmed },
  };
  return {
    color: palette.series,
    animation: false,
    textStyle: { color: palette.text, fontFamily: getComputedStyle(document.body).fontFamily },
    categoryAxis: axis,
    timeAxis: axis,
    valueAxis: { ...axis, axisLabel: { ...axis.axisLabel, formatter: formatNumber } },
    legend: { textStyle: { color: palette.text }, inactiveColor: palette.faint },
    tooltip: {
      // Drawn on the canvas, so that the planner's names are never read as HTML.
      renderMode: "richText",
      confine: true,
      backgroundColor: palette.surface,
      borderColor: palette.border,
      textStyle: { color: palette.text, fontSize: 12 },
    },
  };
}

interface Props {
  /** Memoise it: the chart is drawn again whenever it changes. */
  option: EChartsOption;
  /** What the chart shows, in a sentence, for those who cannot see it. */
  label: string;
  /** The same figures as a table, for screen readers. */
  table?: { head: string[]; rows: (string | number)[][] };
  height?: number | string;
  onClick?: (event: ECElementEvent) => void;
}

export function Chart({ option, label, table, height = 260, onClick }: Props): ReactNode {
  const element = useRef<HTMLDivElement>(null);
  const chart = useRef<EChartsType>(null);
  const palette = usePalette();
  const click = useEffectEvent((event: ECElementEvent) => onClick?.(event));

  useEffect(() => {
    const instance = (chart.current = init(element.current, themeOf(palette)));
    instance.on("click", (event) => click(event));
    const observer = new ResizeObserver(() => instance.resize());
    observer.observe(element.current!);
    return () => {
      observer.disconnect();
      instance.dispose();
    };
  }, [palette]);
  useEffect(() => chart.current!.setOption(option, { notMerge: true, lazyUpdate: true }), [option, palette]);

  return (
    <div style={{ position: "relative", height, minWidth: 0 }}>
      <div ref={element} role="img" aria-label={label} style={{ position: "absolute", inset: 0, overflow: "hidden" }} />
      {table && (
        <VisuallyHidden component="div">
          <table>
            <caption>{label}</caption>
            <thead>
              <tr>
                {table.head.map((name, column) => (
                  <th key={column}>{name}</th>
                ))}
              </tr>
            </thead>
            <tbody>
              {table.rows.map((cells, row) => (
                <tr key={row}>
                  {cells.map((cell, column) => (
                    <td key={column}>{cell}</td>
                  ))}
                </tr>
              ))}
            </tbody>
          </table>
        </VisuallyHidden>
      )}
    </div>
  );
}
