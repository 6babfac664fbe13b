export type Goal = "earliest" | "cheapest";

export interface ScheduleOptions {
  /** The configuration to schedule. Where absent, the configuration is chosen together with the schedule. */
  strokes?: string[];
  /** The receipts that those strokes go with. */
  receipts?: string[];
  /** Default `earliest`. */
  goal?: Goal;
}

/** Why a lot starts no sooner. */
export interface Wait {
  cause: "input" | "receipt" | "booking" | "own lot" | "day off" | "holding";
  days: number;
  /** In the planner's words: "waits 9 days for floor ES, booked for 118". */
  text: string;
}

/** Dates are `YYYY-MM-DD`. */
export interface ScheduledLot {
  stroke: string;
  kind: "purchase" | "transport" | "assembly";
  sku: string;
  /** The item's, where it has one. */
  description?: string;
  site: string;
  supplier?: string;
  runs: number;
  duration: number;
  cost: number;
  start: string;
  ready: string;
  earliestStart: string;
  /** The last start that keeps the delivery date. */
  latestStart: string;
  /** Its earliest start is also its latest. */
  critical: boolean;
  waits: Wait[];
}

/** What a schedule takes of a receipt. */
export interface ScheduledReceipt {
  receipt: string;
  sku: string;
  site: string;
  supplier?: string;
  quantity: number;
  /** As the table has it. */
  date: string;
  /** The day from which the schedule counts on it: its date, or the release where that is later. */
  arrives: string;
  /** Its date is before today. */
  overdue: boolean;
}

/** How often a schedule keeps the due date, in runs that had no part in choosing it. */
export interface ServiceReached {
  /** The share of runs that was asked for. */
  level: number;
  kept: boolean;
  onTime: number;
  runs: number;
  /** The first date that the share `level` of those runs keeps. Absent where too many never find room. */
  promise?: string;
  /** All this in the planner's words. */
  text: string;
}

export interface Schedule {
  /** `optimal` only where that is proven. */
  status: "optimal" | "feasible";
  /** The share by which the goal's value may still be above the best possible. */
  gap: number;
  /** What is proven and what is still open, as a sentence for the planner. */
  proof: string;
  goal: Goal;
  release: string;
  due?: string;
  delivery: string;
  lateDays: number;
  /** The configuration's cost. */
  cost: number;
  penalty: number;
  holding: number;
  totalCost: number;
  strokes: string[];
  /** The receipts that it takes, by name and in full. Both are absent where it takes none. */
  receipts?: string[];
  arrivals?: ScheduledReceipt[];
  /** Present where a service level was asked for, and the order has a due date. */
  service?: ServiceReached;
  /** What the planner should look into before relying on it. Absent where there is nothing. */
  warnings?: string[];
  /** Each lot comes after the lots that feed it. */
  lots: ScheduledLot[];
  /** The lots that set the delivery date, first to last, each with a sentence on its time and its wait. */
  criticalChain: {
    stroke: string;
    text: string;
    /** Its longest wait for a booking, with every lot at its earliest. */
    booking?: Wait;
  }[];
}
