import { describeFault, type Fault } from "../../shared/basics/faults.ts";

/** Users' text may hold line breaks or terminal escapes. */
function printable(text: string): string {
  return text.replace(/\p{Cc}+/gu, " ");
}

export function print(...lines: string[]): void {
  process.stdout.write(`${lines.map(printable).join("\n")}\n`);
}

export function printJson(value: unknown): void {
  process.stdout.write(`${JSON.stringify(value)}\n`);
}

export function printFaults(faults: readonly Fault[]): void {
  process.stderr.write(faults.map((fault) => `${fault.severity}: ${printable(describeFault(fault))}\n`).join(""));
}

/** A remark that is no part of the result. */
export function printNote(text: string): void {
  process.stderr.write(`${printable(text)}\n`);
}

/** Overwrites one line of a terminal, and prints nothing to a pipe. An empty text clears the line. */
export function printProgress(text: string): void {
  if (process.stderr.isTTY) process.stderr.write(`\r\x1b[K${printable(text).slice(0, process.stderr.columns - 1)}`);
}

export function formatNumber(value: number, digits = 2): string {
  return value.toLocaleString("en-US", { maximumFractionDigits: digits });
}

/** Prints columns that line up, those that hold numbers to the right. */
export function printTable(headers: string[], rows: (string | number)[][]): void {
  const numeric = headers.map((_, column) => rows.some((row) => typeof row[column] === "number"));
  const lines = [headers, ...rows].map((row) =>
    row.map((cell) => (typeof cell === "number" ? formatNumber(cell) : printable(cell))),
  );
  const widths = headers.map((_, column) => lines.reduce((most, line) => Math.max(most, line[column].length), 0));
  const pad = (cell: string, column: number): string =>
    numeric[column] ? cell.padStart(widths[column]) : cell.padEnd(widths[column]);
  for (const line of lines) print(line.map(pad).join("  ").trimEnd());
}
