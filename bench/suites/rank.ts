import { startSearch } from "../../src/main/workers/search.ts";
import { enumerate } from "../../src/shared/ranking/exact/enumerate.ts";
import { rankingOf } from "../../src/shared/ranking/findings.ts";
import { rank, findCandidates } from "../../src/shared/ranking/rank.ts";
import type { Ranking } from "../../src/shared/ranking/ranking.ts";
import { generateMachine } from "../machines.ts";
import { type Figure, formatSeconds, timed } from "../measure.ts";
import { bigMAt, firstOrderOf, megabytes } from "../ranking.ts";

const LISTED = 3_000_000;

function describe({ count, front, exact }: Ranking): string {
  return `${count[0]}.${count[1]} × 10^${count.length - 1} ways, ${front.length} on the front, ${exact ? "exact" : "NOT exact"}`;
}

export default async function* (): AsyncGenerator<Figure> {
  const machine = firstOrderOf(generateMachine());
  const first = await timed(() => rank(machine, {}, startSearch()));
  const again = await timed(() => rank(machine, {}, startSearch()));

  const largeMachine = firstOrderOf(generateMachine({ parts: 3000 }));
  const large = await timed(() => rank(largeMachine, {}, startSearch()));
  // Read before the solver is loaded, whose memory is the baseline's.
  const peak = megabytes(process.resourceUsage().maxRSS * 1024);

  const baseline = await bigMAt(machine, first.value.front);
  const times = Math.floor(baseline.seconds / first.seconds);
  yield {
    work: "300 parts, none shared: count, front and top 20",
    result: `${formatSeconds(first.seconds)} in a new process, then ${formatSeconds(again.seconds)}; ${describe(first.value)}`,
    baseline: `${baseline.text}: ${baseline.capped ? "over " : ""}${times} times as long`,
    target: "0.2 s, and 300 times faster",
    met: first.value.exact && first.seconds <= 0.2 && times >= 300,
  };
  yield {
    work: "3,000 parts, none shared",
    result: `${formatSeconds(large.seconds)}, ${peak} MB at most; ${describe(large.value)}`,
    baseline: `${(large.seconds / first.seconds).toFixed(1)} times the 300 parts`,
    target: "20 times or 2 s, under 500 MB",
    met: large.value.exact && large.seconds <= Math.max(2, 20 * first.seconds) && peak < 500,
  };

  const findings = await findCandidates(machine, {}, startSearch());
  let slowest = 0;
  for (let step = 0; step <= 20; step++) {
    slowest = Math.max(slowest, (await timed(() => rankingOf(machine, findings, { weight: step / 20 }))).seconds);
  }
  yield {
    work: "A new weight on 300 parts, slowest of 21",
    result: formatSeconds(slowest),
    baseline: `A new search: ${formatSeconds(again.seconds)}`,
    target: "50 ms",
    met: slowest <= 0.05,
  };

  const heapAfter = (): number => (globalThis.gc?.(), megabytes(process.memoryUsage().heapUsed));
  const listing = enumerate(machine);
  const take = (count: number): void => {
    for (let taken = 0; taken < count; taken++) listing.next();
  };
  const { strokes } = listing.next().value!;
  take(LISTED / 10);
  const early = heapAfter();
  const { seconds } = await timed(() => take(LISTED));
  const late = heapAfter();
  const copying = await timed(() => {
    let copy = strokes;
    for (let taken = 0; taken < LISTED; taken++) copy = copy.slice();
    return copy;
  });
  const rate = (time: number): string => Math.round(LISTED / time).toLocaleString("en-US");
  yield {
    work: `Listing configurations of ${strokes.length} strokes`,
    result: `${rate(seconds)} a second; heap ${early} MB early on, ${late} MB at the end`,
    baseline: `Only copying such a list: ${rate(copying.seconds)} a second`,
    target: "1,000,000 a second, constant memory",
    met: LISTED / seconds >= 1e6 && late <= early + 5,
  };
}
