import { type Command, InvalidArgumentError, Option } from "commander";
import type { Tables } from "../../shared/data/schema/tables.ts";
import { matchHeader } from "../../shared/sheets/columns/headers.ts";
import { shapeNames } from "../../shared/sheets/columns/shapes.ts";
import { readData, type ReadOptions } from "../files/read/read.ts";
import { printFaults } from "./output.ts";

export const DATA_HELP = "a workspace, a workbook, a folder of CSV files, one flat CSV file or a JSON file";

function parseAlias(text: string, earlier: [string, string][] = []): [string, string][] {
  const [, header, column] = /^(.+)=([^=]*)$/s.exec(text) ?? [];
  if (header && (!column || shapeNames.some((shape) => matchHeader(shape, column))))
    return [...earlier, [header, column]];
  throw new InvalidArgumentError('Give a header of the file and one of our columns, as in "Art.-Nr.=sku".');
}

/** Adds the flags that say how to read a file. */
export function withReadOptions(command: Command): Command {
  const options = [
    new Option("--decimal <MARK>", "the decimal mark, where 1,200 is ambiguous").choices(["point", "comma"]),
    new Option("--dates <ORDER>", "day or month first, where 03/04/2027 is ambiguous").choices(["dmy", "mdy"]),
    new Option("--encoding <NAME>", "the code page of a text file, such as windows-1250"),
    new Option("--map <HEADER=COLUMN>", "read a column under another header (repeatable)").argParser(parseAlias),
    new Option("--default-site <SITE>", "the site of a bill or a list that names none"),
    new Option("--product <SKU>", "the product of a bill that has no row for it"),
  ];
  for (const option of options) command.addOption(option.helpGroup("Reading files:"));
  return command;
}

/** Adds a command that reads `DATA`, with the flags that say how to read it. */
export function dataCommand(program: Command, name: string): Command {
  return withReadOptions(program.command(name).argument("<DATA>", DATA_HELP));
}

const askAtTerminal: ReadOptions["ask"] = async ({ file, text, choices }) => {
  const { createInterface } = await import("node:readline/promises");
  const terminal = createInterface({ input: process.stdin, output: process.stderr });
  const offered = choices.map(({ reading, label }, at) => `  ${at + 1}) ${reading}, ${label}\n`).join("");
  try {
    const reply = await terminal.question(
      `What is ${JSON.stringify(text)} in ${JSON.stringify(file)}?\n${offered}1 or 2: `,
    );
    return choices[Number(reply) - 1]?.answer ?? {};
  } catch {
    // Ctrl-C and Ctrl-D leave the question open.
    return {};
  } finally {
    terminal.close();
  }
};

export function readOptionsOf(command: Command): ReadOptions {
  const { decimal, dates, encoding, map, defaultSite, product } = command.opts<
    ReadOptions & { map?: [string, string][] }
  >();
  const ask = process.stdin.isTTY && process.stderr.isTTY ? askAtTerminal : undefined;
  return { decimal, dates, encoding, aliases: map, defaultSite, product, ask };
}

/** Reads and validates the `DATA` of a command made by `dataCommand`, and prints its warnings. */
export async function loadData(command: Command): Promise<Tables> {
  const { tables, warnings } = await readData(command.args[0], readOptionsOf(command));
  printFaults(warnings);
  return tables;
}
