import type { Command } from "commander";

export function addQuoteCommands(program: Command): void {
  void program;
}
