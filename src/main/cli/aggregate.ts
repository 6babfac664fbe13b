import type { Command } from "commander";

export function addAggregateCommands(program: Command): void {
  void program;
}
