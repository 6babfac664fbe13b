import type { Command } from "commander";

export function addWindowCommands(program: Command): void {
  void program;
}
