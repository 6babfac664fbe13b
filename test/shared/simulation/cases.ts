import { startSearch } from "../../../src/main/workers/search.ts";
import { frameProblem } from "../../../src/shared/model/problem.ts";
import { completeTables } from "../../../src/shared/data/schema/tables.ts";
import { simulateShortlist } from "../../../src/shared/simulation/shortlist.ts";

/** A Monday. */
const RELEASE = "2027-03-01";

export const date = (day) => new Date(Date.parse(RELEASE) + day * 86_400_000).toISOString().slice(0, 10);
export const day = (text) => (Date.parse(text) - Date.parse(RELEASE)) / 86_400_000;

/** A stroke that makes the SKU of its own name at site A. */
export const stroke = (name, leadTime, more = {}) => ({ stroke: name, sku: name, site: "A", leadTime, ...more });
export const feeds = (name, ...skus) => skus.map((sku) => ({ stroke: name, sku }));

/** An order for M at A. */
export function problemOf(tables, order = {}) {
  const orders = [{ order: "O", sku: "M", site: "A", release: RELEASE, ...order }];
  return frameProblem(completeTables({ ...tables, orders }), {}, RELEASE);
}

/** Schedules and simulates the configuration of all the strokes. */
export function simulateAll(tables, order = {}, options = {}, search = startSearch()) {
  const alternatives = [{ label: "All", strokes: tables.strokes.map((row) => row.stroke) }];
  return simulateShortlist(problemOf(tables, order), alternatives, options, search);
}
