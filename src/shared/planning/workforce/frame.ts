import { groupBy } from "../../basics/group.ts";
import { fillRows } from "../../data/schema/columns.ts";
import { dataError } from "../../basics/faults.ts";
import type { Row, Tables } from "../../data/schema/tables.ts";
import { quoted } from "../../data/validate/cell.ts";
import { keyOfCells } from "../../data/rows.ts";
import { MOST_WHOLE } from "../../solvers/milp/solve.ts";
import { sum } from "../periods/series.ts";
import { Timeline } from "../periods/timeline.ts";
import { overridden } from "../../data/rows.ts";
import type { AggregateProblem, Family, PeriodTerms, TypeTerms } from "./problem.ts";
import { shareFault } from "../../data/validate/workforce-rules.ts";
import { aggregateTables } from "../../data/schema/workforce-tables.ts";

/** The tables without which there is no workforce plan, each with what to put in it. */
export const NEEDED_TABLES = {
  periods: "Add a row for each month or week.",
  workforce: "Add a row with today's hours and what an hour costs.",
  productTypes: "Add a row for each group of products, with the hours in one unit.",
  typeDemand: "Add the units wanted of each type in each period.",
} as const;

/** The workforce problem of tables that have been validated. */
export function frameAggregate(tables: Tables): AggregateProblem {
  for (const [table, fix] of Object.entries(NEEDED_TABLES)) {
    if (!tables[table as keyof Tables].length) throw dataError("A workforce plan needs rows here.", fix, { table });
  }
  const workforce = new Map(tables.workforce.map((row) => [row.period, row]));
  const demand = new Map(tables.typeDemand.map((row) => [keyOfCells(row.type, row.period), row]));
  const shares = new Map(tables.familyPeriods.map((row) => [keyOfCells(row.family, row.period), row]));
  const types = fillRows(aggregateTables.productTypes, tables.productTypes);
  const families = groupBy(fillRows(aggregateTables.families, tables.families), (row) => row.type);
  const rowOf = (period: string): Row<"workforce"> => overridden(workforce.get(undefined) ?? {}, workforce.get(period));

  const familiesOf = (type: string, period: string): Family[] => {
    const usual = families.get(type) ?? [];
    const rows = usual.map((row) => overridden(row, shares.get(keyOfCells(row.family, period))));
    const fault = rows.length ? shareFault(type, rows) : undefined;
    if (!fault) return rows;
    const table = shareFault(type, usual) ? "families" : "familyPeriods";
    throw dataError(`${fault.message.slice(0, -1)} in period ${quoted(period)}.`, fault.fix, { table });
  };

  const timeline = new Timeline(tables.periods).periods;
  const periods = timeline.map(({ period, start }, t): PeriodTerms => {
    const row = rowOf(period);
    return {
      period,
      start,
      regularCost: row.regularCost ?? 0,
      idleCost: row.idleCost ?? 0,
      overtimeCost: row.overtimeCost ?? 0,
      overtimeShare: row.overtimeCost === undefined ? 0 : (row.overtimeShare ?? 0),
      hiringCost: row.hiringCost,
      layoffCost: row.layoffCost,
      minHours: row.minHours ?? 0,
      maxHours: row.maxHours ?? Infinity,
      availability: row.availability ?? 1,
      minUtilisation: row.minUtilisation ?? 0,
      setupHourCost: row.setupHourCost ?? 0,
      storageSpace: row.storageSpace ?? Infinity,
      types: types.map((usual): TypeTerms => {
        const own = demand.get(keyOfCells(usual.type, period));
        const { type, subcontractCost, subcontractLimit = Infinity, backorderCost, ...terms } = overridden(usual, own);
        const closingStock = t === timeline.length - 1 ? terms.closingStock : undefined;
        const mayOwe = backorderCost !== undefined && closingStock === undefined;
        return {
          type,
          unitHours: terms.unitHours,
          space: terms.space,
          demand: own?.quantity ?? 0,
          cost: terms.cost,
          holdingCost: terms.periodHoldingCost,
          subcontractCost: subcontractCost ?? 0,
          subcontractLimit:
            subcontractCost === undefined ? 0 : subcontractLimit > MOST_WHOLE ? Infinity : Math.floor(subcontractLimit),
          backorderCost: backorderCost ?? 0,
          backorderLimit: mayOwe ? (1 - terms.fillRate) * (own?.quantity ?? 0) : 0,
          minStock: closingStock ?? 0,
          families: familiesOf(type, period),
        };
      }),
    };
  });
  types.forEach(({ type, stock, backorders, closingStock = 0 }, m) => {
    const units = Math.max(stock, backorders + closingStock + sum(periods, (terms) => terms.types[m].demand));
    if (units <= MOST_WHOLE) return;
    const message = `Type ${quoted(type)} comes to ${units.toExponential(1)} units, and a workforce plan can count up to ${MOST_WHOLE.toExponential()}.`;
    throw dataError(message, "Count it in thousands, and give its hours and costs for a thousand.", {
      table: "typeDemand",
    });
  });
  const opening = { hours: rowOf(timeline[0].period).startingHours, net: types.map((t) => t.stock - t.backorders) };
  return { opening, periods };
}
