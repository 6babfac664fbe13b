/* What the workforce plan hands to its callers, all of it plain data. */

export const AGGREGATE_COST_LABELS = {
  production: "Production, without labour",
  regular: "Regular time",
  overtime: "Overtime",
  idle: "Idle time",
  hiring: "Hiring",
  layoff: "Lay-offs",
  subcontract: "Subcontracting",
  holding: "Holding",
  backorder: "Backorders",
  setup: "Setups, without labour",
} as const;
export type AggregateCosts = Record<keyof typeof AGGREGATE_COST_LABELS, number>;
export const AGGREGATE_COSTS = Object.keys(AGGREGATE_COST_LABELS) as (keyof AggregateCosts)[];

/** Seconds that a plan takes at most, unless the planner says otherwise. */
export const AGGREGATE_SECONDS = 25;

export interface AggregateRequest {
  /** How many periods are split into families, each from where the one before leaves off. Default: 1. */
  roll?: number;
  /** How many periods the plan sees at each of those steps. Default: all that are left. */
  horizon?: number;
  /** End each step once it is proven within this share of its best. Default: 0. */
  gap?: number;
}

export interface TypePlan {
  type: string;
  demand: number;
  made: number;
  subcontracted: number;
  /** These two at the end of the period. */
  stock: number;
  backorders: number;
}

/** How a period's production falls to the families, and where the hours for their setups come from. */
export interface FamilySplit {
  /** What the setups add to the period's cost, with the ways of absorbing them. */
  cost: number;
  setupCost: number;
  setupHours: number;
  /** What the workforce plan had left unused. */
  freeRegularHours: number;
  freeOvertimeHours: number;
  addedRegularHours: number;
  addedOvertimeHours: number;
  /** Hours of the units that are subcontracted or backordered to make room. */
  releasedHours: number;
  /** Hours that the workforce plan had to keep free, because the setups did not fit otherwise. */
  reservedHours: number;
  types: { type: string; planned: number; addedSubcontracted: number; addedBackorders: number }[];
  families: { family: string; type: string; quantity: number; setupHours: number }[];
}

/** Where the period is split, every figure includes the split. */
export interface AggregatePeriod {
  period: string;
  start?: string;
  /** The size of the workforce, in regular hours. */
  workforceHours: number;
  hiredHours: number;
  laidOffHours: number;
  /** The hours that can be worked, after availability. */
  regularCapacity: number;
  overtimeCapacity: number;
  regularHours: number;
  overtimeHours: number;
  types: TypePlan[];
  totalCost: number;
  costs: AggregateCosts;
  split?: FamilySplit;
}

export interface AggregatePlan {
  /** `optimal`: the workforce plan is proven best, and so is each split of it. Deciding both at once might cost less. */
  status: "optimal" | "feasible";
  /** The largest gap of any step. With reserved hours or a short horizon, at least that to the plan without setups. */
  gap: number;
  totalCost: number;
  costs: AggregateCosts;
  /** Of the workforce plan over all periods, before any split. */
  costBeforeSetups: number;
  periods: AggregatePeriod[];
}

export interface AggregateProgress {
  /** What the search is doing, in a planner's words. */
  step: string;
  /** Periods split so far, of those asked for. */
  done: number;
  total: number;
  /** Of the workforce plan that is being improved. */
  gap?: number;
}
