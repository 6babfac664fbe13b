import { isWorkday } from "../../../src/shared/basics/calendar.ts";
import { evaluateChoice } from "../../../src/shared/model/configuration.ts";

/** Every configuration, by trying each set of receipts, and each maker of each item that comes up without one. */
export function allConfigurations({ network, order }) {
  const withStrokes = (taken, chosen) => {
    const result = evaluateChoice(
      order,
      (item) => chosen.get(item),
      (receipt) => taken.includes(receipt),
    );
    if ("flaw" in result) {
      const makers = result.flaw === "no stroke" ? result.item.makers : [];
      return makers.flatMap((stroke) => withStrokes(taken, new Map([...chosen, [result.item, stroke]])));
    }
    return result.lots.length === chosen.size && result.receipts.length === taken.length ? [result] : [];
  };
  return network.items
    .flatMap(({ receipts }) => receipts)
    .reduce((sets, receipt) => sets.flatMap((set) => [set, [...set, receipt]]), [[]])
    .flatMap((taken) => withStrokes(taken, new Map()));
}

/** The least delivery day or total cost under `toBeat`, by trying every start day of every lot up to the horizon. */
export function bestOverStarts({ network, order }, { lots, receipts, cost }, goal, horizon, toBeat = Infinity) {
  const due = order.due === undefined ? undefined : order.due - order.release;
  const readyOn = ({ stroke, duration }, start) => {
    const works = (day) =>
      stroke.kind !== "assembly" || isWorkday(network.calendarOf(stroke.output.site), order.release + day);
    if (duration && !works(start)) return undefined;
    let day = start;
    for (let left = duration; left; day++) if (works(day)) left--;
    return day;
  };
  const ends = lots.map((lot) => Array.from({ length: horizon + 1 }, (_, start) => readyOn(lot, start)));
  const free = network.resources.map(({ capacity, bookings }) =>
    Array.from({ length: horizon }, (_, day) =>
      bookings.reduce(
        (left, b) => left - (b.from <= order.release + day && order.release + day <= b.to ? b.amount : 0),
        capacity,
      ),
    ),
  );
  const arrivals = new Map(receipts.map(({ item, receipt }) => [item, Math.max(0, receipt.date - order.release)]));
  const ready = new Map(arrivals);
  let best = toBeat;
  const place = (index, paid) => {
    if (index === lots.length) {
      const day = ready.get(order.item) ?? 0;
      if (day > horizon) return;
      const waiting = order.quantity * order.item.holdingCost;
      const after = due === undefined ? 0 : day > due ? (day - due) * order.latePenalty : (due - day) * waiting;
      best = Math.min(best, goal === "earliest" ? day : paid + after);
      return;
    }
    const { stroke, runs } = lots[index];
    const made = stroke.inputs.filter(({ item }) => ready.has(item));
    for (let start = Math.max(0, ...made.map(({ item }) => ready.get(item))); start <= horizon; start++) {
      const end = ends[index][start];
      if (end === undefined) continue;
      const holding = made.reduce(
        (sum, { item, quantity }) => sum + quantity * runs * item.holdingCost * (start - ready.get(item)),
        0,
      );
      if (end > horizon || (goal === "earliest" ? end : paid + holding) >= best) break;
      const take = (sign) => {
        let fits = true;
        for (const { resource, amount } of stroke.uses) {
          for (let day = start; day < end; day++)
            if ((free[resource.index][day] -= sign * amount) < 0 && amount) fits = false;
        }
        return fits;
      };
      ready.set(stroke.output, Math.max(end, arrivals.get(stroke.output) ?? 0));
      if (take(1)) place(index + 1, paid + holding);
      take(-1);
      ready.delete(stroke.output);
    }
  };
  place(0, cost);
  return best;
}

export const namesOf = ({ lots }) => lots.map(({ stroke }) => stroke.name);

export const sourcesOf = (one) => ({
  strokes: namesOf(one),
  receipts: one.receipts.map(({ receipt }) => receipt.name),
});
