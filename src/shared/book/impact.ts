import { dateOf, type Day } from "../basics/dates.ts";
import { settingsOf } from "../data/settings.ts";
import type { Tables } from "../data/schema/tables.ts";
import type { Resource } from "../model/network.ts";
import { BookSimulation, chanceBy, forecast, promiseAt } from "../simulation/book-simulation.ts";
import { commitOrder, type CommitRequest } from "./ledger/commit.ts";
import { type ChanceShift, chanceShifts, harmsOf } from "./outlook/harms.ts";
import { type Outlook, outlookOf } from "./outlook/outlook.ts";
import { type PlacedPurchases, type Remains, releaseOrder, remainsOf } from "./ledger/release.ts";

/* What a commit or a release would do to the other orders: the book is simulated before and after, on the same draws. */

export interface CommitImpact {
  serviceLevel: number;
  /** Later than the schedule's delivery where other orders have fallen behind their bookings. */
  forecast?: string;
  /** The order's own promised date, else its due date, and its chance of keeping that in this book. */
  promise?: string;
  chance?: number;
  /** The first date that holds at the service level. */
  safeDate?: string;
  harms: ChanceShift[];
}

/** Refuses what the commit would refuse, and writes nothing. */
export function commitImpact(tables: Tables, decision: CommitRequest, today: string): CommitImpact {
  const { serviceLevel } = settingsOf(tables);
  const after = outlookOf({ ...tables, ...commitOrder(tables, decision, today) }, today);
  const { delivery } = after.orders.find(({ order }) => order.name === decision.order)!;
  const later = new BookSimulation(after.plans).play();
  const own = later.find(({ order }) => order.name === decision.order)!;
  const earlier = later.length > 1 ? new BookSimulation(outlookOf(tables, today).plans).play() : [];
  const { due } = own.order;
  const safeDay = promiseAt(own, serviceLevel);
  return {
    serviceLevel,
    ...(delivery !== undefined && { forecast: dateOf(delivery) }),
    ...(due !== undefined && { promise: dateOf(due), chance: chanceBy(own, due) }),
    ...(safeDay <= own.horizon && { safeDate: dateOf(safeDay) }),
    harms: harmsOf(earlier, later, serviceLevel, decision.order),
  };
}

/** What an order gains from another's release. */
export interface Gain {
  order: string;
  /** Present where its chance rises by more than noise. */
  chance?: { before: number; after: number };
  /** Present where its forecast comes forward by itself. */
  forecast?: { before: string; after: string };
  /** Present where the freed room lets a re-plan deliver it sooner: a date that it can have with no other order moved. */
  couldBe?: string;
}

/** A smaller rise in a chance may not show in whole percent. */
const LEAST_GAIN = 0.01;

export interface ReleaseImpact extends Remains {
  gains: Gain[];
}

/** Writes nothing. The purchases to cancel are those of `underWay`. */
export function releaseImpact(
  tables: Tables,
  order: string,
  today: string,
  purchases: PlacedPurchases = "keep",
): ReleaseImpact {
  const after = outlookOf({ ...tables, ...releaseOrder(tables, order, purchases) }, today);
  const remains = remainsOf(tables, order);
  if (!after.orders.length) return { ...remains, gains: [] };
  const before = outlookOf(tables, today);
  const { firstOrder } = before.plans;
  const shifts = chanceShifts(
    new BookSimulation(before.plans).play(),
    new BookSimulation({ ...after.plans, firstOrder }).play(),
  );
  const gains = after.orders.flatMap(({ order: { name }, delivery }, place): Gain[] => {
    const earlierPlace = before.orders.findIndex((own) => own.order.name === name);
    const earlier = before.orders[earlierPlace].delivery;
    const shift = shifts.find((each) => each.order === name && each.after - each.before >= LEAST_GAIN);
    const soonest = soonestDelivery(after, place);
    const gain: Gain = { order: name };
    if (shift) gain.chance = { before: shift.before, after: shift.after };
    if (delivery !== undefined && earlier !== undefined && delivery < earlier) {
      gain.forecast = { before: dateOf(earlier), after: dateOf(delivery) };
    }
    if (delivery !== undefined && soonest < delivery && soonest < soonestDelivery(before, earlierPlace))
      gain.couldBe = dateOf(soonest);
    return (gain.chance ?? gain.forecast ?? gain.couldBe) ? [gain] : [];
  });
  return { ...remains, gains };
}

/** An order's delivery with each open lot as early as it can be, around the other orders' lots. */
function soonestDelivery({ plans, orders }: Outlook, place: number): Day {
  const resources = plans.network.resources.map((resource): Resource => ({
    ...resource,
    bookings: [...resource.bookings],
  }));
  for (const { lots } of orders.filter((_, at) => at !== place)) {
    for (const { lot, start, ready } of lots) {
      for (const { resource, amount } of start < ready ? lot.stroke.uses : []) {
        resources[resource.index].bookings.push({ from: start, to: ready - 1, amount });
      }
    }
  }
  const own = plans.orders[place];
  const lots = own.lots.map(({ lot, start }) => ({ lot, start: lot.begun ? start : own.order.release }));
  return forecast({ ...plans, network: { ...plans.network, resources }, orders: [{ ...own, lots }] })[0].delivery;
}
