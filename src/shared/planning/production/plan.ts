import type { Fault } from "../../basics/faults.ts";
import type { StrokeKind } from "../../data/items.ts";
import type { PlanPeriod } from "../periods/timeline.ts";

/* What planning hands to its callers, all of it plain data. Periods are named, and series follow `Plan.periods`. */

export const PLAN_GOALS = ["cost", "profit"] as const;
export type PlanGoal = (typeof PLAN_GOALS)[number];

export const STRATEGIES = ["global", "site-by-site"] as const;
export type Strategy = (typeof STRATEGIES)[number];

/** The families into which the total cost falls, with their labels. */
export const COST_LABELS = {
  purchase: "Purchases",
  production: "Production",
  setup: "Setups and fixed costs",
  resource: "Resource time",
  transport: "Transport between sites",
  freight: "Freight to customers",
  holding: "Holding",
  backlog: "Backlog",
  lostSale: "Lost sales",
} as const;
export type CostFamily = keyof typeof COST_LABELS;
export type Costs = Record<CostFamily, number>;
export const COST_FAMILIES = Object.keys(COST_LABELS) as CostFamily[];

/** Seconds that a plan, a comparison or an analysis takes at most, unless the planner says otherwise. */
export const PLAN_SECONDS = 25;

export interface PlanRequest {
  /** Default: `profit` where the demand has prices, else `cost`. */
  goal?: PlanGoal;
  /** Default: `global`. */
  strategy?: Strategy;
  /** Stop once the plan is proven within this share of the best. Default: 0. */
  gap?: number;
}

/** A request as the engine takes it, which has no clock. */
export type DatedPlanRequest<Request = PlanRequest> = Request & { today: string };

export interface ItemQuantity {
  sku: string;
  site: string;
  quantity: number;
}

/** What one stroke starts in one period. */
export interface PlanLot extends ItemQuantity {
  stroke: string;
  kind: StrokeKind;
  supplier?: string;
  period: string;
  /** The period from which its output can be used. */
  ready: string;
  runs: number;
  /** Runs, setup and resource time. */
  cost: number;
  inputs: ItemQuantity[];
}

export interface Delivery extends ItemQuantity {
  customer?: string;
  period: string;
  /** Earlier than `period` where it is late. */
  due: string;
  revenue: number;
}

export interface LostSale {
  sku: string;
  site?: string;
  customer?: string;
  due: string;
  quantity: number;
}

export interface StockCurve {
  sku: string;
  site: string;
  opening: number;
  /** What can be used at the end of each period. Lots under way are not in it. */
  closing: number[];
  /** Absent where there are none. */
  receipts?: number[];
}

export interface LoadCurve {
  /** A resource's load is in hours, a supplier's in units. */
  kind: "resource" | "supplier";
  name: string;
  site?: string;
  /** Of a supplier's limit on one SKU. */
  sku?: string;
  used: number[];
  /** What bookings leave free. Null: no limit in that period. */
  capacity: (number | null)[];
}

export interface PlanSummary {
  /** `optimal` only where no better plan for the whole network can exist. */
  status: "optimal" | "feasible";
  /** The share by which the goal could at most still improve. */
  gap: number;
  /** No plan costs less than this, or for the goal `profit` earns more. */
  bound: number;
  goal: PlanGoal;
  strategy: Strategy;
  totalCost: number;
  /** These two are there where the demand has prices. */
  revenue?: number;
  profit?: number;
  costs: Costs;
}

export interface Plan extends PlanSummary {
  /** A lot's costs fall to the site of its output. Backlog and lost sales of open demand fall to no site. */
  siteCosts: { site?: string; totalCost: number; costs: Costs }[];
  periods: PlanPeriod[];
  lots: PlanLot[];
  deliveries: Delivery[];
  lostSales: LostSale[];
  stock: StockCurve[];
  loads: LoadCurve[];
  /** What to know about how the tables were read, such as periods left out because they have passed. */
  warnings: Fault[];
  /** Site by site: who planned in which order, and whether each found the best for itself. */
  stages?: { sites: string[]; proven: boolean }[];
}

export interface PlanProgress {
  /** What the search is doing, in a planner's words. */
  step: string;
  /** The best plan so far, where it or its bound is new. */
  plan?: Plan;
}

export interface StrategyComparison {
  global: Plan;
  /** Absent where the sites reach no plan in turn. `faults` then says why. */
  siteBySite?: Plan;
  faults: Fault[];
  /** What planning together gains in the goal, and that as a share of the site-by-site figure. */
  saving?: number;
  savingShare?: number;
}

export const SCENARIO_FAMILIES = [...COST_FAMILIES, "price"] as const;
export type ScenarioFamily = (typeof SCENARIO_FAMILIES)[number];

/** One family of costs, or the prices, changed by a percentage. */
export interface Scenario {
  family: ScenarioFamily;
  /** From -100 up. */
  percent: number;
  /** Only at these sites. Default: everywhere. */
  sites?: string[];
}

export interface ScenarioRequest extends Omit<PlanRequest, "strategy"> {
  /** Default: each family that the base plan pays, and the prices, down and up by `percent`. */
  scenarios?: Scenario[];
  /** Default: 10. */
  percent?: number;
}

export interface ScenarioResult extends Scenario, PlanSummary {
  /** In the goal's figure, against the base plan. */
  change: number;
  /** Whether another plan beats the base plan here. A tie is no change. */
  planChanged: boolean;
  /** What that other plan gains over keeping the base plan. */
  replanningGain: number;
  changedLots: { stroke: string; period: string; baseRuns: number; runs: number }[];
}

export interface ScenarioAnalysis {
  base: Plan;
  /** In the order asked for. Those not reached before a cancel are left out. */
  scenarios: ScenarioResult[];
}

export interface ScenarioProgress extends PlanProgress {
  done: number;
  total: number;
}

/** Places in `Plan.deliveries`, to trace back, or in `Plan.lots`, to trace forward. */
export type TraceStart = { deliveries: number[] } | { lots: number[] };

export interface TraceNode {
  /** `stock` is opening stock or a receipt. `left` is what stays in stock at the end. */
  type: "lot" | "delivery" | "stock" | "left";
  /** Its place in `Plan.lots` or `Plan.deliveries`. */
  index?: number;
  stroke?: string;
  kind?: StrokeKind;
  supplier?: string;
  customer?: string;
  sku: string;
  site: string;
  /** Absent for opening stock and for what is left. */
  period?: string;
  /** Its whole quantity. */
  quantity: number;
  /** Backward: the units of this node that went into the start. Forward: the units of the start that went into this node. */
  traced: number;
  /** Steps from the start, by the longest way. */
  depth: number;
}

export interface Trace {
  direction: "backward" | "forward";
  /** By rising depth. */
  nodes: TraceNode[];
  /** Between places in `nodes`, the way the goods flow. `traced` is as on the nodes. */
  links: { from: number; to: number; traced: number }[];
}

/** What goes into a plan's workbook. */
export interface PlanReport {
  plan: Plan;
  siteBySite?: Plan;
  scenarios?: ScenarioResult[];
}

export function scenarioLabel({ family, sites }: Scenario): string {
  return `${family === "price" ? "Prices" : COST_LABELS[family]}${sites?.length ? ` at ${sites.join(", ")}` : ""}`;
}
