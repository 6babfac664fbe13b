import { expect } from "vitest";
import { startSearch } from "../../../../src/main/workers/search.ts";
import { PlanningError } from "../../../../src/shared/basics/faults.ts";
import { completeTables, type Tables } from "../../../../src/shared/data/schema/tables.ts";
import { validateTables } from "../../../../src/shared/data/validate/validate.ts";
import type { DatedPlanRequest } from "../../../../src/shared/planning/production/plan.ts";
import { framePlan } from "../../../../src/shared/planning/production/problem/frame.ts";
import { makePlan } from "../../../../src/shared/planning/production/strategies.ts";

export function tablesOf(given: Partial<Tables>) {
  const tables = completeTables(given);
  expect(validateTables(tables).filter((fault) => fault.severity === "error")).toEqual([]);
  return tables;
}

/** Periods named 1, 2, 3 and so on. */
export function periods(count: number, days?: number) {
  return Array.from({ length: count }, (_, t) => ({ period: `${t + 1}`, days }));
}

/** A row for each period in which some is wanted. */
export function demand(sku: string, site: string | undefined, quantities: number[], more = {}) {
  return quantities.flatMap((quantity, t) => (quantity ? { sku, site, period: `${t + 1}`, quantity, ...more } : []));
}

/** A search whose clock stands still, so that no result depends on the machine's speed. */
export function timeless<Progress>(settings: Parameters<typeof startSearch<Progress>>[0] = {}) {
  return { ...startSearch(settings), elapsed: () => 0 };
}

export const today = "2027-01-04";

export function plan(given: Partial<Tables>, request: Partial<DatedPlanRequest> = {}) {
  return makePlan(tablesOf(given), { today, ...request }, timeless());
}

export const frame = (tables: Tables) => framePlan(tables, { today });

export async function refusal(work: Promise<unknown>) {
  const error = await work.then(
    () => undefined,
    (thrown) => thrown,
  );
  expect(error).toBeInstanceOf(PlanningError);
  return error as PlanningError;
}
