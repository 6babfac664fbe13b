import { cpSync, existsSync, readdirSync } from "node:fs";
import { join } from "node:path";
import type { Command } from "commander";
import { dataError } from "../../../shared/basics/faults.ts";
import { packageRoot } from "../../package-root.ts";
import { onFile } from "../../workspace/errors.ts";
import { print } from "../../cli/output.ts";

const EXAMPLES = join(packageRoot, "examples");

function copyExamples(folder: string): void {
  const names = readdirSync(EXAMPLES);
  const taken = names.filter((name) => existsSync(join(folder, name)));
  if (taken.length > 0)
    throw dataError(`${folder} already holds ${taken.join(", ")}.`, "Name another folder. Nothing was copied.");
  onFile(folder, () => {
    for (const name of names) cpSync(join(EXAMPLES, name), join(folder, name), { recursive: true });
  });
}

export function addExamplesCommand(program: Command): void {
  program
    .command("examples")
    .description("list the example data, or copy it into a folder")
    .argument("[FOLDER]", "where to copy it")
    .action((folder: string | undefined) => {
      if (folder) copyExamples(folder);
      print(...readdirSync(EXAMPLES).map((name) => join(folder || EXAMPLES, name)));
    });
}
