import { describeDifference, describePlants } from "../../../shared/model/words.ts";
import type { Contrast, Contrasts, Ranking } from "../../../shared/ranking/ranking.ts";
import { type Configuration, evaluateStrokes } from "../../../shared/model/configuration.ts";
import { itemName } from "../../../shared/data/items.ts";
import type { Problem } from "../../../shared/model/problem.ts";
import { formatNumber, print, printTable } from "../../cli/output.ts";

const PHRASES = 3;

export function describeProof({ exact, frontExact, gap }: Pick<Ranking, "exact" | "frontExact" | "gap">): string {
  if (exact) return "The front and the ranking are proven.";
  if (frontExact) return "The front is proven. The rest of the ranking and the maxima are the best found.";
  if (gap === null) return "Not proven: these are the best found.";
  return `Not proven: at most ${formatNumber(Math.ceil(gap * 1e4) / 100)}% can still be saved at each lead time shown.`;
}

function describeCount({ count, countExact }: Ranking): string {
  if (countExact && count.length <= 15) return Number(count).toLocaleString("en-US");
  const rounded = count.length > 6 ? `${count[0]}.${count[1]} × 10^${count.length - 1}` : count;
  return countExact ? rounded : `an estimated ${rounded}`;
}

/** The first few of some phrases, as one cell. */
export function abridge(phrases: string[]): string {
  const more = phrases.length > PHRASES ? ` and ${phrases.length - PHRASES} more` : "";
  return phrases.slice(0, PHRASES).join("; ") + more;
}

export function printRanking(problem: Problem, ranking: Ranking, weight: number): void {
  const best = evaluateStrokes(problem, ranking.ranked[0].strokes, ranking.ranked[0].receipts);
  const inWords = ({ strokes, receipts }: Configuration): string =>
    abridge(describeDifference(evaluateStrokes(problem, strokes, receipts), best)) || describePlants(best);
  const { item, quantity } = problem.order;
  print(`Ways to deliver ${quantity} × ${itemName(item)}: ${describeCount(ranking)}.`, describeProof(ranking));
  print("", `Ranking, with cost weighing ${formatNumber(weight * 100)}%`);
  printTable(
    ["Rank", "Cost", "Days", "Score", "Against rank 1"],
    ranking.ranked.map((row, index) => [index + 1, row.cost, row.leadTime, row.score.toFixed(4), inWords(row)]),
  );
  print("", "Front, from fastest to cheapest");
  printTable(
    ["Days", "Cost", "Against rank 1"],
    ranking.front.map((row) => [row.leadTime, row.cost, inWords(row)]),
  );
}

export function printContrasts({ byFinalSite, byPlants }: Contrasts): void {
  const table = (heading: string, rows: Contrast[]): void => {
    print("");
    printTable(
      [heading, "Cost", "Days", "Score", "Proven"],
      rows.map((row) => [
        row.sites.join(", ") || "none",
        row.cost,
        row.leadTime,
        row.score.toFixed(4),
        row.exact ? "yes" : "no",
      ]),
    );
  };
  table("Best with final assembly in", byFinalSite);
  table("Best with the plants", byPlants);
}
