import type { Schedule } from "../scheduling/schedule.ts";
import type { MeasureName } from "./kpis/kpis.ts";

/** Something that goes wrong after the schedule is made. The plan stays as it is, and meets it in every run. */
export type WhatIf =
  | { kind: "late supplier"; supplier: string; days: number }
  | { kind: "late stroke"; stroke: string; days: number }
  | { kind: "resource down"; resource: string; from: string; to: string };

export interface SimulationOptions {
  /** Default 1,000. */
  replications?: number;
  /** Default 1. */
  seed?: number;
  whatIfs?: WhatIf[];
}

/** All that a replication needs of a schedule. */
export type PlannedStarts = readonly { stroke: string; start: string }[];

/** One figure over all the runs. A percentile is the least value that so many runs in a hundred do not pass. */
export interface Statistics {
  mean: number;
  /** The 95% confidence interval of the mean. */
  interval: [number, number];
  min: number;
  p50: number;
  p80: number;
  p95: number;
  /** The 95% confidence interval of `p95`. It is wide where about one run in twenty goes much worse than the rest. */
  p95Interval: [number, number];
  max: number;
}

export interface PlantWorkload {
  site: string;
  assemblies: number;
  /** Mean working days of those assemblies, added up. */
  workDays: number;
}

export interface ResourceWorkload {
  resource: string;
  site?: string;
  /** Mean of the amount held times the days held. */
  unitDays: number;
  /** The share of its capacity, from release to delivery, that this order holds. */
  utilisation: number;
  /** The share that bookings hold in the same days. */
  booked: number;
  /** Mean days that lots, otherwise able to start, wait for it. */
  waitDays: number;
  /** The share of runs in which such a wait delays the order. */
  delayShare: number;
}

export interface StrokeDelay {
  stroke: string;
  sku: string;
  site: string;
  supplier?: string;
  /** The share of runs in which it overruns on the chain of lots that makes delivery later than planned. */
  share: number;
  /** Its mean overrun in those runs. */
  days: number;
}

/** What the runs of one schedule come to. */
export interface Outcome extends Record<MeasureName, Statistics> {
  delivery: Record<"mean" | "min" | "p50" | "p80" | "p95" | "max", string>;
  /** The days on which some run delivers, in order. */
  histogram: { leadTime: number; date: string; runs: number }[];
  /** The service level: the share of runs delivered by the due date. Null without a due date. */
  onTime: number | null;
  /** Its 95% confidence interval. */
  onTimeInterval: [number, number] | null;
  /** The share of runs delivered by the scheduled date. */
  onPlan: number;
  plants: PlantWorkload[];
  resources: ResourceWorkload[];
  /** Most frequent first. */
  delays: StrokeDelay[];
  /** For each of these lead times, the number of a run that has it. */
  sampleRuns: Record<"min" | "p50" | "p95" | "max", number>;
  /** With none, every run is the same and the chances say nothing of risk. */
  lotsWithSpread: number;
}

export interface SimulationResult extends Outcome {
  label: string;
  /** Where it is built, in a few words. */
  description: string;
  strokes: string[];
  schedule: Schedule;
  /** The same runs with nothing gone wrong. Present where there are what-ifs. */
  withoutWhatIfs?: Pick<Outcome, "delivery" | "leadTime" | "onTime" | "totalCost">;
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
export interface RunTrace extends Record<MeasureName, number> {
  run: number;
  release: string;
  plannedDelivery: string;
  delivery: string;
  /** In the order in which they start. */
  lots: TracedLot[];
}
