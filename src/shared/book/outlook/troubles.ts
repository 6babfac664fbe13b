import { dateOf, type Day, dayOf } from "../../basics/dates.ts";
import type { Item } from "../../model/network.ts";
import { listInWords } from "../../model/words.ts";
import type { OrderDelays } from "../../simulation/kpis/outcome.ts";
import { type CostChange, totalRise } from "./changes.ts";
import type { LotOutlook, OrderOutlook, Outlook } from "./outlook.ts";
import { exact } from "../ledger/receipts.ts";
import { count, percent } from "../wording.ts";

/* Says in a planner's words what is wrong with a committed order, and why. */

export interface Trouble {
  /** From the worst: the plan does not deliver the order; it misses the date; it may; a tick is due; and so on. */
  kind: "plan broken" | "late" | "at risk" | "overdue" | "slipped" | "not needed" | "cost changed";
  text: string;
  /** What to do about it. */
  fix: string;
}

/** What the simulation and the comparison with the data have found for an order. */
export interface Diagnosis {
  faults: string[];
  costs: CostChange[];
  /** Present where the chance is under the service level. */
  risk?: { chance: number; delays?: OrderDelays };
}

const NAMES_SHOWN = 3;

/** The order's troubles, the worst first. */
export function troublesOf(outlook: Outlook, own: OrderOutlook, { faults, costs, risk }: Diagnosis): Trouble[] {
  const { order, commitment, delivery } = own;
  const troubles: Trouble[] = [];
  const add = (kind: Trouble["kind"], text: string, fix: string): void => void troubles.push({ kind, text, fix });
  const slip = delivery === undefined ? 0 : delivery - dayOf(commitment.row.delivery);
  const causes = (): string => (slip > 0 ? causesOfDelay(outlook, own) : "");

  if (faults.length) {
    const more =
      faults.length > 1
        ? ` ${count(faults.length - 1, "more part")} of its plan no longer ${faults.length > 2 ? "fit" : "fits"}.`
        : "";
    add("plan broken", `${faults[0]}${more}`, "Re-plan the book, or correct the data.");
  } else if (delivery === undefined) {
    add("plan broken", "One of its lots never finds room on its resource.", "Give the bookings an end, or re-plan.");
  } else if (!own.lots.length && !commitment.evaluation.receipts.length && delivery === outlook.book.today) {
    const late = order.due !== undefined && delivery > order.due ? `${count(delivery - order.due, "day")} late. ` : "";
    add(late ? "late" : "overdue", `${late}It is ready in stock.`, "Tick it off once it is delivered.");
  } else if (order.due !== undefined && delivery > order.due) {
    const planned = dayOf(commitment.row.delivery) - order.due;
    const why = planned > 0 ? `It was planned ${slip ? `${count(planned, "day")} late` : "so"}. ${causes()}` : causes();
    add("late", `${count(delivery - order.due, "day")} late. ${why}`.trim(), "Re-plan the book, or agree a new date.");
  } else if (risk) {
    const odds = risk.chance < 0.01 ? "Almost sure to be late." : `Only ${percent(risk.chance)} sure.`;
    const text = `${odds} ${causes() || likeliestDelay(risk.delays)}`;
    add("at risk", text.trim(), "Re-plan the book, or agree a safer date.");
  }
  const isTold = troubles.length > 0;
  const overdue = overdueText(outlook.book.today, own);
  if (overdue) add("overdue", overdue, "Tick it off, or note its new date.");
  if (slip > 0 && !isTold) {
    add(
      "slipped",
      `${count(slip, "day")} behind its plan. ${causes()}`.trim(),
      "Re-plan to bring its lots' dates up to date.",
    );
  }
  for (const { stroke, begun } of order.begun.values()) {
    if (!begun.spare || begun.done) continue;
    add(
      "not needed",
      `"${stroke.name}" has begun, and the order no longer needs it.`,
      "Let it go into stock, or cancel it, take its tick back and re-plan.",
    );
  }
  if (costs.length) {
    const [{ stroke, before, after }] = costs;
    const rise = Math.round(100 * totalRise(costs)) / 100;
    const text =
      costs.length === 1
        ? `"${stroke}" now costs ${exact(after)}, not ${exact(before)}.`
        : `${count(costs.length, "lot")} changed in cost, by ${rise > 0 ? "+" : ""}${rise} in all.`;
    add("cost changed", text, "Accept the new cost. It moves no date.");
  }
  return troubles;
}

function overdueText(today: Day, { lots, commitment }: OrderOutlook): string | undefined {
  const overdue = [
    ...commitment.evaluation.receipts.map(({ receipt }) => ({
      day: receipt.date,
      what: `Receipt ${receipt.name} was due`,
    })),
    ...lots.map(({ lot: { stroke, begun }, planned, start }) =>
      begun
        ? { day: begun.overdueSince ?? today, what: `"${stroke.name}" was due` }
        : { day: start === today ? planned.start : today, what: `"${stroke.name}" was to start` },
    ),
  ]
    .filter(({ day }) => day < today)
    .sort((a, b) => a.day - b.day);
  if (!overdue.length) return undefined;
  const more =
    overdue.length > 1 ? `, and ${overdue.length - 1} more ${overdue.length > 2 ? "are" : "is"} overdue` : "";
  return `${overdue[0].what} on ${dateOf(overdue[0].day)}${more}.`;
}

