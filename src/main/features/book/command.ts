import type { Command } from "commander";
import { addCommitCommands } from "./commit-command.ts";
import { addListsCommand } from "./lists-command.ts";

export function addBookCommands(program: Command): void {
  addCommitCommands(program);
  addListsCommand(program);
}
