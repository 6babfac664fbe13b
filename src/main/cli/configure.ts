import type { Command } from "commander";

export function addConfigureCommands(program: Command): void {
  void program;
}
