import type { DateOrder } from "./dates.ts";
import type { DecimalMark } from "./numbers.ts";

/** A cell that is more than its value. */
export type MarkedCell =
  | { kind: "date"; date: string }
  /** A number under a format such as `0000`, which shows 17 as `0017`, or `0 "weeks"` and `0.00 €`, which give it a unit. */
  | { kind: "formatted"; value: number; shown: string; unit?: string; percent?: true }
  /** A correction, read by the conventions of the planner who typed it. */
  | { kind: "typed"; shown: string; conventions: { decimal: DecimalMark; dates: DateOrder } }
  /** An array or an object in JSON. */
  | { kind: "list"; shown: string }
  /** `#N/A` and its like, or a formula with no saved value. */
  | { kind: "broken"; shown: string; reason: string };

/** A cell as a file holds it, before its column says what it means. */
export type RawCell = string | number | boolean | MarkedCell | undefined;

/** A sheet of a workbook, a CSV file or an array of a JSON file. */
export interface Sheet {
  /** The file that holds it. Number and date conventions are decided for each file. */
  file: string;
  /** Its name in a workbook or a JSON file. Absent for a CSV file. */
  tab?: string;
  rows: RawCell[][];
  /** What separates the cells of a text file. */
  delimiter?: string;
  /** From JSON: the first row holds the keys, text is taken as it is, and every other row is data. */
  exact?: true;
  hidden?: boolean;
  /** The lines of its file that come before its rows. */
  offset?: number;
}

/** The name that the planner knows it by. */
export function sheetName({ file, tab }: Sheet): string {
  return tab ?? file;
}

/** The cell as the planner sees it. */
export function shownText(cell: RawCell): string {
  if (typeof cell !== "object") return cell === undefined ? "" : String(cell);
  return cell.kind === "date" ? cell.date : cell.shown;
}

export function isBlank(cell: RawCell): boolean {
  return cell === undefined || cell === "" || (typeof cell === "string" && cell.trim() === "");
}

/** `A` for 0, `AA` for 26. */
export function columnLetters(index: number): string {
  return (index >= 26 ? columnLetters(Math.floor(index / 26) - 1) : "") + String.fromCharCode(65 + (index % 26));
}
