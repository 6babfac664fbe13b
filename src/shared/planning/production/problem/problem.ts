import type { Fault } from "../../../basics/faults.ts";
import type { StrokeKind } from "../../../data/items.ts";
import { sum } from "../../periods/series.ts";
import type { CostFamily, LoadCurve, PlanGoal } from "../plan.ts";
import type { PlanPeriod } from "../../periods/timeline.ts";

/* The planning tables, joined. Items, limits and periods go by their index, and series have a value for each period. */

export interface StockItem {
  sku: string;
  site: string;
  opening: number;
  /** What arrives whatever the plan. Below 0, it is taken by a site that planned earlier. */
  receipts: number[];
  /** Of one unit in stock at the end of the period. */
  holding: number[];
  floor: number[];
  ceiling: number[];
}

/** What is the same for a stroke in every period. A stroke whose inputs change by date has one for each set. */
export interface Operation {
  name: string;
  kind: StrokeKind;
  supplier?: string;
  output: number;
  quantity: number;
  inputs: { item: number; quantity: number }[];
  divisible: boolean;
}

/** An amount that is paid or used once for a lot, and again for each of its runs. */
export interface Rate {
  perLot: number;
  perRun: number;
}

/** What a lot takes of one limit in one period. */
export interface Load extends Rate {
  limit: number;
  period: number;
}

/** A stroke in a period in which it may start a lot. */
export interface Slot {
  index: number;
  operation: Operation;
  period: number;
  ready: number;
  /** Both are whole numbers unless the stroke is divisible. A lot may also be left out. */
  minRuns: number;
  maxRuns: number;
  runCost: number;
  setupCost: number;
  /** Of one run, while the lot is under way. */
  holdingCost: number;
  resourceCost: Rate;
  loads: Load[];
  /** Whether its lot could be part of a loop within its period. Most cannot, and need no check. */
  mayLoop: boolean;
}

/** The hours of a resource, or the units of a supplier. */
export interface Limit extends Pick<LoadCurve, "kind" | "name" | "site" | "sku"> {
  capacity: number[];
}

/** What a demand asks for in one period. */
export interface Due {
  index: number;
  period: number;
  quantity: number;
}

/** An item and a period from which a demand may be delivered. */
export interface Outlet {
  index: number;
  item: number;
  period: number;
  freight: number;
}

/** The demand rows that differ only in period and quantity. Its dues and outlets go by rising period. */
export interface Demand {
  sku: string;
  site?: string;
  customer?: string;
  price: number;
  backlogCost?: number;
  lostSaleCost?: number;
  dues: Due[];
  outlets: Outlet[];
}

export interface PlanProblem {
  goal: PlanGoal;
  priced: boolean;
  periods: PlanPeriod[];
  items: StockItem[];
  slots: Slot[];
  limits: Limit[];
  demands: Demand[];
  dueCount: number;
  outletCount: number;
  /** What the planner should know about how the tables were read. */
  warnings: Fault[];
}

/** All that a plan decides, by the index of each slot, outlet and due. The rest follows. */
export interface Decisions {
  runs: Float64Array;
  delivered: Float64Array;
  lost: Float64Array;
}

/** Quantities below this are solver noise. */
export const NOISE = 1e-7;

export const RUN_FAMILY: Record<StrokeKind, CostFamily> = {
  purchase: "purchase",
  transport: "transport",
  assembly: "production",
};

export function noDecisions({ slots, outletCount, dueCount }: PlanProblem): Decisions {
  return {
    runs: new Float64Array(slots.length),
    delivered: new Float64Array(outletCount),
    lost: new Float64Array(dueCount),
  };
}

/** What a lot of so many runs pays, by family. */
export function lotCosts(slot: Slot, runs: number): [CostFamily, number][] {
  return [
    [RUN_FAMILY[slot.operation.kind], runs * slot.runCost],
    ["setup", slot.setupCost],
    ["holding", runs * slot.holdingCost],
    ["resource", slot.resourceCost.perLot + runs * slot.resourceCost.perRun],
  ];
}

/** `lotCosts` as the solver takes it: this for each run, and `costPerLot` once. */
export function costPerRun(slot: Slot): number {
  return slot.runCost + slot.holdingCost + slot.resourceCost.perRun;
}

export function costPerLot(slot: Slot): number {
  return slot.setupCost + slot.resourceCost.perLot;
}

/** Whether starting a lot at all is a decision apart from its size. */
export function hasSetup(slot: Slot): boolean {
  return (
    costPerLot(slot) > 0 || slot.minRuns > (slot.operation.divisible ? 0 : 1) || slot.loads.some((l) => l.perLot > 0)
  );
}

/** The search minimises the cost, less the revenue where the goal is profit. No plan is below this: all sold, nothing paid. */
export function objectiveFloor({ goal, demands }: PlanProblem): number {
  if (goal === "cost") return 0;
  return -sum(demands, (demand) => demand.price * sum(demand.dues, (due) => due.quantity));
}

/** The items from which a demand can be delivered. */
export function sourcesOf(demand: Demand): number[] {
  return [...new Set(demand.outlets.map((outlet) => outlet.item))];
}

/** The open slots that make each item, by rising ready period. */
export function makersOf({ items, slots }: PlanProblem): Slot[][] {
  const makers = items.map((): Slot[] => []);
  for (const slot of slots) if (slot.maxRuns > 0) makers[slot.operation.output].push(slot);
  for (const list of makers) list.sort((a, b) => a.ready - b.ready);
  return makers;
}

export function operationsOf(slots: readonly Slot[]): Operation[] {
  return [...new Set(slots.map((slot) => slot.operation))];
}

/** The list under `key`, made where there is none. */
export function listAt<Key, Entry>(map: Map<Key, Entry[]>, key: Key): Entry[] {
  let list = map.get(key);
  if (!list) map.set(key, (list = []));
  return list;
}
