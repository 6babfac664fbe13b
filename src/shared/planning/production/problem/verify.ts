import { itemName } from "../../../data/items.ts";
import { COST_FAMILIES, type CostFamily, type Costs } from "../plan.ts";
import { loopsAmong } from "./loops.ts";
import { type Decisions, lotCosts, type PlanProblem } from "./problem.ts";
import { sum, zeros } from "../../periods/series.ts";

/** A plan worked out in full from its decisions. */
export interface VerifiedPlan {
  /** The rules that it breaks. */
  breaches: string[];
  costs: Costs;
  siteCosts: Map<string | undefined, Costs>;
  totalCost: number;
  revenue: number;
  /** The cost, less the revenue where the goal is profit. */
  objective: number;
  /** By item and by limit, for each period. */
  stock: number[][];
  used: number[][];
}

/** The solver works to about 1e-6, and sums of large flows are off in their last digits. It never forgives a unit. */
function slack(scale: number): number {
  return 1e-5 + Math.min(1e-9 * scale, 0.01);
}

/** Objectives closer than this are equal. */
export function tolerance(objective: number): number {
  return 1e-6 + 1e-8 * Math.abs(objective);
}

function noCosts(): Costs {
  return Object.fromEntries(COST_FAMILIES.map((family) => [family, 0])) as Costs;
}

/** The one definition of a plan's rules and costs. It knows nothing of the solver's model. */
export function verify(problem: PlanProblem, { runs, delivered, lost }: Decisions): VerifiedPlan {
  const { items, limits, periods } = problem;
  const breaches: string[] = [];
  const breach = (what: string, t: number): number => breaches.push(`${what} in ${periods[t].period}`);
  const costs = noCosts();
  const siteCosts = new Map<string | undefined, Costs>();
  const pay = (site: string | undefined, family: CostFamily, amount: number): void => {
    if (!amount) return;
    if (!siteCosts.has(site)) siteCosts.set(site, noCosts());
    siteCosts.get(site)![family] += amount;
    costs[family] += amount;
  };
  const flows = items.map(({ receipts }) => [...receipts]);
  const made = zeros(items.length);
  const used = limits.map(() => zeros(periods.length));

  for (const slot of problem.slots) {
    const count = runs[slot.index];
    if (count === 0) continue;
    const { name, output, quantity, inputs, divisible } = slot.operation;
    const sized = count > 0 && count >= slot.minRuns - slack(count) && count <= slot.maxRuns + slack(count);
    if (!sized || !(divisible || Number.isInteger(count))) breach(`${name} has ${count} runs`, slot.period);
    flows[output][slot.ready] += count * quantity;
    made[output] += count * quantity;
    for (const input of inputs) flows[input.item][slot.period] -= count * input.quantity;
    for (const load of slot.loads) used[load.limit][load.period] += load.perLot + count * load.perRun;
    for (const [family, amount] of lotCosts(slot, count)) pay(items[output].site, family, amount);
  }

  for (const { links } of loopsAmong(problem.slots.filter((slot) => slot.mayLoop && runs[slot.index] > 0))) {
    breach(`goods go round a loop through ${links[0].slot.operation.name}`, links[0].slot.period);
  }

  let revenue = 0;
  for (const demand of problem.demands) {
    const change = zeros(periods.length);
    for (const { index, period, quantity } of demand.dues) {
      const mayLose = demand.lostSaleCost === undefined ? 0 : quantity + slack(quantity);
      if (!(lost[index] >= 0 && lost[index] <= mayLose)) breach(`${lost[index]} of ${demand.sku} are lost`, period);
      change[period] += quantity - lost[index];
      pay(demand.site, "lostSale", lost[index] * (demand.lostSaleCost ?? 0));
    }
    for (const { index, item, period, freight } of demand.outlets) {
      if (!(delivered[index] >= 0)) breach(`${delivered[index]} of ${demand.sku} are delivered`, period);
      change[period] -= delivered[index];
      flows[item][period] -= delivered[index];
      revenue += delivered[index] * demand.price;
      pay(items[item].site, "freight", delivered[index] * freight);
    }
    const tolerance = slack(sum(demand.dues, (due) => due.quantity));
    for (let t = 0, waiting = 0; t < periods.length; t++) {
      waiting += change[t];
      if (Math.abs(waiting) <= tolerance) continue;
      if (waiting < 0 || demand.backlogCost === undefined || t === periods.length - 1) {
        breach(`deliveries of ${demand.sku} are off by ${-waiting}`, t);
      } else pay(demand.site, "backlog", waiting * demand.backlogCost * periods[t].days);
    }
  }

  const stock = items.map((item, index) => {
    const tolerance = slack(item.opening + made[index] + sum(item.receipts, Math.abs));
    let level = item.opening;
    return flows[index].map((flow, t) => {
      level += flow;
      if (level < item.floor[t] - tolerance || level > item.ceiling[t] + tolerance) {
        breach(`the stock of ${itemName(item)} is ${level}`, t);
      }
      const closing = level < tolerance / 100 ? 0 : level;
      pay(item.site, "holding", closing * item.holding[t]);
      return closing;
    });
  });

  limits.forEach(({ name, capacity }, limit) => {
    used[limit].forEach((amount, t) => {
      if (amount > capacity[t] + slack(amount)) breach(`${name} is loaded with ${amount}`, t);
    });
  });

  const totalCost = sum(COST_FAMILIES, (family) => costs[family]);
  const objective = totalCost - (problem.goal === "profit" ? revenue : 0);
  return { breaches, costs, siteCosts, totalCost, revenue, objective, stock, used };
}
