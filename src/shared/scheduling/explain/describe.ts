import { partName } from "../../model/words.ts";
import { configurationOf } from "../../model/configuration.ts";
import { dateOf } from "../../basics/dates.ts";
import { earlyTimes, lateTimes } from "../problem/passes.ts";
import {
  deliveryOf,
  holdingOf,
  lateDaysOf,
  penaltyOf,
  productHolding,
  type Project,
  projectDelivery,
  type Task,
  type Times,
} from "../problem/project.ts";
import type { Goal, Schedule, ScheduledLot, ScheduledReceipt, Wait } from "../schedule.ts";
import { verifySchedule } from "../verify.ts";
import { countDays, type LotDelay, delaysOf } from "./waits.ts";

export type ProofStatus = Pick<Schedule, "status" | "gap" | "proof">;

/** The schedule as the planner reads it. It has passed the verifier. */
export function describeSchedule(project: Project, times: Times, goal: Goal, verdict: ProofStatus): Schedule {
  const { context, evaluation, tasks } = project;
  const { order } = context;
  const dates: string[] = [];
  const date = (day: number): string => (dates[day] ??= dateOf(order.release + day));
  const early = earlyTimes(project, times.start);
  const late = lateTimes(project, times);
  const delays = delaysOf(project, times);
  const lots = tasks.map(({ node, lot: { stroke, runs, duration, cost } }): ScheduledLot => ({
    stroke: stroke.name,
    kind: stroke.kind,
    sku: stroke.output.sku,
    description: stroke.output.description,
    site: stroke.output.site,
    supplier: stroke.supplier,
    runs,
    duration,
    cost,
    start: date(times.start[node]),
    ready: date(times.ready[node]),
    earliestStart: date(early.start[node]),
    latestStart: date(late.start[node]),
    critical: early.start[node] === late.start[node],
    waits: delays[node].waits,
  }));

  const delivery = projectDelivery(project, times);
  const penalty = penaltyOf(order, delivery);
  const holding = holdingOf(tasks, times) + productHolding(order, delivery);
  const { strokes, receipts } = configurationOf(evaluation);
  const arrivals = arrivalsOf(project);
  const warnings = warningsOf(project, times, arrivals);
  // Lots that are held back to save holding all look tight, so the chain is traced with every lot at its earliest.
  const earlyDelays = goal === "earliest" ? delays : delaysOf(project, early);
  const schedule: Schedule = {
    ...verdict,
    goal,
    release: date(0),
    due: order.due === undefined ? undefined : dateOf(order.due),
    delivery: date(delivery),
    lateDays: lateDaysOf(order, delivery),
    cost: evaluation.cost,
    penalty,
    holding,
    totalCost: evaluation.cost + penalty + holding,
    strokes,
    ...(receipts && { receipts, arrivals }),
    ...(warnings.length > 0 && { warnings }),
    lots,
    // Where the product's own receipt comes last, no lot sets the date.
    criticalChain: (project.arrival > deliveryOf(early) ? [] : chainOf(tasks, earlyDelays)).map((task) => {
      const { node } = task;
      const booking = longestBooking(earlyDelays[node].waits);
      // Inputs that come just in time hide the booking that sets the date.
      const hidden =
        booking && !longestBooking(lots[node].waits) ? ` Even with its inputs early, it ${booking.text}.` : "";
      const text = sentence(task, lots[node], late.start[node] - times.start[node]) + hidden;
      return { stroke: task.lot.stroke.name, text, booking };
    }),
  };
  const breaches = verifySchedule(context, schedule);
  if (breaches.length) throw new Error(`The scheduler broke a rule: ${breaches.join(" ")}`);
  return schedule;
}

function arrivalsOf({ context: { order, today }, evaluation }: Project): ScheduledReceipt[] {
  return evaluation.receipts.map(({ item, receipt, quantity, arrival }) => ({
    receipt: receipt.name,
    sku: item.sku,
    site: item.site,
    supplier: receipt.supplier,
    quantity,
    date: dateOf(receipt.date),
    arrives: dateOf(order.release + arrival),
    overdue: receipt.date < today,
  }));
}

function warningsOf({ context: { order }, tasks }: Project, times: Times, arrivals: ScheduledReceipt[]): string[] {
  const warnings = arrivals
    .filter(({ overdue }) => overdue)
    .map(
      ({ receipt, sku, date }) =>
        `Receipt ${receipt} of ${sku} is overdue: it was due on ${date}, and counts as arriving today. Chase it, and enter its new date.`,
    );
  for (const { node, lot } of tasks) {
    const { name, validTo = Infinity } = lot.stroke;
    const start = order.release + times.start[node];
    if (start <= validTo) continue;
    warnings.push(
      `"${name}" starts on ${dateOf(start)}, but is valid only to ${dateOf(validTo)}. Order it by then, or have its terms renewed.`,
    );
  }
  return warnings;
}

function longestBooking(waits: Wait[]): Wait | undefined {
  return waits.filter(({ cause }) => cause === "booking").sort((a, b) => b.days - a.days)[0];
}

function chainOf(tasks: Task[], delays: LotDelay[]): Task[] {
  const chain: Task[] = [];
  for (let task = tasks.at(-1); task; task = delays[task.node].after) chain.push(task);
  return chain.reverse();
}

function sentence({ lot: { stroke }, calendar, duration }: Task, lot: ScheduledLot, spare: number): string {
  const { kind, output, inputs, supplier } = stroke;
  const from = kind === "transport" ? inputs[0]?.item.site : supplier;
  const part = partName(output);
  const doing = {
    purchase: `Buying ${part}${from ? ` from ${from}` : ""} for ${output.site}`,
    transport: `Moving ${part}${from ? ` from ${from}` : ""} to ${output.site}`,
    assembly: `Assembling ${part} at ${output.site}`,
  }[kind];
  const waits = lot.waits.filter(({ cause }) => cause !== "input").map(({ text }) => `${text}, then `);
  const takes = duration ? countDays(duration, calendar.everyDay ? "" : "working ") : "no time";
  return `${doing} ${waits.join("")}takes ${takes}.${spare ? ` It has ${countDays(spare)} to spare.` : ""}`;
}
