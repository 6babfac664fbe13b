import { COST_TOLERANCE } from "../../model/lots.ts";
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
  /** No committed order is delivered after its promise, or later than it is where every lot keeps its turn. */
  keepPromises?: boolean;
}

export interface ReplannedLot extends Pick<ScheduledLot, "stroke" | "runs" | "cost" | "start" | "ready"> {
  begun?: true;
}

/** Free stock, or part of a free receipt. */
export interface ExtraSupply {
  sku: string;
  site: string;
  receipt?: string;
  quantity: number;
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
  /** What a committed order may take beyond what it had reserved. */
  newlyReserved?: ExtraSupply[];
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
  /** What is minimised: `totalCost` and the cost of the moves. A safe plan counts it as its `proof` says. */
  objective: number;
  /** The committed orders, and then the added ones by due date. */
  orders: ReplannedOrder[];
  /** Orders for which there is no plan. A committed one keeps its lots, and the others go around them. */
  unplanned: { order: string; why: string }[];
  warnings: string[];
}

/** The better of two plans for one book. A proof stands, and a bound that either has holds for both. */
export function betterPlan(a: BookPlan, b: BookPlan): BookPlan {
  if (a.status === "optimal" || b.status === "optimal") return a.status === "optimal" ? a : b;
  const tied = Math.abs(a.objective - b.objective) <= COST_TOLERANCE;
  const [best, other] = (tied ? a.moves < b.moves : a.objective < b.objective) ? [a, b] : [b, a];
  if (other.gap === null) return best;
  const gap = Math.max(0, 1 - (other.objective * (1 - other.gap)) / best.objective);
  return gap < (best.gap ?? Infinity)
    ? { ...best, gap, proof: `A better plan could save at most ${shareShown(gap)}.` }
    : best;
}

/** Rounded up, so that it never flatters. */
export function shareShown(share: number): string {
  return `${Math.ceil(1000 * share) / 10}%`;
}
