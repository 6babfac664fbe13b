import { sum } from "../periods/series.ts";
import { AGGREGATE_COST_LABELS, AGGREGATE_COSTS, type AggregatePlan, type FamilySplit } from "./aggregate.ts";

/** One row of a grid over the periods. The window, the command line and the workbook show the same rows. */
export interface PeriodRow {
  group: string;
  label: string;
  values: number[];
  money?: boolean;
}

const HOURS = {
  workforceHours: "Workforce",
  hiredHours: "Hired",
  laidOffHours: "Laid off",
  regularCapacity: "Regular time available",
  regularHours: "Regular time worked",
  overtimeHours: "Overtime worked",
} as const;

const UNITS = {
  demand: "Demand",
  made: "Made",
  subcontracted: "Subcontracted",
  stock: "Stock at the end",
  backorders: "Owed at the end",
} as const;

function linesOf<Key extends string>(
  group: string,
  labels: Record<Key, string>,
  rows: Record<NoInfer<Key>, number>[],
): PeriodRow[] {
  return (Object.keys(labels) as Key[]).map((key) => ({
    group,
    label: labels[key],
    values: rows.map((row) => row[key]),
  }));
}

export function periodLines({ periods, costs }: AggregatePlan): PeriodRow[] {
  const cost = (label: string, values: number[]): PeriodRow => ({ group: "Cost", label, values, money: true });
  return [
    ...linesOf("Hours", HOURS, periods),
    ...periods[0].types.flatMap(({ type }, m) =>
      linesOf(
        type,
        UNITS,
        periods.map(({ types }) => types[m]),
      ),
    ),
    ...AGGREGATE_COSTS.filter((kind) => costs[kind]).map((kind) =>
      cost(
        AGGREGATE_COST_LABELS[kind],
        periods.map((period) => period.costs[kind]),
      ),
    ),
    cost(
      "Total",
      periods.map((period) => period.totalCost),
    ),
  ];
}

/** Over the periods that are split. */
export function splitLines({ periods }: AggregatePlan): PeriodRow[] {
  const splits = periods.flatMap(({ split }) => split ?? []);
  const line = (group: string, label: string, value: (split: FamilySplit) => number): PeriodRow => ({
    group,
    label,
    values: splits.map(value),
    money: group === "Cost",
  });
  return [
    line("Hours", "Setups", (split) => split.setupHours),
    line("Hours", "Regular time that was free", (split) => split.freeRegularHours),
    line("Hours", "Overtime that was free", (split) => split.freeOvertimeHours),
    ...(splits.some((split) => split.reservedHours)
      ? [line("Hours", "Kept free for setups", (split) => split.reservedHours)]
      : []),
    line("Absorbed by", "Regular hours", (split) => split.addedRegularHours),
    line("Absorbed by", "Overtime hours", (split) => split.addedOvertimeHours),
    line("Absorbed by", "Units subcontracted", ({ types }) => sum(types, (type) => type.addedSubcontracted)),
    line("Absorbed by", "Units backordered", ({ types }) => sum(types, (type) => type.addedBackorders)),
    line("Cost", "Setups, without labour", (split) => split.setupCost),
    line("Cost", "Added in all", (split) => split.cost),
  ];
}
