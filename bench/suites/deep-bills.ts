import { startSearch } from "../../src/main/workers/search.ts";
import type { Tables } from "../../src/shared/data/schema/tables.ts";
import { ExactSearch } from "../../src/shared/ranking/exact/exact-search.ts";
import { SolutionPool } from "../../src/shared/ranking/exact/solution-pool.ts";
import { openBill } from "../../src/shared/ranking/problem/bill.ts";
import { type Figure, formatSeconds, timed } from "../measure.ts";
import { BASELINE_SECONDS, gapFigure, type PendingFigure, watch, withBaselines } from "../ranking-gaps.ts";
import { firstOrderOf } from "../ranking.ts";
import { chain, projectNetwork, supplyChain } from "../shapes.ts";

async function withoutPresolve(tables: Tables): Promise<string> {
  const bill = openBill(firstOrderOf(tables));
  const pool = new SolutionPool(bill.network, 20);
  const { seconds } = await timed(() =>
    new ExactSearch(bill).attempt(pool, startSearch({ timeLimit: BASELINE_SECONDS }), Infinity),
  );
  return `The exact search without presolve: ${pool.complete ? "exact in" : "gives up after"} ${formatSeconds(seconds)}`;
}

export default async function* (): AsyncGenerator<Figure> {
  // The window starts its worker ahead of the first search.
  await watch(chain(5, 2, 1));
  const figures: PendingFigure[] = [];
  for (const kind of [undefined, "supplier", "process", "bought in"] as const) {
    const make = (): Tables => supplyChain({ secondSources: kind ? 20 : 0, kind });
    const tables = make();
    const { seconds, exact } = (await watch(tables)).at(-1)!;
    const sources = kind ? `20 second sources (${kind})` : "one source for each item";
    figures.push({
      work: `Supply chain of 2,000 stages and ${tables.inputs.length.toLocaleString("en-US")} links, ${sources}`,
      result: `${exact ? "All exact" : "NOT exact"} in ${formatSeconds(seconds)}`,
      target: kind ? "2 s" : "1 s",
      met: exact && seconds <= (kind ? 2 : 1),
      baseline: () => withoutPresolve(make()),
    });
  }
  figures.push(
    await gapFigure("Project of 30 activities", () => projectNetwork(30, 2), 0),
    await gapFigure("Project of 300 activities, 6 links each", () => projectNetwork(300, 6), 0.03),
    await gapFigure("Chain of 2,000 stages, 8 strokes each", () => chain(2000, 8, 1), 0.03),
    await gapFigure("Chain of 2,000 stages, each taking the 4 before it in 2 ways", () => chain(2000, 2, 4), 0.03),
  );
  yield* withBaselines(figures);
}
