import { sum } from "../periods/series.ts";
import { AGGREGATE_COSTS, type AggregateCosts, type AggregatePeriod, type FamilySplit } from "./aggregate.ts";
import { type AggregateProblem, type PeriodDecision, familyRanges, type Opening, type PeriodTerms } from "./problem.ts";

/* Works a plan out from its decisions alone, with no use of the solver's models. */

export interface VerifiedWorkforcePlan {
  periods: AggregatePeriod[];
  totalCost: number;
  costs: AggregateCosts;
  /** How the last period leaves things. */
  closing: Opening;
  /** The rules that the plan breaks. */
  breaches: string[];
}

/** Records a breach unless `value` is at most `limit`. `perUnit` is what one unit of every type adds to the value. */
type AtMost = (value: number, limit: number, rule: string, perUnit?: number) => void;

/**
 * The solver counts a number this close to a whole one as whole. Rounding it then moves the hours and the space by that
 * share of a unit's own, which shows where a unit takes thousands of hours. It does not grow with the limit.
 */
const WHOLE_WITHIN = 1e-6;

function allowance(limit: number, perUnit: number): number {
  return 1e-4 + 1e-12 * Math.abs(limit) + WHOLE_WITHIN * perUnit;
}

/** Rounds away the solver's noise. */
const tidy = (value: number): number => Number(value.toFixed(6)) || 0;

function tidied<T extends object>(figures: T): T {
  const entries = Object.entries(figures) as [string, unknown][];
  return Object.fromEntries(entries.map(([key, x]) => [key, typeof x === "number" ? tidy(x) : x])) as T;
}

/** Shares the work between regular time and overtime, the cheaper kind of hour first. */
function shareHours(terms: PeriodTerms, workforce: number, work: number): { regular: number; overtime: number } {
  const regularCapacity = workforce * terms.availability;
  const overtime =
    terms.overtimeCost < terms.regularCost - terms.idleCost
      ? Math.min(work, regularCapacity * terms.overtimeShare)
      : Math.min(Math.max(0, work - regularCapacity), regularCapacity * terms.overtimeShare);
  return { regular: work - overtime, overtime };
}

function auditSplit(terms: PeriodTerms, decision: PeriodDecision, work: number, atMost: AtMost): FamilySplit {
  const { quantities, addedSubcontracted, addedBackorders, reservedHours } = decision.split!;
  let releasedHours = 0;
  let unitCosts = 0;
  const families = terms.types.flatMap(({ type, families, ...rates }, m) => {
    const outside = addedSubcontracted[m];
    const late = addedBackorders[m];
    const left = decision.made[m] - outside - late;
    releasedHours += rates.unitHours * (outside + late);
    unitCosts += (rates.subcontractCost - rates.cost) * outside + (rates.backorderCost - rates.cost) * late;
    atMost(0, left, `what is made of ${type}`);
    if (families.length) atMost(Math.abs(sum(quantities[m], Number) - left), 0, `the sum of the families of ${type}`);
    return familyRanges(families, decision.made[m]).map(([least, most], f) => {
      const { family, setupHours } = families[f];
      const quantity = quantities[m][f];
      atMost(least, quantity, `the min share of ${family}`);
      atMost(quantity, most, `the max share of ${family}`);
      return { family, type, quantity, setupHours: quantity ? setupHours : 0 };
    });
  });
  const setupHours = sum(families, (family) => family.setupHours);
  const before = shareHours(terms, decision.hours, work);
  const after = shareHours(terms, decision.hours, work + Math.max(0, setupHours - releasedHours));
  const regular = after.regular - before.regular;
  const overtime = after.overtime - before.overtime;
  const setupCost = terms.setupHourCost * setupHours;
  return {
    cost: setupCost + (terms.regularCost - terms.idleCost) * regular + terms.overtimeCost * overtime + unitCosts,
    setupCost,
    setupHours,
    freeRegularHours: decision.hours * terms.availability - before.regular,
    freeOvertimeHours: decision.hours * terms.availability * terms.overtimeShare - before.overtime,
    addedRegularHours: regular,
    addedOvertimeHours: overtime,
    releasedHours,
    reservedHours,
    types: terms.types.map(({ type }, m) => ({
      type,
      planned: decision.made[m],
      addedSubcontracted: addedSubcontracted[m],
      addedBackorders: addedBackorders[m],
    })),
    families,
  };
}

