import { IconAlertTriangle, IconCircleX, IconPlus } from "@tabler/icons-react";
import { memo, type ReactNode } from "react";
import type { Fault } from "../../shared/basics/faults.ts";
import type { TableName } from "../../shared/data/schema/tables.ts";
import { isNumeric, showCell } from "./cell-text.ts";
import { columnsOf, type GridLine } from "./lines.ts";

export const ROW_HEIGHT = 26;
export const GUTTER_WIDTH = 68;
export const ACTIVE_CELL_ID = "grid-active-cell";

interface Props {
  table: TableName;
  /** Absent on the empty line for a new row. */
  line?: GridLine;
  row: number;
  /** The selected columns, from `left` to `right`, and the active one. Each is -1 where this line has none. */
  left: number;
  right: number;
  active: number;
  /** Those of the stored row. */
  faults?: Fault[];
}

export const GridRow = memo(function GridRow({ table, line, row, left, right, active, faults }: Props): ReactNode {
  const obstacles = line?.draft?.obstacles;
  const marks = obstacles ?? faults;
  return (
    <div
      role="row"
      aria-rowindex={row + 2}
      className="grid-row"
      data-row={row}
      data-draft={line?.draft && ""}
      style={{ top: (row + 1) * ROW_HEIGHT }}
    >
      <div
        role="rowheader"
        className="grid-gutter"
        data-selected={left >= 0 || undefined}
        title={marks?.map(({ message }) => message).join("\n")}
      >
        {obstacles && <IconCircleX size={14} className="bad" role="img" aria-label="Not saved" />}
        {!obstacles && faults && <IconAlertTriangle size={14} className="warn" role="img" aria-label="Has a warning" />}
        {line ? (
          <span>{line.at === undefined ? "new" : line.at + 1}</span>
        ) : (
          <IconPlus size={14} role="img" aria-label="New row" />
        )}
      </div>
      {columnsOf(table).map(([key, column], col) => {
        const mark = marks?.find((fault) => fault.column === key);
        const text = line?.draft?.unread[key]?.text ?? showCell(column, line?.cells[key]);
        return (
          <div
            key={key}
            role="gridcell"
            id={col === active ? ACTIVE_CELL_ID : undefined}
            data-col={col}
            data-mark={mark && (obstacles ? "error" : "warning")}
            className={isNumeric(column) ? "number" : undefined}
            aria-selected={col >= left && col <= right}
            aria-invalid={mark && obstacles && true}
            title={mark ? `${mark.message} ${mark.fix}` : text.length > 24 ? text : undefined}
          >
            {text || (!line && col === 0 && <span className="grid-invitation">Type or paste here</span>)}
          </div>
        );
      })}
    </div>
  );
});
