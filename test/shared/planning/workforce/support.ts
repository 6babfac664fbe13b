import type { AggregateRequest } from "../../../../src/shared/planning/workforce/aggregate.ts";
import { makeAggregatePlan } from "../../../../src/shared/planning/workforce/roll.ts";
import { periods, tablesOf, timeless } from "../production/support.ts";

/** One type, A, of 10 hours a unit, with this demand by period. */
export function plant(demand: number[], workforce: object, type: object = {}, families: object[] = []) {
  return tablesOf({
    periods: periods(demand.length),
    workforce: [{ regularCost: 10, ...workforce }],
    productTypes: [{ type: "A", unitHours: 10, cost: 100, ...type }],
    typeDemand: demand.map((quantity, t) => ({ type: "A", period: `${t + 1}`, quantity })),
    families: families.map((family, f) => ({ family: `F${f + 1}`, type: "A", ...family })),
  });
}

export const solve = (tables, request: AggregateRequest = {}) => makeAggregatePlan(tables, request, timeless());
