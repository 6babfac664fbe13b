import { partName } from "../../model/words.ts";
import type { ScheduledLot } from "../../scheduling/schedule.ts";
import { compare, weightedKpis, type Weights } from "../kpis/compare.ts";
import { kpiSheet, riskSheets, type ComparisonTable } from "./side-by-side.ts";
import type { Simulation, SimulationResult } from "../simulation.ts";
import {
  amongOthers,
  cautions,
  closeRivals,
  doubtAboutDue,
  headline,
  missedSlot,
  type Formats,
  formatsFor,
  promiseOf,
  supposing,
} from "./wording.ts";
import { chainChart } from "./chain.ts";
import { distributionChart, distributionLegend } from "./distribution.ts";
import { element, type Markup, writeMarkup } from "./markup.ts";
import { reportStyle } from "./style.ts";

export interface ReportOptions {
  /** `YYYY-MM-DD`. */
  madeOn: string;
  weights?: Weights;
  /** For dates and numbers. Default: the user's. */
  locale?: string;
  /** The pins, bans and customisation behind the figures, a sentence each. */
  basis?: string[];
  /** Takes the place of the recommendation. */
  lead?: Markup[];
}

const CHART_WIDTH = 820;
/** What fits across, and down, a printed page. */
const MOST_COLUMNS = 4;
const MOST_HISTOGRAMS = 10;
const MOST_ROWS = 30;
const MOST_DIFFERENCES = 8;
const SHORT_TABLE = 10;

/** One HTML page with nothing to load and no script: the recommendation, the comparison and each alternative's risks. */
export function decisionReport(
  simulation: Simulation,
  { madeOn, weights, locale, basis = [], lead }: ReportOptions,
): string {
  const formats = formatsFor(locale);
  const comparison = compare(simulation.results, weights);
  const { order, results, whatIfs } = simulation;
  const best = results[comparison.best];
  const doubt = doubtAboutDue(simulation, formats);
  const title = `Delivery decision: ${order.name ?? order.sku}`;
  const body = element(
    "main",
    {},
    element("h1", {}, title),
    element("p", { class: "faint" }, `Made with Strokeplan on ${formats.date(madeOn)}`),
    orderFacts(simulation, formats),
    basis.map((text) => element("p", {}, text)),
    lead ??
      element(
        "div",
        { class: "verdict" },
        doubt && element("p", { class: "caution" }, element("b", {}, doubt)),
        element("p", {}, element("strong", {}, headline(simulation, comparison, formats))),
        element(
          "p",
          {},
          [promiseOf(simulation, best, formats), missedSlot(best, formats), closeRivals(simulation, comparison)]
            .filter(Boolean)
            .join(" "),
        ),
        whatIfs.length > 0 && element("p", {}, supposing(simulation, formats)),
      ),
    cautions(simulation, formats).map((text) => element("p", { class: "caution" }, text)),
    element("h2", {}, "When it is delivered"),
    inGroups(results, MOST_HISTOGRAMS).map((group) =>
      element(
        "figure",
        {},
        distributionChart({ ...simulation, results: group }, formats, CHART_WIDTH),
        element("figcaption", {}, distributionLegend),
      ),
    ),
    [kpiSheet(simulation, comparison, formats), ...riskSheets(simulation, formats)].map((sheet) =>
      sheetSection(sheet, results, comparison.best),
    ),
    chainSection(best, formats),
    results.map((result) => result !== best && differences(result, best)),
    method(simulation, comparison.weights, formats),
  );
  return [
    '<!doctype html>\n<html lang="en"><head><meta charset="utf-8">',
    `<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">`,
    '<meta name="viewport" content="width=device-width, initial-scale=1">',
    writeMarkup(element("title", {}, title)),
    `<style>${reportStyle}</style></head><body>${writeMarkup(body)}</body></html>\n`,
  ].join("\n");
}

function inGroups<T>(all: T[], size: number): T[][] {
  return Array.from({ length: Math.ceil(all.length / size) }, (_, group) =>
    all.slice(group * size, (group + 1) * size),
  );
}

function orderFacts({ order, results }: Simulation, formats: Formats): Markup {
  const description = results[0].schedule.lots.findLast((lot) => lot.sku === order.sku && lot.description)?.description;
  const facts = {
    Customer: order.customer,
    Product: `${formats.number(order.quantity, 3)} × ${description ? `${description} (${order.sku})` : order.sku}`,
    "Delivered to": order.site,
    "Work may start": formats.date(order.release),
    Due: order.due && formats.date(order.due),
    "Late penalty": order.latePenalty > 0 && `${formats.money(order.latePenalty)} a day`,
  };
  return element(
    "dl",
    {},
    Object.entries(facts).map(
      ([name, text]) => text && element("div", {}, element("dt", {}, name), element("dd", {}, text)),
    ),
  );
}

