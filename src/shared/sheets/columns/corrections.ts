import type { Conventions } from "../cells/cells.ts";
import type { Address } from "./faults.ts";
import type { Sheet } from "../cells/sheet.ts";

/** What the planner types over a cell while importing. With no column, the row is left out. */
export interface Correction extends Address {
  text?: string;
}

/** The sheets with their corrections, which are read as the planner writes and say nothing of how the file does. */
export function correct(sheets: Sheet[], corrections: Correction[], conventions: Conventions): Sheet[] {
  return sheets.map((sheet, index) => {
    const own = corrections.filter((each) => each.sheet === index && each.row < sheet.rows.length);
    if (!own.length) return sheet;
    const rows = [...sheet.rows];
    for (const { row, column, text = "" } of own) {
      if (column === undefined) continue;
      rows[row] = [...rows[row]];
      rows[row][column] = text.trim() ? { kind: "typed", shown: text, conventions } : undefined;
      // Emptying the last cell of a row that had slipped makes it short again.
      if (!text.trim())
        rows[row].length = Math.max(1, rows[row].findLastIndex((cell) => cell !== undefined && cell !== "") + 1);
    }
    for (const { row, column } of own) if (column === undefined) rows[row] = [];
    return { ...sheet, rows };
  });
}
