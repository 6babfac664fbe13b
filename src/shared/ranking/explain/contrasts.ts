import { groupBy } from "../../basics/group.ts";
import { type Evaluation, evaluateStrokes, type Sources } from "../../model/configuration.ts";
import type { Stroke } from "../../model/network.ts";
import type { Problem } from "../../model/problem.ts";
import { type Budget, mustStop } from "../../basics/search.ts";
import { type OrderBill, openBill, strokesOf } from "../problem/bill.ts";
import { greedyAmong, greedyFront } from "../local-search/greedy.ts";
import { MOST_DEMANDS, MOST_ENTRIES, FEW_SHARED_STATES, candidatesIn } from "../exact/exact-search.ts";
import { byScore, type Maxima, scoreOf, withReceipts } from "../findings.ts";
import { foldOver, type Rules } from "../exact/fold.ts";
import type { LazyCandidate } from "../exact/solution-pool.ts";
import type { Contrast, Contrasts } from "../ranking.ts";
import { Relaxation } from "../shared-parts/relaxation.ts";
import { type EntryRange, EMPTY_SOLUTION, TopKPareto } from "../exact/top-k-pareto.ts";
import { type Choice, Subproblems } from "../problem/subproblems.ts";
import { evaluateIds, NO_RECEIPTS } from "../problem/sources.ts";

export interface ContrastOptions extends Maxima {
  weight: number;
  /** Configurations already found, such as the front: no contrast is then worse than one of these. */
  known?: Sources[];
}

/** With more sets of sites than this, one step can take long enough to need a look at the clock. */
const MANY_SETS = 8;
/** Greedy configurations to try for each site, from its fastest to its cheapest. */
const GREEDY_POINTS = 4;

/** A front for each set of sites, the set having a bit for each site. */
type Fronts = Map<bigint, EntryRange>;
type Counts = (stroke: Stroke) => boolean;

/**
 * The best configuration for each place of final assembly, and for each set of plants that assemble. It is the exact
 * search with one front for each set of sites. Where that is too large, it runs on the relaxation and proves nothing.
 */
export function contrasts(problem: Problem, options: ContrastOptions, budget: Budget): Contrasts {
  const { order } = problem;
  const bill = openBill(problem);
  const graph = new Subproblems(bill);
  const known = (options.known ?? []).map(({ strokes, receipts }) => evaluateStrokes(problem, strokes, receipts));
  let relaxation: Relaxation | undefined;
  const pick = (found: LazyCandidate[], count: number): LazyCandidate[] =>
    byScore(found, options, options.weight).slice(0, count);

  const bestBy = (counts: Counts): Contrast[] => {
    const proven = frontsBySites(graph, new TopKPareto(1), counts, budget);
    let found = proven?.map((front) => evaluateIds(bill, pick(front, 1)[0].strokes()));
    if (!found) {
      const relaxed = (relaxation ??= new Relaxation(bill));
      const guessed = frontsBySites(
        relaxed.graph,
        new TopKPareto(1, (lot) => relaxed.evenPriceOf(lot)),
        counts,
        budget,
      );
      found = guessed
        ? guessed.flatMap((front) => pick(front, 2).map((p) => greedyAmong(problem, p.strokes(), p.leadTime)))
        : greedyBySite(problem, bill, counts);
    }
    const bySites = new Map<string, Contrast>();
    const evaluations = [...found, ...known].filter((evaluation) => evaluation !== undefined);
    for (const evaluation of byScore(evaluations, options, options.weight)) {
      const strokes = evaluation.lots.map((lot) => lot.stroke).filter(counts);
      const sites = [...new Set(strokes.map((stroke) => stroke.output.site))].sort();
      const score = scoreOf(evaluation, options, options.weight);
      const key = JSON.stringify(sites);
      if (!bySites.has(key)) bySites.set(key, { ...withReceipts(evaluation), score, sites, exact: Boolean(proven) });
    }
    return [...bySites.values()];
  };
  return {
    byFinalSite: bestBy((stroke) => stroke.kind === "assembly" && stroke.output.sku === order.item.sku),
    byPlants: bestBy((stroke) => stroke.kind === "assembly"),
  };
}

function frontsBySites(
  graph: Subproblems,
  pareto: TopKPareto,
  counts: Counts,
  budget: Budget,
): LazyCandidate[][] | undefined {
  const bits = new Map<string, bigint>();
  const bitOf = (stroke: Stroke | undefined): bigint => {
    if (!stroke || !counts(stroke)) return 0n;
    if (!bits.has(stroke.output.site)) bits.set(stroke.output.site, 1n << BigInt(bits.size));
    return bits.get(stroke.output.site)!;
  };
  // With many plants one step can be long, so the rules watch the limits too, and their result is then dropped.
  let stopped = false;
  const stop = (): boolean =>
    (stopped ||=
      graph.sharedStates > FEW_SHARED_STATES ||
      graph.size > MOST_DEMANDS ||
      pareto.size > MOST_ENTRIES ||
      mustStop(budget));
  type Way = Omit<Choice, "subproblem"> & { sites: bigint; range: EntryRange };
  const bestOf = (ways: Way[]): Fronts => {
    const fronts: Fronts = new Map();
    for (const [sites, alike] of groupBy(ways, (way) => way.sites)) {
      const range = pareto.one(alike, (way) => way.range);
      if (range.to > range.from) fronts.set(sites, range);
    }
    return fronts;
  };
  const rules: Rules<Fronts> = {
    one: (choices, valueOf) =>
      bestOf(
        choices.flatMap((choice) => {
          const { lot, receipts, span, offset } = choice;
          return Array.from(valueOf(choice), ([sites, range]) => ({
            lot,
            receipts,
            span,
            offset,
            range,
            sites: sites | bitOf(lot?.stroke),
          }));
        }),
      ),
    all(parts, valueOf) {
      let fronts: Fronts = new Map([[0n, EMPTY_SOLUTION]]);
      for (const part of parts.toSorted((a, b) => valueOf(a).size - valueOf(b).size)) {
        const ways: Way[] = [];
        for (const [sites, range] of fronts) {
          for (const [more, other] of fronts.size > MANY_SETS && stop() ? [] : valueOf(part)) {
            ways.push({
              sites: sites | more,
              range: pareto.join(range, other, part.offset),
              receipts: NO_RECEIPTS,
              span: 0,
              offset: 0,
            });
          }
        }
        fronts = bestOf(ways);
      }
      return fronts;
    },
  };
  const fronts = foldOver(graph, rules)(graph.root, stop);
  return fronts && !stopped ? Array.from(fronts.values(), (range) => candidatesIn(pareto, range)) : undefined;
}

/** Where too much is shared for the above: greedy configurations that keep to one site wherever it can do the work. */
function greedyBySite(problem: Problem, bill: OrderBill, counts: Counts): Evaluation[] {
  const counted = bill.groups.flatMap((group) => strokesOf(bill, group).filter(counts));
  return [...groupBy(counted, (stroke) => stroke.output.site)].flatMap(([site, strokes]) => {
    const skus = new Set(strokes.map((stroke) => stroke.output.sku));
    const narrowed = openBill(problem, (item) =>
      item.site !== site && skus.has(item.sku) ? item.makers.filter((stroke) => !counts(stroke)) : item.makers,
    );
    return [...greedyFront(narrowed, GREEDY_POINTS)];
  });
}
