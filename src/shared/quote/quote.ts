import type { ChanceShift } from "../book/outlook/harms.ts";
import type { Configuration } from "../model/configuration.ts";

export interface QuoteOptions {
  /** The share of runs in which a promise must hold. Default: the data's service level. */
  service?: number;
  /** The runs on which each offer is reported. Default 1,000. */
  replications?: number;
  seed?: number;
}

/** A configuration with its earliest schedule around the book. Dates are `YYYY-MM-DD`. */
export interface DatedConfiguration extends Configuration {
  /** If nothing slips. */
  delivery: string;
  /** For each of `strokes`, the days from the release to its start. */
  starts: number[];
}

export interface Offer extends DatedConfiguration {
  /** The first date that the share `service` of runs keeps. */
  promise: string;
  /** From the release to the promise. */
  days: number;
  /** The share of runs that keep the promise. */
  chance: number;
  /** The share of runs that keep the due date, and 1 where there is none. */
  onTime: number;
  /** With late penalty and holding, over all runs. */
  meanTotalCost: number;
  /** The order's price less `meanTotalCost`. Absent where the order has no price. */
  margin?: number;
  harms: ChanceShift[];
  /** Such as "Built in Gyor, with assemblies from Ulm". */
  description: string;
}

/** Why the recommended offer is the one. Each but the first says that it is only the least bad. */
export type Verdict = "keeps the due date" | "no due date" | "harms others" | "late";

/** What keeps the soonest offer from the due date. */
export interface Obstacles {
  /** In the planner's words. */
  reasons: string[];
  /**
   * The soonest promise found if the open lots of committed orders gave way. Absent where there are none.
   * It says nothing of what those orders would lose: a re-plan does.
   */
  ifOrdersMoved?: string;
  /** The same with the planner's own bookings gone too. Absent where there are none. */
  ifUnbooked?: string;
}

export interface Quote {
  order: { name?: string; customer?: string; sku: string; site: string; quantity: number; price?: number };
  release: string;
  due?: string;
  service: number;
  seed: number;
  /** The runs behind each figure: fewer than asked for where time ran short. */
  replications: number;
  /** The search came to its own end. Offers are the best found, and never proven. */
  settled: boolean;
  /** From soonest to cheapest, on cost and delivery. */
  front: DatedConfiguration[];
  frontExact: boolean;
  /** At any date that the front reaches, at most this share of its cost can still be saved. Null while unknown. */
  frontGap: number | null;
  /** From soonest to cheapest, on cost and promise. */
  offers: Offer[];
  /** A place in `offers`. */
  recommended: number;
  verdict: Verdict;
  /** Where no offer keeps the due date. */
  obstacles?: Obstacles;
}
