// What examples/README.md says of the two machines.
import { expect, test } from "vitest";
import { readData } from "../src/main/files/read/read.ts";
import { startSearch } from "../src/main/workers/search.ts";
import { rank } from "../src/shared/ranking/rank.ts";
import { buildNetwork } from "../src/shared/model/build-network.ts";
import { frameProblem } from "../src/shared/model/problem.ts";
import { schedule } from "../src/shared/scheduling/scheduler.ts";
import { compare } from "../src/shared/simulation/kpis/compare.ts";
import { simulate } from "../src/shared/simulation/simulate.ts";

const open = async (name, request) => frameProblem((await readData(`examples/${name}`)).tables, request, "2027-01-01");
const ranking = (problem) => rank(problem, {}, startSearch());

/** Each configuration's first schedule, which needs no solver and so no waiting, played 500 times. */
async function play(problem, configurations) {
  const entries = [];
  for (const { strokes } of configurations) {
    entries.push({ schedule: await schedule(problem, { strokes }, startSearch({ timeLimit: 0 })) });
  }
  return (await simulate(problem, entries, { replications: 500, seed: 1 }, startSearch())).results;
}

test.each(["milling-machine", "machine-300"])("%s reads with no warning", async (name) => {
  expect((await readData(`examples/${name}`)).warnings).toEqual([]);
});

test("the milling machine has the size of the paper's", async () => {
  const { strokes } = buildNetwork((await readData("examples/milling-machine")).tables);
  const skus = (kind) => new Set(strokes.filter((stroke) => stroke.kind === kind).map(({ output }) => output.sku));
  const built = skus("assembly");
  expect(built.size).toBe(8);
  expect([...skus("purchase")].filter((sku) => !built.has(sku))).toHaveLength(34);
  expect(strokes.filter(({ kind }) => kind !== "transport")).toHaveLength(34 + 8 + 9);
});

test("the milling machine's best-ranked configuration is late, and others are on time for less", async () => {
  const problem = await open("milling-machine", { order: "SO-1041" });
  const { ranked, front } = await ranking(problem);
  const plants = front.map(({ strokes }) => strokes.find((name) => name.startsWith("Build milling machine")));
  expect(new Set(plants).size).toBe(3);
  const results = await play(problem, [ranked[0], ranked[1], ...front]);
  const [first, second] = results;
  expect(first.onTime).toBe(0);
  expect(second.onTime).toBeGreaterThan(0.9);
  expect(second.totalCost.mean).toBeLessThan(first.totalCost.mean);
  const safe = results.filter(({ onTime, totalCost }) => onTime > 0.9 && totalCost.mean < second.totalCost.mean);
  expect(safe.flatMap(({ strokes }) => strokes)).toContain("Build milling machine in Gyor");
  expect(compare([first, second])).toMatchObject({ best: 1 });
});

test("the 300-part machine's best-ranked configuration is late, and the best in Gyor is not", async () => {
  const problem = await open("machine-300", { order: "SO-2041" });
  const pins = ["Ship machining centre from Gyor express", "Build machining centre in Gyor"];
  const [best] = (await ranking(problem)).ranked;
  const [inGyor] = (await ranking(await open("machine-300", { order: "SO-2041", pins }))).ranked;
  expect(best.strokes).toContain("Build machining centre in Bilbao");
  const [first, other] = await play(problem, [best, inGyor]);
  expect(first.onTime).toBe(0);
  expect(other.onTime).toBeGreaterThan(0.9);
  expect(other.totalCost.mean).toBeLessThan(first.totalCost.mean);
});
