import type { Column, ColumnType } from "../src/shared/data/schema/columns.ts";
import { type TableName, tableNames, tableOf } from "../src/shared/data/schema/tables.ts";

const TYPES: Record<ColumnType, string> = {
  name: "name",
  text: "text",
  number: "number",
  days: "days",
  date: "date",
  boolean: "yes or no",
  workdays: "weekdays",
};

const RANGES = { positive: " above 0", any: " of any sign", share: " from 0 to 1" };

function holds({ type, choices, references, range, integer }: Column): string {
  if (choices) return choices.map((choice) => `\`${choice}\``).join(", ");
  if (references) return `a name in [${references}](#${references.toLowerCase()})`;
  return `${integer ? "whole " : ""}${TYPES[type]}${range ? RANGES[range] : ""}`;
}

function section(name: TableName): string {
  const { help, key, columns } = tableOf(name);
  const unique = key ? ` No two rows have the same ${key.map((column) => `\`${column}\``).join(" and ")}.` : "";
  const lines = Object.entries(columns).map(([column, spec]) => {
    const cells = [`\`${column}\``, spec.label, holds(spec), spec.required ? "yes" : "", spec.help];
    return `| ${cells.map((cell) => cell.replaceAll("|", "\\|")).join(" | ")} |`;
  });
  return `## ${name}

${help}${unique}

| Column | Header | Holds | Required | Meaning |
| - | - | - | - | - |
${lines.join("\n")}
`;
}

/** The manual's page of tables, before Prettier lines it up. */
export function tablesPage(): string {
  return `<!-- Written by \`node scripts/schema.ts\`. To change it, change the tables' descriptions under src/shared. -->

# Tables

The same tables are the sheets of a workbook, the CSV files of a folder, the arrays of a JSON file, the grids of the
[Data screen](screens/data.md) and the content of a [workspace](workspaces.md). A file needs only the tables and columns that it uses.

- A column goes by its name or its header, whatever the case, spaces and underscores.
- A name is text: \`0017\` is not \`17\`, and \`Ulm\` is not \`ULM\`. Names that differ only in case or spaces get a warning.
- Numbers are 0 or more unless a column says otherwise. Times are in days. In JSON, a date is \`YYYY-MM-DD\`.
- An empty cell stays empty, and stands for the default in the last column.

${tableNames.map((name) => `[${name}](#${name.toLowerCase()})`).join(" · ")}

${tableNames.map(section).join("\n")}`;
}
