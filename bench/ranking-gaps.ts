import { runRankingJob } from "../src/main/features/ranking/run.ts";
import { startSearch } from "../src/main/workers/search.ts";
import type { Tables } from "../src/shared/data/schema/tables.ts";
import { type Findings, leading, type Point } from "../src/shared/ranking/findings.ts";
import { LotModel } from "../src/shared/ranking/milp/lot-model.ts";
import { openBill } from "../src/shared/ranking/problem/bill.ts";
import { solveMilp } from "../src/shared/solvers/milp/solve.ts";
import { type Figure, formatSeconds, timed } from "./measure.ts";
import { firstOrderOf, megabytes } from "./ranking.ts";

const LIMIT_SECONDS = 10;
export const BASELINE_SECONDS = 4;

/** A figure whose baseline is still to be measured. */
export interface PendingFigure extends Omit<Figure, "baseline"> {
  baseline(): Promise<string>;
}

interface Report extends Pick<Findings, "exact" | "frontExact" | "countExact" | "gap"> {
  seconds: number;
  front: Point[];
}

/** As the window runs it, in a worker. The last report is the result. `untilProven` stops it once the front is. */
export async function watch(tables: Tables, untilProven = false): Promise<Report[]> {
  const reports: Report[] = [];
  const stopping = new AbortController();
  const started = performance.now();
  const onProgress = ({ exact, frontExact, countExact, gap, candidates }: Findings): void => {
    const front = leading(candidates, 1).map(({ cost, leadTime }) => ({ cost, leadTime }));
    reports.push({ seconds: (performance.now() - started) / 1000, exact, frontExact, countExact, gap, front });
    if (untilProven && frontExact) stopping.abort();
  };
  const job = { tables, request: { order: tables.orders[0].order }, today: "2027-01-04" };
  const settings = { timeLimit: LIMIT_SECONDS, signal: stopping.signal, onProgress, anytime: true };
  onProgress(await runRankingJob("findCandidates", job, settings));
  return reports;
}

const percent = (share: number): string => `${(Math.round(1e4 * share) / 100 || 0).toFixed(2)}%`;

/** The model as one MILP, for just one deadline: the lead time a quarter of the way along the front. */
export async function plainMilp(tables: Tables, front: Point[]): Promise<string> {
  const { leadTime, cost } = front[Math.floor(front.length / 4)];
  const { milp } = LotModel.of(openBill(firstOrderOf(tables)), leadTime)!;
  const highs = await startSearch().loadSolver();
  const { value, seconds } = await timed(() => solveMilp(highs, milp, startSearch({ timeLimit: BASELINE_SECONDS })));
  const { values, objective, bound } = value;
  const outcome = values
    ? `${percent(objective / cost - 1)} dearer, gap ${percent(1 - bound / objective)}`
    : "no solution";
  return `One MILP for one deadline: ${outcome} after ${formatSeconds(seconds)}`;
}

/** How near to a proof the front comes within the time limit. With a `mostGap` of 0 it has to be proven. */
export async function gapFigure(work: string, make: () => Tables, mostGap: number): Promise<PendingFigure> {
  const reports = await watch(make());
  const { seconds, front, exact, countExact, gap } = reports.at(-1)!;
  const proven = reports.find(({ frontExact }) => frontExact);
  const unproven = gap === null ? "no bound" : `gap ${percent(gap)}`;
  const proof = proven ? `front proven in ${formatSeconds(proven.seconds)}` : unproven;
  const rest = exact ? "all exact" : `count ${countExact ? "exact" : "estimated"}`;
  return {
    work,
    result: `First answer in ${formatSeconds(reports[0].seconds)}; ${front.length} on the front, ${proof}; ${rest} after ${formatSeconds(seconds)}`,
    target: `${mostGap ? `A gap of ${100 * mostGap}%` : "A proven front"} in ${LIMIT_SECONDS} s`,
    met: (gap ?? Infinity) <= mostGap && seconds <= 1.05 * LIMIT_SECONDS,
    baseline: () => plainMilp(make(), front),
  };
}

/** The baselines come last, so that the peak of memory is the product's. */
export async function* withBaselines(figures: PendingFigure[]): AsyncGenerator<Figure> {
  const peak = megabytes(process.resourceUsage().maxRSS * 1024);
  for (const figure of figures) yield { ...figure, baseline: await figure.baseline() };
  const work = "All of the above in one process, without the baselines";
  yield { work, result: `${peak} MB at most`, target: "800 MB", met: peak <= 800 };
}
