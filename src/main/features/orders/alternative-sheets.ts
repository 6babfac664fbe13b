import { describeDifference, describePlants, partName } from "../../../shared/model/words.ts";
import { evaluateStrokes, type Sources } from "../../../shared/model/configuration.ts";
import { frameProblem, type Restrictions } from "../../../shared/model/problem.ts";
import type { Tables } from "../../../shared/data/schema/tables.ts";
import { quickFinish } from "../../../shared/scheduling/quick.ts";
import type { ExportSheet } from "../../files/write/workbook.ts";
import { dateOf } from "../../../shared/basics/dates.ts";

/** The lists of the Alternatives screen. Bare strokes stand for a configuration that takes no receipt. */
export interface AlternativeLists extends Restrictions {
  order: string;
  weight: number;
  exact: boolean;
  frontExact: boolean;
  ranked: (Sources | string[])[];
  front: (Sources | string[])[];
  shortlist: (Sources & { label: string })[];
}

// More would not fit a cell.
const PHRASES = 100;

const HEADERS = [
  "Alternative",
  "Cost",
  "Lead time (days)",
  "Finish",
  "Days late",
  "Plants",
  "How it differs from the first row",
];

/** The lists with every figure worked out afresh, and the strokes and receipts of No. 1 and of the shortlist. */
export function alternativeSheets(tables: Tables, lists: AlternativeLists, today: string): ExportSheet[] {
  const { order, shortlist } = lists;
  const problem = frameProblem(tables, { order }, today);
  const labelled = (one: Sources | string[], label: string): Sources & { label: string } =>
    Array.isArray(one) ? { strokes: one, label } : { ...one, label };
  const ranked = lists.ranked.map((one, index) => labelled(one, `No. ${index + 1}`));
  const front = lists.front.toReversed().map((one) => labelled(one, ""));

  const sheet = (name: string, list: typeof shortlist): ExportSheet => {
    const evaluations = list.map(({ strokes, receipts }) => evaluateStrokes(problem, strokes, receipts));
    const finishes = quickFinish(problem, list);
    const rows = evaluations.map((evaluation, index) => {
      const finish = finishes[index];
      const phrases = describeDifference(evaluation, evaluations[0]);
      const words = [...phrases.slice(0, PHRASES), ...(phrases.length > PHRASES ? ["…"] : [])].join("; ");
      const date = finish ? { date: finish.delivery } : "No room";
      return [
        list[index].label,
        evaluation.cost,
        evaluation.leadTime,
        date,
        finish?.lateDays,
        describePlants(evaluation),
        words,
      ];
    });
    return { name, headers: HEADERS, rows };
  };
  const detailed = [...ranked.slice(0, 1), ...shortlist].map(({ label, strokes, receipts }) => ({
    label,
    ...evaluateStrokes(problem, strokes, receipts),
  }));
  const receipts = detailed.flatMap(({ label, receipts: taken }) =>
    taken.map(({ receipt, item, quantity }) => [
      label,
      receipt.name,
      item.sku,
      partName(item),
      item.site,
      receipt.supplier,
      quantity,
      { date: dateOf(receipt.date) },
    ]),
  );
  const lots = detailed.flatMap(({ label, lots: made }) =>
    made.map(({ stroke: { name, kind, output, supplier }, runs, duration, cost }) => [
      label,
      name,
      kind,
      output.sku,
      partName(output),
      output.site,
      supplier,
      runs,
      duration,
      cost,
    ]),
  );
  const about = {
    Order: order,
    "Made on": { date: today },
    "Weight of cost": lists.weight,
    "Ranking proven": lists.exact,
    "Cheapest to fastest proven": lists.frontExact,
    Pinned: lists.pins?.join("; "),
    Banned: [lists.bannedSites, lists.bannedSuppliers, lists.bans].flatMap((names) => names ?? []).join("; "),
  };
  return [
    sheet("Ranking", ranked),
    sheet("Cheapest to fastest", front),
    ...(shortlist.length ? [sheet("Shortlist", shortlist)] : []),
    {
      name: "Strokes",
      headers: ["Alternative", "Stroke", "Kind", "SKU", "Part", "Site", "Supplier", "Runs", "Days", "Cost"],
      rows: lots,
    },
    ...(receipts.length
      ? [
          {
            name: "Receipts",
            headers: ["Alternative", "Receipt", "SKU", "Part", "Site", "Supplier", "Quantity taken", "Date"],
            rows: receipts,
          },
        ]
      : []),
    { name: "About", headers: ["Setting", "Value"], rows: Object.entries(about) },
  ];
}
