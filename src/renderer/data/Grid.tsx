import { useWindowEvent } from "@mantine/hooks";
import { useVirtualizer } from "@tanstack/react-virtual";
import {
  type CSSProperties,
  type KeyboardEvent,
  type MouseEvent,
  type ReactNode,
  type RefObject,
  useEffectEvent,
  useLayoutEffect,
  useRef,
  useState,
} from "react";
import type { UnsavedRow } from "../../shared/data/edit/unsaved-rows.ts";
import type { Fault } from "../../shared/basics/faults.ts";
import { type TableName, tableOf } from "../../shared/data/schema/tables.ts";
import { CellEditor } from "./CellEditor.tsx";
import { GridHead, useColumnWidths } from "./GridHead.tsx";
import { ACTIVE_CELL_ID, GridRow, GUTTER_WIDTH, ROW_HEIGHT } from "./GridRow.tsx";
import { columnsOf, type GridLine, type Sort } from "./lines.ts";
import { areaOf, clampSpot, only, type Selection, type Spot, spotAfter, typesCharacter } from "./selection.ts";

interface Props {
  ref: RefObject<HTMLDivElement | null>;
  table: TableName;
  lines: GridLine[];
  readOnly: boolean;
  /** By the place of their stored row. */
  faults: Map<number, Fault[]>;
  selection: Selection;
  /** The cell to bring into view. Each new object scrolls. */
  shown?: Spot;
  sort?: Sort;
  onSelect: (selection: Selection, shown?: Spot) => void;
  onSort: (column: string) => void;
  onEdit: (draft: UnsavedRow, column: string) => void;
  /** A key that the grid does not take itself. */
  onKeyDown: (event: KeyboardEvent) => void;
}

