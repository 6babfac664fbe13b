import type { Measures } from "../engine/run.ts";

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
  /** Or the name of a receipt. */
  stroke: string;
  sku: string;
  site: string;
  supplier?: string;
  /** The share of runs in which it overruns on the chain of lots that makes delivery later than planned. */
  share: number;
  /** Its mean overrun in those runs. */
  days: number;
}

/** What most often makes an order later than planned, most frequent first. */
export interface OrderDelays {
  strokes: StrokeDelay[];
  /** `behind` is the other order whose lot it most often waits for there. */
  resources: { resource: string; share: number; behind?: string }[];
}

/** What the runs of one schedule come to. */
export interface Outcome extends Record<keyof Measures, Statistics> {
  delivery: Record<"mean" | "min" | "p50" | "p80" | "p95" | "max", string>;
  /** The first day that the share `service` of runs keeps, and the 95% confidence interval of its lead time. */
  promise: { service: number; date: string; leadTime: number; interval: [number, number] };
  /** The days on which some run delivers, in order. */
  histogram: { leadTime: number; date: string; runs: number }[];
  /** The share of runs delivered by the due date. Null without a due date. */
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

/** Whether it may be called on time: it meets the due date at the service level, or has no due date to miss. */
export function keepsDue({ onTime, promise }: Pick<Outcome, "onTime" | "promise">): boolean {
  return onTime === null || onTime >= promise.service;
}
