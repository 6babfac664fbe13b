import { dayOf } from "../../basics/dates.ts";
import type { Schedule } from "../../scheduling/schedule.ts";
import type { Formats } from "./wording.ts";
import { dateAxis, ink, shorten } from "./axis.ts";
import { element, type Markup } from "./markup.ts";

const LEFT = 230;
const RIGHT = 34;
const TOP = 24;
const ROW = 19;

/** A Gantt chart of these lots of a schedule. */
export function chainChart(schedule: Schedule, strokes: string[], formats: Formats, width: number): Markup {
  const lots = schedule.lots.filter(({ stroke }) => strokes.includes(stroke));
  lots.sort((a, b) => a.start.localeCompare(b.start));
  const due = schedule.due === undefined ? undefined : dayOf(schedule.due);
  const first = dayOf(schedule.release);
  const delivery = dayOf(schedule.delivery);
  const last = Math.max(delivery, due !== undefined && due < 2 * delivery - first ? due : delivery) + 2;
  const x = (day: number): number => LEFT + ((day - first) * (width - LEFT - RIGHT)) / (last + 1 - first);
  const bottom = TOP + lots.length * ROW;
  return element(
    "svg",
    {
      viewBox: `0 0 ${width} ${bottom + 24}`,
      width: "100%",
      role: "img",
      "font-size": 11,
      "aria-label": "The lots that set the delivery date, over time.",
    },
    dateAxis({ first, last, x, top: TOP, bottom }, due, formats),
    lots.map(({ stroke, start, ready }, place) => {
      const from = x(dayOf(start));
      const y = TOP + place * ROW;
      return [
        element("text", { x: 0, y: y + 13, fill: ink.text }, shorten(stroke, 38)),
        element("rect", {
          x: from,
          y: y + 3,
          width: Math.max(2, x(dayOf(ready)) - from),
          height: 12,
          rx: 2,
          fill: ink.good,
        }),
      ];
    }),
  );
}