/** Draws the lines in view, and moves, selects and starts edits as Excel does. */
export function Grid(props: Props): ReactNode {
  const { ref, table, lines, readOnly, faults, selection, shown, sort, onSelect, onSort, onEdit } = props;
  const columns = columnsOf(table);
  const last = { row: lines.length - (readOnly ? 1 : 0), col: columns.length - 1 };
  const { active, reach } = selection;
  const area = areaOf(selection);
  const scroller = useRef<HTMLDivElement>(null);
  const [widths, resize] = useColumnWidths(table, lines);
  const leftOf = (col: number): number => widths.slice(0, col).reduce((sum, width) => sum + width, GUTTER_WIDTH);
  const [editing, setEditing] = useState<{ col: number; line?: GridLine; typed?: string }>();
  const dragging = useRef<"cells" | "rows">(undefined);
  /** Where a run of Tabs began, for Enter to return to. */
  const tabbedFrom = useRef<number>(undefined);
  const escaped = useRef(false);
  const virtualizer = useVirtualizer({
    count: last.row + 1,
    getScrollElement: () => scroller.current,
    estimateSize: () => ROW_HEIGHT,
    paddingStart: ROW_HEIGHT,
    overscan: 6,
  });

  function reveal({ row, col }: Spot): void {
    const view = scroller.current!;
    view.scrollTop = Math.min(row * ROW_HEIGHT, Math.max(view.scrollTop, (row + 2) * ROW_HEIGHT - view.clientHeight));
    // The first column stays in place, over the others.
    view.scrollLeft = Math.min(leftOf(col) - leftOf(1), Math.max(view.scrollLeft, leftOf(col + 1) - view.clientWidth));
  }
  const revealShown = useEffectEvent(reveal);
  useLayoutEffect(() => shown && revealShown(shown), [shown]);
  useWindowEvent("mouseup", () => (dragging.current = undefined));

  /** Gives whether the key was one that moves. `room` counts a line that the edit just ended may have added. */
  function move({ key, shiftKey, ctrlKey, metaKey }: KeyboardEvent, room = 0): boolean {
    const end = { ...last, row: last.row + room };
    const way = shiftKey ? -1 : 1;
    const from = tabbedFrom.current;
    tabbedFrom.current = undefined;
    let spot: Spot | undefined;
    if (key === "Enter") spot = clampSpot({ row: active.row + way, col: from ?? active.col }, end);
    else if (key === "Tab") {
      const place = active.row * columns.length + active.col + way;
      spot = { row: Math.floor(place / columns.length), col: place % columns.length };
      if (place < 0 || spot.row > end.row) return false;
      if (spot.row === active.row) tabbedFrom.current = from ?? active.col;
    } else {
      const pageRows = Math.max(1, Math.floor(scroller.current!.clientHeight / ROW_HEIGHT) - 2);
      spot = spotAfter(key, ctrlKey || metaKey, shiftKey ? reach : active, {
        last: end,
        lastFilled: lines.length - 1,
        pageRows,
      });
      if (!spot) return false;
    }
    onSelect(shiftKey && key !== "Enter" && key !== "Tab" ? { active, reach: spot } : only(spot), spot);
    return true;
  }

  function startEdit(typed?: string): void {
    if (readOnly) return;
    reveal(active);
    onSelect(only(active));
    setEditing({ col: active.col, line: lines[active.row], typed });
  }

  const lastFilled = Math.max(0, lines.length - 1);
  const selectRows = (from: number, to: number): void =>
    onSelect({ active: { row: from, col: 0 }, reach: { row: to, col: last.col } });

  function onKeyDown(event: KeyboardEvent): void {
    const { key, shiftKey, altKey } = event;
    const control = (event.ctrlKey || event.metaKey) && !altKey;
    const leaving = key === "Tab" && escaped.current;
    if (key !== "Shift") escaped.current = key === "Escape";
    if (leaving) return;
    if (key === "Escape") onSelect(only(active));
    else if (key === "F2" || (key === "ArrowDown" && altKey)) startEdit();
    else if (key === "a" && control) selectRows(0, lastFilled);
    else if (key === " " && shiftKey) selectRows(active.row, reach.row);
    else if (key === " " && control) onSelect({ active: { ...active, row: 0 }, reach: { ...reach, row: lastFilled } });
    else if (key === "Backspace" && area.top === area.bottom && area.left === area.right) startEdit("");
    else if (key === "Dead" || key === "Process") return startEdit("");
    else if (typesCharacter(event)) startEdit(key);
    else if (!move(event)) return props.onKeyDown(event);
    event.preventDefault();
    event.stopPropagation();
  }

  function pointAt(event: MouseEvent, starting: boolean): void {
    const target = event.target as HTMLElement;
    const { row } = target.closest<HTMLElement>("[data-row]")?.dataset ?? {};
    const { col } = target.closest<HTMLElement>("[data-col]")?.dataset ?? {};
    if (row === undefined || !(starting || (dragging.current && event.buttons === 1))) return;
    // A right click inside the selection is about all of it.
    if (event.button !== 0 && target.closest('[aria-selected="true"], [data-selected]')) return;
    if (starting) dragging.current = col === undefined ? "rows" : "cells";
    tabbedFrom.current = undefined;
    const spot = { row: Number(row), col: Number(col ?? 0) };
    const anchor = starting && !event.shiftKey ? spot : active;
    if (dragging.current === "rows") selectRows(anchor.row, spot.row);
    else onSelect({ active: anchor, reach: spot });
  }

  function endEdit(draft: UnsavedRow | undefined, key?: KeyboardEvent): void {
    const { col, line } = editing!;
    setEditing(undefined);
    if (document.activeElement?.closest(".grid-editor")) ref.current?.focus({ preventScroll: true });
    if (draft) onEdit(draft, columns[col][0]);
    if (key) move(key, draft && !line ? 1 : 0);
  }

  const rows = virtualizer.getVirtualItems().map(({ index }) => index);
  // The active cell stays in the page, for a screen reader to name it.
  if (last.row >= 0 && !rows.includes(active.row)) rows[active.row < rows[0] ? "unshift" : "push"](active.row);
  const size = {
    width: leftOf(columns.length),
    height: (last.row + 2) * ROW_HEIGHT,
    "--columns": [GUTTER_WIDTH, ...widths].map((width) => `${width}px`).join(" "),
    "--gutter": `${GUTTER_WIDTH}px`,
    "--row": `${ROW_HEIGHT}px`,
  } as CSSProperties;

  function editor({ col, line, typed }: NonNullable<typeof editing>): ReactNode {
    const { scrollTop, scrollLeft, clientHeight, clientWidth } = scroller.current!;
    const style = { top: (active.row + 1) * ROW_HEIGHT, left: leftOf(col), width: widths[col] };
    const flip = { up: style.top - scrollTop > clientHeight / 2, left: style.left - scrollLeft > clientWidth - 320 };
    return <CellEditor {...{ table, line, typed, style, flip }} column={columns[col][0]} onDone={endEdit} />;
  }

  return (
    <div className="grid-scroller" ref={scroller}>
      <div
        ref={ref}
        role="grid"
        className="grid"
        style={size}
        tabIndex={0}
        aria-label={tableOf(table).label}
        aria-rowcount={last.row + 2}
        aria-multiselectable
        aria-readonly={readOnly}
        aria-activedescendant={last.row >= 0 ? ACTIVE_CELL_ID : undefined}
        aria-describedby="grid-status"
        onKeyDown={onKeyDown}
        onMouseDown={(event) => {
          // The browser's own focusing would scroll to the top of the grid.
          event.preventDefault();
          event.currentTarget.focus({ preventScroll: true });
          pointAt(event, true);
        }}
        onMouseOver={(event) => pointAt(event, false)}
        onDoubleClick={({ target }) => (target as HTMLElement).closest("[data-col]") && startEdit()}
      >
        <GridHead {...{ table, area, sort, onSort }} onResize={resize} onSelectAll={() => selectRows(0, lastFilled)} />
        {rows.map((row) => {
          const line: GridLine | undefined = lines[row];
          const [left, right] = row >= area.top && row <= area.bottom ? [area.left, area.right] : [-1, -1];
          const cell = row === active.row ? active.col : -1;
          return (
            <GridRow
              key={row}
              {...{ table, line, row, left, right }}
              active={cell}
              faults={faults.get(line?.at ?? -1)}
            />
          );
        })}
      </div>
      {editing && editor(editing)}
    </div>
  );
}
