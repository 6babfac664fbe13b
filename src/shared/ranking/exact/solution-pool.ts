import type { Evaluation } from "../../model/configuration.ts";
import { COST_TOLERANCE } from "../../model/lots.ts";
import { byScore, type Candidate, candidateOf, type Findings, leading, type Maxima, type Point } from "../findings.ts";
import type { Network } from "../../model/network.ts";

/** Strokes in all the configurations of a front, and in all that are kept. Past these, some are left out. */
const FRONT_STROKES = 1_000_000;
const KEPT_STROKES = 20_000_000;

/** A configuration whose strokes are looked up only if it is kept. */
export interface LazyCandidate extends Point {
  strokes(): number[];
}

/** The best configurations found so far, and what is proven about them. */
export class SolutionPool implements Maxima {
  count = 0n;
  countExact = false;
  maxCost = 0;
  maxLeadTime = 0;
  /** Everything that belongs in the ranking has been offered, and both maxima are proven. */
  complete = false;
  /** By deadline: no configuration within it costs less. */
  readonly bounds = new Map<number, number>();
  readonly top: number;
  private readonly network: Network;
  private readonly hiddenStrokes: number;
  private readonly weight: number | undefined;
  private candidates: Candidate[] = [];
  private readonly fingerprints = new Set<string>();
  private thinnedFront = false;
  private thinnedRanking = false;

  /** With no `weight`, keeps what any weight would rank. Presolve adds `hiddenStrokes` to each configuration later. */
  constructor(network: Network, top: number, weight?: number, hiddenStrokes = 0) {
    this.hiddenStrokes = hiddenStrokes;
    this.network = network;
    this.top = top;
    this.weight = weight;
  }

  get isEmpty(): boolean {
    return !this.candidates.length;
  }

  get size(): number {
    return this.candidates.length;
  }

  /** Takes note of a configuration's cost and lead time, for the maxima. */
  reach({ cost, leadTime }: Point): void {
    this.maxCost = Math.max(this.maxCost, cost);
    this.maxLeadTime = Math.max(this.maxLeadTime, leadTime);
  }

  add(found: Evaluation | Candidate | undefined): void {
    if (!found) return;
    const candidate = "lots" in found ? candidateOf(this.network, found) : found;
    this.reach(candidate);
    const fingerprint = fingerprintOf(candidate.strokes);
    if (this.fingerprints.has(fingerprint)) return;
    this.fingerprints.add(fingerprint);
    this.candidates.push(candidate);
  }

  addAll(found: LazyCandidate[]): void {
    if (!found.length) return;
    for (const one of found) this.reach(one);
    // One that the pool already holds is in this list twice, so each that beats another may count double.
    const contenders = leading([...this.candidates, ...found], 2 * this.top - 1).filter(isLazy);
    if (!contenders.length) return;
    for (const one of this.worthKeeping(contenders, contenders[0].strokes().length)) {
      this.add({ cost: one.cost, leadTime: one.leadTime, strokes: new Int32Array(one.strokes()) });
    }
    this.candidates = leading(this.candidates, this.top);
  }

  resume({ candidates, maxCost, maxLeadTime, frontExact }: Findings): void {
    for (const candidate of candidates) this.add(candidate);
    this.reach({ cost: maxCost, leadTime: maxLeadTime });
    if (frontExact) this.prove(this.front());
  }

  front(): Candidate[] {
    return leading(this.candidates, 1);
  }

  frontByScore(): Candidate[] {
    return byScore(this.front(), this, this.weight ?? 0.5);
  }

  /** The lowest cost found within a deadline. */
  costWithin(deadline: number): number {
    return this.candidates.reduce((least, c) => (c.leadTime <= deadline ? Math.min(least, c.cost) : least), Infinity);
  }

  boundWithin(deadline: number): number {
    let most = -Infinity;
    for (const [days, cost] of this.bounds) if (days >= deadline && cost > most) most = cost;
    return most;
  }

  addBound(deadline: number, cost: number): void {
    if (cost > (this.bounds.get(deadline) ?? -Infinity)) this.bounds.set(deadline, cost);
  }

  /**
   * The deadlines that are left to prove, longest first: none at all, and the day before each point of the front.
   * If nothing is cheaper within any of them than what has been found, the front is the true one.
   */
  openDeadlines(): number[] {
    const deadlines = [Infinity, ...this.front().map(({ leadTime }) => leadTime - 1)].sort((a, b) => b - a);
    return deadlines.filter((days) => days >= 0 && this.boundWithin(days) < this.costWithin(days) - COST_TOLERANCE);
  }

  findings(): Findings {
    const candidates = this.worthKeeping(this.candidates, this.candidates[0].strokes.length);
    const frontExact = !this.thinnedFront && (this.complete || !this.openDeadlines().length);
    return {
      count: String(this.countExact || this.count > this.candidates.length ? this.count : this.candidates.length),
      countExact: this.countExact,
      maxCost: this.maxCost,
      maxLeadTime: this.maxLeadTime,
      frontExact,
      exact: frontExact && this.complete && !this.thinnedRanking,
      gap: frontExact ? 0 : this.gap(leading(candidates, 1)),
      candidates,
    };
  }

  /** Takes it as proven that no configuration beats this front. */
  prove(front: Point[]): void {
    this.addBound(front[0].leadTime - 1, Infinity);
    front.forEach(({ cost }, index) => this.addBound((front[index + 1]?.leadTime ?? Infinity) - 1, cost));
  }

  private gap(front: Point[]): number | null {
    const gaps = front.map(({ cost }, index) => {
      const bound = this.boundWithin((front[index + 1]?.leadTime ?? Infinity) - 1);
      return bound === -Infinity ? Infinity : cost && (cost - Math.max(0, bound)) / cost;
    });
    const widest = gaps.reduce((most, gap) => Math.max(most, gap), 0);
    return widest === Infinity ? null : widest;
  }

  private worthKeeping<P extends Point>(points: P[], ownStrokes: number): P[] {
    const strokeCount = ownStrokes + this.hiddenStrokes;
    const front = leading(points, 1);
    const shown = spread(front, FRONT_STROKES / Math.max(1, strokeCount));
    let contenders = leading(points, this.top);
    if (this.weight !== undefined || contenders.length * strokeCount > KEPT_STROKES || shown.length < front.length) {
      contenders = byScore(contenders, this, this.weight ?? 0.5).slice(0, this.top);
      this.thinnedRanking ||= this.weight === undefined;
    }
    this.thinnedFront ||= shown.length < front.length;
    return [...new Set([...shown, ...contenders])];
  }
}

function isLazy(one: Candidate | LazyCandidate): one is LazyCandidate {
  return typeof one.strokes === "function";
}

/** At most about `most` of the values, evenly spaced, with both ends. */
function spread<T>(values: T[], most: number): T[] {
  const step = Math.ceil(values.length / Math.max(2, most));
  return values.filter((_, index) => index % step === 0 || index === values.length - 1);
}

/** The same for the same strokes in any order. */
function fingerprintOf(strokes: Int32Array): string {
  let a = 0;
  let b = 0;
  for (let place = 0; place < strokes.length; place++) {
    let mixed = Math.imul(strokes[place] + 1, 0x9e3779b1);
    mixed = Math.imul(mixed ^ (mixed >>> 15), 0x85ebca6b);
    a = (a + (mixed ^ (mixed >>> 13))) | 0;
    mixed = Math.imul(mixed ^ (mixed >>> 16), 0xc2b2ae35);
    b = (b + (mixed ^ (mixed >>> 16))) | 0;
  }
  return `${a} ${b}`;
}
