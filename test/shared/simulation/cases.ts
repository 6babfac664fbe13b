import { expect } from "vitest";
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

export const RUNS = 40_000;
export const spread = (leadTimeMin, leadTimeMax) => ({ leadTimeMin, leadTimeMax });

/** The chance that a triangular draw, rounded to a day, is at most `days`. */
export function triangleBy(min, mode, max, days) {
  const x = Math.min(max, Math.max(min, days + 0.5));
  if (x <= mode) return x === min ? 0 : (x - min) ** 2 / ((max - min) * (mode - min));
  return 1 - (max - x) ** 2 / ((max - min) * (max - mode));
}

export function expectShare(share, chance) {
  expect(Math.abs(share - chance)).toBeLessThanOrEqual(4.5 * Math.sqrt((chance * (1 - chance)) / RUNS) + 1e-12);
}

/** The tables with orders for M committed. `plans` gives, for each order, each stroke's start. */
export function bookTables(given, plans) {
  const tables = completeTables(structuredClone(given));
  for (const [order, starts] of Object.entries(plans)) {
    if (!tables.orders.some((row) => row.order === order)) tables.orders.push({ order, sku: "M", site: "A" });
    for (const [name, start] of Object.entries(starts)) {
      const ready = start + tables.strokes.find((row) => row.stroke === name).leadTime;
      tables.lots.push({ order, stroke: name, runs: 1, start: date(start), ready: date(ready), cost: 0 });
      for (const { resource, amount } of tables.uses.filter((row) => row.stroke === name && ready > start)) {
        tables.bookings.push({ resource, amount, from: date(start), to: date(ready - 1), order, stroke: name });
      }
    }
    const delivery = tables.lots.at(-1).ready;
    tables.commitments.push({ order, committedOn: RELEASE, goal: "earliest", delivery, totalCost: 0 });
  }
  return tables;
}
