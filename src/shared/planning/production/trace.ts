import { dataError } from "../../basics/faults.ts";
import { components } from "../../basics/components.ts";
import type { ItemQuantity, Plan, Trace, TraceNode, TraceStart } from "./plan.ts";
import { keyOfCells } from "../../data/rows.ts";
import { listAt } from "./problem/problem.ts";
import { sum } from "../periods/series.ts";

type Node = Omit<TraceNode, "traced" | "depth">;

/** Units of the output of one node that another takes. */
interface Peg {
  from: number;
  to: number;
  quantity: number;
}

/** Slivers below this come from rounding, not from the plan. */
const SLIVER = 1e-6;

/** Matches what arrives of each item with what leaves it, first in, first out. The lots come first, then the deliveries. */
function peg({ periods, lots, deliveries, stock }: Plan): { nodes: Node[]; pegs: Peg[] } {
  const time = new Map(periods.map(({ period }, at) => [period, at]));
  const nodes: Node[] = [];
  type Move = { node: number; at: number; quantity: number };
  const arrivals = new Map<string, Move[]>();
  const takings = new Map<string, Move[]>();
  const move = (moves: typeof arrivals, { sku, site, quantity }: ItemQuantity, at: number): void => {
    listAt(moves, keyOfCells(sku, site)).push({ node: nodes.length - 1, at, quantity });
  };
  lots.forEach((lot, index) => {
    const { stroke, kind, supplier, sku, site, period, quantity } = lot;
    nodes.push({ type: "lot", index, stroke, kind, supplier, sku, site, period, quantity });
    // What was on its way arrives ahead of what is made within the period.
    move(arrivals, lot, time.get(lot.ready)! + (lot.ready === period ? 0.5 : 0));
    for (const input of lot.inputs) move(takings, input, time.get(period)!);
  });
  deliveries.forEach(({ customer, sku, site, period, quantity }, index) => {
    nodes.push({ type: "delivery", index, customer, sku, site, period, quantity });
    move(takings, { sku, site, quantity }, time.get(period)!);
  });
  for (const { sku, site, opening, receipts = [], closing } of stock) {
    [opening, ...receipts].forEach((quantity, at) => {
      if (!quantity) return;
      nodes.push({ type: "stock", sku, site, period: periods[at - 1]?.period, quantity });
      move(arrivals, { sku, site, quantity }, at - 1.25);
    });
    const quantity = closing[closing.length - 1];
    if (quantity <= SLIVER) continue;
    nodes.push({ type: "left", sku, site, quantity });
    move(takings, { sku, site, quantity }, periods.length);
  }

  const pegs: Peg[] = [];
  for (const [item, wanted] of takings) {
    const queue = (arrivals.get(item) ?? []).sort((a, b) => a.at - b.at);
    let next = 0;
    for (const taking of wanted.sort((a, b) => a.at - b.at)) {
      while (taking.quantity > SLIVER && next < queue.length) {
        const quantity = Math.min(taking.quantity, queue[next].quantity);
        pegs.push({ from: queue[next].node, to: taking.node, quantity });
        taking.quantity -= quantity;
        if ((queue[next].quantity -= quantity) <= SLIVER) next++;
      }
    }
  }
  return { nodes, pegs };
}

/**
 * Follows deliveries back to the lots and stock that went into them, or lots forward to where they ended up.
 * Stock is used first in, first out, and the inputs of a lot are spread evenly over its output.
 */
export function tracePlan(plan: Plan, start: TraceStart): Trace {
  const backward = "deliveries" in start;
  const [chosen, list] = backward ? [start.deliveries, plan.deliveries] : [start.lots, plan.lots];
  const missing = chosen.find((index) => !list[index]);
  if (missing !== undefined) {
    throw dataError(`The plan has no ${backward ? "delivery" : "lot"} ${missing}.`, "Choose one of this plan's own.");
  }
  const { nodes, pegs } = peg(plan);
  const near = (link: Peg): number => (backward ? link.to : link.from);
  const far = (link: Peg): number => (backward ? link.from : link.to);
  const onward = nodes.map((): Peg[] => []);
  for (const link of pegs) onward[near(link)].push(link);

  const reached = new Map<number, { traced: number; depth: number }>();
  for (const index of chosen) {
    const node = backward ? plan.lots.length + index : index;
    reached.set(node, { traced: nodes[node].quantity, depth: 0 });
  }
  const passed = new Set<number>();
  const links: Trace["links"] = [];
  for (const node of components(onward.map((links) => links.map(far)))
    .flat()
    .reverse()) {
    passed.add(node);
    const here = reached.get(node);
    if (!here) continue;
    // Forward, the pegs share out the node's output. Backward, each is taken by the traced share of the node.
    const whole = backward ? nodes[node].quantity : sum(onward[node], (link) => link.quantity);
    for (const link of onward[node]) {
      if (passed.has(far(link))) continue;
      const traced = (here.traced * link.quantity) / whole;
      const there = reached.get(far(link)) ?? { traced: 0, depth: 0 };
      reached.set(far(link), { traced: there.traced + traced, depth: Math.max(there.depth, here.depth + 1) });
      links.push({ from: link.from, to: link.to, traced });
    }
  }

  const order = [...reached].sort(([a, x], [b, y]) => x.depth - y.depth || a - b);
  const places = new Map(order.map(([node], at) => [node, at]));
  return {
    direction: backward ? "backward" : "forward",
    nodes: order.map(([node, found]) => ({ ...nodes[node], ...found })),
    links: links.map(({ from, to, traced }) => ({ from: places.get(from)!, to: places.get(to)!, traced })),
  };
}
