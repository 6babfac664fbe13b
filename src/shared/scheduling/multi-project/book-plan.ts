import type { ScheduledLot } from "../schedule.ts";

/* What a re-plan is asked, and what it answers, as plain data. Dates are `YYYY-MM-DD`. */

export interface ReplanOptions {
  /** Open orders to plan together with the committed ones. */
  add?: string[];
  /** Add every open order. */
  all?: boolean;
  /** Committed orders keep their strokes, where those still work. */
  keepSources?: boolean;
  /** What it costs to change the stroke or start of a committed lot. Default: the settings' `moveCost`. */
  moveCost?: number;
  /** Committed lots that keep their stroke and start. Without a `stroke`, every open lot of the order. */
  hold?: { order: string; stroke?: string }[];
}

export interface ReplannedLot extends Pick<ScheduledLot, "stroke" | "runs" | "cost" | "start" | "ready"> {
  begun?: true;
}

export interface ReplannedOrder {
  order: string;
  delivery: string;
  /** After its promised date, or else its due date. */
  lateDays: number;
  /** With penalty and holding, and without the cost of moves. */
  totalCost: number;
  moves: number;
  /** The begun ones too. Each comes after the lots that feed it. */
  lots: ReplannedLot[];
  /** Absent where it takes none. */
  receipts?: string[];
}

export interface BookPlan {
  /** `optimal` only where that is proven. */
  status: "optimal" | "feasible";
  /** The share of `objective` that a better plan could at most save. Null where no bound is known. */
  gap: number | null;
  /** What is proven and what is still open, as a sentence for the planner. */
  proof: string;
  /** Of all orders, without the cost of moves. */
  totalCost: number;
  moves: number;
  moveCost: number;
  /** What is minimised: `totalCost` and the cost of the moves. */
  objective: number;
  /** The committed orders, and then the added ones by due date. */
  orders: ReplannedOrder[];
  /** Orders for which there is no plan. A committed one keeps its lots, and the others go around them. */
  unplanned: { order: string; why: string }[];
  warnings: string[];
}
