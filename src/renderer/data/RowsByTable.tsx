import { List } from "@mantine/core";
import type { ReactNode } from "react";
import type { Change } from "../../shared/model/edit.ts";
import { rowName } from "../../shared/model/rows.ts";
import { tableOf } from "../../shared/model/tables.ts";
import { plural } from "../components/format.ts";

const EXAMPLES = 3;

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
            {rows
              .slice(0, EXAMPLES)
              .map(({ before }) => rowName(table, before!))
              .join("; ")}
            {rows.length > EXAMPLES && "; …"}
          </List.Item>
        ),
      )}
    </List>
  );
}
