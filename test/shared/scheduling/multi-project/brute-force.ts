import { isWorkday } from "../../../../src/shared/basics/calendar.ts";
import { evaluateChoice, receiptsFor } from "../../../../src/shared/model/configuration.ts";

function configurations(order, keepSources) {
  if (keepSources && order.commitment) return [order.commitment.evaluation];
  const grow = (taken, chosen) => {
    const result = evaluateChoice(
      order,
      (item) => chosen.get(item),
      (receipt) => taken.includes(receipt),
    );
    if (!("flaw" in result)) return result.receipts.length === taken.length ? [result] : [];
    const makers = result.flaw === "no stroke" ? result.item.makers : [];
    return makers.flatMap((stroke) => grow(taken, new Map([...chosen, [result.item, stroke]])));
  };
  return order.network.items
    .flatMap((item) => receiptsFor(order, item))
    .reduce((sets, receipt) => sets.flatMap((set) => [set, [...set, receipt]]), [[]])
    .flatMap((taken) => grow(taken, new Map()));
}

/** Every way to time an order alone, as its cost and the days that it takes of the resources. The cheapest of each. */
function timings({ network, today }, order, { moveCost, keepSources }, horizon) {
  const cheapest = new Map();
  for (const { lots, receipts, cost } of configurations(order, keepSources)) {
    const visit = (at, ready, paid, taken) => {
      if (at === lots.length) {
        const slack = order.due === undefined ? 0 : order.due - (ready.get(order.item) ?? order.release);
        const cost = paid + (slack < 0 ? -slack * order.latePenalty : slack * order.quantity * order.item.holdingCost);
        const key = taken.join(" ");
        if (!(cheapest.get(key)?.cost <= cost)) cheapest.set(key, { cost, taken });
        return;
      }
      const { stroke, runs, duration, begun } = lots[at];
      const inputs = stroke.inputs.filter(({ item }) => ready.has(item));
      const works = (day) => stroke.kind !== "assembly" || isWorkday(network.calendarOf(stroke.output.site), day);
      const first = begun?.start ?? Math.max(order.release, ...inputs.map(({ item }) => ready.get(item)));
      for (let start = first; start <= (begun?.start ?? today + horizon); start++) {
        let end = start;
        for (let left = duration; left; end++) if (works(end)) left--;
        if (begun) end = begun.ready;
        else if (end > today + horizon || (duration && !works(start))) continue;
        const was = order.commitment?.lots.get(stroke.output);
        const moved = !begun && order.commitment && !(was?.stroke === stroke && was.start === start);
        const holding = inputs.map(
          ({ item, quantity }) => quantity * runs * item.holdingCost * Math.max(0, start - ready.get(item)),
        );
        visit(
          at + 1,
          new Map(ready).set(stroke.output, Math.max(end, ready.get(stroke.output) ?? end)),
          holding.reduce((sum, cost) => sum + cost, paid + (moved ? moveCost : 0)),
          begun
            ? taken
            : [
                ...taken,
                ...stroke.uses.map(({ resource, amount }) => [resource.index, start - today, end - today, amount]),
              ],
        );
      }
    };
    visit(0, new Map(receipts.map(({ item, receipt }) => [item, Math.max(order.release, receipt.date)])), cost, []);
  }
  return [...cheapest.values()].sort((a, b) => a.cost - b.cost);
}

/** The least objective under `toBeat` of any plan within the horizon, by trying every source and start. */
export function bestPlan(book, options, horizon, toBeat) {
  const free = book.network.resources.map((resource) =>
    Array.from({ length: horizon }, (_, at) => {
      const day = book.today + at;
      let left = resource.capacity;
      for (const { from, to, amount } of resource.bookings) if (from <= day && day <= to) left -= amount;
      for (const { stroke, begun } of book.orders.flatMap((order) => [...order.begun.values()])) {
        for (const use of stroke.uses)
          if (use.resource === resource && begun.start <= day && day < begun.ready) left -= use.amount;
      }
      return left;
    }),
  );
  const take = ({ taken }, sign) => {
    let fits = true;
    for (const [resource, start, end, amount] of taken) {
      for (let day = start; day < end; day++) if ((free[resource][day] -= sign * amount) < 0) fits = false;
    }
    return fits;
  };
  const fitsAlone = (timing) => [take(timing, 1), take(timing, -1)][0];
  const all = book.orders.map((order) => timings(book, order, options, horizon).filter(fitsAlone));
  let best = toBeat;
  const choose = (at, paid) => {
    if (at === all.length) return (best = paid);
    const rest = all.slice(at + 1).reduce((sum, [cheapest]) => sum + (cheapest?.cost ?? Infinity), 0);
    for (const timing of all[at]) {
      if (paid + timing.cost + rest >= best) break;
      if (take(timing, 1)) choose(at + 1, paid + timing.cost);
      take(timing, -1);
    }
  };
  choose(0, 0);
  return best;
}
