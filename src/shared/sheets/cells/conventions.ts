import type { Cell, Column } from "../../data/schema/columns.ts";
import { type Conventions, parseValue } from "./cells.ts";
import { splitPrice, splitQuantity } from "./notes.ts";
import { readText } from "./text.ts";
import { parseQuotedTime } from "./times.ts";

const FIRST: Conventions = { decimal: "point", dates: "dmy" };
const SECOND: Conventions = { decimal: "comma", dates: "mdy" };

/** A cell that reads two ways, such as `1,200` or `03/04/2027`. */
export interface Doubt<Place> {
  text: string;
  /** With a decimal point or the day first, then with a decimal comma or the month first. */
  readings: [string, string];
  place: Place;
}

/** What the cells of a file say of one convention. */
interface Tally<Place> {
  first: number;
  second: number;
  /** The first cell in doubt for each way of writing it: with a point, with a comma, with neither. */
  doubts: Map<string, Doubt<Place>>;
}

export type Evidence<Place> = Record<keyof Conventions, Tally<Place>>;

export function noEvidence<Place>(): Evidence<Place> {
  const tally = (): Tally<Place> => ({ first: 0, second: 0, doubts: new Map() });
  return { decimal: tally(), dates: tally() };
}

/** Counts a cell for the convention under which alone it can be read. */
export function weigh<Place>(evidence: Evidence<Place>, column: Column, cell: string, place: Place): void {
  const numeric = column.type === "number" || column.type === "days";
  if (numeric ? !/[.,．，]/.test(cell) : column.type !== "date" || /^\d{4}/.test(cell)) return;
  // Most cells show their mark at a glance: thousands come in threes.
  const plainMark = numeric ? /^\d+([.,])\d\d?$/.exec(cell)?.[1] : undefined;
  if (plainMark) return void evidence.decimal[plainMark === "." ? "first" : "second"]++;
  const text = readText(cell);
  const hasNote = column.type === "number" && /[\p{L}/]/u.test(text);
  const amount = hasNote ? splitQuantity(splitPrice(text).amount).amount : text;
  const read = (conventions: Conventions): Cell | undefined =>
    parseValue(column, amount, conventions) ??
    (column.type === "days" ? parseQuotedTime(text, conventions.decimal)?.days : undefined);
  const first = read(FIRST);
  const second = read(SECOND);
  if (first === second) return;
  const tally = numeric ? evidence.decimal : evidence.dates;
  if (second === undefined) tally.first++;
  else if (first === undefined) tally.second++;
  else {
    const mark = /\d([.,])\s?\d/.exec(text)?.[1] ?? "";
    if (!tally.doubts.has(mark)) tally.doubts.set(mark, { text, readings: [String(first), String(second)], place });
  }
}

/** The convention that most cells follow. Undefined where none shows it. */
export function verdict<Topic extends keyof Conventions>(
  evidence: Evidence<unknown>,
  topic: Topic,
): Conventions[Topic] | undefined {
  const { first, second } = evidence[topic];
  return first + second === 0 ? undefined : (first >= second ? FIRST : SECOND)[topic];
}

/** The conventions of a block of cells, such as a paste: those that its cells show, else `usual`. */
export function conventionsOfCells(cells: Iterable<readonly [Column, string]>, usual: Conventions): Conventions {
  const evidence = noEvidence<undefined>();
  for (const [column, text] of cells) weigh(evidence, column, text, undefined);
  return { decimal: verdict(evidence, "decimal") ?? usual.decimal, dates: verdict(evidence, "dates") ?? usual.dates };
}
