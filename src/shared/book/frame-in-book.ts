import type { Tables } from "../data/schema/tables.ts";
import type { Booking } from "../model/network.ts";
import { frameProblem, type OrderRequest, type Problem } from "../model/problem.ts";
import { outlookOf } from "./outlook/outlook.ts";

/** The days on which a lot that has slipped will hold a resource, beyond those that it has booked. */
type Overrun = Booking & { resource: number };

// One job frames its order many times, with other pins.
const known = new WeakMap<Tables, { today: string; overruns: Overrun[] }>();

function overrunsOf(tables: Tables, today: string): Overrun[] {
  const kept = known.get(tables);
  if (kept?.today === today) return kept.overruns;
  const overruns = outlookOf(tables, today).orders.flatMap(({ order, lots, delivery }) =>
    lots.flatMap(({ lot, planned, start, ready }): Overrun[] => {
      const from = Math.max(start, planned.ready);
      if (delivery === undefined || lot.begun || ready <= from) return [];
      return lot.stroke.uses.map(({ resource, amount }) => ({
        resource: resource.index,
        from,
        to: ready - 1,
        amount,
        order: order.name,
      }));
    }),
  );
  known.set(tables, { today, overruns });
  return overruns;
}

/**
 * Frames an order among the others as they now stand. An open lot that has fallen behind its plan keeps the days that
 * it booked, until a re-plan moves it, and takes its forecast days too, so that no new order is planned on them.
 */
export function frameInBook(tables: Tables, request: OrderRequest, today: string): Problem {
  const problem = frameProblem(tables, request, today);
  const { network, order } = problem;
  if (!tables.uses.length || tables.commitments.every((row) => row.order === order.name)) return problem;
  for (const { resource, ...booking } of overrunsOf(tables, today)) {
    if (booking.order !== order.name) network.resources[resource].bookings.push(booking);
  }
  return problem;
}
