import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { formatNumber } from "../../src/main/cli/output.ts";
import { today } from "../../src/main/clock.ts";
import { runPlan } from "../../src/main/features/planning/run.ts";
import { readData } from "../../src/main/files/read/read.ts";
import { packageRoot } from "../../src/main/package-root.ts";
import type { JobSettings } from "../../src/main/workers/pool.ts";
import { startSearch } from "../../src/main/workers/search.ts";
import type { Tables } from "../../src/shared/data/schema/tables.ts";
import type { Plan, PlanProgress, PlanRequest } from "../../src/shared/planning/production/plan.ts";
import { tracePlan } from "../../src/shared/planning/production/trace.ts";
import type { Milp } from "../../src/shared/solvers/milp/milp.ts";
import { type MilpResult, solveMilp } from "../../src/shared/solvers/milp/solve.ts";
import { brakesModel } from "../baselines/brakes-model.ts";
import { thesisModel } from "../baselines/chain-models.ts";
import { lotSizingModel } from "../baselines/lot-sizing-model.ts";
import { type Chain, chainTables, generateChain, LARGE_CHAIN } from "../chains.ts";
import { lotSizingTables, parseLotSizing } from "../lot-sizing.ts";
import { type Figure, formatSeconds, type Suite, timed } from "../measure.ts";

const BRAKE_SECONDS = 25;
const CHAIN_SECONDS = 10;
const LOT_SIZING_SECONDS = 20;
/** G53 and G57 are from Belvaux and Wolsey (2000). HiGHS proves all three, given time. */
const LOT_SIZING_OPTIMA: Record<string, number> = { "G30.DAT": 37_809, "G53.DAT": 74_634, "G57.DAT": 136_509 };

const money = (amount: number): string => formatNumber(amount, 0);
const percent = (share: number): string => `${formatNumber(100 * share, 3)}%`;

function plan(tables: Tables, settings: JobSettings<PlanProgress>, request: PlanRequest = {}): Promise<Plan> {
  return runPlan({ tables, request: { ...request, today: today(tables) } }, settings);
}

async function solvePlain(milp: Milp, timeLimit: number): Promise<{ value: MilpResult; seconds: number }> {
  const highs = await startSearch().loadSolver();
  return timed(() => solveMilp(highs, milp, startSearch({ timeLimit })));
}

async function* brakes(name: string, published: string): AsyncGenerator<Figure> {
  const started = performance.now();
  const { tables } = await readData(join(packageRoot, "examples", name));
  let first: { seconds: number; cost: number } | undefined;
  const together = await plan(tables, {
    timeLimit: BRAKE_SECONDS,
    onProgress: ({ plan }) =>
      (first ??= plan && { seconds: (performance.now() - started) / 1000, cost: plan.totalCost }),
  });
  const { value: plain } = await solvePlain(brakesModel(tables).milp, BRAKE_SECONDS);
  yield {
    work: `Plan ${name} in ${BRAKE_SECONDS} s`,
    result: `${money(together.totalCost)}, gap ${percent(together.gap)}`,
    baseline: `The paper's formulation: ${plain.values ? money(plain.objective) : "no plan"}. ${published}`,
    target: "no dearer than the baseline",
    met: Math.round(together.totalCost) <= Math.round(plain.objective),
  };
  yield {
    work: `First plan of ${name}, from its files`,
    result: first ? `${formatSeconds(first.seconds)}, at ${money(first.cost)}` : "none",
    target: "2 s",
    met: !!first && first.seconds <= 2,
  };
  const local = await plan(tables, { timeLimit: BRAKE_SECONDS }, { strategy: "site-by-site" });
  yield {
    work: `Plan ${name} site by site in ${BRAKE_SECONDS} s`,
    result: money(local.totalCost),
    baseline: `All sites together: ${money(together.totalCost)}`,
  };
}

async function largeChain(situation: Chain["situation"], tight: boolean): Promise<Figure> {
  const chain = generateChain(situation, LARGE_CHAIN, 1, tight);
  const { value: found, seconds } = await timed(async () => {
    const found = await plan(chainTables(chain), { timeLimit: CHAIN_SECONDS });
    found.deliveries.forEach((_, delivery) => tracePlan(found, { deliveries: [delivery] }));
    return found;
  });
  const baselines: string[] = [];
  let mostProfit = -Infinity;
  for (const model of [1, 2] as const) {
    const { value, seconds } = await solvePlain(thesisModel(chain, model), CHAIN_SECONDS);
    const result = value.values
      ? `${money(-value.objective)}, gap ${percent(1 - value.objective / value.bound)}`
      : "no plan";
    baselines.push(`Model ${model}: ${result}, ${formatSeconds(seconds)}`);
    mostProfit = Math.max(mostProfit, -value.objective);
  }
  return {
    work: `Plan the larger chain, situation ${situation}${tight ? ", short of hours and with dear setups" : ""}, and trace every delivery`,
    result: `profit ${money(found.profit!)}, gap ${percent(found.gap)}, ${formatSeconds(seconds)}`,
    baseline: baselines.join(". "),
    target: `no less profit than the baselines in ${CHAIN_SECONDS} s`,
    met: Math.round(found.profit!) >= Math.round(mostProfit),
  };
}

/** The files are not part of the project. TRIGEIRO names a folder that holds them. */
async function* lotSizing(folder: string): AsyncGenerator<Figure> {
  for (const file of readdirSync(folder).filter((name) => name in LOT_SIZING_OPTIMA)) {
    const instance = parseLotSizing(readFileSync(join(folder, file), "utf8"));
    const excess = (cost: number): number => cost / LOT_SIZING_OPTIMA[file] - 1;
    const found = await plan(lotSizingTables(instance), { timeLimit: LOT_SIZING_SECONDS });
    const { value: plain } = await solvePlain(lotSizingModel(instance), LOT_SIZING_SECONDS);
    yield {
      work: `Plan Trigeiro's ${file}, ${instance.items.length} items, in ${LOT_SIZING_SECONDS} s`,
      result: `${money(found.totalCost)}, ${percent(excess(found.totalCost))} above the optimum, gap ${percent(found.gap)}`,
      baseline: `The textbook model: ${plain.values ? `${money(plain.objective)}, ${percent(excess(plain.objective))} above` : "no plan"}`,
      target: "0.1% above the optimum",
      met: excess(found.totalCost) <= 0.001,
    };
  }
}

const suite: Suite = async function* () {
  yield* brakes("brakes-monthly", "Published, with CPLEX: 221,726");
  yield* brakes("brakes-yearly", "Published, with CPLEX: 277,160");
  yield await largeChain("A", false);
  yield await largeChain("B", false);
  yield await largeChain("B", true);
  if (process.env.TRIGEIRO) yield* lotSizing(process.env.TRIGEIRO);
};

export default suite;
