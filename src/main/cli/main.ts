import { readFileSync } from "node:fs";
import { join } from "node:path";
import { Command, CommanderError } from "commander";
import { PlanningError } from "../../shared/model/faults.ts";
import { packageRoot } from "../package-root.ts";
import { printFaults, printProgress } from "./output.ts";
import { addAggregateCommands } from "./aggregate.ts";
import { addCheckCommands } from "./check.ts";
import { addConfigureCommands } from "./configure.ts";
import { addExamplesCommand } from "./examples.ts";
import { addExplainCommands } from "./explain.ts";
import { addFilesCommands } from "./files.ts";
import { addGraphCommands } from "./graph.ts";
import { addPlanCommands } from "./plan.ts";
import { addScheduleCommands } from "./schedule.ts";
import { addSimulateCommands } from "./simulate.ts";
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
  addCheckCommands(program);
  addGraphCommands(program);
  addConfigureCommands(program);
  addExplainCommands(program);
  addScheduleCommands(program);
  addSimulateCommands(program);
  addPlanCommands(program);
  addAggregateCommands(program);
  addExamplesCommand(program);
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

// A reader such as `head` may close the pipe early.
process.stdout.on("error", (error: NodeJS.ErrnoException) =>
  process.exit(error.code === "EPIPE" ? 0 : reportFailure(error)),
);

try {
  const program = buildProgram();
  await program.parseAsync(withDefaultCommand(program, process.argv.slice(2)), { from: "user" });
} catch (error) {
  process.exitCode = reportFailure(error);
}
