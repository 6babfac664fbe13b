import { readFileSync } from "node:fs";
import { join } from "node:path";
import { Command, CommanderError } from "commander";
import { dataError, PlanningError } from "../../../shared/basics/faults.ts";
import { packageRoot } from "../../package-root.ts";
import { todayOption } from "../../cli/options.ts";
import { printFaults, printProgress } from "../../cli/output.ts";
import { addAggregateCommands } from "../../features/workforce/command.ts";
import { addCheckCommands } from "../../features/data/command.ts";
import { addRankingCommands } from "../../features/ranking/command.ts";
import { addExamplesCommand } from "../../features/files/examples-command.ts";
import { addExplainCommands } from "../../features/ranking/explain-command.ts";
import { addFilesCommands } from "../../features/files/command.ts";
import { addGraphCommands } from "../../features/orders/graph-command.ts";
import { addPlanCommands } from "../../features/planning/command.ts";
import { addScheduleCommands } from "../../features/scheduling/command.ts";
import { addSimulateCommands } from "../../features/simulation/command.ts";
import { addBookCommands } from "../../features/book/command.ts";
import { addReplanCommands } from "../../features/replan/command.ts";
import { addQuoteCommands } from "../../features/quote/command.ts";
import { addExportCommands } from "../../features/files/export-command.ts";
import { addHistoryCommands } from "../../features/workspace/command.ts";
import { addWindowCommands, withDefaultCommand } from "./window.ts";

const EXIT_STATUS: Record<PlanningError["kind"], number> = { data: 2, infeasible: 3, stopped: 4 };

function buildProgram(): Command {
  const { description, version } = JSON.parse(readFileSync(join(packageRoot, "package.json"), "utf8")) as Record<
    string,
    string
  >;
  const program = new Command("strokeplan").description(description).version(version).exitOverride();
  addWindowCommands(program);
  addFilesCommands(program);
  addExportCommands(program);
  addHistoryCommands(program);
  addCheckCommands(program);
  addGraphCommands(program);
  addRankingCommands(program);
  addExplainCommands(program);
  addScheduleCommands(program);
  addSimulateCommands(program);
  addBookCommands(program);
  addReplanCommands(program);
  addQuoteCommands(program);
  addPlanCommands(program);
  addAggregateCommands(program);
  addExamplesCommand(program);
  for (const command of program.commands) command.addOption(todayOption());
  return program;
}

function reportFailure(error: unknown): number {
  printProgress("");
  // Commander has printed its own message.
  if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : EXIT_STATUS.data;
  if (error instanceof PlanningError) {
    printFaults(error.faults);
    return EXIT_STATUS[error.kind];
  }
  console.error("Strokeplan failed through a fault of its own. Please report this:", error);
  return 1;
}

function outputError({ code, message }: NodeJS.ErrnoException): PlanningError {
  const why = /^(ENOSPC|EDQUOT|EFBIG)$/.test(code ?? "") ? "the disk is full" : message;
  return dataError(
    `The output could not be written, and is incomplete: ${why}.`,
    "Free some space, or send it elsewhere. A change that the command made to a workspace stands.",
  );
}

// Where even the messages cannot be written, the exit status still tells.
process.stderr.on("error", () => {});
// A reader such as `head` may close the pipe early.
process.stdout.on("error", (error: NodeJS.ErrnoException) =>
  process.exit(error.code === "EPIPE" ? 0 : reportFailure(outputError(error))),
);

try {
  const program = buildProgram();
  await program.parseAsync(withDefaultCommand(program, process.argv.slice(2)), { from: "user" });
} catch (error) {
  process.exitCode = reportFailure(error);
}
