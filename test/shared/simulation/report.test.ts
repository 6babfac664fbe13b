import { expect, it } from "vitest";
import { decisionReport } from "../../../src/shared/simulation/report/report.ts";
import { formatsFor } from "../../../src/shared/simulation/report/wording.ts";
import { date, feeds, simulateAll, stroke } from "./cases.ts";

const options = { madeOn: "2027-02-01", locale: "en-GB" };

it("keeps users' text as text, and loads nothing", async () => {
  const name = `<mark title="a">R&D's</mark>`;
  const tables = {
    strokes: [stroke("M", 2), stroke(name, 5, { supplier: `${name} Ltd`, leadTimeMax: 9 })],
    inputs: feeds("M", name),
    resources: [{ resource: name }],
    uses: [{ stroke: "M", resource: name }],
  };
  const whatIfs = [{ kind: "late stroke", stroke: name, days: 1 }];
  const simulation = await simulateAll(tables, { order: name, customer: name, due: date(9) }, { whatIfs });
  simulation.results = [1, 2].map((copy) => ({ ...simulation.results[0], label: `${name} ${copy}` }));
  const page = decisionReport(simulation, options);
  expect(page).not.toMatch(/<mark|title="a"|R&D|<script|<link|src=|href=|url\(/);
  expect(page.replace(/&#(\d+);/g, (_, code) => String.fromCharCode(code))).toContain(
    `<h1>Delivery decision: ${name}</h1>`,
  );
  expect(page).toContain(`Promise ${formatsFor("en-GB").date(simulation.results[0].delivery.p95)}`);
});

it("warns that runs without a spread show no risk, and draws them all the same", async () => {
  const page = decisionReport(await simulateAll({ strokes: [stroke("M", 0)] }), options);
  expect(page).toContain("shows no risk");
  expect(page).not.toMatch(/NaN|undefined|Infinity|on time/);
});

it("recommends nothing where no alternative is likely to be on time", async () => {
  const simulation = await simulateAll({ strokes: [stroke("M", 9, { leadTimeMax: 12 })] }, { due: date(9) });
  simulation.results = ["A", "B"].map((label) => ({ ...simulation.results[0], label }));
  const page = decisionReport(simulation, options);
  expect(page).toMatch(
    /None of these is likely to meet the due date, 10 Mar 2027.*The best of these: A.*B scores almost as well/,
  );
  expect(page).not.toContain("Recommended");
});

it("never rounds a chance to certainty", () => {
  expect([0, 0.0002, 0.5, 0.9996, 1].map(formatsFor("en-GB").share)).toEqual(["0%", "<0.1%", "50%", ">99.9%", "100%"]);
});
