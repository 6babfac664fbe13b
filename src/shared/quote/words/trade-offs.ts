import type { Offer, Quote } from "../quote.ts";
import { byScore } from "../../ranking/findings.ts";

/* Ways to read a list of offers. They go from soonest to cheapest. */

/** A longer list is worth thinning. */
const SHORT_LIST = 12;
/** Nobody waits longer to save less than this share of the cost. */
const TRIFLE = 0.001;

export function keepsDue({ due }: Pick<Quote, "due">, { promise }: Offer): boolean {
  return due === undefined || promise <= due;
}

/** Leaves out, of a long list, the offers that save only a trifle on a sooner one. */
export function mainOffers({ offers, recommended }: Quote): Offer[] {
  if (offers.length <= SHORT_LIST) return offers;
  const kept: Offer[] = [];
  for (const [place, offer] of offers.entries()) {
    const sooner = kept.at(-1);
    const saves = !sooner || offer.cost < (1 - TRIFLE) * sooner.cost || offer.harms.length < sooner.harms.length;
    if (saves || place === recommended || place === offers.length - 1) kept.push(offer);
  }
  return kept;
}

/** By the paper's weighted function, with the days to the promise as the time, and the maxima of all the offers. */
export function rankOffers(offers: readonly Offer[], weight: number): Offer[] {
  const maxima = { maxCost: offers[0].cost, maxLeadTime: offers.at(-1)!.days };
  const points = offers.map((offer) => ({ offer, cost: offer.cost, leadTime: offer.days }));
  return byScore(points, maxima, weight).map(({ offer }) => offer);
}

/** The cheapest offer that is at least a week sooner, or else the soonest. Undefined where none is sooner. */
export function weekSooner(offers: readonly Offer[], { days }: Offer): Offer | undefined {
  return offers.findLast((other) => other.days <= days - 7) ?? (offers[0].days < days ? offers[0] : undefined);
}
