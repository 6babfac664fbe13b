import { readFileSync } from "node:fs";
import type { Command } from "commander";
import { isDate } from "../../../shared/basics/dates.ts";
import { dataError } from "../../../shared/basics/faults.ts";
import { frameProblem, type OrderRequest } from "../../../shared/model/problem.ts";
import { commitOrder, type CommitRequest, refuseSecondCommit } from "../../../shared/book/commit.ts";
import { releaseOrder } from "../../../shared/book/release.ts";
import { today } from "../../clock.ts";
import { onFile } from "../../workspace/errors.ts";
import type { Workspace } from "../../workspace/workspace.ts";
import { countChoices, scheduleChoice, withChoiceOptions } from "../scheduling/choice.ts";
import { loadData } from "../../cli/data.ts";
import { jsonOption, orderRequestOf, withRestrictionOptions } from "../../cli/options.ts";
import { formatNumber, print, printJson } from "../../cli/output.ts";

interface CommitFlags {
  schedule?: string;
  reason?: string;
  promised?: string;
  replace?: boolean;
  json?: boolean;
}

export async function inWorkspace(path: string, work: (workspace: Workspace) => void | Promise<void>): Promise<void> {
  const { openWorkspace } = await import("../../workspace/workspace.ts");
  const workspace = openWorkspace(path);
  try {
    await work(workspace);
  } finally {
    workspace.close();
  }
}

async function readSchedule(path: string): Promise<CommitRequest["schedule"]> {
  const { scheduleInput: claim } = await import("../../../shared/book/commit-input.ts");
  const bytes = onFile(path, () => readFileSync(path));
  try {
    // PowerShell redirects output as UTF-16.
    return claim.parse(JSON.parse(new TextDecoder(bytes[0] === 0xff ? "utf-16le" : "utf-8").decode(bytes)));
  } catch {
    throw dataError(`${path} holds no schedule.`, "Give a file written by `strokeplan schedule --json`.");
  }
}

async function commit(command: Command, workspace: Workspace): Promise<void> {
  const { schedule: file, reason, promised, replace, json } = command.opts<CommitFlags>();
  if (countChoices(command) + (file === undefined ? 0 : 1) !== 1) {
    throw dataError("Say what to commit.", "Give just one of --strokes A,B,C, --rank N, --best and --schedule FILE.");
  }
  if (promised && !isDate(promised))
    throw dataError(`The promised date "${promised}" is no date.`, "Write it as YYYY-MM-DD.");
  const tables = await loadData(command);
  const request: OrderRequest = orderRequestOf(command);
  const order = frameProblem(tables, request, today(tables)).order.name!;
  refuseSecondCommit(tables, order, replace);
  const schedule = file === undefined ? await scheduleChoice(command, tables, request) : await readSchedule(file);
  // The search holds no lock, so the schedule is verified again on the tables as they are now.
  const after = workspace.write((now) =>
    commitOrder(now.tables, { order, schedule, reason, promised, replace }, today(now.tables)),
  ).tables;
  const bookings = after.bookings.filter((row) => row.order === order && row.stroke !== undefined).length;
  const reservations = after.reservations.filter((row) => row.order === order).length;
  if (json) return printJson({ order, ...schedule, bookings, reservations });
  print(
    `Committed order ${order} for delivery on ${schedule.delivery}, at a total cost of ${formatNumber(schedule.totalCost)}.`,
    `Lots: ${schedule.lots.length}. Bookings: ${bookings}. Items reserved from stock: ${reservations}.`,
    ...("proof" in schedule ? [String(schedule.proof)] : []),
  );
}

export function addCommitCommands(program: Command): void {
  const command = program
    .command("commit")
    .description("schedule an order, book its resources and reserve its stock")
    .argument("<WORKSPACE>", "a workspace file")
    .option("--order <ID>", "an order in the workspace (default: the only one)");
  withRestrictionOptions(withChoiceOptions(command))
    .option("--schedule <FILE>", "commit this output of `schedule --json`, if it still fits")
    .option("--reason <TEXT>", "why this alternative was chosen, kept with the order")
    .option("--promised <DATE>", "the date given to the customer, as YYYY-MM-DD, kept with the order")
    .option("--replace", "take the place of the order's earlier commitment")
    .addOption(jsonOption())
    .action((path: string) => inWorkspace(path, (workspace) => commit(command, workspace)));

  program
    .command("release")
    .description("undo an order's commit, and free its resources and stock")
    .argument("<WORKSPACE>", "a workspace file")
    .requiredOption("--order <ID>", "the committed order")
    .addOption(jsonOption())
    .action((path: string, { order, json }: { order: string; json?: boolean }) =>
      inWorkspace(path, (workspace) => {
        workspace.write(({ tables }) => releaseOrder(tables, order));
        if (json) printJson({ order, released: true });
        else print(`Released order ${order}: its bookings and its stock are free again.`);
      }),
    );
}
