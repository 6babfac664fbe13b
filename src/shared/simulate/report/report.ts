import { compare, type Comparison, weightedKpis, type Weights } from "../compare.ts";
import type { Simulation, SimulationResult } from "../simulation.ts";
import {
  cautions,
  comparisonRows,
  type Formats,
  formatsFor,
  type Listing,
  listingsOf,
  promiseOf,
  supposing,
} from "../wording.ts";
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
}

const CHART_WIDTH = 820;
/** What fits across, and down, a printed page. */
const [MOST_COLUMNS, MOST_HISTOGRAMS, MOST_ROWS] = [5, 10, 30];

/** One HTML page with nothing to load and no script: the recommendation, the comparison and each alternative's risks. */
export function decisionReport(simulation: Simulation, { madeOn, weights, locale }: ReportOptions): string {
  const formats = formatsFor(locale);
  const comparison = compare(simulation.results, weights);
  const { order, results, whatIfs } = simulation;
  const best = results[comparison.best];
  const title = `Delivery decision: ${order.name ?? order.sku}`;
  const body = element(
    "main",
    {},
    element("h1", {}, title),
    element("p", { class: "faint" }, `Made with Strokeplan on ${formats.date(madeOn)}`),
    orderFacts(simulation, formats),
    element(
      "div",
      { class: "verdict" },
      element("p", {}, element("strong", {}, results.length > 1 ? `Recommended: ${best.label}` : best.label)),
      element("p", {}, promiseOf(simulation, best, formats)),
      whatIfs.length > 0 && element("p", {}, supposing(simulation, formats)),
    ),
    cautions(simulation, formats).map((text) => element("p", { class: "caution" }, text)),
    element("h2", {}, results.length > 1 ? "The alternatives side by side" : "Key figures"),
    comparisonTables(simulation, comparison, formats),
    element("h2", {}, "When it is delivered"),
    inGroups(results, MOST_HISTOGRAMS).map((group) =>
      element(
        "figure",
        {},
        distributionChart({ ...simulation, results: group }, formats, CHART_WIDTH),
        element("figcaption", {}, distributionLegend),
      ),
    ),
    [best, ...results.filter((result) => result !== best)].map((result) => alternativeSection(result, best, formats)),
    element("h2", {}, "How these figures were made"),
    element(
      "p",
      {},
      `Each alternative was scheduled around the bookings for the ${best.schedule.goal === "earliest" ? "earliest delivery" : "lowest total cost"}, and then played ${formats.number(simulation.replications)} times with seed ${simulation.seed}. `,
      "In each run, every lot draws its lead time between its best and worst case, independently of the others, and starts no sooner than planned. ",
      "Alternatives that share a stroke see the same luck. Risks that the data does not hold are not counted.",
    ),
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

function orderFacts({ order }: Simulation, formats: Formats): Markup {
  const facts = {
    Customer: order.customer,
    Product: `${formats.number(order.quantity, 3)} × ${order.sku}`,
    "Delivered to": order.site,
    Release: formats.date(order.release),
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

function comparisonTables(simulation: Simulation, comparison: Comparison, formats: Formats): Markup[] {
  const { results } = simulation;
  const rows = comparisonRows(simulation, comparison, formats);
  const shade = (place: number): string => (place === comparison.best && results.length > 1 ? "chosen" : "");
  const tables = inGroups([...results.keys()], MOST_COLUMNS).map((places) => {
    const heads = places.map((place) => element("th", { scope: "col", class: shade(place) }, results[place].label));
    const lines = rows.map(({ label, cells }) =>
      element(
        "tr",
        {},
        element("th", { scope: "row" }, label),
        places.map((place) => {
          const { text, note, best } = cells[place];
          const style = `${shade(place)}${best ? " best" : ""}`;
          return element("td", { class: style }, text, note && element("small", {}, note));
        }),
      ),
    );
    const head = element("tr", {}, element("th", { scope: "col" }, "KPI"), heads);
    return element("table", {}, element("thead", {}, head), element("tbody", {}, lines));
  });
  const weights = weightedKpis
    .filter(([name, kpi]) => comparison.weights[name] && kpi.of(results[0]) !== null)
    .map(([name, kpi]) => `${kpi.label.toLowerCase()} ${formats.number(comparison.weights[name]!, 3)}`);
  const scoring = `The best of each row is bold. A lower score is better. Weights: ${weights.join("; ") || "none"}. `;
  const note = element("small", {}, results.length > 1 && scoring, "Ranges are 95% confidence intervals.");
  return [...tables, element("p", {}, note)];
}

function listingTable({ title, help, headers, rows, empty }: Listing, style?: string): Markup {
  const head = element(
    "tr",
    {},
    headers.map((text) => element("th", { scope: "col" }, text)),
  );
  const lines = rows.map(([name, ...figures]) =>
    element(
      "tr",
      {},
      element("th", { scope: "row" }, name),
      figures.map((text) => element("td", {}, text)),
    ),
  );
  return element(
    "div",
    { class: rows.length <= 12 ? "listing" : undefined },
    element("h3", {}, title),
    rows.length > 0 && element("small", {}, help),
    rows.length
      ? element("table", { class: style }, element("thead", {}, head), element("tbody", {}, lines))
      : element("p", { class: "faint" }, empty),
  );
}

function alternativeSection(result: SimulationResult, best: SimulationResult, formats: Formats): Markup {
  const { schedule } = result;
  const chain = schedule.criticalChain.slice(-MOST_ROWS);
  const cut = chain.length < schedule.criticalChain.length ? ` (its last ${MOST_ROWS} lots)` : "";
  return element(
    "section",
    {},
    element("h2", {}, result.label),
    element(
      "div",
      { class: "listings" },
      listingsOf(result, formats, 6).map((listing) => listingTable(listing)),
    ),
    result !== best && differences(result, best),
    result === best &&
      chain.length > 0 && [
        element("h3", {}, `What sets the scheduled date${cut}`),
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
      ],
    result === best &&
      schedule.lots.length > 0 && [
        element("h3", {}, `Its ${formats.number(schedule.lots.length)} lots`),
        element("p", {}, element("small", {}, schedule.strokes.join(" · "))),
      ],
  );
}

/** The SKUs that the two get by other strokes, assemblies first. */
function differences(result: SimulationResult, best: SimulationResult): Markup {
  const only = (one: SimulationResult, other: SimulationResult): SimulationResult["schedule"]["lots"] => {
    const shared = new Set(other.strokes);
    return one.schedule.lots.filter(({ stroke }) => !shared.has(stroke));
  };
  const sides = [only(result, best), only(best, result)];
  const lots = sides
    .flat()
    .sort((a, b) => Number(b.kind === "assembly") - Number(a.kind === "assembly") || b.cost - a.cost);
  const skus = [...new Set(lots.map(({ sku }) => sku))];
  const strokesFor = (sku: string): string[] =>
    sides.map((side) => side.flatMap((lot) => (lot.sku === sku ? [lot.stroke] : [])).join("; ") || "–");
  const shown = skus.slice(0, 12);
  const cut = skus.length > shown.length ? `: the main ${shown.length} of ${skus.length} parts` : "";
  return listingTable(
    {
      title: `How it differs from ${best.label}${cut}`,
      help: "The parts that the two get by other strokes.",
      headers: ["Part", `Only in ${result.label}`, `Only in ${best.label}`],
      rows: shown.map((sku) => [sku, ...strokesFor(sku)]),
      empty: "It uses the same strokes.",
    },
    "words",
  );
}
