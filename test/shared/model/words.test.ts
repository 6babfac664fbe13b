import { expect, it } from "vitest";
import { describeDifference, describePlants } from "../../../src/shared/model/words.ts";
import { evaluateStrokes } from "../../../src/shared/model/configuration.ts";
import { frameProblem } from "../../../src/shared/model/problem.ts";
import { completeTables } from "../../../src/shared/data/schema/tables.ts";

const strokes = [
  // name, output, supplier, cost, days, inputs
  ["ship ES", "M@C", "Road", 5, 5, "M@ES"],
  ["ship HU", "M@C", "Road", 5, 5, "M@HU"],
  ["rush HU", "M@C", "Road", 9, 2, "M@HU"],
  ["build ES", "M@ES", undefined, 90, 5, "HEAD@ES"],
  ["build HU", "M@HU", undefined, 70, 5, "HEAD@HU"],
  ["truck", "HEAD@HU", "Road", 1, 4, "HEAD@ES"],
  ["fly", "HEAD@HU", "Air", 8, 1, "HEAD@ES"],
  ["head", "HEAD@ES", undefined, 10, 2, "SP@ES"],
  ["buy head", "HEAD@ES", "Heads", 99, 9],
  ["alpha", "SP@ES", "Alpha", 20, 30],
  ["alpha express", "SP@ES", "Alpha", 25, 20],
  ["beta", "SP@ES", "Beta", 40, 10],
];
const item = (name) => ({ sku: name.split("@")[0], site: name.split("@")[1] });
const tables = completeTables({
  strokes: strokes.map(([stroke, output, supplier, cost, leadTime]) => ({
    stroke,
    ...item(output),
    supplier,
    cost,
    leadTime,
  })),
  inputs: strokes.flatMap(([stroke, , , , , ...inputs]) => inputs.map((input) => ({ stroke, ...item(input) }))),
  items: [{ sku: "SP", site: "ES", description: "Spindle" }],
});
const problem = frameProblem(tables, { sku: "M", site: "C" }, "2027-01-01");
const worked = (names) => evaluateStrokes(problem, names.split(","));

const inSpain = "ship ES,build ES,head,alpha";
const inHungary = "ship HU,build HU,truck,head,alpha";

it.each([
  [inSpain, inSpain, []],
  [inHungary, inSpain, ["Built in HU"]],
  ["ship ES,build ES,head,beta", inSpain, ["Spindle from Beta"]],
  ["ship ES,build ES,head,alpha express", inSpain, ["Spindle from Alpha (faster)"]],
  ["ship ES,build ES,buy head", inSpain, ["HEAD from Heads"]],
  [inSpain, "ship ES,build ES,buy head", ["HEAD built in ES", "Spindle from Alpha"]],
  ["ship HU,build HU,fly,head,beta", inSpain, ["Built in HU", "Spindle from Beta", "HEAD to HU by Air (faster)"]],
  ["ship HU,build HU,fly,head,alpha", inHungary, ["HEAD to HU by Air (faster)"]],
  ["rush HU,build HU,truck,head,alpha", inSpain, ["Built in HU", "Delivery by Road (faster)"]],
])("tells %s from %s", (names, base, phrases) => {
  expect(describeDifference(worked(names), worked(base))).toEqual(phrases);
});

it("names the plants", () => {
  expect(describePlants(worked(inSpain))).toBe("Built in ES");
  expect(describePlants(worked(inHungary))).toBe("Built in HU, with assemblies from ES");
});
