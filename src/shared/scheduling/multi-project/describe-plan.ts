import { cached } from "../../basics/cached.ts";
import { dateOf } from "../../basics/dates.ts";
import { verifyPlan } from "../verify.ts";
import { type BookPlan, type ExtraSupply, type ReplannedLot, type ReplannedOrder, shareShown } from "./book-plan.ts";
import {
  type BookContext,
  bookProjectOf,
  deliveryDay,
  isLower,
  isMove,
  objectiveOf,
  orderCost,
  readyOf,
  tidyCost,
  type TimedProject,
} from "./problem/book-project.ts";
import type { FirstPlan } from "./sourcing/first-plan.ts";

/** No plan has an objective under `bound`, or under `sourcesBound` where it has this plan's sources. */
export interface Bounds {
  bound: number;
  sourcesBound: number;
}

/** The plan as plain data, once the verifier has found it true. */
export function describePlan(
  context: BookContext,
  { plan, unplanned, leftAlone, warnings }: FirstPlan,
  extras: Map<string, ExtraSupply[]>,
  moveCost: number,
  bounds: Bounds,
): BookPlan {
  const date = cached((day: number) => dateOf(context.book.today + day));
  const orders = plan.map((timed): ReplannedOrder => {
    const newlyReserved = extras.get(timed.project.order.name);
    return { ...describeOrder(context, timed, date), ...(newlyReserved && { newlyReserved }) };
  });
  const claims = plan.map(({ project }, at) => ({ order: project.order, schedule: orders[at] }));
  const begunAlone = unplanned.flatMap(({ order }) => {
    const { begun } = context.book.orders.find(({ name }) => name === order)!;
    return [...begun.values()].map((lot) => ({ lot, ...lot.begun }));
  });
  const breaches = verifyPlan(context.book.network, claims, [...leftAlone, ...begunAlone]);
  if (breaches.length) throw new Error(`The plan for the book breaks its rules. ${breaches.slice(0, 3).join(" ")}`);

  const totalCost = orders.reduce((sum, order) => sum + order.totalCost, 0);
  const moves = orders.reduce((sum, order) => sum + order.moves, 0);
  const buffered = context.buffers !== undefined;
  const objective = (buffered ? plan.reduce((sum, timed) => sum + orderCost(timed), 0) : totalCost) + moveCost * moves;
  const { status, gap, proof: sentence } = proofOf(objectiveOf(plan), bounds);
  const proof = buffered
    ? `${sentence} That counts each promise as earlier by its buffer, and no holding of committed orders.`
    : sentence;
  return { status, gap, proof, totalCost, moves, moveCost, objective, orders, unplanned, warnings };
}

function describeOrder(context: BookContext, timed: TimedProject, date: (day: number) => string): ReplannedOrder {
  const { order, evaluation, tasks } = timed.project;
  const { book } = context;
  const project = context.buffers
    ? bookProjectOf({ ...context, buffers: undefined }, order, evaluation)
    : timed.project;
  let node = 0;
  const lots = evaluation.lots.map(({ stroke: { name: stroke }, runs, cost, begun }): ReplannedLot => {
    if (begun) {
      return {
        stroke,
        runs,
        cost,
        start: date(begun.start - book.today),
        ready: date(begun.ready - book.today),
        begun: true,
      };
    }
    const start = timed.starts[node];
    return { stroke, runs, cost, start: date(start), ready: date(readyOf(tasks[node++], start)) };
  });
  const delivery = deliveryDay(timed);
  return {
    order: order.name,
    delivery: date(delivery),
    lateDays: Math.max(0, book.today + delivery - (order.due ?? Infinity)),
    totalCost: tidyCost(orderCost({ ...timed, project })),
    moves: tasks.filter((task, at) => isMove(task, timed.starts[at])).length,
    lots,
    ...(evaluation.receipts.length > 0 && { receipts: evaluation.receipts.map(({ receipt }) => receipt.name) }),
  };
}

function proofOf(objective: number, { bound, sourcesBound }: Bounds): Pick<BookPlan, "status" | "gap" | "proof"> {
  if (!isLower(bound, objective)) return { status: "optimal", gap: 0, proof: "No plan costs less, moves included." };
  const gapTo = (least: number): number => Math.max(0, objective - Math.max(0, least)) / objective;
  const shown = (least: number): string => shareShown(gapTo(least));
  if (bound > -Infinity) {
    return { status: "feasible", gap: gapTo(bound), proof: `A better plan could save at most ${shown(bound)}.` };
  }
  const proof =
    sourcesBound > -Infinity
      ? `With these sources, a better plan could save at most ${shown(sourcesBound)}. Other sources may save more.`
      : "It is the best plan found in the time. How much a better one could save is not known.";
  return { status: "feasible", gap: null, proof };
}
