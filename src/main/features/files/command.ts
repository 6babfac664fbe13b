import { existsSync, realpathSync } from "node:fs";
import { type Command, Option } from "commander";
import { groupBy } from "../../../shared/basics/group.ts";
import { dataError } from "../../../shared/basics/faults.ts";
import { tableNames } from "../../../shared/data/schema/tables.ts";
import { describeChange, type TableChanges } from "../../../shared/sheets/merge/merge.ts";
import { DATA_HELP, dataCommand, loadData, readOptionsOf, withReadOptions } from "../../cli/data.ts";
import { jsonOption } from "../../cli/options.ts";
import { formatNumber, print, printFaults, printJson, printTable } from "../../cli/output.ts";

interface ImportFlags {
  into: string;
  replace?: boolean;
  replaceTables?: boolean;
  preview?: boolean;
  dryRun?: boolean;
  json?: boolean;
}

const TO_HELP = ".xlsx, .csv, .tsv, .txt, .json, .strokeplan, or with no extension a folder of CSV files";
const ROWS_SHOWN = 10;

function printChanges(changes: TableChanges[], withRows: boolean): void {
  printTable(
    ["Table", "Added", "Changed", "Removed", "Unchanged"],
    changes.map(({ table, added, changed, removed, unchanged }) => [table, added, changed, removed, unchanged]),
  );
  for (const { table, samples } of withRows ? changes : []) {
    const described = samples.map((sample) => describeChange(table, sample));
    const shown = [...groupBy(described, ({ kind }) => kind).values()].flatMap((some) => some.slice(0, ROWS_SHOWN));
    print("", ...shown.map(({ kind, name, detail }) => `${table}: ${kind} ${name}${detail && `: ${detail}`}`));
  }
}

async function runImport(paths: string[], flags: ImportFlags, command: Command): Promise<void> {
  const { importData } = await import("../../files/import.ts");
  const mode = flags.replace ? "replace" : flags.replaceTables ? "tables" : "merge";
  const preview = Boolean(flags.preview ?? flags.dryRun);
  const { changes, warnings } = await importData(paths, flags.into, { ...readOptionsOf(command), mode, preview });
  printFaults(warnings);
  if (flags.json) return printJson({ imported: !preview, mode, changes });
  if (changes.length) printChanges(changes, preview);
  if (preview) print(changes.length ? "\nThis is a preview: nothing was written." : "Nothing would change.");
  else print(changes.length ? `Imported into ${flags.into}.` : `Nothing changed in ${flags.into}.`);
}

function europeanOption(): Option {
  return new Option("--decimal-comma", "write CSV with decimal commas and semicolons, for Excel in most of Europe");
}

export function addFilesCommands(program: Command): void {
  withReadOptions(program.command("import").argument("<DATA...>", `${DATA_HELP}; several are read together`))
    .description("bring tables into a workspace, all or nothing")
    .requiredOption("--into <WORKSPACE>", "the workspace, which is made if it is not there")
    .addOption(new Option("--merge", "add and update rows, and keep the others (default)"))
    .addOption(
      new Option("--replace-tables", "replace the tables that DATA fills, and keep the others").conflicts("merge"),
    )
    .addOption(new Option("--replace", "replace all that the workspace holds").conflicts(["merge", "replaceTables"]))
    .option("--preview", "say what would be added, changed and removed, and write nothing")
    .addOption(new Option("--dry-run").hideHelp())
    .addOption(jsonOption())
    .action(runImport);

  dataCommand(program, "export")
    .description("write the tables in another format, all or nothing")
    .requiredOption("--to <PATH>", TO_HELP)
    .addOption(europeanOption())
    .action(async (data: string, { to, decimalComma }: { to: string; decimalComma?: boolean }, command: Command) => {
      const tables = await loadData(command);
      if (existsSync(to) && realpathSync(to) === realpathSync(data)) {
        throw dataError(`${to} is the data that is being exported.`, "Choose another name.");
      }
      const { writeData } = await import("../../files/write/export.ts");
      await writeData(tables, to, { decimal: decimalComma ? "comma" : "point" });
      const rows = tableNames.reduce((sum, name) => sum + tables[name].length, 0);
      print(`Wrote ${formatNumber(rows)} ${rows === 1 ? "row" : "rows"} to ${to}.`);
    });

  program
    .command("template")
    .description("write empty tables to fill in, with a guide to each column")
    .requiredOption("--to <PATH>", "an .xlsx workbook, or with no extension a folder of CSV files")
    .addOption(europeanOption())
    .action(async ({ to, decimalComma }: { to: string; decimalComma?: boolean }) => {
      const { writeData } = await import("../../files/write/export.ts");
      await writeData(undefined, to, { decimal: decimalComma ? "comma" : "point" });
      print(`Wrote the template to ${to}.`);
    });
}