function auditPeriod(terms: PeriodTerms, decision: PeriodDecision, opening: Opening, atMost: AtMost): AggregatePeriod {
  const { hours, split: added } = decision;
  const costs = Object.fromEntries(AGGREGATE_COSTS.map((kind) => [kind, 0])) as AggregateCosts;
  let work = 0;
  let space = 0;
  const types = terms.types.map(({ type, demand, ...rates }, m) => {
    const outside = added?.addedSubcontracted[m] ?? 0;
    const late = added?.addedBackorders[m] ?? 0;
    const net = opening.net[m] + decision.made[m] + decision.subcontracted[m] - demand;
    const made = decision.made[m] - outside - late;
    const subcontracted = decision.subcontracted[m] + outside;
    const stock = Math.max(0, net);
    const backorders = Math.max(0, -net) + late;
    for (const units of [decision.made[m], decision.subcontracted[m], outside, late, ...(added?.quantities[m] ?? [])]) {
      atMost(Number.isInteger(units) ? -units : 1, 0, `whole units of ${type}`);
    }
    atMost(subcontracted, rates.subcontractLimit, `the subcontract limit of ${type}`);
    atMost(backorders, rates.backorderLimit, `the backorder limit of ${type}`);
    atMost(rates.minStock, stock, `the closing stock of ${type}`);
    work += rates.unitHours * decision.made[m];
    space += rates.space * stock;
    costs.production += rates.cost * made;
    costs.subcontract += rates.subcontractCost * subcontracted;
    costs.holding += rates.holdingCost * stock;
    costs.backorder += rates.backorderCost * backorders;
    return tidied({ type, demand, made, subcontracted, stock, backorders });
  });

  const split = added && auditSplit(terms, decision, work, atMost);
  if (split) work += Math.max(0, split.setupHours - split.releasedHours);
  const { regular, overtime } = shareHours(terms, hours, work);
  const change = hours - (opening.hours ?? hours);
  const hired = Math.max(0, change);
  const laidOff = Math.max(0, -change);
  const regularCapacity = hours * terms.availability;
  // Units made, subcontracted and backordered are each rounded, and so is each setup.
  const roundedHours = sum(
    terms.types,
    (type) => 3 * type.unitHours + sum(type.families, (family) => family.setupHours),
  );
  atMost(regular, regularCapacity, "the hours available", roundedHours);
  atMost(terms.minUtilisation * hours, work, "the min utilisation", roundedHours);
  atMost(terms.minHours, hours, "the min hours");
  atMost(hours, terms.maxHours, "the max hours");
  atMost(
    space,
    terms.storageSpace,
    "the storage space",
    sum(terms.types, (type) => 3 * type.space),
  );
  if (terms.hiringCost === undefined) atMost(hours, opening.hours ?? hours, "no hiring");
  if (terms.layoffCost === undefined) atMost(opening.hours ?? hours, hours, "no lay-offs");
  costs.regular = terms.regularCost * regular;
  costs.overtime = terms.overtimeCost * overtime;
  costs.idle = terms.idleCost * (hours - regular);
  costs.hiring = (terms.hiringCost ?? 0) * hired;
  costs.layoff = (terms.layoffCost ?? 0) * laidOff;
  costs.setup = split?.setupCost ?? 0;
  return tidied({
    period: terms.period,
    start: terms.start,
    workforceHours: hours,
    hiredHours: hired,
    laidOffHours: laidOff,
    regularCapacity,
    overtimeCapacity: regularCapacity * terms.overtimeShare,
    regularHours: regular,
    overtimeHours: overtime,
    types,
    totalCost: sum(Object.values(costs), Number),
    costs: tidied(costs),
    split: split && tidied(split),
  });
}

/** Audits as many periods as there are decisions. */
export function audit(problem: AggregateProblem, decisions: readonly PeriodDecision[]): VerifiedWorkforcePlan {
  const breaches: string[] = [];
  let closing = problem.opening;
  const periods = decisions.map((decision, t) => {
    const terms = problem.periods[t];
    const period = auditPeriod(terms, decision, closing, (value, limit, rule, perUnit = 0) => {
      if (!(value <= limit + allowance(limit, perUnit))) breaches.push(`${rule} in ${terms.period}`);
    });
    const net = terms.types.map(
      ({ demand }, m) => closing.net[m] + period.types[m].made + period.types[m].subcontracted - demand,
    );
    closing = { hours: decision.hours, net };
    return period;
  });
  const totals = AGGREGATE_COSTS.map((kind) => [kind, tidy(sum(periods, ({ costs }) => costs[kind]))]);
  const totalCost = tidy(sum(periods, (period) => period.totalCost));
  return { periods, totalCost, costs: Object.fromEntries(totals) as AggregateCosts, closing, breaches };
}

/** The audit of a solver's plan. One that breaks a rule is a fault in the models, and is never shown. */
export function verified(problem: AggregateProblem, decisions: readonly PeriodDecision[]): VerifiedWorkforcePlan {
  const result = audit(problem, decisions);
  if (result.breaches.length) throw new Error(`The solver's workforce plan breaks ${result.breaches.join(", ")}.`);
  return result;
}
