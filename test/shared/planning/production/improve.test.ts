import { expect, test } from "vitest";
import { chainTables, generateChain } from "../../../../bench/chains.ts";
import { lotSizingModel } from "../../../../bench/baselines/lot-sizing-model.ts";
import { lotSizingTables } from "../../../../bench/lot-sizing.ts";
import { tighten } from "../../../../src/shared/planning/production/exact/tighten.ts";
import { readData } from "../../../../src/main/files/read/read.ts";
import { solveMilp } from "../../../../src/shared/solvers/milp/solve.ts";
import { construct } from "../../../../src/shared/planning/production/heuristics/construct.ts";
import { formulate } from "../../../../src/shared/planning/production/exact/formulate.ts";
import { decisionsOf, integersOf } from "../../../../src/shared/planning/production/exact/plan-model.ts";
import { improveByPatches } from "../../../../src/shared/planning/production/heuristics/patches.ts";
import { noDecisions } from "../../../../src/shared/planning/production/problem/problem.ts";
import { verify } from "../../../../src/shared/planning/production/problem/verify.ts";
import {
  improveByWindows,
  mendDraft,
  solveFixed,
} from "../../../../src/shared/planning/production/heuristics/windows.ts";
import { frame, demand, periods, timeless } from "./support.ts";

test("patches of an order's network, with its lanes both ways and its floors, give cheaper plans that hold", async () => {
  const { tables } = await readData("examples/milling-machine");
  const wanted = demand("MILL", "Customer", [...Array(19).fill(0), 1, 0, 1, 0, 2]);
  const problem = frame({ ...tables, periods: periods(24, 7), demand: wanted });
  const draft = construct(problem, timeless({ timeLimit: 0 }), () => {});
  let best = { decisions: draft, audit: verify(problem, draft) };
  const first = best.audit;
  expect(first.breaches).toEqual([]);
  let offers = 0;
  const cancelled = () => offers === 40 || best.audit.objective < first.objective - 1;
  improveByPatches(await timeless().loadSolver(), problem, timeless({ cancelled }), {
    best: () => best,
    offer(decisions) {
      offers++;
      const audit = verify(problem, decisions);
      expect(audit.breaches).toEqual([]);
      expect(audit.objective).toBeLessThan(best.audit.objective + 1e-3);
      best = { decisions, audit };
      return true;
    },
  });
  expect(best.audit.objective).toBeLessThan(first.objective - 1);
});

test("a draft with no lots at all is mended into the setups of a plan", async () => {
  const problem = frame(chainTables(generateChain("A", { families: 2, productsPerFamily: 2, periods: 3 }, 1, true)));
  const highs = await timeless().loadSolver();
  const model = formulate(problem);
  const runs = mendDraft(highs, problem, noDecisions(problem), timeless());
  const { values } = solveFixed(highs, model, integersOf(model, runs), timeless(), {});
  expect(verify(problem, decisionsOf(model, values!)).breaches).toEqual([]);
  // The model is as it was: its relaxation does better than those setups.
  const relaxed = solveMilp(highs, model.milp, timeless(), { relaxed: true });
  expect(relaxed.objective).toBeLessThan(verify(problem, decisionsOf(model, values!)).objective - 1);
});

test("the added rows close most of the relaxation's gap, and windows take lot-for-lot to the textbook model's optimum", async () => {
  const instance = {
    capacity: 900,
    items: [1, 2, 3, 4, 5, 6].map((n) => ({
      unitTime: 1,
      holding: 1 + (n % 3),
      setupTime: 20,
      setupCost: 150 * n,
      demand: Array.from({ length: 12 }, (_, t) => 40 + ((37 * n + 53 * t * n + 11 * t) % 80)),
    })),
  };
  const highs = await timeless().loadSolver();
  const optimum = solveMilp(highs, lotSizingModel(instance), timeless()).objective;
  const problem = frame(lotSizingTables(instance));
  const model = tighten(formulate(problem));
  const relaxed = solveMilp(highs, model.milp, timeless(), { relaxed: true });
  expect(solveMilp(highs, formulate(problem).milp, timeless(), { relaxed: true }).bound).toBeLessThan(0.8 * optimum);
  expect(relaxed.bound).toBeGreaterThan(0.98 * optimum);
  expect(relaxed.bound).toBeLessThan(optimum + 1e-3);

  const lotForLot = Float64Array.from(instance.items.flatMap((item) => item.demand));
  let best = { ...noDecisions(problem), runs: lotForLot, delivered: lotForLot };
  expect(verify(problem, best).breaches).toEqual([]);
  const cost = (decisions) => verify(problem, decisions).totalCost;
  expect(cost(best)).toBeGreaterThan(optimum + 1);
  const offer = ({ values }) =>
    !!values && cost(decisionsOf(model, values)) < cost(best) - 1e-3 && !!(best = decisionsOf(model, values));
  improveByWindows(
    highs,
    model,
    timeless({ cancelled: () => cost(best) < optimum + 1e-3 }),
    { runs: () => best.runs, offer },
    relaxed,
  );
  expect(verify(problem, best)).toMatchObject({ breaches: [], totalCost: expect.closeTo(optimum) });
});
