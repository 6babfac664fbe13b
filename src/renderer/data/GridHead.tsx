import { IconArrowDown, IconArrowUp } from "@tabler/icons-react";
import { type PointerEvent, type ReactNode, useState } from "react";
import type { TableName } from "../../shared/model/tables.ts";
import { isNumeric, showCell } from "./cell-text.ts";
import { columnsOf, type Line, type Sort } from "./lines.ts";
import type { Area } from "./selection.ts";

const SAMPLED_LINES = 200;
const CHARACTER_WIDTH = 7.4;

/** The widths of the columns, at first fitted to a sample of their cells, and a way to change one. */
export function useColumnWidths(table: TableName, lines: Line[]): [number[], (col: number, width: number) => void] {
  const fit = (): number[] => {
    const stride = Math.ceil(lines.length / SAMPLED_LINES);
    const sample = lines.filter((_, index) => index % stride === 0);
    return columnsOf(table).map(([key, column], col) => {
      const least = col === 0 ? 18 : column.type === "date" ? 12 : ["name", "text"].includes(column.type) ? 10 : 0;
      const lengths = sample.map(({ cells }) => showCell(column, cells[key]).length);
      return Math.round(Math.min(40, Math.max(least, column.label.length + 2, ...lengths)) * CHARACTER_WIDTH + 18);
    });
  };
  const [fitted, setFitted] = useState(() => ({ count: lines.length, widths: fit() }));
  const [chosen, setChosen] = useState<Record<number, number>>({});
  // An import or a large paste brings cells that the first sample did not see.
  if (lines.length > 2 * fitted.count + 5) setFitted({ count: lines.length, widths: fit() });
  const widths = fitted.widths.map((width, col) => chosen[col] ?? width);
  return [widths, (col, width) => setChosen({ ...chosen, [col]: Math.max(48, Math.min(640, width)) })];
}

interface Props {
  table: TableName;
  area: Area;
  sort?: Sort;
  onSort: (column: string) => void;
  onResize: (col: number, width: number) => void;
  onSelectAll: () => void;
}

export function GridHead({ table, area, sort, onSort, onResize, onSelectAll }: Props): ReactNode {
  const drag = (col: number, { currentTarget: handle, pointerId, clientX }: PointerEvent<HTMLElement>): void => {
    if (handle.hasPointerCapture(pointerId))
      onResize(col, clientX - handle.parentElement!.getBoundingClientRect().left);
  };
  return (
    <div role="row" aria-rowindex={1} className="grid-row grid-head">
      <div role="columnheader" className="grid-gutter" title="Select all" onClick={onSelectAll}>
        Row
      </div>
      {columnsOf(table).map(([key, column], col) => {
        const way = sort?.column !== key ? undefined : sort.descending ? "descending" : "ascending";
        return (
          <div
            key={key}
            role="columnheader"
            aria-sort={way}
            className={isNumeric(column) ? "number" : undefined}
            data-selected={(col >= area.left && col <= area.right) || undefined}
            title={`${column.help}${column.required ? " Required." : ""} Click to sort.`}
            onClick={() => onSort(key)}
          >
            {column.label}
            {column.required && <span aria-hidden> *</span>}
            {way &&
              (sort!.descending ? <IconArrowDown size={13} aria-hidden /> : <IconArrowUp size={13} aria-hidden />)}
            <span
              className="grid-resize"
              onClick={(event) => event.stopPropagation()}
              onPointerDown={(event) => event.currentTarget.setPointerCapture(event.pointerId)}
              onPointerMove={(event) => drag(col, event)}
            />
          </div>
        );
      })}
    </div>
  );
}
