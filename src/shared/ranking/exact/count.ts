import { xoroshiro128plus } from "pure-rand/generator/xoroshiro128plus";
import { uniformFloat64 } from "pure-rand/distribution/uniformFloat64";
import { type OrderBill, strokesOf } from "../problem/bill.ts";
import { MOST_DEMANDS } from "./exact-search.ts";
import type { Candidate } from "../findings.ts";
import { foldOver, totalling } from "./fold.ts";
import { type Subproblem, Subproblems } from "../problem/subproblems.ts";

/** Partial configurations followed at once. A small bill can afford more. */
const samplesFor = ({ groups }: OrderBill): number => Math.max(16, Math.ceil(4000 / groups.length));

/** A partial configuration, standing for 10^`weight` like it. */
interface Sample {
  weight: number;
  open: Subproblem[];
}

/** The count where sharing is narrow enough once days and most quantities are left aside. */
export function exactCount(bill: OrderBill, sharedStates: number, stop: () => boolean): bigint | undefined {
  const graph = new Subproblems(bill, { countOnly: true });
  const tooMuch = (): boolean => graph.sharedStates > sharedStates || graph.size > MOST_DEMANDS || stop();
  return foldOver(graph, totalling)(graph.root, tooMuch)?.count;
}

/** A first guess: the product of the numbers of choices on the way to one configuration. */
export function roughCount(bill: OrderBill, { strokes }: Candidate): bigint {
  const choicesAt = (id: number): number =>
    id < bill.strokes.length ? bill.makersOf(bill.strokes[id].output).length : 2;
  return fromPower(strokes.reduce((power, index) => power + Math.log10(choicesAt(index)), 0));
}

/**
 * Estimates the count by Rubinstein's stochastic enumeration: it takes every choice of each sample, then draws from the results by
 * their weights and a guess at the ways left open. By weight alone it is many powers of ten too low.
 * Parts that have come loose are counted exactly.
 * Undefined where stopped, or all samples hit dead ends.
 */
export function estimateCount(bill: OrderBill, stop: () => boolean, most = samplesFor(bill)): bigint | undefined {
  const graph = new Subproblems(bill, { countOnly: true });
  const totalsOf = foldOver(graph, totalling);
  const random = xoroshiro128plus(1);
  const positionOf = ({ demands }: Subproblem): number => bill.groupOf(demands[0].item).position;
  const placeOf = ({ open }: Sample): number => (open.length ? positionOf(open.at(-1)!) : Infinity);
  const isSimple = ({ demands }: Subproblem): boolean =>
    demands.every(({ item }) => !bill.groupOf(item).reachesShared || !bill.groupOf(item).below.length);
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

  const powers = groupPowers(bill);
  const promiseOf = ({ weight, open }: Sample): number => {
    const positions = new Set(open.flatMap(({ demands }) => demands.map(({ item }) => bill.groupOf(item).position)));
    return [...positions].reduce((sum, position) => sum + powers[position], weight);
  };

  let samples = extend({ weight: 0, open: [] }, graph.root);
  while (samples.some(({ open }) => open.length)) {
    // Samples keep in step down the bill, so that their weights compare.
    const position = Math.min(...samples.map(placeOf));
    const grown: Sample[] = [];
    for (const sample of samples) {
      if (stop()) return undefined;
      if (placeOf(sample) > position) grown.push(sample);
      else {
        const rest = { weight: sample.weight, open: sample.open.slice(0, -1) };
        for (const { subproblem } of graph.expand(sample.open.at(-1)!)) grown.push(...extend(rest, subproblem));
      }
    }
    // A route that is under way may be a dead end, so those that have arrived must not be crowded out.
    const [underWay, arrived] = [true, false].map((on) =>
      grown.filter((sample) => (placeOf(sample) === position) === on),
    );
    samples = [underWay, arrived].flatMap((group) =>
      group.length > most ? redraw(group, group.map(promiseOf), most, uniformFloat64(random)) : group,
    );
    if (graph.size > MOST_DEMANDS) graph.forget();
  }
  return samples.length ? fromPower(addPowers(samples.map(({ weight }) => weight))) : undefined;
}

/** For each group, about 10 to what power of ways it has, leaving aside lanes and the shared parts below it. */
function groupPowers(bill: OrderBill): Float64Array {
  const powers = new Float64Array(bill.groups.length);
  for (const group of bill.groups.toReversed()) {
    const ways = strokesOf(bill, group).flatMap(({ inputs }) => {
      const below = inputs.map(({ item }) => bill.groupOf(item));
      if (below.includes(group)) return [];
      return below.reduce((sum, { shared, position }) => sum + (shared ? 0 : powers[position]), 0);
    });
    if (ways.length) powers[group.position] = addPowers(ways) + Math.log10(group.items.length);
  }
  return powers;
}

function addPowers(powers: number[]): number {
  const largest = powers.reduce((most, power) => Math.max(most, power), -Infinity);
  return largest + Math.log10(powers.reduce((sum, power) => sum + 10 ** (power - largest), 0));
}

/** Systematic resampling. A sample that is drawn more often for its promise weighs that much less. */
function redraw(samples: Sample[], promises: number[], most: number, start: number): Sample[] {
  const each = addPowers(promises) - Math.log10(most);
  let reached = start;
  return samples.flatMap(({ weight, open }, at) => {
    const draws = -Math.floor(reached) + Math.floor((reached += 10 ** (promises[at] - each)));
    return draws ? [{ weight: weight + each - promises[at] + Math.log10(draws), open }] : [];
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
