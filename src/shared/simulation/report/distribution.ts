import { dateOf, dayOf } from "../../basics/dates.ts";
import { keepsDue } from "../kpis/outcome.ts";
import type { Simulation, SimulationResult } from "../simulation.ts";
import type { Formats } from "./wording.ts";
import { dateAxis, ink, shorten } from "./axis.ts";
import { element, type Markup } from "./markup.ts";

const LEFT = 136;
const RIGHT = 34;
const TOP = 24;
const ROW = 76;
const BARS = 50;
const NARROWEST_BAR = 4;
const LABEL = 54;

export const distributionLegend =
  "Each bar is the share of runs that deliver on a day. Bars after the dashed due date are late. △ is the scheduled date, and ◆ the date to promise at the service level.";

/** The delivery dates of each result as a histogram, all on one time axis and one scale. */
export function distributionChart(simulation: Simulation, formats: Formats, width: number): Markup {
  const { results, order, replications } = simulation;
  const due = order.due === undefined ? undefined : dayOf(order.due);
  const ends = results.flatMap(({ delivery, schedule }) => [delivery.min, delivery.max, schedule.delivery].map(dayOf));
  // A far due date would squeeze the bars, and gets an arrow in place of its line.
  const reach = Math.max(21, Math.max(...ends) - Math.min(...ends));
  if (due !== undefined && ends.some((day) => Math.abs(day - due) <= reach)) ends.push(due);
  const first = Math.min(...ends) - 2;
  const last = Math.max(...ends) + 2;
  const dayWidth = (width - LEFT - RIGHT) / (last + 1 - first);
  const x = (day: number): number => LEFT + (day - first) * dayWidth;

  // No bar spans the due date.
  const binDays = Math.ceil(NARROWEST_BAR / dayWidth);
  const origin = due === undefined ? first : due + 1;
  const bins = results.map(({ histogram }) => {
    const runsFrom = new Map<number, number>();
    for (const { date, runs } of histogram) {
      const from = origin + Math.floor((dayOf(date) - origin) / binDays) * binDays;
      runsFrom.set(from, (runsFrom.get(from) ?? 0) + runs);
    }
    return runsFrom;
  });
  const tallest = Math.max(...bins.flatMap((runsFrom) => [...runsFrom.values()]));

  const row = (result: SimulationResult, place: number): Markup => {
    const base = TOP + place * ROW + BARS + 6;
    let runsSoFar = 0;
    const bars = Array.from(bins[place], ([from, runs]) => {
      runsSoFar += runs;
      const height = Math.max(2.5, (BARS * runs) / tallest);
      const days = [...new Set([from, from + binDays - 1])].map((day) => formats.date(dateOf(day))).join(" to ");
      const shares = `${formats.share(runs / replications)} of runs, ${formats.share(runsSoFar / replications)} by then`;
      const box = { x: x(from) + 0.5, y: base - height, width: binDays * dayWidth - 1, height };
      const fill = due !== undefined && from > due ? ink.late : ink.good;
      return element("rect", { ...box, fill }, element("title", {}, `${days}: ${shares}`));
    });
    const planned = x(dayOf(result.schedule.delivery) + 0.5);
    const promised = x(dayOf(result.promise.date) + 0.5);
    // A good promise lies just before the due date, whose line would strike its label through.
    const toDue = due === undefined ? Infinity : x(due + 1) - promised;
    const struck = toDue > 0 && toDue < LABEL;
    const roomBefore = planned >= promised || planned < promised - LABEL - 6;
    const flip = promised > width - 90 || (struck && roomBefore);
    const offset = flip ? -9 : struck ? Math.max(9, toDue + 4) : 9;
    return element(
      "g",
      {},
      element(
        "text",
        { x: 0, y: base - 22, fill: ink.text, "font-weight": 600 },
        element("title", {}, result.label),
        shorten(result.label, 19),
      ),
      result.onTime !== null &&
        element(
          "text",
          { x: 0, y: base - 6, fill: ink.faint },
          keepsDue(result)
            ? `${formats.share(result.onTime)} on time`
            : `⚠ ${formats.share(result.onTime)} by due date`,
        ),
      bars,
      element("line", { x1: LEFT, x2: width - RIGHT, y1: base, y2: base, stroke: ink.faint }),
      element("path", { d: `M${planned} ${base + 2}l6 11h-12z`, fill: "none", stroke: ink.text }),
      element("path", { d: `M${promised} ${base + 2}l5 6l-5 6l-5 -6z`, fill: ink.text }),
      element(
        "text",
        { x: promised + offset, y: base + 13, fill: ink.text, "text-anchor": flip ? "end" : "start" },
        formats.shortDate(result.promise.date),
      ),
    );
  };

  const bottom = TOP + results.length * ROW;
  const summary = results.map(
    ({ label, delivery }) => `${label}: ${formats.date(delivery.min)} to ${formats.date(delivery.max)}`,
  );
  return element(
    "svg",
    {
      viewBox: `0 0 ${width} ${bottom + 24}`,
      width: "100%",
      role: "img",
      "font-size": 12,
      "aria-label": `Delivery dates. ${summary.join(". ")}.`,
    },
    dateAxis({ first, last, x, top: TOP, bottom }, due, formats),
    results.map(row),
  );
}
