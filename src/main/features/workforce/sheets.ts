import {
  AGGREGATE_COST_LABELS,
  AGGREGATE_COSTS,
  type AggregatePlan,
} from "../../../shared/planning/workforce/aggregate.ts";
import { type PeriodRow, periodLines, splitLines } from "../../../shared/planning/workforce/lines.ts";
import type { ExportSheet } from "../../files/write/workbook.ts";

/** A workforce plan as the sheets of a workbook: grids over the periods, and long lists that pivot well. */
export function aggregateSheets(plan: AggregatePlan): ExportSheet[] {
  const { periods } = plan;
  const split = periods.filter((period) => period.split);
  const grid = (name: string, over: typeof periods, lines: PeriodRow[]): ExportSheet => ({
    name,
    headers: ["Of", "Figure", ...over.map(({ period }) => period)],
    rows: lines.map(({ group, label, values }) => [group, label, ...values]),
  });
  return [
    {
      name: "Summary",
      headers: ["Figure", "Value"],
      rows: [
        ["Status", plan.status === "optimal" ? "Each step proven best" : "Not proven"],
        ["Gap", plan.gap],
        ["Periods", periods.length],
        ["Periods with their setups", split.length],
        ["Cost before setups", plan.costBeforeSetups],
        ["Total cost", plan.totalCost],
        ...AGGREGATE_COSTS.map((kind) => [AGGREGATE_COST_LABELS[kind], plan.costs[kind]]),
      ],
    },
    grid("Plan", periods, periodLines(plan)),
    {
      name: "Types",
      headers: ["Period", "Start", "Type", "Demand", "Made", "Subcontracted", "Stock", "Backorders"],
      rows: periods.flatMap(({ period, start, types }) =>
        types.map((t) => [
          period,
          start && { date: start },
          t.type,
          t.demand,
          t.made,
          t.subcontracted,
          t.stock,
          t.backorders,
        ]),
      ),
    },
    {
      name: "Families",
      headers: ["Period", "Type", "Family", "Quantity", "Setup hours"],
      rows: split.flatMap(({ period, split }) =>
        split!.families.map(({ type, family, quantity, setupHours }) => [period, type, family, quantity, setupHours]),
      ),
    },
    grid("Setups", split, splitLines(plan)),
  ];
}
