import type { Command } from "commander";
import { PlanningError } from "../../../shared/basics/faults.ts";
import { isError } from "../../../shared/sheets/columns/faults.ts";
import { dataCommand, readOptionsOf } from "../../cli/data.ts";
import { jsonOption, orderRequestOf, timeLimitOption, withOrderOptions } from "../../cli/options.ts";
import { print, printFaults, printJson, printTable } from "../../cli/output.ts";

function counted(count: number, noun: string): string {
  return `${count || "no"} ${noun}${count === 1 ? "" : "s"}`;
}

async function runCheck(
  path: string,
  { json, timeLimit }: { json?: boolean; timeLimit: number },
  command: Command,
): Promise<void> {
  const { checkData } = await import("./check.ts");
  const request = orderRequestOf(command);
  const named = Object.values(request).some((value) => value !== undefined);
  const { status, faults, proposals } = await checkData(
    path,
    readOptionsOf(command),
    timeLimit,
    named ? request : undefined,
  );
  const errors = faults.filter(isError);
  const warnings = faults.filter((fault) => !isError(fault));
  if (json) printJson({ status, errors, warnings, proposals });
  else {
    print(`Found ${counted(errors.length, "error")} and ${counted(warnings.length, "warning")}.`);
    printFaults(warnings);
    if (proposals.length) {
      print("", "Missing transports, with the cost and lead time of one on the same lane where there is one:");
      printTable(
        ["Stroke", "SKU", "Site", "Input site", "Cost", "Lead time", "Like"],
        proposals.map(({ stroke, sku, from, to, like = "" }) => [
          stroke.stroke,
          sku,
          to,
          from,
          stroke.cost ?? "",
          stroke.leadTime ?? "",
          like,
        ]),
      );
    }
  }
  if (status !== "ok") throw new PlanningError(status === "invalid" ? "data" : "infeasible", errors);
}

export function addCheckCommands(program: Command): void {
  withOrderOptions(dataCommand(program, "check"))
    .description("list every error and warning, and propose missing transports")
    .addOption(timeLimitOption(10))
    .addOption(jsonOption())
    .action(runCheck);
}
