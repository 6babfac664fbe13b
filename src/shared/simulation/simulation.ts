import type { Schedule } from "../scheduling/schedule.ts";
import type { Measures } from "./engine/run.ts";
import type { WhatIf } from "./engine/what-if.ts";
import type { Outcome } from "./kpis/outcome.ts";

export interface SimulationOptions {
  /** Default 1,000. */
  replications?: number;
  /** Default 1. */
  seed?: number;
  whatIfs?: WhatIf[];
}

export interface SimulationResult extends Outcome {
  label: string;
  /** Where it is built, in a few words. */
  description: string;
  strokes: string[];
  /** Absent where it takes none. */
  receipts?: string[];
  schedule: Schedule;
  /** The same runs with nothing gone wrong. Present where there are what-ifs. */
  withoutWhatIfs?: Pick<Outcome, "delivery" | "leadTime" | "promise" | "onTime" | "totalCost">;
}

export interface Simulation {
  order: {
    name?: string;
    customer?: string;
    sku: string;
    site: string;
    quantity: number;
    release: string;
    due?: string;
    latePenalty: number;
  };
  /** The share of runs in which a date must hold, to be promised or called on time. */
  service: number;
  /** How many other committed orders were played with it. */
  otherOrders: number;
  seed: number;
  /** How many ran, the same for each result. Under `requested` where the time limit or the user stopped them. */
  replications: number;
  requested: number;
  complete: boolean;
  whatIfs: WhatIf[];
  results: SimulationResult[];
}

export interface SimulationProgress {
  step: "ranking" | "scheduling" | "simulating";
  done: number;
  total: number;
}

export interface TracedLot {
  stroke: string;
  kind: "purchase" | "transport" | "assembly";
  sku: string;
  site: string;
  /** Where a transport sets out. */
  fromSite?: string;
  supplier?: string;
  plannedStart: string;
  plannedReady: string;
  start: string;
  ready: string;
  /** Drawn duration less planned duration. */
  overrun: number;
  wait?: { resource: string; days: number };
  /** It lies on the chain of lots that makes delivery later than planned. */
  delaysOrder: boolean;
}

/** One run in full. */
export interface RunTrace extends Measures {
  run: number;
  release: string;
  plannedDelivery: string;
  delivery: string;
  /** In the order in which they start. */
  lots: TracedLot[];
}
