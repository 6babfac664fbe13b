import { type Command, InvalidArgumentError } from "commander";
import { isDate } from "../../../shared/basics/dates.ts";
import { dataError, PlanningError } from "../../../shared/basics/faults.ts";
import type { ProgressNote } from "../../../shared/book/progress/progress-note.ts";
import type { OrderStatus } from "../../../shared/book/status.ts";
import { count } from "../../../shared/book/wording.ts";
import { keyOfCells } from "../../../shared/data/rows.ts";
import { completeTables, type Tables } from "../../../shared/data/schema/tables.ts";
import { today } from "../../clock.ts";
import { readOptionsOf, withReadOptions } from "../../cli/data.ts";
import { jsonOption, numberIn, oneOrder, repeated } from "../../cli/options.ts";
import { print, printJson } from "../../cli/output.ts";
import type { Workspace } from "../../workspace/workspace.ts";
import { inWorkspace } from "./commit-command.ts";
import { printOrders } from "./output.ts";
import type { Written } from "./writes.ts";

/** A flag whose date may be left out is `true` without one. */
type DateFlag = string | true | undefined;

interface Flags extends Record<"begun" | "done" | "toPlan" | "delivered", DateFlag> {
  order?: string;
  stroke?: string[];
  receipt?: string;
  expected?: string;
  undo?: true;
  quantity?: number;
  breakdown?: string;
  from?: string;
  to?: string;
  amount?: number;
  acceptCosts?: true;
  promised?: string;
  planningDate?: string;
  file?: string;
  json?: true;
}

/** Each way to call the command: the flags that it needs, and those that may go with them. */
const CALLS: [needs: (keyof Flags)[], may: (keyof Flags)[]][] = [
  [
    ["order", "stroke", "begun"],
    ["expected", "receipt"],
  ],
  [["order", "stroke", "expected"], []],
  [["order", "stroke", "done"], ["begun"]],
  [["order", "undo"], ["stroke"]],
  [["order", "delivered"], []],
  [["toPlan"], ["order"]],
  [["receipt", "done"], ["quantity"]],
  [["receipt", "expected"], []],
  [
    ["breakdown", "to"],
    ["from", "amount"],
  ],
  [["acceptCosts"], ["order"]],
  [["order", "promised"], []],
  [["planningDate"], []],
  [["file"], []],
];

const USAGE = [
  "--to-plan",
  "--order ID --stroke NAME with --begun, --expected DATE, --done or --undo",
  "--order ID with --delivered or --promised DATE",
  "--receipt NAME with --done or --expected DATE",
  "--breakdown RESOURCE --to DATE",
  "--accept-costs",
  "--planning-date DATE",
  "--file PATH",
];

function date(text: string): string {
  if (isDate(text)) return text;
  throw new InvalidArgumentError("Write it as YYYY-MM-DD.");
}

function dateOrNone(text: string): string {
  return text === "none" ? text : date(text);
}

function refuseMixedCall(flags: Flags): void {
  const given = [...new Set(CALLS.flat(2))].filter((flag) => flags[flag] !== undefined);
  const fits = CALLS.some(
    ([needs, may]) =>
      needs.every((flag) => given.includes(flag)) && given.every((flag) => [...needs, ...may].includes(flag)),
  );
  if (!fits) throw dataError("Say one thing that has happened.", `Give one of: ${USAGE.join("; ")}.`);
}

function notesOf(flags: Flags): ProgressNote[] {
  const { order, stroke: strokes, receipt, begun, expected, done, undo, toPlan, delivered, breakdown } = flags;
  const on = (flag: DateFlag): string | undefined => (flag === true ? undefined : flag);
  if (toPlan) return [{ kind: "to plan", order, until: on(toPlan) }];
  if (breakdown !== undefined)
    return [{ kind: "breakdown", resource: breakdown, from: flags.from, to: flags.to!, amount: flags.amount }];
  if (order === undefined) {
    return expected
      ? [{ kind: "receipt expected", receipt: receipt!, date: expected }]
      : [{ kind: "received", receipt: receipt!, quantity: flags.quantity, date: on(done) }];
  }
  if (delivered) return [{ kind: "delivered", order, date: on(delivered) }];
  if (!strokes) return [{ kind: "undo", order }];
  return strokes.map((stroke): ProgressNote => {
    if (undo) return { kind: "undo", order, stroke };
    if (done) return { kind: "done", order, stroke, start: on(begun), ready: on(done) };
    if (begun) return { kind: "begun", order, stroke, start: on(begun), ready: expected, receipt };
    return { kind: "expected", order, stroke, ready: expected! };
  });
}

