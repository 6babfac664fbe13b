import TinyQueue from "tinyqueue";
import { type Budget, mustStop } from "../../../basics/search.ts";
import { components } from "../../../basics/components.ts";
import { draftPlan, type ConstructionRules } from "./candidate.ts";
import {
  costPerLot,
  costPerRun,
  type Decisions,
  type Demand,
  makersOf,
  type Operation,
  operationsOf,
  type PlanProblem,
  type Slot,
  sourcesOf,
} from "../problem/problem.ts";
import { sum } from "../../periods/series.ts";
import { type Random, seededRandom } from "../../../basics/random.ts";
import { verify } from "../problem/verify.ts";

/** Attempts with no gain after which the search ends: so many, and more for each item. */
const PATIENCE = { base: 30, perItem: 20 };
/** A cost is varied by up to this factor either way, enough to swap two sources or to double a lot. */
const MOST_FACTOR = 4;

/** The choices behind a recipe, which the search varies. */
interface Choices {
  /** By item: the higher is planned sooner. */
  priority: number[];
  batching: number[];
  ahead: number[];
  bias: Map<Operation, number>;
  /** By demand: the item that delivers it. */
  source: (number | undefined)[];
}

interface Attempt {
  choices: Choices;
  decisions: Decisions;
  /** 0 for a plan that holds. Else 1 more than the units that found no lot. */
  miss: number;
  objective: number;
}

/**
 * Drafts plans without a solver, by hill climbing: it varies who gets capacity first, which source is preferred, how
 * large lots are and what is made ahead, and keeps each change that is no worse.
 * Hands each better plan to `onPlan`, and returns the best attempt, which may not be a plan.
 * It makes one attempt even with no time left.
 */
export function construct(problem: PlanProblem, budget: Budget, onPlan: (decisions: Decisions) => void): Decisions {
  const { items, demands } = problem;
  const { makers, unitCost } = usableMakers(problem);
  const operations = makers.map(operationsOf);
  const inputsOf = operations.map((list) => [...new Set(list.flatMap((o) => o.inputs.map((input) => input.item)))]);
  const inputCosts = new Map(operations.flat().map((o) => [o, sum(o.inputs, (i) => i.quantity * unitCost[i.item])]));

  const attempt = (choices: Choices): Attempt => {
    const recipe: ConstructionRules = {
      order: usersFirst(inputsOf, choices.priority),
      makers,
      inputCost: (operation) => inputCosts.get(operation)!,
      bias: (operation) => choices.bias.get(operation) ?? 1,
      batching: choices.batching,
      ahead: choices.ahead,
      demands: items.map((): Demand[] => []),
    };
    demands.forEach((demand, at) => recipe.demands[choices.source[at] ?? -1]?.push(demand));
    const { decisions, shortfall } = draftPlan(problem, recipe);
    demands.forEach(({ outlets, dues, lostSaleCost }) => {
      if (!outlets.length && lostSaleCost !== undefined)
        for (const due of dues) decisions.lost[due.index] = due.quantity;
    });
    const { breaches, objective } = verify(problem, decisions);
    return { choices, decisions, miss: breaches.length ? shortfall + 1 : 0, objective };
  };

  const deliveredCost = ({ item, freight }: Demand["outlets"][number]): number => unitCost[item] + freight;
  let best = attempt({
    priority: ranks(items.map((item, at) => holdingPerHour(item.holding[0], makers[at][0]))),
    batching: items.map(() => 1),
    ahead: items.map(() => 0),
    bias: new Map(),
    source: demands.map(({ outlets }) => [...outlets].sort((a, b) => deliveredCost(a) - deliveredCost(b))[0]?.item),
  });
  if (!best.miss) onPlan(best.decisions);

  const random = seededRandom();
  const patience = PATIENCE.base + PATIENCE.perItem * items.length;
  for (let idle = 0; idle < patience && items.length && !mustStop(budget); idle++) {
    const next = attempt(vary(best.choices, problem, operations, random));
    const gain = best.miss - next.miss || best.objective - next.objective;
    if (gain < 0) continue;
    best = next;
    if (gain < 1e-6) continue;
    idle = 0;
    if (!best.miss) onPlan(best.decisions);
  }
  return best.decisions;
}

