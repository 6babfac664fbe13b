import { existsSync, realpathSync } from "node:fs";
import { type Command, Option } from "commander";
import { dataError } from "../../../shared/basics/faults.ts";
import { tableNames } from "../../../shared/data/schema/tables.ts";
import { dataCommand, loadData } from "../../cli/data.ts";
import { formatNumber, print } from "../../cli/output.ts";
import { confirmAtTerminal, sayWhereKept } from "../../cli/replace.ts";

const TO_HELP = ".xlsx, .csv, .tsv, .txt, .json, .strokeplan, or with no extension a folder of CSV files";

function europeanOption(): Option {
  return new Option("--decimal-comma", "write CSV with decimal commas and semicolons, for Excel in most of Europe");
}

export function addExportCommands(program: Command): void {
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
      sayWhereKept(await writeData(tables, to, { decimal: decimalComma ? "comma" : "point" }, confirmAtTerminal()));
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
