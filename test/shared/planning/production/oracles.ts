import * as fc from "fast-check";
import { Milp, type Term } from "../../../../src/shared/solvers/milp/milp.ts";
import { completeTables, type Tables } from "../../../../src/shared/data/schema/tables.ts";
import {
  costPerLot,
  costPerRun,
  type PlanProblem,
} from "../../../../src/shared/planning/production/problem/problem.ts";
import { periods } from "./support.ts";

const ITEMS = [
  { sku: "P", site: "A" },
  { sku: "P", site: "B" },
  { sku: "Q", site: "A" },
];
/** The output and the inputs: purchases, assemblies, and lanes both ways. */
const SHAPES = [[0], [0, 2], [0, 1], [1], [1, 0], [1, 2], [2], [2]];

const upTo = (max: number, min = 0) => fc.integer({ min, max });
const seldom = <T>(value: fc.Arbitrary<T>) =>
  fc.oneof({ weight: 3, arbitrary: fc.constant(undefined) }, { weight: 1, arbitrary: value });
const maybe = <T>(value: fc.Arbitrary<T>) => fc.option(value, { nil: undefined, freq: 2 });

/** Small plans over days, with every feature of the tables. With `lanes`, spare stock and cheap, lossy lanes both ways. */
export function smallPlans(periodCount: number, strokeCount: number, divisible: fc.Arbitrary<boolean>, lanes = false) {
  const period = upTo(periodCount, 1).map(String);
  const stroke = fc.record({
    shape: fc.constantFrom(...SHAPES),
    takes: upTo(2, 1),
    use: maybe(fc.record({ setupHours: upTo(3), runHours: upTo(3) })),
    change: seldom(fc.record({ period, cost: upTo(5), maxRuns: seldom(upTo(1)) })),
    row: fc.record({
      quantity: upTo(3, 1),
      cost: upTo(3),
      fixedCost: upTo(8),
      leadTime: seldom(upTo(1)),
      minRuns: seldom(upTo(2)),
      maxRuns: seldom(upTo(3, 2)),
      supplier: seldom(fc.constant("S")),
      holdingFromStart: fc.boolean(),
      divisible,
    }),
  });
  const item = fc.record({
    stock: maybe(upTo(3)),
    holdingCost: upTo(4),
    safetyStock: seldom(maybe(upTo(1))),
    closingStock: seldom(maybe(upTo(2))),
    maxStock: seldom(upTo(4, 2)),
  });
  const wish = fc.record({
    item: fc.constantFrom(...ITEMS, ITEMS[0], { sku: "P", site: undefined }),
    period,
    quantity: upTo(3, 1),
    price: maybe(upTo(15)),
    backlogCost: maybe(upTo(3)),
    lostSaleCost: maybe(upTo(6)),
  });
  return fc
    .record({
      strokes: fc.array(stroke, { minLength: 2, maxLength: strokeCount }),
      items: fc.tuple(item, item, item),
      wishes: fc.array(wish, { minLength: 1, maxLength: periodCount }),
      supply: upTo(5, 1),
      freight: fc.tuple(upTo(2), upTo(2)),
      receipt: seldom(fc.record({ period, receipts: upTo(2), safetyStock: seldom(upTo(2)) })),
    })
    .map((drawn) => {
      if (!lanes) return drawn;
      const strokes = drawn.strokes.map((s, at) =>
        at < 2 ? { ...s, shape: [at, 1 - at], takes: 2, use: undefined, row: { ...s.row, cost: 0, fixedCost: at } } : s,
      );
      return { ...drawn, strokes, items: drawn.items.map((row, at) => (at ? row : { ...row, stock: 7 })) };
    })
    .map(({ strokes, items, wishes, supply, freight, receipt }) =>
      completeTables({
        periods: periods(periodCount),
        strokes: strokes.map(({ shape, row }, s) => ({ stroke: `s${s}`, ...ITEMS[shape[0]], ...row })),
        // A lane may lose goods, but a loop of them must not gain any.
        inputs: strokes.flatMap(({ shape, takes, row }, s) =>
          shape
            .slice(1)
            .map((i) => ({ stroke: `s${s}`, ...ITEMS[i], quantity: i < 2 ? row.quantity + takes - 1 : takes })),
        ),
        items: items.map((row, i) => ({ ...ITEMS[i], ...row })),
        resources: [{ resource: "R" }],
        uses: strokes.flatMap(({ use }, s) => (use ? { stroke: `s${s}`, resource: "R", ...use } : [])),
        strokePeriods: strokes.flatMap(({ change }, s) => (change ? { stroke: `s${s}`, ...change } : [])),
        itemPeriods: receipt ? [{ ...ITEMS[2], ...receipt }] : [],
        supplierLimits: [{ supplier: "S", quantity: supply }],
        freight: freight.map((cost, at) => ({ site: ITEMS[at].site, customer: "C", cost })),
        // A demand that may be lost for nothing makes every item part of the plan.
        demand: [
          ...wishes.map(({ item, ...row }) => ({ ...item, customer: "C", ...row })),
          ...ITEMS.map((item) => ({ ...item, customer: "C", period: "1", quantity: 1, lostSaleCost: 0 })),
        ],
      }),
    );
}

