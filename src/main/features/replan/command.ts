import type { Command } from "commander";

export function addReplanCommands(program: Command): void {
  void program;
}
