import { type Configuration, configurationOf, type Evaluation } from "../model/configuration.ts";
import { dataError } from "../basics/faults.ts";
import { limits } from "../data/limits.ts";
import { COST_TOLERANCE } from "../model/lots.ts";
import type { Network } from "../model/network.ts";
import type { Problem } from "../model/problem.ts";
import type { Ranking, RankOptions } from "./ranking.ts";
import { evaluateIds, sourceIdsOf } from "./problem/sources.ts";

/** Scores this close differ only by rounding. */
const SCORE_TOLERANCE = 1e-15;

export interface Point {
  cost: number;
  leadTime: number;
}

/** A configuration in little memory: its strokes and receipts by their numbers (problem/sources.ts). */
export interface Candidate extends Point {
  strokes: Int32Array;
}

/** What a search knows of an order, as plain data. The ranking for any weight follows from it without a new search. */
export interface Findings extends Omit<Ranking, "ranked" | "front"> {
  candidates: Candidate[];
}

export type Maxima = Pick<Ranking, "maxCost" | "maxLeadTime">;

export function checkRankOptions({ weight = 0.5, top = 20 }: RankOptions): Required<RankOptions> {
  if (!(weight >= 0 && weight <= 1)) throw dataError(`The weight is ${weight}.`, "Give a number from 0 to 1.");
  if (!(Number.isInteger(top) && top >= 1 && top <= limits.top)) {
    throw dataError(`Cannot rank the top ${top}.`, `Give a whole number from 1 to ${limits.top}.`);
  }
  return { weight, top };
}

export function scoreOf({ cost, leadTime }: Point, { maxCost, maxLeadTime }: Maxima, weight: number): number {
  return (maxCost && (weight * cost) / maxCost) + (maxLeadTime && ((1 - weight) * leadTime) / maxLeadTime);
}

/** Best first. Ties go to lower cost, then to lower lead time. */
export function byScore<P extends Point>(points: readonly P[], maxima: Maxima, weight: number): P[] {
  return points.toSorted((a, b) => {
    const costGap = Math.abs(a.cost - b.cost) > COST_TOLERANCE ? a.cost - b.cost : 0;
    const leadGap = a.leadTime - b.leadTime;
    const scoreGap = scoreOf({ cost: costGap, leadTime: leadGap }, maxima, weight);
    return (Math.abs(scoreGap) > SCORE_TOLERANCE ? scoreGap : 0) || costGap || leadGap;
  });
}

/** The points that fewer than `keep` others match on both cost and lead time, fastest first. */
export function leading<P extends Point>(points: readonly P[], keep: number): P[] {
  const cheapest: number[] = [];
  return points
    .toSorted((a, b) => a.leadTime - b.leadTime || a.cost - b.cost)
    .filter(({ cost }) => {
      if (cheapest.length === keep && cost > cheapest[keep - 1] - COST_TOLERANCE) return false;
      cheapest.splice(cheapest.findLastIndex((other) => other <= cost) + 1, 0, cost);
      cheapest.length = Math.min(cheapest.length, keep);
      return true;
    });
}

export function candidateOf(network: Network, evaluation: Evaluation): Candidate {
  const { cost, leadTime } = evaluation;
  return { strokes: Int32Array.from(sourceIdsOf(network, evaluation)), cost, leadTime };
}

/** As `configurationOf`, with an empty list where it takes no receipt. */
export function withReceipts(evaluation: Evaluation): Configuration {
  const { strokes, receipts = [], cost, leadTime } = configurationOf(evaluation);
  return { strokes, receipts, cost, leadTime };
}

const confirmed = new WeakMap<Candidate, Configuration>();

/** A candidate as the model's own code works it out. A search that disagrees with that code has a bug. */
function verified(problem: Problem, candidate: Candidate): Configuration {
  if (confirmed.has(candidate)) return confirmed.get(candidate)!;
  const result = evaluateIds(problem, candidate.strokes);
  const agrees =
    result &&
    sourceIdsOf(problem.network, result).length === candidate.strokes.length &&
    result.leadTime === candidate.leadTime &&
    Math.abs(result.cost - candidate.cost) <= 1e-6 + 1e-9 * result.cost;
  if (!agrees) throw new Error("The search gave a configuration that the model does not confirm.");
  confirmed.set(candidate, withReceipts(result));
  return confirmed.get(candidate)!;
}

/** The front and the ranking that follow from what a search of this problem has found. */
export function rankingOf(problem: Problem, findings: Findings, options: RankOptions = {}): Ranking {
  const { weight, top } = checkRankOptions(options);
  const { candidates, ...summary } = findings;
  const ranked = byScore(candidates, findings, weight)
    .slice(0, top)
    .map((candidate) => verified(problem, candidate))
    .map((configuration) => ({ ...configuration, score: scoreOf(configuration, findings, weight) }));
  return { ...summary, ranked, front: leading(candidates, 1).map((candidate) => verified(problem, candidate)) };
}