/** One SKU at three sites, with stock to be rid of, lanes that lose goods, and a supplier for the first period only. */
export function lossyNetworks(periodCount: number) {
  const sites = ["A", "B", "C"];
  const pairs = sites.flatMap((from) => sites.flatMap((site) => (site === from ? [] : { from, site })));
  const lane = fc
    .record({
      quantity: fc.constantFrom(0.5, 0.8, 0.95),
      cost: seldom(upTo(1)),
      fixedCost: seldom(upTo(5)),
      leadTime: maybe(upTo(1)),
      minRuns: seldom(upTo(6)),
      divisible: fc.boolean(),
    })
    // Whole runs that lose a twentieth are a knapsack, which takes long to prove.
    .map((row) => ({ ...row, divisible: row.divisible || row.quantity > 0.5 }));
  const item = fc.record({ stock: maybe(upTo(30)), holdingCost: upTo(9), maxStock: seldom(upTo(10)) });
  return fc
    .record({
      lanes: fc.uniqueArray(fc.tuple(fc.constantFrom(...pairs), lane), {
        minLength: 3,
        maxLength: 5,
        selector: ([pair]) => pair,
      }),
      items: fc.tuple(item, item, item),
      wanted: fc.record({
        site: fc.constantFrom(...sites),
        period: upTo(periodCount, 1).map(String),
        quantity: upTo(20, 1),
      }),
    })
    .map(({ lanes, items, wanted }) =>
      completeTables({
        periods: periods(periodCount),
        strokes: [
          ...lanes.map(([{ from, site }, row]) => ({ stroke: from + site, sku: "P", site, ...row })),
          { stroke: "buy", sku: "P", site: "A", cost: 1, maxRuns: 0, divisible: true },
        ],
        strokePeriods: [{ stroke: "buy", period: "1", maxRuns: 150 }],
        inputs: lanes.map(([{ from, site }]) => ({ stroke: from + site, sku: "P", site: from })),
        items: items.map((row, at) => ({ sku: "P", site: sites[at], ...row })),
        demand: [{ sku: "P", ...wanted }],
      }),
    );
}

function* choices<T>(lists: T[][], chosen: T[] = []): Generator<T[]> {
  if (chosen.length === lists.length) yield chosen;
  else for (const option of lists[chosen.length]) yield* choices(lists, [...chosen, option]);
}

/**
 * The least cost less revenue of a plan from `smallPlans`, straight from its tables: every number of runs up to
 * `mostRuns` and every whole delivery, period by period. Infinity where there is none.
 */
