import { xoroshiro128plus } from "pure-rand/generator/xoroshiro128plus";
import { uniformFloat64 } from "pure-rand/distribution/uniformFloat64";
import type { Bill } from "./bill.ts";
import { MOST_DEMANDS } from "./exhaust.ts";
import type { Candidate } from "./findings.ts";
import { foldOver, totalling } from "./fold.ts";
import { type Subproblem, Subproblems } from "./subproblems.ts";

/** Partial configurations followed at once. */
const SAMPLES = 60;

/** A partial configuration, standing for 10^`weight` like it. */
interface Sample {
  weight: number;
  open: Subproblem[];
}

/** The count where sharing is narrow enough once days and most quantities are left aside. */
export function exactCount(bill: Bill, tangle: number, stop: () => boolean): bigint | undefined {
  const graph = new Subproblems(bill, { countOnly: true });
  const tooMuch = (): boolean => graph.tangle > tangle || graph.size > MOST_DEMANDS || stop();
  return foldOver(graph, totalling)(graph.root, tooMuch)?.count;
}

/** Knuth's estimate from one configuration: the product of the numbers of choices on the way to it. */
export function roughCount(bill: Bill, { strokes }: Candidate): bigint {
  const choicesAt = (index: number): number => bill.makersOf(bill.strokes[index].output).length;
  return fromPower(strokes.reduce((power, index) => power + Math.log10(choicesAt(index)), 0));
}

/**
 * Estimates the count by stochastic enumeration: it takes every choice of each sample, then draws from the results by
 * their weights. Parts that have come loose are counted exactly. Undefined where stopped, or all samples hit dead ends.
 */
export function estimateCount(bill: Bill, stop: () => boolean): bigint | undefined {
  const graph = new Subproblems(bill, { countOnly: true });
  const totalsOf = foldOver(graph, totalling);
  const random = xoroshiro128plus(1);
  const positionOf = ({ demands }: Subproblem): number => bill.familyOf(demands[0].item).position;
  const isSimple = ({ demands }: Subproblem): boolean =>
    demands.every(({ item }) => !bill.familyOf(item).entangled || !bill.familyOf(item).below.length);
  const extend = ({ weight, open }: Sample, next: Subproblem): Sample[] => {
    const left = [...open];
    graph.expand(next);
    for (const part of next.parts?.map(({ subproblem }) => subproblem) ?? [next]) {
      const count = isSimple(part) ? totalsOf(part, stop)?.count : undefined;
      if (count === 0n) return [];
      if (count) weight += powerOf(count);
      else left.push(part);
    }
    return [{ weight, open: left.sort((a, b) => positionOf(b) - positionOf(a)) }];
  };

  let samples = extend({ weight: 0, open: [] }, graph.root);
  while (samples.some(({ open }) => open.length)) {
    // Samples keep in step down the bill, so that their weights compare.
    const position = Math.min(...samples.map(({ open }) => (open.length ? positionOf(open.at(-1)!) : Infinity)));
    const grown: Sample[] = [];
    for (const sample of samples) {
      if (stop()) return undefined;
      const next = sample.open.at(-1);
      if (!next || positionOf(next) > position) grown.push(sample);
      else {
        const rest = { weight: sample.weight, open: sample.open.slice(0, -1) };
        for (const { subproblem } of graph.expand(next)) grown.push(...extend(rest, subproblem));
      }
    }
    samples = grown.length > SAMPLES ? redraw(grown, uniformFloat64(random)) : grown;
    if (graph.size > MOST_DEMANDS) graph.forget();
  }
  return samples.length ? fromPower(totalWeight(samples)) : undefined;
}

function totalWeight(samples: Sample[]): number {
  const largest = samples.reduce((most, { weight }) => Math.max(most, weight), -Infinity);
  return largest + Math.log10(samples.reduce((sum, { weight }) => sum + 10 ** (weight - largest), 0));
}

/** Systematic resampling, which keeps the total weight. */
function redraw(samples: Sample[], start: number): Sample[] {
  const each = totalWeight(samples) - Math.log10(SAMPLES);
  let reached = start;
  return samples.flatMap(({ weight, open }) => {
    const draws = -Math.floor(reached) + Math.floor((reached += 10 ** (weight - each)));
    return draws ? [{ weight: each + Math.log10(draws), open }] : [];
  });
}

function powerOf(count: bigint): number {
  const digits = String(count);
  return Math.log10(Number(digits.slice(0, 15))) + Math.max(0, digits.length - 15);
}

/** With two digits and then zeros, so that it does not look more precise than it is. */
function fromPower(power: number): bigint {
  const zeros = Math.max(0, Math.floor(power) - 1);
  return BigInt(Math.round(10 ** (power - zeros))) * 10n ** BigInt(zeros);
}