function vary(
  old: Choices,
  { items, demands, periods }: PlanProblem,
  operations: Operation[][],
  random: Random,
): Choices {
  const choices = {
    priority: [...old.priority],
    batching: [...old.batching],
    ahead: [...old.ahead],
    bias: new Map(old.bias),
    source: [...old.source],
  };
  const factor = (): number => MOST_FACTOR ** (2 * random.share() - 1);
  do {
    const item = random.below(items.length);
    if (operations[item].some(({ inputs }) => inputs.length) && random.below(2)) {
      // A first move ahead is a long one, to get clear of another item's lots. Later ones are of every size.
      const before = choices.ahead[item];
      const step = Math.floor(before ** random.share()) * (random.below(3) ? -1 : 1);
      choices.ahead[item] = before ? before + step : random.below(Math.ceil(periods.length / 3));
      continue;
    }
    choices.priority[item] = random.share();
    if (random.below(2)) choices.batching[item] = factor();
    if (operations[item].length > 1) choices.bias.set(random.pick(operations[item]), random.below(2) ? factor() : 1);
    const demand = random.below(demands.length);
    if (demands[demand]?.site === undefined && demands.length && random.below(2)) {
      choices.source[demand] = random.pick(sourcesOf(demands[demand]));
    }
  } while (random.below(2));
  return choices;
}

/** What an hour's output costs to hold. The dearest should get the hours nearest to its due dates. */
function holdingPerHour(holding: number, slot: Slot | undefined): number {
  if (!slot) return 0;
  const runs = slot.minRuns || 1;
  const hours = sum(slot.loads, (load) => load.perRun * runs + (slot.maxRuns === runs ? load.perLot : 0));
  return hours ? (holding * slot.operation.quantity * runs) / hours : Infinity;
}

/** Each value's place among them all, from 0 up to 1. */
function ranks(values: number[]): number[] {
  const result = [...values];
  [...values.keys()]
    .sort((a, b) => values[a] - values[b] || 0)
    .forEach((at, rank) => (result[at] = rank / values.length));
  return result;
}

function usersFirst(inputsOf: number[][], priority: number[]): number[] {
  const users = inputsOf.map(() => 0);
  for (const inputs of inputsOf) for (const input of inputs) users[input]++;
  const free = new TinyQueue(
    [...users.keys()].filter((item) => !users[item]),
    (a, b) => priority[b] - priority[a],
  );
  const order: number[] = [];
  for (let item = free.pop(); item !== undefined; item = free.pop()) {
    order.push(item);
    for (const input of inputsOf[item]) if (--users[input] === 0) free.push(input);
  }
  return order;
}

/** Rolls costs up the bills, and keeps of each loop only the strokes that lead away from its cheapest source. */
function usableMakers(problem: PlanProblem): { makers: Slot[][]; unitCost: number[] } {
  const makers = makersOf(problem);
  const samples = makers.map((slots) => [...new Map(slots.map((slot) => [slot.operation, slot])).values()]);
  const unitCost = makers.map(() => Infinity);
  const costBy = (slot: Slot): number => {
    const { inputs, quantity } = slot.operation;
    const setup = Number.isFinite(slot.maxRuns) ? costPerLot(slot) / slot.maxRuns : 0;
    return (costPerRun(slot) + setup + sum(inputs, (input) => input.quantity * unitCost[input.item])) / quantity;
  };
  for (const members of components(samples.map((list) => list.flatMap((s) => s.operation.inputs.map((i) => i.item))))) {
    const open = new Set(members);
    while (open.size) {
      const offers = [...open].map((item) => ({
        item,
        cost: samples[item].reduce((c, s) => Math.min(c, costBy(s)), Infinity),
      }));
      const { item, cost } = offers.reduce((a, b) => {
        const better =
          b.cost === a.cost ? problem.items[b.item].opening > problem.items[a.item].opening : b.cost < a.cost;
        return better ? b : a;
      });
      makers[item] = makers[item].filter((slot) => slot.operation.inputs.every((input) => !open.has(input.item)));
      unitCost[item] = Number.isFinite(cost) ? cost : 0;
      open.delete(item);
    }
  }
  return { makers, unitCost };
}
