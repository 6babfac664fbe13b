import { parseWorkdays } from "../../basics/calendar.ts";
import type { Column } from "../schema/columns.ts";
import { isDate } from "../../basics/dates.ts";
import { limits } from "../limits.ts";

/** What is wrong with one cell. `problem` follows the column's label: "is empty". */
export interface CellFault {
  problem: string;
  fix: string;
}

/** A value as it stands in a message: text in quotes, and cut short. */
export function quoted(value: unknown): string {
  const text = typeof value === "object" ? JSON.stringify(value) : String(value);
  const short = text.length > 120 ? `${text.slice(0, 120)}…` : text;
  return typeof value === "string" ? `"${short}"` : short;
}

function wrong(value: unknown, why: string, fix: string): CellFault {
  return { problem: `is ${quoted(value)}, which is ${why}`, fix };
}

/** Checks a cell against its column alone. */
export function checkCell(column: Column, value: unknown): CellFault | undefined {
  if (value == null) return column.required && { problem: "is empty", fix: "Fill it in, or delete the row." };
  switch (column.type) {
    case "number":
    case "days":
      return checkNumber(column, value);
    case "boolean":
      return typeof value === "boolean" ? undefined : wrong(value, "neither yes nor no", "Write yes or no.");
    case "date":
      if (typeof value === "string" && isDate(value)) return undefined;
      return wrong(value, "not a date", "Write a real date as YYYY-MM-DD.");
    case "workdays":
      if (typeof value === "string" && parseWorkdays(value)) return undefined;
      return wrong(value, "not a list of weekdays", "Write it as Mon-Fri or Mon Tue Thu.");
    default:
      return checkText(column, value);
  }
}

function checkNumber(column: Column, value: unknown): CellFault | undefined {
  if (typeof value !== "number" || !Number.isFinite(value)) return wrong(value, "not a number", "Write a number.");
  const { range } = column;
  if (range === "positive" && value <= 0) return wrong(value, "not above 0", "Give a number above 0.");
  if (range === "share" && (value < 0 || value > 1)) {
    return wrong(value, "not a share", "Give a number from 0 to 1: 0.25 is 25%.");
  }
  if (range !== "any" && value < 0) return wrong(value, "negative", "Give 0 or more.");
  if (column.integer && !Number.isInteger(value)) return wrong(value, "not a whole number", "Round it.");
  const most = column.type === "days" ? limits.horizonDays : limits.number;
  if (Math.abs(value) <= most) return undefined;
  const unit = column.type === "days" ? " days" : "";
  return wrong(value, `past the limit of ${most.toLocaleString("en-US")}${unit}`, "Check its unit and decimal mark.");
}

function checkText(column: Column, value: unknown): CellFault | undefined {
  if (typeof value !== "string") return wrong(value, "not text", "Write it as text, in quotes.");
  if (value.length > limits.cellCharacters) {
    return { problem: `has ${value.length} characters`, fix: `Shorten it to ${limits.cellCharacters} or fewer.` };
  }
  // Half of a surrogate pair would come back from a file as another character.
  if (!value.isWellFormed()) return { problem: "holds a broken character", fix: "Type it again." };
  if (column.type === "name" && !value.trim()) {
    return { problem: "is blank", fix: column.required ? "Give a name." : "Give a name, or leave the cell out." };
  }
  if (!column.choices || column.choices.includes(value)) return undefined;
  return wrong(value, "not one of the choices", `Write one of: ${column.choices.join(", ")}.`);
}
