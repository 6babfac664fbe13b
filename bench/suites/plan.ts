import { join } from "node:path";
import { formatNumber } from "../../src/main/cli/output.ts";
import { readData } from "../../src/main/files/read/read.ts";
import { startSearch } from "../../src/main/workers/search.ts";
import { runPlan } from "../../src/main/features/planning/run.ts";
import { packageRoot } from "../../src/main/package-root.ts";
import type { Milp } from "../../src/shared/solvers/milp/milp.ts";
import { type MilpResult, solveMilp } from "../../src/shared/solvers/milp/solve.ts";
import { tracePlan } from "../../src/shared/planning/production/trace.ts";
import { brakesModel } from "../baselines/brakes-model.ts";
import { thesisModel } from "../baselines/chain-models.ts";
import { type Chain, chainTables, generateChain, LARGE_CHAIN } from "../chains.ts";
import { type Figure, formatSeconds, type Suite, timed } from "../measure.ts";

const BRAKE_SECONDS = 25;
const CHAIN_SECONDS = 10;
const CHAIN_GAP = 0.001;

const money = (amount: number): string => formatNumber(amount, 0);
const percent = (share: number): string => `${formatNumber(100 * share, 3)}%`;

async function solvePlain(milp: Milp, timeLimit: number, gap = 0): Promise<{ value: MilpResult; seconds: number }> {
  const highs = await startSearch().loadSolver();
  return timed(() => solveMilp(highs, milp, startSearch({ timeLimit }), { options: { mip_rel_gap: gap } }));
}

async function* brakes(name: string, target: number, published: string): AsyncGenerator<Figure> {
  const started = performance.now();
  const { tables } = await readData(join(packageRoot, "examples", name));
  let first: { seconds: number; cost: number } | undefined;
  const plan = await runPlan(
    { tables, request: {} },
    {
      timeLimit: BRAKE_SECONDS,
      onProgress: ({ plan }) =>
        (first ??= plan && { seconds: (performance.now() - started) / 1000, cost: plan.totalCost }),
    },
  );
  const { value: plain } = await solvePlain(brakesModel(tables).milp, BRAKE_SECONDS);
  yield {
    work: `Plan ${name} in ${BRAKE_SECONDS} s`,
    result: `${money(plan.totalCost)}, gap ${percent(plan.gap)}`,
    baseline: `The paper's formulation: ${plain.values ? money(plain.objective) : "no plan"}. ${published}`,
    target: `at most ${money(target)}`,
    met: plan.totalCost <= target,
  };
  yield {
    work: `First plan of ${name}, from its files`,
    result: first ? `${formatSeconds(first.seconds)}, at ${money(first.cost)}` : "none",
    target: "2 s",
    met: !!first && first.seconds <= 2,
  };
  const local = await runPlan({ tables, request: { strategy: "site-by-site" } }, { timeLimit: BRAKE_SECONDS });
  yield {
    work: `Plan ${name} site by site in ${BRAKE_SECONDS} s`,
    result: money(local.totalCost),
    baseline: `All sites together: ${money(plan.totalCost)}`,
  };
}

async function largeChain(situation: Chain["situation"], tight: boolean): Promise<Figure> {
  const chain = generateChain(situation, LARGE_CHAIN, 1, tight);
  const { value: plan, seconds } = await timed(async () => {
    const plan = await runPlan(
      { tables: chainTables(chain), request: { gap: CHAIN_GAP } },
      { timeLimit: CHAIN_SECONDS },
    );
    plan.deliveries.forEach((_, delivery) => tracePlan(plan, { deliveries: [delivery] }));
    return plan;
  });
  const baselines: string[] = [];
  for (const model of [1, 2] as const) {
    const { value, seconds } = await solvePlain(thesisModel(chain, model), CHAIN_SECONDS, CHAIN_GAP);
    const found = value.values
      ? `${money(-value.objective)}, gap ${percent(1 - value.objective / value.bound)}`
      : "no plan";
    baselines.push(`Model ${model}: ${found}, ${formatSeconds(seconds)}`);
  }
  return {
    work: `Plan the larger chain, situation ${situation}${tight ? ", short of hours and with dear setups" : ""}, and trace every delivery`,
    result: `profit ${money(plan.profit!)}, gap ${percent(plan.gap)}, ${formatSeconds(seconds)}`,
    baseline: baselines.join(". "),
    ...(!tight && {
      target: `${percent(CHAIN_GAP)} in ${CHAIN_SECONDS} s`,
      met: plan.gap <= CHAIN_GAP && seconds <= CHAIN_SECONDS,
    }),
  };
}

const suite: Suite = async function* () {
  yield* brakes("brakes-monthly", 218_200, "Published, with CPLEX: 221,726");
  yield* brakes("brakes-yearly", 264_200, "Published, with CPLEX: 277,160");
  yield await largeChain("A", false);
  yield await largeChain("B", false);
  yield await largeChain("B", true);
};

export default suite;
