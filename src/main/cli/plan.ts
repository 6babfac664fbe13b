import type { Command } from "commander";

export function addPlanCommands(program: Command): void {
  void program;
}