export function bruteForce(tables: Tables, mostRuns: number): number {
  const place = (row: { sku: string; site?: string }) =>
    ITEMS.findIndex((i) => i.sku === row.sku && i.site === row.site);
  // The shapes allow no longer loop than there and back.
  const feeds = (a, b) =>
    !a.leadTime && tables.inputs.some((input) => input.stroke === b.stroke && place(input) === place(a));
  const last = tables.periods.length;
  const upTo = (most: number) => Array.from({ length: most + 1 }, (_, n) => n);
  type State = { stock: number[]; coming: number[]; open: number[]; cost: number };
  let states: State[] = [
    {
      stock: tables.items.map((i) => i.stock ?? 0),
      coming: [0, 0, 0],
      open: tables.demand.map((d) => d.quantity),
      cost: 0,
    },
  ];
  const step = (expand: (state: State) => Iterable<State>) => {
    const best = new Map<string, State>();
    for (const state of states) {
      for (const next of expand(state)) {
        const key = `${next.stock}|${next.coming}|${next.open}`;
        if (next.cost < (best.get(key)?.cost ?? Infinity)) best.set(key, next);
      }
    }
    states = [...best.values()];
  };

  for (let t = 1; t <= last; t++) {
    const special = tables.itemPeriods.find((row) => row.period === `${t}`);
    const strokes = tables.strokes.map((row) => {
      const change = tables.strokePeriods.find((c) => c.stroke === row.stroke && c.period === `${t}`);
      const most = t + (row.leadTime ?? 0) > last ? 0 : (change?.maxRuns ?? row.maxRuns ?? mostRuns);
      return { ...row, cost: change?.cost ?? row.cost!, runs: upTo(most).filter((n) => !n || n >= (row.minRuns ?? 0)) };
    });
    const moves = [...choices(strokes.map((s) => s.runs))].flatMap((runs) => {
      const move = { now: [0, 0, special?.receipts ?? 0], later: [0, 0, 0], cost: 0 };
      let [hours, supplied] = [0, 0];
      strokes.forEach((s, at) => {
        if (!runs[at]) return;
        const made = runs[at] * s.quantity!;
        (s.leadTime ? move.later : move.now)[place(s)] += made;
        move.cost += s.fixedCost! + s.cost * runs[at];
        if (s.leadTime && s.holdingFromStart) move.cost += made * tables.items[place(s)].holdingCost!;
        if (s.supplier) supplied += made;
        for (const input of tables.inputs)
          if (input.stroke === s.stroke) move.now[place(input)] -= runs[at] * input.quantity!;
        for (const use of tables.uses) if (use.stroke === s.stroke) hours += use.setupHours! + use.runHours! * runs[at];
      });
      if (strokes.some((a, x) => strokes.some((b, y) => runs[x] && runs[y] && feeds(a, b) && feeds(b, a)))) return [];
      return hours <= 8 && supplied <= tables.supplierLimits[0].quantity ? move : [];
    });
    step(({ stock, coming, open, cost }) =>
      moves
        .map((move) => ({
          stock: stock.map((s, i) => s + coming[i] + move.now[i]),
          coming: move.later,
          open,
          cost: cost + move.cost,
        }))
        .filter((state) => state.stock.every((s) => s >= 0)),
    );

    tables.demand.forEach((row, d) => {
      if (t < Number(row.period)) return;
      const sources = row.site ? [place(row)] : [0, 1];
      step(function* (state) {
        const mayLose = row.lostSaleCost !== undefined && row.period === `${t}` ? state.open[d] : 0;
        for (const [lost, ...sent] of choices([
          upTo(mayLose),
          ...sources.map((i) => upTo(Math.min(state.open[d], state.stock[i]))),
        ])) {
          const left = sent.reduce((a, b) => a - b, state.open[d] - lost);
          if (left < 0 || (left && (row.backlogCost === undefined || t === last))) continue;
          const stock = [...state.stock];
          let cost = state.cost + lost * (row.lostSaleCost ?? 0) + left * (row.backlogCost ?? 0);
          sources.forEach((i, at) => {
            stock[i] -= sent[at];
            cost += sent[at] * (tables.freight[i === 1 ? 1 : 0].cost! - (row.price ?? 0));
          });
          yield { stock, coming: state.coming, open: state.open.with(d, left), cost };
        }
      });
    });

    step((state) => {
      const fits = tables.items.every((item, i) => {
        const safety = (i === 2 ? special?.safetyStock : undefined) ?? item.safetyStock ?? 0;
        const least = Math.max(safety, t === last ? (item.closingStock ?? 0) : 0);
        return state.stock[i] >= least && state.stock[i] <= (item.maxStock ?? Infinity);
      });
      return fits
        ? [{ ...state, cost: state.stock.reduce((c, s, i) => c + s * tables.items[i].holdingCost!, state.cost) }]
        : [];
    });
  }
  return states.reduce((least, state) => Math.min(least, state.cost), Infinity);
}

