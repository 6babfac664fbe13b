import type { Command } from "commander";

export function addSimulateCommands(program: Command): void {
  void program;
}
