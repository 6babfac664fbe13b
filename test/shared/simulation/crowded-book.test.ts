import { array, assert, boolean, integer, nat, property, record } from "fast-check";
import { expect, it } from "vitest";
import { dayOf } from "../../../src/shared/basics/dates.ts";
import { BookSimulation } from "../../../src/shared/simulation/book-simulation.ts";
import { plannedBook } from "../../../src/shared/simulation/engine/planned-book.ts";
import { drawKey, triangular, uniform } from "../../../src/shared/simulation/engine/random-draws.ts";
import { bookTables, date, feeds, spread, stroke } from "./cases.ts";

const CAPACITY = { R0: 2, R1: 3 };
const NAMES = ["X", "P", "Q", "M"];
const INPUTS = { X: [], P: [], Q: ["X"], M: ["P", "Q"] };
const four = (value) => array(value, { minLength: 4, maxLength: 4 });

const shop = record({
  parts: four(record({ leadTime: nat(4), over: nat(5), R0: nat(2), R1: nat(3) })),
  // Starts that ignore each other, so that long lines form.
  starts: array(four(nat(12)), { minLength: 2, maxLength: 7, size: "max" }),
  booking: record({ from: nat(30), days: nat(6), amount: integer({ min: 1, max: 2 }) }),
  weekends: boolean(),
  seed: nat(),
});

/** The rules, one day at a time, with every lot of every order looked at on each. Gives each order's day and holding. */
function playByDays({ parts, starts, booking, weekends, seed }, run) {
  const lots = starts.flatMap((days, order) =>
    NAMES.map((name, at) => {
      const { leadTime, over } = parts[at];
      const chance = uniform(drawKey(seed, order ? `${name}\nO${order}` : name), run);
      const duration = over ? Math.round(triangular(0, leadTime, leadTime + over, chance)) : leadTime;
      return { order, name, planned: days[at], duration, part: parts[at] };
    }),
  );
  const inputsOf = ({ order, name }) => lots.filter((lot) => lot.order === order && INPUTS[name].includes(lot.name));
  const held = { R0: [], R1: [] };
  for (let at = 0; at <= booking.days; at++) held.R0[booking.from + at] = booking.amount;
  const inTurn = lots.toSorted((a, b) => a.planned - b.planned);
  for (let today = 0; lots.some((lot) => lot.ready === undefined); today++) {
    const start = (lot) => {
      if (lot.ready !== undefined || today < lot.planned || !inputsOf(lot).every(({ ready }) => ready <= today))
        return false;
      const works = (day) => !(weekends && INPUTS[lot.name].length && day % 7 > 4);
      if (lot.duration && !works(today)) return false;
      const days = [];
      for (let left = lot.duration; left; left -= works(days.at(-1))) days.push(today + days.length);
      const fits = (name) => days.every((day) => (held[name][day] ?? 0) + lot.part[name] <= CAPACITY[name]);
      if (!Object.keys(CAPACITY).every(fits)) return false;
      for (const name in held) for (const day of days) held[name][day] = (held[name][day] ?? 0) + lot.part[name];
      return Object.assign(lot, { start: today, ready: today + days.length });
    };
    // A lot of no duration is ready at once, so what it feeds competes on the same day.
    while (inTurn.some((lot) => !lot.duration && start(lot)));
    inTurn.forEach(start);
  }
  return starts.map((_, order) => {
    const own = lots.filter((lot) => lot.order === order);
    const waits = own.flatMap((lot) => inputsOf(lot).map(({ ready }) => lot.start - ready));
    return [own.at(-1).ready, waits.reduce((sum, days) => sum + days)];
  });
}

it("plays a crowded book just as the rules do day by day", () => {
  let late = 0;
  const same = property(shop, (given) => {
    const { parts, booking, weekends, seed } = given;
    // No lot is planned before its inputs, and no two of an order on one day.
    const starts = given.starts.map((days) => days.toSorted((a, b) => a - b).map((day, at) => day + at));
    const data = {
      strokes: parts.map(({ leadTime, over }, at) =>
        stroke(NAMES[at], leadTime, over ? spread(0, leadTime + over) : {}),
      ),
      inputs: NAMES.flatMap((name) => feeds(name, ...INPUTS[name])),
      items: ["X", "P", "Q"].map((sku) => ({ sku, site: "A", holdingCost: 1 })),
      resources: Object.entries(CAPACITY).map(([resource, capacity]) => ({ resource, capacity })),
      uses: parts.flatMap((part, at) =>
        Object.keys(CAPACITY).flatMap((resource) =>
          part[resource] ? [{ stroke: NAMES[at], resource, amount: part[resource] }] : [],
        ),
      ),
      bookings: [
        { resource: "R0", from: date(booking.from), to: date(booking.from + booking.days), amount: booking.amount },
      ],
      sites: weekends ? [{ site: "A", workdays: "Mon-Fri" }] : [],
    };
    const plans = starts.map((days, order) => [
      `O${order}`,
      Object.fromEntries(NAMES.map((name, at) => [name, days[at]])),
    ]);
    const book = plannedBook(bookTables(data, Object.fromEntries(plans)), date(0));
    const simulation = new BookSimulation(book, { seed, replications: 103 });
    const all = simulation.play();
    for (const run of [1, 2, 103]) {
      const got = all.map(({ delivery, totalCost }) => [delivery[run - 1] - dayOf(date(0)), totalCost[run - 1]]);
      expect(got).toEqual(playByDays({ ...given, starts }, run));
    }
    // Stopping each run early, on draws that are kept, changes nothing.
    expect(simulation.playCandidate(book.orders[1])).toEqual(all[1]);
    late += all.filter(({ delivery, plannedDelivery }) => delivery[0] > plannedDelivery + 20).length;
  });
  assert(same, { seed: 1, numRuns: 150 });
  expect(late).toBeGreaterThan(100);
});
