import { type Day, dateOf, weekdayOf } from "../../basics/dates.ts";
import type { Formats } from "./wording.ts";
import { element, type Markup } from "./markup.ts";

/** Charts take their colours from the page, which sets these for its theme. */
export const ink = {
  text: "var(--chart-text)",
  faint: "var(--chart-faint)",
  grid: "var(--chart-grid)",
  good: "var(--chart-good)",
  late: "var(--chart-late)",
};

/** Days to label from `first` to `last`, at least `spacing` days apart: Mondays, once single days are too close. */
export function dateTicks(first: Day, last: Day, spacing: number): Day[] {
  const step = spacing <= 2 ? Math.ceil(spacing) : 7 * Math.ceil(spacing / 7);
  const ticks: Day[] = [];
  for (let day = step < 7 ? first : first + ((7 - weekdayOf(first)) % 7); day <= last; day += step) ticks.push(day);
  return ticks;
}

interface Frame {
  first: Day;
  last: Day;
  /** Where a day begins. */
  x: (day: Day) => number;
  top: number;
  bottom: number;
}

/** Grid lines with dates under them, and a line where the due date ends. */
export function dateAxis({ first, last, x, top, bottom }: Frame, due: Day | undefined, formats: Formats): Markup[] {
  const marks = dateTicks(first, last, 58 / (x(1) - x(0))).flatMap((day) => [
    element("line", { x1: x(day + 0.5), x2: x(day + 0.5), y1: top, y2: bottom + 4, stroke: ink.grid }),
    element(
      "text",
      { x: x(day + 0.5), y: bottom + 17, "text-anchor": "middle", fill: ink.faint },
      formats.shortDate(dateOf(day)),
    ),
  ]);
  if (due === undefined) return marks;
  const text = `Due ${formats.shortDate(dateOf(due))}`;
  const label = (at: number, anchor: string, words: string): Markup =>
    element("text", { x: at, y: top - 7, "text-anchor": anchor, fill: ink.text, "font-weight": 600 }, words);
  if (due < first - 1) return [...marks, label(x(first), "start", `← Due ${formats.date(dateOf(due))}`)];
  if (due > last) return [...marks, label(x(last + 1), "end", `Due ${formats.date(dateOf(due))} →`)];
  const line = { x1: x(due + 1), x2: x(due + 1), y1: top - 4, y2: bottom };
  return [
    ...marks,
    element("line", { ...line, stroke: ink.text, "stroke-width": 1.5, "stroke-dasharray": "5 3" }),
    label(x(due + 1), "middle", text),
  ];
}

export function shorten(text: string, most: number): string {
  const characters = [...text];
  return characters.length > most ? `${characters.slice(0, most - 1).join("")}…` : text;
}
