import { groupBy } from "../../basics/group.ts";
import type { Row } from "../schema/tables.ts";
import { quoted } from "./cell.ts";
import type { Check, Rule } from "./check.ts";
import { checkRepeats } from "./plan-rules.ts";
import { overridden } from "../rows.ts";

function checkWorkforce(check: Check): void {
  const { each, error, warning, tables } = check;
  checkRepeats(check, "workforce", ["period"]);
  const usual = tables.workforce.find((row) => row.period === undefined) ?? {};
  each("workforce", (own, index) => {
    const row = overridden(usual, own);
    // A period's row answers only for what it changes.
    const fills = (...columns: (keyof Row<"workforce">)[]): boolean => columns.some((key) => own[key] !== undefined);
    const { minHours = 0, maxHours = Infinity, regularCost = 0, idleCost = 0, overtimeCost, overtimeShare } = row;
    if (minHours > maxHours && fills("minHours", "maxHours")) {
      const message = `The workforce must have at least ${minHours} hours, and may have at most ${maxHours}.`;
      error("workforce", index, "maxHours", message, "Raise the max hours, or lower the min hours.");
    }
    if (idleCost > regularCost && fills("idleCost", "regularCost")) {
      const message = `An idle hour costs ${idleCost}, more than the ${regularCost} of one that is worked.`;
      warning("workforce", index, "idleCost", message, "Give the whole wage as the regular cost.");
    }
    if (overtimeCost !== undefined && overtimeCost < regularCost && fills("overtimeCost", "regularCost")) {
      const message = `Overtime costs ${overtimeCost} an hour, less than the ${regularCost} of regular time.`;
      warning("workforce", index, "overtimeCost", message, "Give its whole cost, not only the premium.");
    }
    const missing = overtimeCost === undefined ? "overtimeCost" : overtimeShare === undefined && "overtimeShare";
    if (missing && (own.overtimeShare || fills("overtimeCost"))) {
      const message = "Overtime needs both a cost and a share, so this row allows none.";
      warning("workforce", index, missing, message, "Fill in both.");
    }
  });
}

function checkFamilies({ each, error, warning }: Check): void {
  const families: (Row<"families"> & { index: number })[] = [];
  each("families", (row, index) => families.push({ ...row, index }));
  const checkRange = (table: "families" | "familyPeriods", index: number, row: Partial<Row<"families">>): void => {
    const { family, minShare = 0, maxShare = 1 } = row;
    if (minShare <= maxShare) return;
    const message = `Family ${quoted(family!)} has a min share of ${minShare}, above its max share of ${maxShare}.`;
    error(table, index, "maxShare", message, "Raise the max share, or lower the min share.");
  };
  for (const row of families) checkRange("families", row.index, row);
  const usual = new Map(families.map((row) => [row.family, row]));
  each("familyPeriods", (row, index) =>
    checkRange("familyPeriods", index, overridden<Partial<Row<"families">>>(usual.get(row.family) ?? {}, row)),
  );
  // No error: families are typed in one at a time. The plan itself refuses them.
  for (const [type, rows] of groupBy(families, (row) => row.type)) {
    const fault = shareFault(type, rows);
    if (fault) warning("families", rows[0].index, fault.column, fault.message, fault.fix);
  }
}

/** Why no split among these families can add up to the whole type. */
export function shareFault(
  type: string,
  shares: { minShare?: number; maxShare?: number }[],
): { column: string; message: string; fix: string } | undefined {
  const total = (column: "minShare" | "maxShare", empty: number): number =>
    Number(shares.reduce((sum, row) => sum + (row[column] ?? empty), 0).toFixed(9));
  const least = total("minShare", 0);
  const most = total("maxShare", 1);
  const whose = `shares of the families of ${quoted(type)} add up to`;
  if (least > 1) return { column: "minShare", message: `The min ${whose} ${least}.`, fix: "Lower them to 1 or less." };
  if (most < 1) return { column: "maxShare", message: `The max ${whose} ${most}.`, fix: "Raise them to 1 or more." };
  return undefined;
}

export const aggregateRules: Rule[] = [
  { reads: ["workforce"], run: checkWorkforce },
  { reads: ["families", "familyPeriods"], run: checkFamilies },
];
