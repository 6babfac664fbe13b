import { join } from "node:path";
import { readData } from "../../src/main/files/read/read.ts";
import { startSearch } from "../../src/main/workers/search.ts";
import { packageRoot } from "../../src/main/package-root.ts";
import { rank } from "../../src/shared/ranking/rank.ts";
import { frameProblem } from "../../src/shared/model/problem.ts";
import { paperProcedure, vectorBits } from "../baselines/paper.ts";
import { formatSeconds, type Suite, timed } from "../measure.ts";

const suite: Suite = async function* () {
  const { tables } = await readData(join(packageRoot, "examples/milling-machine"));
  const problem = frameProblem(tables, { order: "SO-1041" }, "2027-03-01");
  const engine = await timed(() => rank(problem, { weight: 0.5, top: 20 }, startSearch()));
  const paper = await timed(() => paperProcedure(problem));

  const maxCost = Math.max(...paper.value.map(({ cost }) => cost));
  const maxLeadTime = Math.max(...paper.value.map(({ leadTime }) => leadTime));
  const scores = paper.value
    .map(({ cost, leadTime }) => (cost / maxCost + leadTime / maxLeadTime) / 2)
    .sort((a, b) => a - b);
  const { count, ranked } = engine.value;
  const agree =
    count === String(scores.length) &&
    ranked.length === 20 &&
    ranked.every(({ score }, place) => Math.abs(score - scores[place]) < 1e-9);
  yield {
    work: `Rank the milling machine's ${count} configurations`,
    result: formatSeconds(engine.seconds),
    baseline: `${formatSeconds(paper.seconds)} for the paper's procedure, over 2^${vectorBits(problem)} arc vectors`,
    target: "the same count and top 20 scores",
    met: agree,
  };
};

export default suite;
