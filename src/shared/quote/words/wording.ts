import { dayOf } from "../../basics/dates.ts";
import type { ChanceShift } from "../../book/outlook/harms.ts";
import { evaluateStrokes } from "../../model/configuration.ts";
import type { Problem } from "../../model/problem.ts";
import { describeDifference, listInWords } from "../../model/words.ts";
import { dayCount, type Formats } from "../../simulation/report/wording.ts";
import type { Offer, Quote } from "../quote.ts";
import { keepsDue, weekSooner } from "./trade-offs.ts";

// The command line, the window and the report all say these things, in the same words.

const MOST_NAMED = 3;

/** The first few, and how many more there are. */
export function fewOf(phrases: readonly string[], most = MOST_NAMED): string {
  const more = phrases.length - most;
  return phrases.slice(0, most).join("; ") + (more > 0 ? `; and ${more} more` : "");
}

/** The decisions in which an offer differs from `base`, those that matter most first. */
export function changesBetween(problem: Problem, offer: Offer, base: Offer): string[] {
  const [own, other] = [offer, base].map(({ strokes, receipts }) => evaluateStrokes(problem, strokes, receipts));
  return describeDifference(own, other);
}

export function describeHarm({ order, promise, before, after }: ChanceShift, formats: Formats): string {
  return `${order}: its chance of keeping ${formats.date(promise)} falls from ${formats.share(before)} to ${formats.share(after)}.`;
}

export function harmedOrders({ harms }: Offer): string {
  const names = harms.map(({ order }) => order);
  return listInWords(
    names.length > MOST_NAMED + 1 ? [...names.slice(0, MOST_NAMED), `${names.length - MOST_NAMED} more`] : names,
  );
}

/** How the promise stands to the due date. Empty where there is none. */
export function againstDue({ due }: Quote, { promise }: Offer, formats: Formats): string {
  if (due === undefined) return "";
  const late = dayOf(promise) - dayOf(due);
  return late > 0
    ? `${dayCount(late, formats)} late`
    : late
      ? `${dayCount(-late, formats)} to spare`
      : "on the due date";
}

/** The answer in one sentence. */
export function answerOf(quote: Quote, formats: Formats): string {
  const offer = quote.offers[quote.recommended];
  const promise = `We can promise ${formats.date(offer.promise)}, at a cost of ${formats.money(offer.cost)}`;
  if (!keepsDue(quote, offer)) return `${promise}: ${againstDue(quote, offer, formats)}.`;
  return offer.harms.length ? `${promise}, but it puts ${harmedOrders(offer)} at risk.` : `${promise}.`;
}

/** Why the recommended offer is the one. */
export function reasonOf(quote: Quote, formats: Formats): string {
  const { offers, verdict, due } = quote;
  const offer = offers[quote.recommended];
  const [soonest] = offers;
  if (verdict === "no due date") return "With no due date, this is the offer with the least expected cost.";
  if (verdict === "harms others") return "Every offer found puts another order's promise at risk, and this one least.";
  const dueDate = `the due date, ${formats.date(due!)}`;
  if (verdict === "keeps the due date") {
    return `That keeps ${dueDate}, in ${formats.share(offer.onTime)} of runs, and harms no other order. Of the offers that do, it has the least expected cost.`;
  }
  if (keepsDue(quote, soonest))
    return `The offers that keep ${dueDate}, put ${harmedOrders(offers.findLast((one) => keepsDue(quote, one))!)} at risk.`;
  const none = `No offer keeps ${dueDate}, in ${formats.share(quote.service)} of runs.`;
  if (offer === soonest) return `${none} This is the soonest safe date found.`;
  const why = soonest.harms.length
    ? `puts ${harmedOrders(soonest)} at risk`
    : "costs more than the penalty that it saves";
  return `${none} The soonest safe date found is ${formats.date(soonest.promise)}, for ${formats.money(soonest.cost)}, which ${why}.`;
}

/** What a week sooner costs, and what changes for it. Empty where the reason already says that none is sooner. */
export function soonerOf(problem: Problem, quote: Quote, formats: Formats): string {
  const offer = quote.offers[quote.recommended];
  const sooner = weekSooner(quote.offers, offer);
  if (!sooner) return !keepsDue(quote, offer) ? "" : "It is also the soonest safe date found.";
  const harm = sooner.harms.length ? `, and puts ${harmedOrders(sooner)} at risk` : "";
  return `${dayCount(offer.days - sooner.days, formats)} sooner, ${formats.date(sooner.promise)}, costs ${formats.money(sooner.cost - offer.cost)} more${harm}: ${fewOf(changesBetween(problem, sooner, offer))}.`;
}

/** Whether moving other work would keep the due date. */
export function remediesOf({ obstacles, due, offers: [soonest] }: Quote, formats: Formats): string[] {
  if (!obstacles) return [];
  const { ifOrdersMoved, ifUnbooked } = obstacles;
  const outcome = (promise: string): string => {
    const gained = dayOf(soonest.promise) - dayOf(promise);
    const late = dayOf(promise) - dayOf(due!);
    if (late <= 0) return `would do it: ${formats.date(promise)} could then be promised.`;
    if (!gained) return "would gain no day.";
    return `could bring it to ${formats.date(promise)}, ${dayCount(gained, formats)} sooner, still ${dayCount(late, formats)} late.`;
  };
  if (ifOrdersMoved === undefined) {
    return [
      ifUnbooked ? `Freeing the floors of your bookings ${outcome(ifUnbooked)}` : "No other order is in the way.",
    ];
  }
  const gainsMore = ifOrdersMoved > due! && ifUnbooked !== undefined && ifUnbooked < ifOrdersMoved;
  return [
    `Moving other orders ${outcome(ifOrdersMoved)}`,
    ...(ifOrdersMoved < soonest.promise ? ["A re-plan shows what they would lose."] : []),
    ...(gainsMore ? [`Freeing the floors of your own bookings too ${outcome(ifUnbooked)}`] : []),
  ];
}

/** What keeps the soonest offer from the due date. */
export function obstaclesOf({ obstacles, offers: [soonest] }: Quote, formats: Formats): string[] {
  if (!obstacles) return [];
  const buffer = dayOf(soonest.promise) - dayOf(soonest.delivery);
  const slips = `If nothing slips, the soonest offer is delivered on ${formats.date(soonest.delivery)}. Delays call for ${dayCount(buffer, formats)} more.`;
  return [...(buffer > 0 ? [slips] : []), ...obstacles.reasons];
}

/** The grounds for an offer, to keep with its commitment. */
export function groundsForOffer(offer: Offer, recommended: boolean, formats: Formats): string {
  const which = recommended ? "The recommended offer" : "Chosen from the quote";
  const harm = offer.harms.length ? ` It puts ${harmedOrders(offer)} at risk.` : "";
  return `${which}. ${offer.description}. ${formats.date(offer.promise)} holds in ${formats.share(offer.chance)} of runs.${harm}`;
}
