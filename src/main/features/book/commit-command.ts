import { readFileSync } from "node:fs";
import { setTimeout } from "node:timers/promises";
import { type Command, Option } from "commander";
import { isDate } from "../../../shared/basics/dates.ts";
import { dataError, infeasibleError, PlanningError } from "../../../shared/basics/faults.ts";
import { frameProblem, type OrderRequest } from "../../../shared/model/problem.ts";
import { type CommitRequest, refuseSecondCommit } from "../../../shared/book/ledger/commit.ts";
import type { ReleaseImpact } from "../../../shared/book/impact.ts";
import type { PlacedPurchases } from "../../../shared/book/ledger/release.ts";
import { today } from "../../clock.ts";
import { onFile } from "../../workspace/errors.ts";
import type { Workspace } from "../../workspace/workspace.ts";
import { countChoices, scheduleChoice, withChoiceOptions } from "../scheduling/choice.ts";
import { loadData } from "../../cli/data.ts";
import { interruption, jsonOption, oneOrder, orderRequestOf, withRestrictionOptions } from "../../cli/options.ts";
import { formatNumber, print, printJson, printNote, printTable } from "../../cli/output.ts";
import { describeGain, describeImpact } from "./output.ts";

interface CommitFlags {
  schedule?: string;
  reason?: string;
  promised?: string;
  replace?: boolean;
  preview?: boolean;
  /** False with --no-harm. */
  harm: boolean;
  json?: boolean;
}

interface ReleaseFlags {
  order: string;
  purchases?: PlacedPurchases;
  preview?: boolean;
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
  const { scheduleInput: claim } = await import("../../../shared/book/ledger/commit-input.ts");
  const bytes = onFile(path, () => readFileSync(path));
  try {
    // PowerShell redirects output as UTF-16.
    return claim.parse(JSON.parse(new TextDecoder(bytes[0] === 0xff ? "utf-16le" : "utf-8").decode(bytes)));
  } catch {
    throw dataError(`${path} holds no schedule.`, "Give a file written by `strokeplan schedule --json`.");
  }
}

/** Ctrl-C stops a search with its best so far, which nobody asked to commit. */
export async function refuseInterrupted(signal: AbortSignal): Promise<void> {
  // A signal that came during a long computation is heard only on the next turn of the event loop.
  await setTimeout(1);
  await setTimeout(1);
  if (!signal.aborted) return;
  const fix = "To commit the best schedule found in a given time, use --time-limit.";
  throw new PlanningError("stopped", [{ severity: "error", message: "Stopped. Nothing was committed.", fix }]);
}

/** A script is not asked. */
async function agreesAtTerminal(): Promise<boolean> {
  if (!process.stdin.isTTY || !process.stderr.isTTY) return true;
  const { createInterface } = await import("node:readline/promises");
  const terminal = createInterface({ input: process.stdin, output: process.stderr });
  const reply = await terminal.question("Commit all the same? (y/N) ").catch(() => "no");
  terminal.close();
  return /^y/i.test(reply.trim());
}

async function commit(command: Command, workspace: Workspace): Promise<void> {
  const { schedule: file, reason, promised, replace, preview, harm, json } = command.opts<CommitFlags>();
  if (countChoices(command) + (file === undefined ? 0 : 1) !== 1) {
    throw dataError("Say what to commit.", "Give just one of --strokes A,B,C, --rank N, --best and --schedule FILE.");
  }
  if (promised && !isDate(promised))
    throw dataError(`The promised date "${promised}" is no date.`, "Write it as YYYY-MM-DD.");
  const signal = interruption();
  const tables = await loadData(command);
  const request: OrderRequest = orderRequestOf(command);
  const order = frameProblem(tables, request, today(tables)).order.name!;
  refuseSecondCommit(tables, order, replace);
  const schedule = file === undefined ? await scheduleChoice(command, tables, request) : await readSchedule(file);
  const decision = { order, schedule, reason, promised, replace };
  await refuseInterrupted(signal);
  const { commitImpact } = await import("../../../shared/book/impact.ts");
  const { writeCommit } = await import("./writes.ts");
  // Others may have committed during the search.
  const latest = workspace.read().tables;
  const impact = commitImpact(latest, decision, today(latest));
  if (!json && "warnings" in schedule)
    print(...((schedule.warnings ?? []) as string[]).map((text) => `Warning: ${text}`));
  if (!json) print(...describeImpact(order, impact));
  else if (impact.harms.length) describeImpact(order, impact).forEach(printNote);
  if (!json && impact.forecast && impact.forecast > schedule.delivery) {
    print(
      `Other orders are behind their plans, so its forecast is ${impact.forecast}. Re-plan the book to bring them up to date.`,
    );
  }
  if (preview) {
    if (json) return printJson({ order, ...schedule, ...impact, committed: false });
    return print(
      `Nothing was committed. Delivery would be on ${schedule.delivery}, at a total cost of ${formatNumber(schedule.totalCost)}.`,
    );
  }
  if (impact.harms.length && !(harm && (await agreesAtTerminal()))) {
    const message = `Nothing was committed, since it would harm ${impact.harms.map((each) => each.order).join(", ")}.`;
    throw infeasibleError(message, "`strokeplan quote` looks for offers that harm nobody.");
  }
  await refuseInterrupted(signal);
  const after = writeCommit(workspace, decision).tables;
  const bookings = after.bookings.filter((row) => row.order === order && row.stroke !== undefined).length;
  const reservations = after.reservations.filter((row) => row.order === order).length;
  if (json) return printJson({ order, ...schedule, bookings, reservations, ...impact, committed: true });
  print(
    `Committed order ${order} for delivery on ${schedule.delivery}, at a total cost of ${formatNumber(schedule.totalCost)}.`,
    `Lots: ${schedule.lots.length}. Bookings: ${bookings}. Items reserved from stock: ${reservations}.`,
    ...("proof" in schedule ? [String(schedule.proof)] : []),
  );
}