/** Takes the file's progress sheet, and nothing else of it. */
async function writeFile(command: Command, workspace: Workspace, path: string): Promise<Written> {
  const { readSoundSheets, unpackPaths } = await import("../../files/read/read.ts");
  const { mergeTables } = await import("../../../shared/sheets/merge/merge.ts");
  const { futureProgress, settleProgress } = await import("../../../shared/book/progress/settle-progress.ts");
  const { writeSettled } = await import("./writes.ts");
  const options = readOptionsOf(command);
  const into = { tables: workspace.read().tables, mode: "merge" as const };
  const reading = await readSoundSheets(await unpackPaths([path], options.encoding), options, into);
  const { progress } = reading.incoming;
  if (!progress.length) {
    throw dataError(
      `${path} holds no progress.`,
      "Name the sheet or file progress, with the columns order, stroke, start, ready and done.",
    );
  }
  const given = new Set(progress.map(({ order, stroke }) => keyOfCells(order, stroke)));
  const own = new Set(reading.tables.progress.filter(({ order, stroke }) => given.has(keyOfCells(order, stroke))));
  const future = futureProgress(reading.tables, today(into.tables), own);
  if (future.length) throw new PlanningError("data", future.map(reading.locate));
  return writeSettled(
    workspace,
    (tables) => {
      const settled = settleProgress(tables, mergeTables(tables, completeTables({ progress }), "merge"), today(tables));
      return { ...settled, notes: [`Noted ${count(progress.length, "row")} of progress.`, ...settled.notes] };
    },
    `Progress from ${path}`,
  );
}

async function write(command: Command, workspace: Workspace, flags: Flags): Promise<Written> {
  const { writeCosts, writePlanningDate, writeProgress, writePromise } = await import("./writes.ts");
  const { file, acceptCosts, order, promised, planningDate } = flags;
  if (file !== undefined) return writeFile(command, workspace, file);
  if (acceptCosts) return writeCosts(workspace, order === undefined ? undefined : [order]);
  if (promised) return writePromise(workspace, order!, promised === "none" ? undefined : promised);
  if (planningDate) return writePlanningDate(workspace, planningDate === "none" ? undefined : planningDate);
  return writeProgress(workspace, notesOf(flags));
}

/** The orders whose forecast or state differs between the two. */
async function changedOrders(before: Tables, after: Tables): Promise<OrderStatus[]> {
  const { bookStatus } = await import("../../../shared/book/status.ts");
  const statusOf = (tables: Tables): OrderStatus[] => {
    try {
      return bookStatus(tables, today(tables)).orders;
    } catch (error) {
      // Progress in the future must not block its own mending.
      if (error instanceof PlanningError) return [];
      throw error;
    }
  };
  const earlier = new Map(statusOf(before).map((status) => [status.order, status]));
  return statusOf(after).filter(
    ({ order, state, forecast }) => state !== earlier.get(order)?.state || forecast !== earlier.get(order)?.forecast,
  );
}

export function addProgressCommand(program: Command): void {
  const command = program
    .command("progress")
    .description("note what has happened to lots, receipts and resources")
    .argument("<WORKSPACE>", "a workspace file")
    .option("--to-plan [DATE]", "all went to plan up to today, or to this day", date)
    .option("--order <ID>", "a committed order", oneOrder)
    .option("--stroke <NAME>", "one of its lots (repeatable)", repeated)
    .option("--begun [DATE]", "the lot was ordered, sent or started", date)
    .option("--expected <DATE>", "the lot or receipt is now expected on this day", date)
    .option("--done [DATE]", "the lot or receipt has arrived, or is finished", date)
    .option("--undo", "take back the lot's last tick, or the order's delivery")
    .option("--delivered [DATE]", "the order was delivered", date)
    .option("--promised <DATE>", 'a new date agreed with the customer, or "none"', dateOrNone)
    .option("--receipt <NAME>", "a receipt; with --begun, the lot's purchase order")
    .option("--quantity <N>", "only so much of the receipt has arrived", numberIn(0, 1e12))
    .option("--breakdown <RESOURCE>", "this resource is out of use")
    .option("--from <DATE>", "the breakdown's first day (default: today)", date)
    .option("--to <DATE>", "its last day", date)
    .option("--amount <N>", "how much of the resource is out (default: all)", numberIn(0, 1e12))
    .option("--accept-costs", "write today's prices into the open lots")
    .option("--planning-date <DATE>", 'keep this day as today, or "none" for the real day', dateOrNone)
    .option("--file <PATH>", "a CSV file or workbook with a progress sheet")
    .addOption(jsonOption());
  withReadOptions(command).action((path: string, flags: Flags) => {
    refuseMixedCall(flags);
    return inWorkspace(path, async (workspace) => {
      const before = workspace.read().tables;
      const { tables, notes } = await write(command, workspace, flags);
      if (!flags.json) print(...notes);
      const changed = await changedOrders(before, tables);
      if (flags.json) return printJson({ notes, changed });
      if (!changed.length) return print("No order's forecast or state has changed.");
      print("", "Orders whose forecast or state has changed:");
      printOrders(changed);
    });
  });
}
