import { array, assert, asyncProperty, boolean, constantFrom, integer, nat, record } from "fast-check";
import { expect, it } from "vitest";
import { startSearch } from "../../../src/main/workers/search.ts";
import { schedule } from "../../../src/shared/scheduling/scheduler.ts";
import { simulate } from "../../../src/shared/simulation/simulate.ts";
import { traceRun } from "../../../src/shared/simulation/trace.ts";
import { date, day, problemOf, stroke } from "./cases.ts";

const CAPACITY = { R0: 2, R1: 3 };
const span = record({
  resource: constantFrom("R0", "R1"),
  from: nat(30),
  days: nat(6),
  amount: integer({ min: 1, max: 2 }),
});
const part = record({
  leadTime: nat(5),
  under: nat(3),
  over: nat(6),
  consumers: array(nat(99), { minLength: 1, maxLength: 2 }),
  R0: nat(2),
  R1: nat(2),
});
const shop = record({
  parts: array(part, { minLength: 2, maxLength: 9, size: "max" }),
  bookings: array(span, { maxLength: 3 }),
  outages: array(span, { maxLength: 1 }),
  weekends: boolean(),
  holidays: array(nat(30), { maxLength: 3 }),
  due: nat(40),
  goal: constantFrom("earliest", "cheapest"),
  seed: nat(),
});

/** Part 0 is the product, and each other part feeds one or two before it. */
function tablesOf({ parts, bookings, weekends, holidays }, withSpread) {
  const name = (at) => (at ? `P${at}` : "M");
  return {
    strokes: parts.map(({ leadTime, under, over }, at) =>
      stroke(
        name(at),
        leadTime,
        withSpread && { leadTimeMin: Math.max(0, leadTime - under), leadTimeMax: leadTime + over },
      ),
    ),
    inputs: parts.flatMap(({ consumers }, at) =>
      at ? consumers.map((pick) => ({ stroke: name(pick % at), sku: name(at) })) : [],
    ),
    items: parts.map(({ under }, at) => ({ sku: name(at), site: "A", holdingCost: under / 2 })),
    resources: Object.entries(CAPACITY).map(([resource, capacity]) => ({ resource, capacity, costPerDay: 1.5 })),
    uses: parts.flatMap((amounts, at) =>
      Object.keys(CAPACITY).flatMap((resource) =>
        amounts[resource] ? [{ stroke: name(at), resource, amount: amounts[resource] }] : [],
      ),
    ),
    bookings: bookings.map(({ resource, from, days, amount }) => ({
      resource,
      from: date(from),
      to: date(from + days),
      amount,
    })),
    sites: weekends ? [{ site: "A", workdays: "Mon-Fri" }] : [],
    holidays: holidays.map((at) => ({ site: "A", date: date(at) })),
  };
}

/** Any valid schedule will do, so the first one found is taken. */
async function plan(given, withSpread) {
  const tables = tablesOf(given, withSpread);
  const problem = problemOf(tables, { due: date(given.due), latePenalty: 4 });
  const strokes = tables.strokes.map((row) => row.stroke);
  return {
    tables,
    problem,
    planned: await schedule(problem, { strokes, goal: given.goal }, startSearch({ timeLimit: 0 })),
  };
}

it("gives back the schedule where no lead time has a spread", async () => {
  let heldBack = 0;
  const property = asyncProperty(shop, async (given) => {
    const { problem, planned } = await plan(given, false);
    const dates = ({ lots }) => Object.fromEntries(lots.map((lot) => [lot.stroke, [lot.start, lot.ready]]));
    expect(dates(traceRun(problem, planned.lots, 3, { seed: given.seed }))).toEqual(dates(planned));
    const [result] = simulate(problem, [{ schedule: planned }], { replications: 3 }, startSearch()).results;
    expect(result).toMatchObject({ delivery: { min: planned.delivery, max: planned.delivery }, onPlan: 1, delays: [] });
    heldBack += planned.lots.filter((lot) => lot.start > lot.earliestStart).length;
    expect(result.onTime).toBe(planned.lateDays ? 0 : 1);
    expect(result.holding.mean).toBeCloseTo(planned.holding, 8);
    expect(result.totalCost.mean).toBeCloseTo(planned.totalCost, 8);
  });
  await assert(property, { seed: 1, numRuns: 200 });
  expect(heldBack).toBeGreaterThan(20);
});

