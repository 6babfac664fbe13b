import { dateOf, dayOf } from "../../../basics/dates.ts";
import type { Fault } from "../../../basics/faults.ts";
import type { Tables } from "../../../data/schema/tables.ts";
import { quoted } from "../../../data/validate/cell.ts";
import { sum } from "../../periods/series.ts";
import { Timeline } from "../../periods/timeline.ts";

/**
 * The tables without the past: periods that have ended go, with their rows, and the one under way starts today.
 * Where every period has ended there is nothing left to decide, so the plan is a look back and the tables stay whole.
 */
export function fromToday(tables: Tables, today: string): { tables: Tables; warnings: Fault[] } {
  const { periods, dated } = new Timeline(tables.periods);
  const now = dayOf(today);
  if (!dated || dayOf(periods[0].start!) >= now) return { tables, warnings: [] };
  const warning = (message: string, fix: string, table = "demand"): Fault => ({
    severity: "warning",
    table,
    message,
    fix,
  });
  const first = periods.findIndex(({ start, days }) => dayOf(start!) + days > now);
  if (first < 0) {
    const message = `Every period ended before today, ${today}, so this plan looks back.`;
    return { tables, warnings: [warning(message, "To plan ahead, add periods from today on.", "periods")] };
  }

  const past = new Set(periods.slice(0, first).map(({ period }) => period));
  const toCome = <Row extends { period?: string }>(rows: Row[]): Row[] =>
    rows.filter(({ period }) => !past.has(period!));
  const current = periods[first];
  const daysGone = Math.max(0, now - dayOf(current.start!));
  const rest = { ...current, start: dateOf(dayOf(current.start!) + daysGone), days: current.days - daysGone };

  const warnings: Fault[] = [];
  if (past.size) {
    const units = sum(tables.demand, (row) => (past.has(row.period) ? row.quantity : 0)).toLocaleString("en-US");
    const message = `Today is ${today}, so the periods before ${quoted(current.period)} are left out, with their demand of ${units} units.`;
    const fix = `Move any demand or receipts of theirs that are still open to ${quoted(current.period)}, or set an earlier planning date.`;
    warnings.push(warning(message, fix));
  }
  if (daysGone) {
    const message = `Period ${quoted(current.period)} is planned from today, ${today}: ${rest.days} of its ${current.days} days are left, for all its demand.`;
    warnings.push(warning(message, "Take what is already delivered off that demand."));
  }
  return {
    warnings,
    tables: {
      ...tables,
      periods: [rest, ...periods.slice(first + 1)],
      demand: toCome(tables.demand),
      freight: toCome(tables.freight),
      supplierLimits: toCome(tables.supplierLimits),
      strokePeriods: toCome(tables.strokePeriods),
      itemPeriods: toCome(tables.itemPeriods),
      resourcePeriods: toCome(tables.resourcePeriods).map((row) =>
        row.period === current.period ? { ...row, hours: (row.hours * rest.days) / current.days } : row,
      ),
    },
  };
}
