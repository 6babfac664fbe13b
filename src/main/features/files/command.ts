import { type Command, Option } from "commander";
import { groupBy } from "../../../shared/basics/group.ts";
import { describeChange, type TableChanges } from "../../../shared/sheets/merge/merge.ts";
import { DATA_HELP, readOptionsOf, withReadOptions } from "../../cli/data.ts";
import { jsonOption } from "../../cli/options.ts";
import { print, printFaults, printJson, printTable } from "../../cli/output.ts";
import { printReview } from "./print-review.ts";
import { tableOf } from "../../../shared/data/schema/tables.ts";

interface ImportFlags {
  into: string;
  replace?: boolean;
  replaceTables?: boolean;
  preview?: boolean;
  dryRun?: boolean;
  json?: boolean;
}

const ROWS_SHOWN = 10;

function printChanges(changes: TableChanges[], withRows: boolean): void {
  printTable(
    ["Table", "Added", "Changed", "Removed", "Unchanged"],
    changes.map(({ table, added, changed, removed, unchanged }) => [
      tableOf(table).label,
      added,
      changed,
      removed,
      unchanged,
    ]),
  );
  for (const { table, samples } of withRows ? changes : []) {
    const described = samples.map((sample) => describeChange(table, sample));
    const shown = [...groupBy(described, ({ kind }) => kind).values()].flatMap((some) => some.slice(0, ROWS_SHOWN));
    print(
      "",
      ...shown.map(({ kind, name, detail }) => `${tableOf(table).label}: ${kind} ${name}${detail && `: ${detail}`}`),
    );
  }
}

async function runImport(paths: string[], flags: ImportFlags, command: Command): Promise<void> {
  const { importData } = await import("../../files/import.ts");
  const mode = flags.replace ? "replace" : flags.replaceTables ? "tables" : "merge";
  const preview = Boolean(flags.preview ?? flags.dryRun);
  const { changes, warnings, review, commitments } = await importData(paths, flags.into, {
    ...readOptionsOf(command),
    mode,
    preview,
  });
  printFaults(warnings);
  if (flags.json) return printJson({ imported: !preview, mode, changes, review });
  if (changes.length) {
    printReview(review);
    print("");
    printChanges(changes, preview);
  }
  const kept = commitments ? ` It keeps its ${commitments === 1 ? "commitment" : `${commitments} commitments`}.` : "";
  if (preview) print(changes.length ? "\nThis is a preview: nothing was written." : "Nothing would change.");
  else print(changes.length ? `Imported into ${flags.into}.${kept}` : `Nothing changed in ${flags.into}.`);
}

export function addFilesCommands(program: Command): void {
  withReadOptions(program.command("import").argument("<DATA...>", `${DATA_HELP}; several are read together`))
    .description("bring tables into a workspace, all or nothing")
    .requiredOption("--into <WORKSPACE>", "the workspace, which is made if it is not there")
    .addOption(new Option("--merge", "add and update rows, and keep the others (default)"))
    .addOption(
      new Option("--replace-tables", "replace the tables that DATA fills, and keep the others").conflicts("merge"),
    )
    .addOption(
      new Option("--replace", "replace all that the workspace holds, but its commitments").conflicts([
        "merge",
        "replaceTables",
      ]),
    )
    .option("--preview", "say what would be added, changed and removed, and write nothing")
    .addOption(new Option("--dry-run").hideHelp())
    .addOption(jsonOption())
    .action(runImport);
}
