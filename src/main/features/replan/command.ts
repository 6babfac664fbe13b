import { type Command, InvalidArgumentError } from "commander";
import { infeasibleError } from "../../../shared/basics/faults.ts";
import type { Proposal, ProposalWithLedger } from "../../../shared/book/proposal.ts";
import { limits } from "../../../shared/data/limits.ts";
import type { Tables } from "../../../shared/data/schema/tables.ts";
import type { BookPlan } from "../../../shared/scheduling/multi-project/book-plan.ts";
import { dataCommand, loadData } from "../../cli/data.ts";
import { interruption, jsonOption, numberIn, repeated, timeLimitOption } from "../../cli/options.ts";
import { formatNumber, print, printJson, printProgress } from "../../cli/output.ts";
import { warmUp } from "../../workers/pool.ts";
import { today } from "../../clock.ts";
import { inWorkspace, refuseInterrupted } from "../book/commit-command.ts";
import { applyProposal } from "./apply.ts";
import type { ReplanRequest } from "./request.ts";
import { printProposal } from "./output.ts";
import { REPLAN_SECONDS, runReplan } from "./run.ts";

interface ReplanFlags extends Omit<ReplanRequest, "hold"> {
  hold?: string[];
  holdLot?: string[];
  timeLimit: number;
  apply?: boolean;
  /** False with --no-harm. */
  harm: boolean;
  json?: boolean;
}

function orderAndStroke(text: string, earlier: string[] = []): string[] {
  if (!text.includes("=")) throw new InvalidArgumentError('Give the order and the stroke, as in "SO-1=buy frame".');
  return [...earlier, text];
}

/** An order's name may itself hold an equals sign, so the longest name that fits is taken. */
function heldLot(text: string, { orders }: Tables): { order: string; stroke: string } {
  const names = orders.map(({ order }) => order).filter((order) => text.startsWith(`${order}=`));
  const order = names.sort((a, b) => b.length - a.length)[0] ?? text.slice(0, text.indexOf("="));
  return { order, stroke: text.slice(order.length + 1) };
}

async function propose(flags: ReplanFlags, tables: Tables, signal: AbortSignal): Promise<ProposalWithLedger> {
  const { add, all, keepSources, keepPromises, moveCost, safe, chances, apply } = flags;
  const hold = [
    ...(flags.hold ?? []).map((order) => ({ order })),
    ...(flags.holdLot ?? []).map((text) => heldLot(text, tables)),
  ];
  const onProgress = ({ totalCost, moves }: BookPlan): void =>
    printProgress(`Total cost ${formatNumber(totalCost)}, moves ${moves}.${apply ? "" : " Ctrl-C keeps this one."}`);
  // Starting up and reading the data count toward the limit.
  const timeLimit = Math.max(0, flags.timeLimit - performance.now() / 1000);
  const request = { add, all, keepSources, keepPromises, moveCost, safe, chances: chances || !flags.harm, hold };
  return runReplan({ tables, today: today(tables) }, request, { timeLimit, signal, onProgress }).finally(() =>
    printProgress(""),
  );
}

function refuseHarm({ orders }: Proposal): void {
  const harmed = orders.filter(({ before, after }) => before?.state === "safe" && after?.state !== "safe");
  if (!harmed.length) return;
  const message = `Nothing was applied, since it would harm ${harmed.map(({ order }) => order).join(", ")}.`;
  throw infeasibleError(message, "Plan with --safe, or hold those orders.");
}

export function addReplanCommands(program: Command): void {
  const command = dataCommand(program, "replan")
    .description("plan all committed orders again, together, and say what would change")
    .option("--add <ORDER>", "plan this open order with them (repeatable)", repeated)
    .option("--all", "add every open order")
    .option("--safe", "aim before each promise, so that it holds at the service level")
    .option("--keep-sources", "committed orders keep their strokes")
    .option("--keep-promises", "no committed order is delivered later than it was promised, or than it already must be")
    .option(
      "--move-cost <COST>",
      "what it costs to move one committed lot (default: the settings')",
      numberIn(0, limits.number),
    )
    .option("--hold <ORDER>", "leave this order's lots where they are (repeatable)", repeated)
    .option("--hold-lot <ORDER=STROKE>", "leave this lot where it is (repeatable)", orderAndStroke)
    .option("--no-chances", "leave out the chances, which take long in a very large book")
    .addOption(timeLimitOption(REPLAN_SECONDS))
    .hook("preAction", warmUp)
    .option("--apply", "write the plan to the workspace")
    .option("--no-harm", "with --apply, refuse a plan that takes an order which is safe now out of safety")
    .addOption(jsonOption())
    .action(async (path: string, flags: ReplanFlags) => {
      const signal = interruption();
      if (!flags.apply) {
        const { proposal } = await propose(flags, await loadData(command), signal);
        if (flags.json) return printJson({ ...proposal, applied: false });
        printProposal(proposal, flags.safe);
        return print("", "Nothing was written. --apply writes a plan to a workspace.");
      }
      await inWorkspace(path, async (workspace) => {
        // Read before the tables, so that a change in between is refused and not missed.
        const revision = workspace.revision();
        const result = await propose(flags, await loadData(command), signal);
        await refuseInterrupted(signal);
        if (!flags.harm) refuseHarm(result.proposal);
        applyProposal(workspace, result, revision);
        if (flags.json) return printJson({ ...result.proposal, applied: true });
        printProposal(result.proposal, flags.safe);
        print("", "The plan is applied. `strokeplan restore` takes it back.");
      });
    });
}
