import { gapOf, type PlanSolution } from "./incumbent.ts";
import {
  COST_FAMILIES,
  type Delivery,
  type LostSale,
  type Plan,
  type PlanLot,
  type PlanSummary,
  type Strategy,
} from "./plan.ts";
import { type Decisions, lotCosts, NOISE, type PlanProblem } from "./problem/problem.ts";
import { sum } from "../periods/series.ts";

export function summarise(
  { goal, priced }: PlanProblem,
  solution: PlanSolution,
  strategy: Strategy = "global",
): PlanSummary {
  const { totalCost, revenue, costs, objective } = solution.audit;
  const gap = gapOf(solution);
  const bound = gap ? solution.bound : objective;
  return {
    status: gap ? "feasible" : "optimal",
    gap,
    bound: goal === "profit" ? 0 - bound : bound,
    goal,
    strategy,
    totalCost,
    ...(priced && { revenue, profit: revenue - totalCost }),
    costs,
  };
}

/** The solution in the planner's own names. */
export function describePlan(problem: PlanProblem, solution: PlanSolution, strategy: Strategy = "global"): Plan {
  const { decisions, audit } = solution;
  const loaded = new Set<number>();
  for (const slot of problem.slots) for (const load of slot.loads) loaded.add(load.limit);
  return {
    ...summarise(problem, solution, strategy),
    siteCosts: Array.from(audit.siteCosts, ([site, costs]) => ({
      site,
      totalCost: sum(COST_FAMILIES, (f) => costs[f]),
      costs,
    })),
    periods: problem.periods,
    warnings: problem.warnings,
    lots: lotsOf(problem, decisions),
    ...salesOf(problem, decisions),
    stock: problem.items.map(({ sku, site, opening, receipts }, item) => ({
      sku,
      site,
      opening,
      closing: audit.stock[item],
      ...(receipts.some(Boolean) && { receipts }),
    })),
    loads: problem.limits.flatMap(({ capacity, ...limit }, at) =>
      loaded.has(at)
        ? { ...limit, used: audit.used[at], capacity: capacity.map((c) => (c === Infinity ? null : c)) }
        : [],
    ),
  };
}

function lotsOf({ slots, items, periods }: PlanProblem, decisions: Decisions): PlanLot[] {
  const started = slots.filter((slot) => decisions.runs[slot.index] > 0).sort((a, b) => a.period - b.period);
  return started.map((slot) => {
    const { index, operation, period, ready } = slot;
    const runs = decisions.runs[index];
    return {
      stroke: operation.name,
      kind: operation.kind,
      supplier: operation.supplier,
      sku: items[operation.output].sku,
      site: items[operation.output].site,
      period: periods[period].period,
      ready: periods[ready].period,
      runs,
      quantity: runs * operation.quantity,
      cost: sum(lotCosts(slot, runs), ([family, amount]) => (family === "holding" ? 0 : amount)),
      inputs: operation.inputs.map(({ item, quantity }) => ({
        sku: items[item].sku,
        site: items[item].site,
        quantity: runs * quantity,
      })),
    };
  });
}

/** Each delivery serves the oldest demand still waiting. */
function salesOf(
  { demands, items, periods }: PlanProblem,
  { delivered, lost }: Decisions,
): Pick<Plan, "deliveries" | "lostSales"> {
  const deliveries = periods.map((): Delivery[] => []);
  const lostSales = periods.map((): LostSale[] => []);
  for (const { sku, site, customer, price, dues, outlets } of demands) {
    for (const { index, period } of dues) {
      if (lost[index] > NOISE)
        lostSales[period].push({ sku, site, customer, due: periods[period].period, quantity: lost[index] });
    }
    const waiting = dues.map((due) => due.quantity - lost[due.index]);
    let oldest = 0;
    for (const { index, item, period } of outlets) {
      for (let left = delivered[index]; left > NOISE;) {
        const isLast = (): boolean => !(dues[oldest + 1]?.period <= period);
        while (!isLast() && waiting[oldest] <= 100 * NOISE) oldest++;
        const quantity = isLast() || left < waiting[oldest] + 100 * NOISE ? left : waiting[oldest];
        const dates = { period: periods[period].period, due: periods[dues[oldest].period].period };
        deliveries[period].push({
          sku,
          site: items[item].site,
          customer,
          ...dates,
          quantity,
          revenue: quantity * price,
        });
        waiting[oldest] -= quantity;
        left -= quantity;
      }
    }
  }
  return { deliveries: deliveries.flat(), lostSales: lostSales.flat() };
}
