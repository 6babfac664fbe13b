import { rankingOf } from "../../../shared/ranking/findings.ts";
import { dataError } from "../../../shared/basics/faults.ts";
import type { Tables } from "../../../shared/data/schema/tables.ts";
import { type OrderJob, problemOf } from "../../workers/order-job.ts";
import { runRankingJob } from "./run.ts";
import { printFaults, printProgress } from "../../cli/output.ts";
import { Option } from "commander";
import { repeated } from "../../cli/options.ts";
import type { Sources } from "../../../shared/model/configuration.ts";

/** Splits at the commas that are not part of a stroke's name. */
export function splitStrokes(text: string, tables: Tables): string[] {
  const known = new Set(tables.strokes.map(({ stroke }) => stroke));
  const pieces = text.trim() ? text.split(",") : [];
  const widest = tables.strokes.reduce((most, { stroke }) => Math.max(most, stroke.split(",").length), 1);
  // For each number of pieces: in how many ways they can be read, and the last name of one reading.
  const readings: { ways: number; name: string; from: number }[] = [{ ways: 1, name: "", from: 0 }];
  let furthest = 0;
  for (let end = 1; end <= pieces.length; end++) {
    readings[end] = { ways: 0, name: "", from: 0 };
    for (let from = Math.max(0, end - widest); from < end; from++) {
      const name = [pieces.slice(from, end).join(",")]
        .flatMap((raw) => [raw, raw.trim()])
        .find((name) => known.has(name));
      if (name === undefined || !readings[from].ways) continue;
      readings[end] = { ways: readings[end].ways + readings[from].ways, name, from };
      furthest = end;
    }
  }
  const { ways } = readings[pieces.length];
  if (!ways)
    throw dataError(`There is no stroke "${pieces[furthest].trim()}".`, "Check its spelling.", { table: "strokes" });
  if (ways > 1) {
    throw dataError(
      "Some strokes have commas in their names, and --strokes can be read in two ways.",
      "Give each with --stroke.",
    );
  }
  const names: string[] = [];
  for (let end = pieces.length; end; end = readings[end].from) names.push(readings[end].name);
  return names.reverse();
}

export function receiptOption(): Option {
  return new Option(
    "--receipt <NAME>",
    "with --strokes: a receipt that the configuration takes (repeatable)",
  ).argParser(repeated);
}

/** The configuration that --strokes and --receipt name, if they name one. */
export function namedSources(
  { strokes, receipt }: { strokes?: string; receipt?: string[] },
  tables: Tables,
): Sources | undefined {
  if (strokes === undefined && receipt === undefined) return undefined;
  return { strokes: splitStrokes(strokes ?? "", tables), receipts: receipt };
}

/** The configuration in one place of the ranking. */
export async function sourcesAtRank(
  job: OrderJob,
  place: number,
  weight: number,
  settings: { timeLimit: number; signal?: AbortSignal },
): Promise<Sources> {
  printProgress("Ranking");
  const options = { weight, top: Math.max(place, 20) };
  const findings = await runRankingJob("findCandidates", { ...job, ...options }, { ...settings, anytime: true });
  printProgress("");
  const { ranked, exact } = rankingOf(problemOf(job), findings, options);
  if (place > ranked.length) {
    throw dataError(`The ranking has no place ${place}.`, `Give a place from 1 to ${ranked.length}.`);
  }
  const message = `The ranking is not proven, so place ${place} may differ in another run.`;
  if (!exact) printFaults([{ severity: "warning", message, fix: "Name the configuration with --strokes to be sure." }]);
  const { strokes, receipts } = ranked[place - 1];
  return { strokes, receipts };
}
