import type { Problem } from "../model/problem.ts";
import { totalCostOf } from "../scheduling/problem/project.ts";
import type { Schedule } from "../scheduling/schedule.ts";
import { formatsFor, type Formats } from "../simulation/report/wording.ts";
import { type DatedPoint, pointOf } from "./dated-front/dated-front.ts";
import { scheduleSources } from "./offers/offers.ts";
import type { DatedConfiguration, Offer, Quote } from "./quote.ts";
import { changesBetween, reasonOf } from "./words/wording.ts";

/** With these, a point of a quote is a schedule that can be committed. */
type InFull<Point> = Omit<Point, "starts"> & Pick<Schedule, "goal" | "totalCost"> & Pick<DatedPoint, "lots">;

/** A quote as the command line and the library give it. */
export interface FullQuote extends Omit<Quote, "front" | "offers"> {
  /** Why the recommended offer is the one, in words. */
  reason: string;
  front: InFull<DatedConfiguration>[];
  offers: (InFull<Offer> & {
    /** What buys its days, against the next cheaper offer. Empty for the cheapest. */
    changes: string[];
  })[];
}

/** For text that programs read too. */
export const plainFormats: Formats = { ...formatsFor("en-US"), date: (date) => date };

/** Gives each point its lots, which have passed the verifier. */
export function quoteInFull(problem: Problem, quote: Quote): FullQuote {
  const inFull = <Point extends DatedConfiguration>({ starts, ...point }: Point): InFull<Point> => {
    const { project, times } = scheduleSources(problem, { ...point, starts });
    return { ...point, goal: "earliest", totalCost: totalCostOf(project, times), lots: pointOf(project, times).lots };
  };
  return {
    ...quote,
    reason: reasonOf(quote, plainFormats),
    front: quote.front.map(inFull),
    offers: quote.offers.map((offer, place, all) => ({
      ...inFull(offer),
      changes: all[place + 1] ? changesBetween(problem, offer, all[place + 1]) : [],
    })),
  };
}
