import { describe, expect, it } from "vitest";
import { startSearch } from "../../../src/main/workers/search.ts";
import { contrasts } from "../../../src/shared/ranking/explain/contrasts.ts";
import { enumerate } from "../../../src/shared/ranking/exact/enumerate.ts";
import { rankingOf } from "../../../src/shared/ranking/findings.ts";
import { rank, findCandidates } from "../../../src/shared/ranking/rank.ts";
import { frontOf, pointsOf, problemFrom, rounded, solvedNetworks } from "./networks.ts";

const networks = [...solvedNetworks(250)];
const feasible = networks.filter(({ all }) => all.length);
const lineOf = ({ strokes, receipts, cost, leadTime }) =>
  `${[...strokes, ...receipts].sort()} ${rounded(cost)} ${leadTime}`;

function scored(all, weight) {
  const maxCost = Math.max(...all.map((c) => c.cost));
  const maxLeadTime = Math.max(...all.map((c) => c.leadTime));
  const score = (c) =>
    (maxCost && (weight * c.cost) / maxCost) + (maxLeadTime && ((1 - weight) * c.leadTime) / maxLeadTime);
  const best = all
    .map((c) => ({ ...c, score: Math.round(score(c) * 1e11) }))
    .sort((a, b) => a.score - b.score || rounded(a.cost) - rounded(b.cost) || a.leadTime - b.leadTime);
  return { maxCost, maxLeadTime, best };
}

describe("against brute force", () => {
  it("has networks of each outcome to try", () => {
    expect(networks.length - feasible.length).toBeGreaterThan(5);
    expect(feasible.filter(({ all }) => all.length > 50).length).toBeGreaterThan(20);
    expect(feasible.filter(({ all }) => all.some(({ receipts }) => receipts.length > 1)).length).toBeGreaterThan(40);
  });

  it("lists every configuration once", () => {
    for (const { seed, problem, all } of networks) {
      expect(Array.from(enumerate(problem), lineOf).sort(), `seed ${seed}`).toEqual(all.map(lineOf).sort());
    }
  });

  it("gives the count, the maxima, the front, and the ranking for any weight from one search", async () => {
    for (const { seed, problem, all } of feasible) {
      const top = [1, 3, 20][seed % 3];
      const findings = await findCandidates(problem, { top }, startSearch());
      for (const weight of [0, 0.3, 0.8, 1]) {
        const { maxCost, maxLeadTime, best } = scored(all, weight);
        const ranking = rankingOf(problem, findings, { weight, top });
        expect(ranking, `seed ${seed}`).toMatchObject({
          count: `${all.length}`,
          maxLeadTime,
          exact: true,
          countExact: true,
          gap: 0,
        });
        expect(ranking.maxCost).toBeCloseTo(maxCost, 6);
        expect(pointsOf(ranking.front), `seed ${seed}`).toEqual(frontOf(all));
        expect(pointsOf(ranking.ranked), `seed ${seed}`).toEqual(pointsOf(best.slice(0, top)));
        expect(new Set(ranking.ranked.map(lineOf)).size).toBe(ranking.ranked.length);
      }
    }
  });

  it("refuses an order with no configuration, and names a cause", async () => {
    for (const { seed, problem } of networks.filter(({ all }) => !all.length)) {
      const error = await rank(problem, {}, startSearch()).catch((thrown) => thrown);
      expect(error.kind, `seed ${seed}`).toBe("infeasible");
      expect(error.faults[1]?.message, `seed ${seed}`).toMatch(/K\d@/);
    }
  });

  it("ranks what a ban or a pin leaves", async () => {
    for (const { seed, tables, all } of feasible.filter(({ all }) => all[0].strokes.length)) {
      const name = all[0].strokes.at(-1);
      const { sku, site } = tables.strokes.find((row) => row.stroke === name)!;
      const rivals = tables.strokes.filter((row) => row.sku === sku && row.site === site && row.stroke !== name);
      const pinned = all.filter(({ strokes }) => !rivals.some((row) => strokes.includes(row.stroke)));
      const ranking = await rank(problemFrom(tables, { pins: [name] }), {}, startSearch());
      expect([ranking.count, pointsOf(ranking.front)], `seed ${seed}`).toEqual([`${pinned.length}`, frontOf(pinned)]);
      const left = all.filter(({ strokes }) => !strokes.includes(name));
      expect([...enumerate(problemFrom(tables, { bans: [name] }))].length).toBe(left.length);
    }
  });

  it("finds the best for each set of plants and each place of final assembly", () => {
    for (const { seed, problem, all } of feasible) {
      const { maxCost, maxLeadTime, best } = scored(all, 0.6);
      const found = contrasts(problem, { weight: 0.6, maxCost, maxLeadTime }, startSearch());
      const check = (rows, counts) => {
        const expected = {};
        for (const { strokes, cost, leadTime } of best) {
          const made = strokes
            .map((name) => problem.network.findStroke(name))
            .filter((s) => s.kind === "assembly" && counts(s));
          expected[[...new Set(made.map((s) => s.output.site))].sort().join()] ??= [leadTime, rounded(cost), true];
        }
        const got = Object.fromEntries(
          rows.map((row) => [row.sites.join(), [row.leadTime, rounded(row.cost), row.exact]]),
        );
        expect(got, `seed ${seed}`).toEqual(expected);
      };
      check(found.byPlants, () => true);
      check(found.byFinalSite, (stroke) => stroke.output.sku === "K0");
    }
  });
});