function likeliestDelay(delays: OrderDelays | undefined): string {
  const [stroke] = delays?.strokes ?? [];
  const [resource] = delays?.resources ?? [];
  if (resource && resource.share >= (stroke?.share ?? 0)) {
    return `It most often waits for ${resource.resource}${resource.behind ? `, behind ${resource.behind}` : ""}.`;
  }
  return stroke ? `"${stroke.stroke}" most often runs over.` : "";
}

/** Follows the chain of lots that sets the delivery back to its first, and tells the two steps that lose most days. */
function causesOfDelay(outlook: Outlook, own: OrderOutlook): string {
  const { today } = outlook.book;
  const makers = new Map(own.lots.map((each) => [each.lot.stroke.output, each]));
  const receipts = new Map(own.commitment.evaluation.receipts.map(({ item, receipt }) => [item, receipt]));
  const arrivalOf = (item: Item): Day => Math.max(today, receipts.get(item)?.date ?? today);
  const readyOf = (item: Item): Day =>
    Math.max(makers.get(item)?.ready ?? -Infinity, receipts.has(item) ? arrivalOf(item) : -Infinity);
  const causes: { days: number; text: string }[] = [];

  let item: Item | undefined = own.order.item;
  let neededOn = dayOf(own.commitment.row.delivery);
  while (item && readyOf(item) > neededOn) {
    const step: LotOutlook | undefined = makers.get(item);
    const ready = readyOf(item);
    if (!step || step.ready < ready) {
      const { name, date } = receipts.get(item)!;
      const text =
        date < today ? `Receipt ${name} was due on ${dateOf(date)}.` : `Receipt ${name} comes on ${dateOf(date)}.`;
      causes.push({ days: ready - neededOn, text });
      break;
    }
    const { lot, planned, start, waitedFor } = step;
    const name = `"${lot.stroke.name}"`;
    if (lot.begun) {
      const { done, overdueSince } = lot.begun;
      const when = `${dateOf(ready)}, ${count(ready - planned.ready, "day")} after its plan`;
      const text = overdueSince ? `was due on ${dateOf(overdueSince)}` : `${done ? "came" : "is expected"} on ${when}`;
      if (ready > planned.ready) causes.push({ days: ready - neededOn, text: `${name} ${text}.` });
      break;
    }
    item = lot.stroke.inputs.reduce<Item | undefined>(
      (last, input) => (readyOf(input.item) > (last ? readyOf(last) : planned.start) ? input.item : last),
      undefined,
    );
    neededOn = planned.start;
    const able = Math.max(planned.start, own.order.release, item ? readyOf(item) : today);
    if (waitedFor && start > able) {
      const text = `${name} waits ${count(start - able, "day")} for ${waitedFor}${holders(outlook, step, able)}.`;
      causes.push({ days: start - able, text });
    } else if (start === planned.start && ready > planned.ready) {
      causes.push({
        days: ready - planned.ready,
        text: `${name} now takes ${count(ready - planned.ready, "day")} longer.`,
      });
    } else if (able === planned.start && start > able) {
      causes.push({ days: start - able, text: `${name} was to start on a day off.` });
    }
    if (own.order.release > planned.start && (!item || readyOf(item) < own.order.release)) {
      const text =
        own.order.release > today
          ? `The order is now released on ${dateOf(own.order.release)}.`
          : `${name} was to start on ${dateOf(planned.start)}.`;
      causes.push({ days: own.order.release - planned.start, text });
      break;
    }
  }
  const worst = new Set(causes.toSorted((a, b) => b.days - a.days).slice(0, 2));
  return causes
    .filter((cause) => worst.has(cause))
    .reverse()
    .map(({ text }) => text)
    .join(" ");
}

/** Who has the resource that a lot waits for, from the day on which it could have started. */
function holders({ book, orders }: Outlook, waiting: LotOutlook, from: Day): string {
  const resource = book.network.resources.find(({ name }) => name === waiting.waitedFor)!;
  const names = new Set<string>();
  for (const booking of resource.bookings) {
    if (booking.from < waiting.start && booking.to >= from) names.add(booking.order ?? "a booking");
  }
  for (const { order, lots } of orders) {
    const holds = ({ lot, start, ready }: LotOutlook): boolean =>
      lot !== waiting.lot &&
      start < waiting.start &&
      ready > from &&
      lot.stroke.uses.some((use) => use.resource === resource);
    if (lots.some(holds)) names.add(lots.includes(waiting) ? "its own lots" : order.name);
  }
  const shown = names.size > NAMES_SHOWN ? [...[...names].slice(0, NAMES_SHOWN), "others"] : [...names];
  return names.size ? ` (taken by ${listInWords(shown)})` : "";
}
