import { foldOver, totalling, type Totals } from "../exact/fold.ts";
import type { Choice } from "../problem/subproblems.ts";
import type { Relaxation } from "./relaxation.ts";
import { idsOf } from "../problem/sources.ts";
import { type Budget, mustStop } from "../../basics/search.ts";
import { MOST_DEMANDS } from "../exact/exact-search.ts";

/** The sources of the dearest and of the slowest way through the relaxation. None where time or memory ran out. */
export function extremesOf({ graph }: Relaxation, budget: Budget): number[][] {
  const totalsOf = foldOver(graph, totalling);
  const measures: ((choice: Choice, below: Totals) => number)[] = [
    ({ lot }, below) => (lot?.cost ?? 0) + below.maxCost,
    ({ span, offset }, below) => (below.count ? Math.max(span, offset + below.maxLeadTime) : -Infinity),
  ];
  if (!totalsOf(graph.root, () => graph.size > MOST_DEMANDS || mustStop(budget))?.count) return [];
  return measures.map((measure) => {
    const valueOf = (choice: Choice): number => measure(choice, totalsOf(choice.subproblem)!);
    const strokes: number[] = [];
    const open = [graph.root];
    for (const { parts, choices } of open) {
      for (const { subproblem } of parts ?? []) open.push(subproblem);
      const worst = choices?.reduce((a, b) => (valueOf(b) > valueOf(a) ? b : a));
      if (worst) open.push(worst.subproblem);
      if (worst) strokes.push(...idsOf(worst));
    }
    return strokes;
  });
}
