/** A cell of the grid, by its line and column as they are shown. */
export interface Spot {
  row: number;
  col: number;
}

/** The cells between `active`, where typing goes, and `reach`, which Shift moves. */
export interface Selection {
  active: Spot;
  reach: Spot;
}

export interface Area {
  top: number;
  bottom: number;
  left: number;
  right: number;
}

export function only(spot: Spot): Selection {
  return { active: spot, reach: spot };
}

export function areaOf({ active, reach }: Selection): Area {
  return {
    top: Math.min(active.row, reach.row),
    bottom: Math.max(active.row, reach.row),
    left: Math.min(active.col, reach.col),
    right: Math.max(active.col, reach.col),
  };
}

export function clampSpot({ row, col }: Spot, last: Spot): Spot {
  return { row: Math.max(0, Math.min(row, last.row)), col: Math.max(0, Math.min(col, last.col)) };
}

interface Field {
  /** The last cell, on the empty line for a new row where there is one. */
  last: Spot;
  /** The last line that holds a row. */
  lastFilled: number;
  pageRows: number;
}

/** Where a key leads from a cell. With Control, arrows go to the edge. Undefined for other keys. */
export function spotAfter(key: string, control: boolean, { row, col }: Spot, field: Field): Spot | undefined {
  const { last, lastFilled, pageRows } = field;
  const targets: Record<string, Spot> = {
    ArrowUp: { row: control ? 0 : row - 1, col },
    ArrowDown: { row: control && row < lastFilled ? lastFilled : row + 1, col },
    ArrowLeft: { row, col: control ? 0 : col - 1 },
    ArrowRight: { row, col: control ? last.col : col + 1 },
    PageUp: { row: row - pageRows, col },
    PageDown: { row: row + pageRows, col },
    Home: { row: control ? 0 : row, col: 0 },
    End: { row: control ? lastFilled : row, col: last.col },
  };
  return Object.hasOwn(targets, key) ? clampSpot(targets[key], last) : undefined;
}

/** AltGr, which types @ and € on many keyboards, reports as Control with Alt. Alt alone is for the window's own keys. */
export function typesCharacter(event: { key: string; ctrlKey: boolean; metaKey: boolean; altKey: boolean }): boolean {
  const { key, ctrlKey, metaKey, altKey } = event;
  return [...key].length === 1 && !metaKey && (ctrlKey === altKey || (altKey && key === "@"));
}