export function reportTable(head: Markup[], lines: Markup[][], style?: string): Markup {
  const row = (cells: Markup[]): Markup => element("tr", {}, cells);
  return element("table", { class: style }, element("thead", {}, row(head)), element("tbody", {}, lines.map(row)));
}

function sheetSection(
  { title, subject, help, rows }: ComparisonTable,
  results: SimulationResult[],
  best: number,
): Markup {
  const shade = (place: number): string => (place === best && results.length > 1 ? "chosen" : "");
  const tables = inGroups([...results.keys()], MOST_COLUMNS).map((places) =>
    reportTable(
      [
        element("th", { scope: "col" }, subject),
        ...places.map((place) => element("th", { scope: "col", class: shade(place) }, results[place].label)),
      ],
      rows.map(({ label, cells }) => [
        element("th", { scope: "row" }, label),
        ...places.map((place) => {
          const { text, note, best } = cells[place];
          return element(
            "td",
            { class: `${shade(place)}${best ? " best" : ""}` },
            text,
            note && element("small", {}, note),
          );
        }),
      ]),
    ),
  );
  const style = rows.length * tables.length <= SHORT_TABLE ? "together" : undefined;
  return element("section", { class: style }, element("h2", {}, title), element("small", {}, help), tables);
}

function chainSection({ label, schedule }: SimulationResult, formats: Formats): Markup | undefined {
  const chain = schedule.criticalChain.slice(-MOST_ROWS);
  if (!chain.length) return undefined;
  const cut = chain.length < schedule.criticalChain.length ? `: the last ${MOST_ROWS} lots` : "";
  return element(
    "section",
    { class: "together" },
    element("h2", {}, `What sets the scheduled date of ${label}${cut}`),
    element(
      "figure",
      {},
      chainChart(
        schedule,
        chain.map(({ stroke }) => stroke),
        formats,
        CHART_WIDTH,
      ),
    ),
    element(
      "ol",
      {},
      chain.map(({ text }) => element("li", {}, text)),
    ),
  );
}

/** The SKUs that the two get by other strokes, assemblies first and then the dearest. */
function differences(result: SimulationResult, best: SimulationResult): Markup {
  const only = (one: SimulationResult, other: SimulationResult): ScheduledLot[] => {
    const shared = new Set(other.strokes);
    return one.schedule.lots.filter(({ stroke }) => !shared.has(stroke));
  };
  const sides = [only(result, best), only(best, result)];
  const lots = sides
    .flat()
    .sort((a, b) => Number(b.kind === "assembly") - Number(a.kind === "assembly") || b.cost - a.cost);
  const skus = [...new Set(lots.map(({ sku }) => sku))];
  const shown = skus.slice(0, MOST_DIFFERENCES);
  const strokesFor = (sku: string, side: ScheduledLot[]): string =>
    side.flatMap((lot) => (lot.sku === sku ? [lot.stroke] : [])).join("; ") || "–";
  return element(
    "section",
    { class: "together" },
    element("h2", {}, `How ${result.label} differs from ${best.label}`),
    skus.length > shown.length &&
      element("small", {}, `The main ${shown.length} of the ${skus.length} parts that differ.`),
    skus.length
      ? reportTable(
          ["Part", `Only in ${result.label}`, `Only in ${best.label}`].map((text) =>
            element("th", { scope: "col" }, text),
          ),
          shown.map((sku) => [
            element("th", { scope: "row" }, partName(lots.find((lot) => lot.sku === sku)!)),
            ...sides.map((side) => element("td", {}, strokesFor(sku, side))),
          ]),
          "words",
        )
      : element("p", {}, "It uses the same strokes."),
  );
}

function method(simulation: Simulation, weights: Weights, formats: Formats): Markup {
  const { results, replications, seed } = simulation;
  const goals = new Set(
    results.map(({ schedule }) => (schedule.goal === "earliest" ? "earliest delivery" : "lowest total cost")),
  );
  const counted = weightedKpis
    .filter(([name, kpi]) => weights[name] && kpi.of(results[0]) !== null)
    .map(([name, kpi]) => `${kpi.label.toLowerCase()} × ${formats.number(weights[name]!, 3)}`);
  return element(
    "section",
    { class: "together" },
    element("h2", {}, "How these figures were made"),
    element(
      "p",
      {},
      `Each alternative was scheduled around the bookings for the ${[...goals].join(" or the ")}, and then played ${formats.number(replications)} times with seed ${seed}${amongOthers(simulation)}. `,
      "In each run, every lot draws its lead time between its best and worst case, and starts no sooner than planned. A supplier with a spread of its own is early or late with all its lots at once. ",
      "Alternatives that share a stroke see the same draws. Risks that the data does not hold are not counted.",
    ),
    results.length > 1 &&
      element(
        "p",
        {},
        `The score is a weighted mean, each figure taken as a share of the largest: ${counted.join("; ") || "no weight was given"}.`,
      ),
  );
}
