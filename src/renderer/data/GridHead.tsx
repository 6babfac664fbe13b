import { IconArrowDown, IconArrowUp } from "@tabler/icons-react";
import { type PointerEvent, type ReactNode, useState } from "react";
import type { TableName } from "../../shared/data/schema/tables.ts";
import { isNumeric, showCell } from "./cell-text.ts";
import { columnsOf, type GridLine, type Sort } from "./lines.ts";
import type { Area } from "./selection.ts";

const SAMPLED_LINES = 200;
const WIDEST_FIT = 300;

/** Measures text in the page's font. */
function ruler(): (text: string) => number {
  const canvas = document.createElement("canvas").getContext("2d")!;
  const { fontSize, fontFamily } = getComputedStyle(document.body);
  canvas.font = `${fontSize} ${fontFamily}`;
  return (text) => canvas.measureText(text).width;
}

/** The widths of the columns, at first fitted to a sample of their cells, and a way to change one. */
export function useColumnWidths(table: TableName, lines: GridLine[]): [number[], (col: number, width: number) => void] {
  const fit = (): number[] => {
    const stride = Math.ceil(lines.length / SAMPLED_LINES);
    const sample = lines.filter((_, index) => index % stride === 0);
    const widthOf = ruler();
    return columnsOf(table).map(([key, column], col) => {
      const widths = sample.map(({ cells }) => widthOf(showCell(column, cells[key])));
      // With few rows to go by, leave room for those to come.
      const room = isNumeric(column) ? 44 : lines.length < 10 ? 110 : 60;
      return Math.ceil(Math.min(WIDEST_FIT, Math.max(col ? room : 124, widthOf(column.label) + 10, ...widths))) + 20;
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