/** The rules, one day at a time. Only the durations come from the run under test. */
function playByDays(given, tables, lots, durations) {
  const inputsOf = (name) => tables.inputs.filter((row) => row.stroke === name).map((row) => row.sku);
  const works = (name, at) =>
    !inputsOf(name).length || !((given.weekends && at % 7 > 4) || given.holidays.includes(at));
  const covers = (resource, at) => (one) => one.resource === resource && one.from <= at && at <= one.from + one.days;
  const held = [];
  const room = (resource, at) =>
    (given.outages.some(covers(resource, at)) ? 0 : CAPACITY[resource]) -
    [...given.bookings, ...held].filter(covers(resource, at)).reduce((sum, { amount }) => sum + amount, 0);
  const inTurn = lots.map((lot) => [lot.stroke, day(lot.start)]).sort((a, b) => a[1] - b[1]);
  const times = {};
  for (let today = 0; Object.keys(times).length < lots.length; today++) {
    for (const [name, planned] of inTurn) {
      if (times[name] || today < planned || !inputsOf(name).every((input) => times[input]?.[1] <= today)) continue;
      if (durations[name] && !works(name, today)) continue;
      const days = [];
      for (let left = durations[name]; left; left -= works(name, days.at(-1))) days.push(today + days.length);
      const uses = tables.uses.filter((row) => row.stroke === name);
      if (uses.some(({ resource, amount }) => days.some((at) => room(resource, at) < amount))) continue;
      held.push(...uses.map(({ resource, amount }) => ({ resource, amount, from: today, days: days.length - 1 })));
      times[name] = [today, today + days.length];
    }
  }
  return times;
}

it("starts each lot on the first day that breaks no precedence, calendar or capacity", async () => {
  let waits = 0;
  const property = asyncProperty(shop, async (given) => {
    const { tables, problem, planned } = await plan(given, true);
    const whatIfs = given.outages.map(({ resource, from, days }) => ({
      kind: "resource down",
      resource,
      from: date(from),
      to: date(from + days),
    }));
    const options = { seed: given.seed, whatIfs, replications: 8 };
    const traces = Array.from({ length: 8 }, (_, run) => traceRun(problem, planned.lots, run + 1, options));
    for (const { lots } of traces) {
      const durations = {};
      for (const { stroke: name, overrun } of lots) {
        const { leadTimeMin, leadTime, leadTimeMax } = tables.strokes.find((row) => row.stroke === name);
        durations[name] = leadTime + overrun;
        expect(durations[name] >= leadTimeMin && durations[name] <= leadTimeMax).toBe(true);
      }
      const times = Object.fromEntries(lots.map((lot) => [lot.stroke, [day(lot.start), day(lot.ready)]]));
      expect(times).toEqual(playByDays(given, tables, planned.lots, durations));
      waits += lots.filter((lot) => lot.wait).length;
    }
    // Runs in a row leave nothing behind for the next.
    const [result] = simulate(problem, [{ schedule: planned }], options, startSearch()).results;
    expect(result.totalCost.mean).toBeCloseTo(traces.reduce((sum, trace) => sum + trace.totalCost, 0) / 8, 8);
    // A late run always has a cause.
    if (result.onPlan < 1)
      expect(result.delays.length || result.resources.some((load) => load.delayShare)).toBeTruthy();
  });
  await assert(property, { seed: 2, numRuns: 250 });
  expect(waits).toBeGreaterThan(500);
});