/** The textbook model of a framed problem: one loose bound on every lot, and a row against each loop. */
export function plainModel({ goal, items, slots, limits, demands, periods }: PlanProblem, mostRuns: number) {
  const milp = new Milp();
  const flows = items.map(() => periods.map((): Term[] => []));
  const loads = limits.map(() => periods.map((): Term[] => []));
  const setups: number[] = [];
  for (const slot of slots) {
    const { output, quantity, inputs, divisible } = slot.operation;
    const runs = milp.variable({ cost: costPerRun(slot), integer: !divisible });
    const setup = (setups[slot.index] = milp.binary(costPerLot(slot)));
    milp.atMost(
      [
        [runs, 1],
        [setup, -Math.min(mostRuns, slot.maxRuns)],
      ],
      0,
    );
    milp.atLeast(
      [
        [runs, 1],
        [setup, -slot.minRuns],
      ],
      0,
    );
    flows[output][slot.ready].push([runs, quantity]);
    for (const input of inputs) flows[input.item][slot.period].push([runs, -input.quantity]);
    for (const load of slot.loads) loads[load.limit][load.period].push([runs, load.perRun], [setup, load.perLot]);
  }
  const immediate = slots.filter((slot) => slot.ready === slot.period);
  const feeds = (a, b) => a.period === b.period && b.operation.inputs.some(({ item }) => item === a.operation.output);
  const forbidLoops = (path) => {
    if (path.length > 1 && feeds(path.at(-1), path[0])) {
      milp.atMost(
        path.map((slot) => [setups[slot.index], 1]),
        path.length - 1,
      );
    }
    for (const next of immediate) {
      if (next.index > path[0].index && !path.includes(next) && feeds(path.at(-1), next)) forbidLoops([...path, next]);
    }
  };
  for (const slot of immediate) forbidLoops([slot]);
  for (const { dues, outlets, price, backlogCost, lostSaleCost } of demands) {
    for (const due of dues) {
      const ways: Term[] = lostSaleCost === undefined ? [] : [[milp.variable({ cost: lostSaleCost }), 1]];
      for (const { item, period, freight } of outlets) {
        if (period < due.period || (period > due.period && backlogCost === undefined)) continue;
        const sent = milp.variable({
          cost: freight + (period - due.period) * (backlogCost ?? 0) - (goal === "profit" ? price : 0),
        });
        ways.push([sent, 1]);
        flows[item][period].push([sent, -1]);
      }
      milp.equal(ways, due.quantity);
    }
  }
  items.forEach((item, i) =>
    flows[i].forEach((terms, t) => {
      const stock = milp.variable({ cost: item.holding[t], lower: item.floor[t], upper: item.ceiling[t] });
      milp.equal([...terms, [stock, -1]], -item.receipts[t] - (t ? 0 : item.opening));
      flows[i][t + 1]?.push([stock, 1]);
    }),
  );
  limits.forEach((limit, l) => loads[l].forEach((terms, t) => milp.atMost(terms, limit.capacity[t])));
  return milp;
}
