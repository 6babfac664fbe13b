import { expect, test } from "vitest";
import { chainTables, generateChain } from "../../../../bench/chains.ts";
import { readData } from "../../../../src/main/files/read/read.ts";
import { solveMilp } from "../../../../src/shared/solvers/milp/solve.ts";
import { construct } from "../../../../src/shared/planning/production/heuristics/construct.ts";
import { formulate } from "../../../../src/shared/planning/production/exact/formulate.ts";
import { decisionsOf, integersOf } from "../../../../src/shared/planning/production/exact/plan-model.ts";
import { improveByPatches } from "../../../../src/shared/planning/production/heuristics/patches.ts";
import { noDecisions } from "../../../../src/shared/planning/production/problem/problem.ts";
import { verify } from "../../../../src/shared/planning/production/problem/verify.ts";
import { mendDraft, solveFixed } from "../../../../src/shared/planning/production/heuristics/windows.ts";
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
