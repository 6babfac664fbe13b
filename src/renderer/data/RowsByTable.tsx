import { List } from "@mantine/core";
import type { ReactNode } from "react";
import type { Change } from "../../shared/data/edit/edit.ts";
import { type AnyRow, type TableName, tableOf } from "../../shared/data/schema/tables.ts";
import { plural } from "../components/format.ts";
import { showCell } from "./cell-text.ts";

const EXAMPLES = 4;

/** What tells these rows apart: their names and dates, less those that all of them share. */
function examples(table: TableName, rows: AnyRow[]): string {
  const { columns, key = Object.keys(columns).filter((name) => columns[name].required) } = tableOf(table);
  const telling = key.filter((name) => rows.some((row) => row[name] !== rows[0][name]));
  const shown = telling.length ? telling : key;
  const names = rows
    .slice(0, EXAMPLES)
    .map((row) => shown.map((name) => showCell(columns[name], row[name])).join(" · "));
  return [...names, ...(rows.length > EXAMPLES ? ["…"] : [])].join("; ");
}

/** How many rows of each table some changes touch, with the first few by name. */
export function RowsByTable({ changes }: { changes: Change[] }): ReactNode {
  return (
    <List size="sm" spacing={4} style={{ overflowWrap: "anywhere" }}>
      {Array.from(
        Map.groupBy(changes, ({ table }) => table),
        ([table, rows]) => (
          <List.Item key={table}>
            <b>
              {plural(rows.length, "row")} of {tableOf(table).label}
            </b>
            :{" "}
            {examples(
              table,
              rows.map(({ before }) => before!),
            )}
          </List.Item>
        ),
      )}
    </List>
  );
}
