import { type Command, InvalidArgumentError } from "commander";
import { isDate } from "../../../shared/basics/dates.ts";
import { dataError } from "../../../shared/basics/faults.ts";
import { refuseSecondCommit } from "../../../shared/book/ledger/commit.ts";
import type { QuoteOptions } from "../../../shared/quote/quote.ts";
import { basisOf } from "../../../shared/simulation/report/basis.ts";
import { dataCommand } from "../../cli/data.ts";
import {
  interruption,
  jsonOption,
  numberIn,
  replicationsOption,
  seedOption,
  timeLimitOption,
  withOrderOptions,
} from "../../cli/options.ts";
import { print, printFaults, printJson, printProgress } from "../../cli/output.ts";
import { saveFile } from "../../cli/replace.ts";
import { problemOf } from "../../workers/order-job.ts";
import { warmUp } from "../../workers/pool.ts";
import type { Workspace } from "../../workspace/workspace.ts";
import { inWorkspace } from "../book/commit-command.ts";
import { orderJobOf } from "../ranking/command.ts";
import { reportPath } from "../simulation/command.ts";
import type { CommitFlags } from "./commit.ts";
import { runQuoteJob } from "./run.ts";

interface Flags extends QuoteOptions, CommitFlags {
  report?: string;
  timeLimit: number;
  json?: true;
}

/** Flags that describe an order other than the one in the data. */
const OVERRIDES = ["sku", "site", "quantity", "release", "due", "latePenalty"];

function date(text: string): string {
  if (!isDate(text)) throw new InvalidArgumentError("Write it as YYYY-MM-DD.");
  return text;
}

export function addQuoteCommands(program: Command): void {
  withOrderOptions(dataCommand(program, "quote"))
    .description("find the dates that can be promised for an order, what each costs, and the one to offer")
    .option(
      "--service <SHARE>",
      "the share of runs in which a promise must hold (default: the data's, or 0.95)",
      numberIn(0, 1),
    )
    .addOption(replicationsOption("runs behind each offer"))
    .addOption(seedOption())
    .option("--report <FILE>", "also write the decision report, as one HTML file", reportPath)
    .option(
      "--commit [DATE]",
      "commit the recommended offer with its promise, or the cheapest that can promise DATE",
      date,
    )
    .option("--accept-harm", "commit even if that puts another order's promise at risk")
    .option("--replace", "take the place of the order's earlier commitment")
    .addOption(timeLimitOption(10))
    .hook("preAction", warmUp)
    .addOption(jsonOption())
    .action((path: string, flags: Flags, command: Command) => {
      if (flags.commit === undefined) return runQuote(flags, command);
      if (OVERRIDES.some((name) => command.getOptionValue(name) !== undefined)) {
        throw dataError("Only an order as it stands in the workspace can be committed.", "Name it with --order alone.");
      }
      return inWorkspace(path, (workspace) => runQuote(flags, command, workspace));
    });
}

/** With a workspace, an offer is committed to it. */
async function runQuote(flags: Flags, command: Command, workspace?: Workspace): Promise<void> {
  const { service, replications, seed, timeLimit, report, json } = flags;
  const revision = workspace?.revision() ?? 0;
  const job = await orderJobOf(command);
  const problem = problemOf(job);
  if (workspace && !flags.replace) refuseSecondCommit(job.tables, problem.order.name!);
  const signal = interruption();
  const quote = await runQuoteJob(
    "quote",
    { ...job, service, replications, seed },
    { timeLimit, signal, anytime: true, onProgress: ({ offers }) => printProgress(`Offers so far: ${offers.length}`) },
  );
  printProgress("");
  if (quote.replications < replications!) {
    const message = `Time allowed only ${quote.replications} of the ${replications} runs, so the promises are less sure.`;
    printFaults([{ severity: "warning", message, fix: "Raise --time-limit." }]);
  }

  if (report !== undefined) {
    const { storedCustomisation } = await import("../simulation/basis.ts");
    const basis = basisOf(job.request, await storedCustomisation(command.args[0], problem.order.name));
    await saveFile(report, await runQuoteJob("quoteReport", { ...job, quote, basis }));
  }
  const committed =
    workspace && (await (await import("./commit.ts")).commitOffer(workspace, { job, revision, signal }, quote, flags));
  if (json) return printJson({ ...(await runQuoteJob("quoteInFull", { ...job, quote })), committed });
  (await import("./output.ts")).printQuote(problem, quote);
  if (committed !== undefined)
    print("", `Committed ${problem.order.name}, and promised it for ${quote.offers[committed].promise}.`);
}
