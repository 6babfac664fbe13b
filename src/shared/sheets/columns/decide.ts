import { groupBy } from "../../basics/group.ts";
import { quoted } from "../../data/validate/cell.ts";
import type { Conventions } from "../cells/cells.ts";
import { type Doubt, type Evidence, noEvidence, verdict, weigh } from "../cells/conventions.ts";
import { type FileFault, faultAt, warningAt } from "./faults.ts";
import type { Layout } from "./layout.ts";

export interface ConventionOptions extends Partial<Conventions> {
  /** For one file, by its name. These go before the conventions given for all files. */
  answers?: Record<string, Partial<Conventions>>;
}

/** What only the planner can say: how a file's numbers or dates are meant. */
export interface Question {
  file: string;
  topic: keyof Conventions;
  /** A cell that reads two ways. */
  text: string;
  choices: { answer: Partial<Conventions>; reading: string; label: string }[];
  /** The same as an error, for where nobody can be asked. */
  fault: FileFault;
}

interface Place {
  layout: Layout;
  row: number;
  column: number;
}

function gather(layouts: Layout[]): Evidence<Place> {
  const evidence = noEvidence<Place>();
  for (const layout of layouts) {
    const { rows } = layout.sheet;
    for (const { at, column } of layout.fields) {
      if (column.type !== "number" && column.type !== "days" && column.type !== "date") continue;
      for (let row = layout.headerRow + 1; row < rows.length; row++) {
        const cell = rows[row][at];
        if (typeof cell === "string" && cell) weigh(evidence, column, cell, { layout, row, column: at });
      }
    }
  }
  return evidence;
}

function ask(file: string, topic: keyof Conventions, { text, readings, place }: Doubt<Place>): Question {
  const choices: Question["choices"] =
    topic === "decimal"
      ? [
          { answer: { decimal: "point" }, reading: readings[0], label: "decimal point" },
          { answer: { decimal: "comma" }, reading: readings[1], label: "decimal comma" },
        ]
      : [
          { answer: { dates: "dmy" }, reading: readings[0], label: "day first" },
          { answer: { dates: "mdy" }, reading: readings[1], label: "month first" },
        ];
  const both = choices.map(({ reading, label }) => `${reading} (${label})`).join(" or ");
  const message = `${quoted(text)} is ambiguous: it may be ${both}, and no other cell of the file tells which.`;
  const fix = `Say which with ${choices.map(({ answer }) => `--${topic} ${answer[topic]}`).join(" or ")}.`;
  return { file, topic, text, choices, fault: faultAt(place.layout, place, { message, fix }) };
}

/** Decides the conventions of each file from all of its cells. What they leave open becomes a question. */
export function decideConventions(
  layouts: Layout[],
  options: ConventionOptions,
  faults: FileFault[],
): { byFile: Map<string, Conventions>; questions: Question[] } {
  const files = groupBy(layouts, ({ sheet }) => sheet.file);
  const byFile = new Map<string, Conventions>();
  const questions: Question[] = [];

  for (const [file, own] of files) {
    const evidence = gather(own);
    const { delimiter, exact } = own[0].sheet;
    const decide = <Topic extends keyof Conventions>(topic: Topic): Conventions[Topic] | undefined => {
      const forAll: Partial<Conventions> = options;
      const known = options.answers?.[file]?.[topic] ?? forAll[topic] ?? verdict(evidence, topic);
      if (known) return known;
      const { doubts } = evidence[topic];
      // Where commas part the cells, points mark decimals. And no country writes month.day.year.
      const pointIsPlain = topic === "dates" || delimiter === "," || exact;
      const doubt = doubts.get(",") ?? doubts.get("") ?? (pointIsPlain ? undefined : doubts.get("."));
      const round = doubts.get(".");
      if (doubt) questions.push(ask(file, topic, doubt));
      else if (topic === "decimal" && round?.text.endsWith("0")) {
        const message = `${quoted(round.text)} is read as ${round.readings[0]}, with a decimal point.`;
        faults.push(
          warningAt(round.place.layout, round.place, message, `If it is ${round.readings[1]}, use --decimal comma.`),
        );
      }
      return undefined;
    };
    byFile.set(file, { decimal: decide("decimal") ?? "point", dates: decide("dates") ?? "dmy" });
  }
  return { byFile, questions };
}
