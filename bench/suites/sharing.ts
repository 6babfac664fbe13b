import { runRankingJob } from "../../src/main/features/ranking/run.ts";
import { type Findings, leading, type Point, rankingOf } from "../../src/shared/ranking/findings.ts";
import type { Tables } from "../../src/shared/data/schema/tables.ts";
import { generateMachine } from "../machines.ts";
import { type Figure, formatSeconds } from "../measure.ts";
import { bigMAt, firstOrderOf, megabytes } from "../ranking.ts";
import { chain, lumpyMachine, projectNetwork } from "../shapes.ts";

const SEEDS = [1, 2, 3, 4, 5];
const SHAPE_SECONDS = 10;

interface Report {
  seconds: number;
  findings: Findings;
}

/** As the window runs it: in a worker, with a second one for proofs. The last report is the result. */
async function watch(tables: Tables, timeLimit: number): Promise<Report[]> {
  const reports: Report[] = [];
  const started = performance.now();
  const onProgress = (findings: Findings): void =>
    void reports.push({ seconds: (performance.now() - started) / 1000, findings });
  const job = { tables, request: { order: tables.orders[0].order }, today: "2027-01-04" };
  onProgress(await runRankingJob("findCandidates", job, { timeLimit, onProgress, anytime: true }));
  return reports;
}

/** The most by which the best found is dearer than the true front, at any of its lead times. */
function excess({ candidates }: Findings, front: Point[]): number {
  const within = (days: number): number => Math.min(...candidates.filter((c) => c.leadTime <= days).map((c) => c.cost));
  return Math.max(...front.map(({ cost, leadTime }) => within(leadTime) / cost - 1));
}

const range = (seconds: number[]): string =>
  `${formatSeconds(Math.min(...seconds))} to ${formatSeconds(Math.max(...seconds))}`;

export default async function* (): AsyncGenerator<Figure> {
  // The window starts its worker ahead of the first search.
  await watch(generateMachine({ parts: 12 }), 1);
  for (const sharedShare of [0.1, 0.3]) {
    const near: number[] = [];
    const proven: number[] = [];
    let baseline = "";
    for (const seed of SEEDS) {
      const tables = generateMachine({ sharedShare, seed });
      const reports = await watch(tables, 60);
      const front = leading(reports.at(-1)!.findings.candidates, 1);
      near.push(reports.find(({ findings }) => excess(findings, front) <= 0.01)!.seconds);
      proven.push(reports.find(({ findings }) => findings.frontExact)?.seconds ?? Infinity);
      baseline ||= (await bigMAt(firstOrderOf(tables), front, 20)).text;
    }
    yield {
      work: `300 parts, ${100 * sharedShare}% shared, ${SEEDS.length} machines`,
      result: `Front within 1% in ${range(near)}; proven in ${range(proven)}`,
      baseline,
      target: "1 s and 20 s",
      met: Math.max(...near) <= 1 && Math.max(...proven) <= 20,
    };
  }

  const shapes: Record<string, () => Tables> = {
    "Six plants, all lanes, none shared": () => generateMachine({ plants: 6 }),
    "Six plants, all lanes, 30% shared": () => generateMachine({ plants: 6, sharedShare: 0.3 }),
    "90% shared": () => generateMachine({ sharedShare: 0.9 }),
    "30% shared, with packs, minimum orders and stock": () => lumpyMachine(0.3),
    "Project of 30 activities": () => projectNetwork(30, 2),
    "Project of 300 activities, 6 links each": () => projectNetwork(300, 6),
    "Chain of 2,000 stages, 8 strokes each": () => chain(2000, 8, 1),
    "Chain of 2,000 stages, each taking the 4 before it in 2 ways": () => chain(2000, 2, 4),
  };
  for (const [work, make] of Object.entries(shapes)) {
    const tables = make();
    const reports = await watch(tables, SHAPE_SECONDS);
    const { seconds, findings } = reports.at(-1)!;
    const { front, frontExact, exact, countExact, gap } = rankingOf(firstOrderOf(tables), findings);
    const unproven = gap === null ? "no bound" : `gap ${(100 * gap).toFixed(2)}%`;
    const proof = exact
      ? "all exact"
      : `${frontExact ? "front proven" : unproven}, count ${countExact ? "exact" : "estimated"}`;
    yield {
      work,
      result: `First answer in ${formatSeconds(reports[0].seconds)}; after ${formatSeconds(seconds)}, ${front.length} on the front, ${proof}`,
      target: `An answer within a limit of ${SHAPE_SECONDS} s`,
      met: seconds <= 1.1 * SHAPE_SECONDS,
    };
  }
  yield {
    work: "All of the above in one process",
    result: `${megabytes(process.resourceUsage().maxRSS * 1024)} MB at most`,
  };
}