function printRemains({ underWay, goods }: ReleaseImpact, purchases?: PlacedPurchases): void {
  const placed = underWay.filter(({ kind }) => kind === "purchase");
  const titles = { cancel: "Purchases to cancel", keep: "Purchases that go on, as receipts for any order" };
  const lists = [
    [purchases ? titles[purchases] : "Purchases that it has placed, to keep or cancel", placed],
    ["Work that goes on, as receipts for any order", underWay.filter(({ kind }) => kind !== "purchase")],
  ] as const;
  for (const [title, lots] of lists.filter(([, lots]) => lots.length)) {
    print(title);
    printTable(
      ["Supplier", "Stroke", "Quantity", "Cost", "Expected", "Purchase order"],
      lots.map(({ supplier = "", stroke, quantity, cost, ready, receipt = "" }) => [
        supplier,
        stroke,
        quantity,
        cost,
        ready,
        receipt,
      ]),
    );
    print("");
  }
  if (!goods.length) return;
  print("Goods that become free stock");
  printTable(
    ["SKU", "Site", "Quantity"],
    goods.map(({ sku, site, quantity }) => [sku, site, quantity]),
  );
  print("");
}

async function release(workspace: Workspace, { order, purchases, preview, json }: ReleaseFlags): Promise<void> {
  const { releaseImpact } = await import("../../../shared/book/impact.ts");
  const { writeRelease } = await import("./writes.ts");
  const { tables } = workspace.read();
  const impact = releaseImpact(tables, order, today(tables), purchases);
  if (!json) printRemains(impact, purchases);
  if (!preview) writeRelease(workspace, order, purchases);
  if (json) return printJson({ order, released: !preview, ...impact });
  print(
    preview
      ? `Nothing was released. If ${order} were:`
      : `Released order ${order}: its bookings and its stock are free again.`,
    ...(impact.gains.length ? impact.gains.map(describeGain) : ["No other order gains."]),
  );
}

export function addCommitCommands(program: Command): void {
  const command = program
    .command("commit")
    .description("schedule an order, book its resources and reserve its stock")
    .argument("<WORKSPACE>", "a workspace file")
    .option("--order <ID>", "an order in the workspace (default: the only one)", oneOrder);
  withRestrictionOptions(withChoiceOptions(command))
    .option("--schedule <FILE>", "commit this output of `schedule --json`, if it still fits")
    .option("--reason <TEXT>", "why this alternative was chosen, kept with the order")
    .option("--promised <DATE>", "the date given to the customer, as YYYY-MM-DD, kept with the order")
    .option("--replace", "take the place of the order's earlier commitment")
    .option("--preview", "only say whose promise it would harm")
    .option("--no-harm", "commit only if it harms no other order's promise")
    .addOption(jsonOption())
    .action((path: string) => inWorkspace(path, (workspace) => commit(command, workspace)));

  program
    .command("release")
    .description("undo an order's commit, and free its resources and stock")
    .argument("<WORKSPACE>", "a workspace file")
    .requiredOption("--order <ID>", "the committed order", oneOrder)
    .addOption(new Option("--purchases <WHAT>", "what becomes of those that it has placed").choices(["keep", "cancel"]))
    .option("--preview", "only list the purchases to cancel and the orders that gain")
    .addOption(jsonOption())
    .action((path: string, flags: ReleaseFlags) => inWorkspace(path, (workspace) => release(workspace, flags)));
}
