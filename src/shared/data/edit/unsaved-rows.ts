import { definesEntity, type Rename, renameChanges } from "./rename.ts";
import { applyChanges, type Change, type Edited } from "./edit.ts";
import type { Fault } from "../../basics/faults.ts";
import { inSentence, keyOf, rowName, sameRow } from "../rows.ts";
import { type AnyRow, type TableName, tableOf, type Tables } from "../schema/tables.ts";
import { quoted } from "../validate/cell.ts";
import { addedErrors } from "../validate/validate.ts";

/** What keeps a draft from being saved. */
export type Obstacle = Pick<Fault, "column" | "message" | "fix">;

/** A row as the planner has typed it. Only sound rows are stored, so it waits here until it is one. */
export interface UnsavedRow {
  id: number;
  table: TableName;
  /** The stored row that it changes, and its place. Absent for a new row. */
  before?: AnyRow;
  at?: number;
  cells: AnyRow;
  /** Typed text that its column cannot hold. */
  unread: Record<string, Obstacle & { text: string }>;
  /** Set where the row's own name was typed over, so that other tables follow. A paste never renames. */
  renames?: boolean;
  /** Set where it waits for the planner's word, as after a conflict: it is not tried again by itself. */
  paused?: boolean;
  obstacles: Obstacle[];
}

/** Holding one row back can fault another, and that one a third. */
const MOST_ROUNDS = 8;

export interface EditOutcome extends Edited {
  /** The drafts that stay, with their obstacles. */
  held: UnsavedRow[];
  /** The row that each of the others became. */
  saved: Map<UnsavedRow, AnyRow>;
  rename?: Rename;
}

/** Splits drafts into those that can be stored together and those that cannot. `at` must hold for these tables. */
export function settleDrafts(tables: Tables, drafts: readonly UnsavedRow[]): EditOutcome {
  const obstacles = new Map<UnsavedRow, Obstacle[]>();
  const block = (draft: UnsavedRow, obstacle: Obstacle): void => {
    if (!obstacles.get(draft)?.push(obstacle)) obstacles.set(draft, [obstacle]);
  };
  for (const draft of drafts) {
    if (draft.paused) obstacles.set(draft, draft.obstacles);
    else for (const cell of Object.values(draft.unread)) block(draft, cell);
  }
  // The first round takes in those with unread cells too, to show all their faults at once.
  let trying = drafts.filter(({ paused }) => !paused);
  for (let round = 0; ; round++) {
    const attempt = tryDrafts(tables, trying);
    const errors = addedErrors(tables, { ...tables, ...attempt.tables });
    let blamed = false;
    for (const { table, row = 0, column, message, fix } of errors) {
      const draft = attempt.draftAt.get(`${table} ${row - 1}`);
      if (draft && !(column && draft.unread[column])) block(draft, { column, message, fix });
      blamed ||= draft !== undefined;
    }
    if (errors.length && !blamed) {
      for (const [draft, obstacle] of blameFromAfar(tables, trying, errors[0])) block(draft, obstacle);
    }
    const rest = trying.filter((draft) => !obstacles.has(draft));
    if (rest.length === trying.length) {
      const held = drafts.filter((draft) => obstacles.has(draft));
      return { ...attempt, held: held.map((draft) => ({ ...draft, obstacles: obstacles.get(draft)! })) };
    }
    trying = round < MOST_ROUNDS ? rest : [];
    if (round < MOST_ROUNDS) continue;
    for (const draft of rest) block(draft, { message: "It waits for other rows.", fix: "Mend those that are marked." });
  }
}

function renameOf({ table, before, cells, renames }: UnsavedRow): Rename | undefined {
  const { key: [column] = [], columns } = tableOf(table);
  if (!renames || !before || !column || !definesEntity(table, column)) return undefined;
  const from = before[column] as string;
  const to = cells[column];
  return typeof to === "string" && to !== from ? { entity: columns[column].entity!, from, to } : undefined;
}

function tryDrafts(
  tables: Tables,
  drafts: UnsavedRow[],
): Omit<EditOutcome, "held"> & { draftAt: Map<string, UnsavedRow> } {
  const draftAt = new Map<string, UnsavedRow>();
  const lengths = new Map<TableName, number>();
  const changes = new Map<string, Change>();
  const places = drafts.map((draft) => {
    const { table, before, at, cells } = draft;
    const place = before ? at! : (lengths.get(table) ?? tables[table].length);
    if (!before) lengths.set(table, place + 1);
    draftAt.set(`${table} ${place}`, draft);
    changes.set(`${table} ${place}`, { table, before, after: cells, at });
    return place;
  });
  const renames = drafts.flatMap((draft) => renameOf(draft) ?? []);
  for (const rename of renames) {
    for (const change of renameChanges(tables, rename)) {
      const id = `${change.table} ${change.at}`;
      const after = { ...(changes.get(id)?.after ?? change.before) };
      for (const key in change.after) {
        if (change.after[key] !== change.before![key] && after[key] === rename.from) after[key] = rename.to;
      }
      changes.set(id, { ...change, after });
    }
  }
  const edited = applyChanges(tables, [...changes.values()]);
  const rowAt = (table: TableName, place: number): AnyRow => (edited.tables[table] ?? tables[table])[place];
  const saved = new Map(drafts.map((draft, index) => [draft, rowAt(draft.table, places[index])]));
  return { ...edited, saved, draftAt, rename: renames[0] };
}

/** Finds the drafts behind an error that shows in a row which none of them is. */
function blameFromAfar(tables: Tables, drafts: UnsavedRow[], error: Fault): [UnsavedRow, Obstacle][] {
  const table = error.table as TableName;
  const { key, label, columns } = tableOf(table);
  const row: AnyRow | undefined = tables[table][(error.row ?? 0) - 1];
  const parent = columns[error.column ?? ""]?.references;
  const rekeyed = drafts.filter(({ table, before, cells }) => {
    const { key } = tableOf(table);
    return key && before && keyOf(key, before) !== keyOf(key, cells);
  });

  const twins = rekeyed.filter(
    (draft) => draft.table === table && row && keyOf(key!, draft.cells) === keyOf(key!, row),
  );
  if (twins.length) {
    // The later of two rows is the one reported, and here the draft is the earlier.
    const stored = new Map((tables[table] as AnyRow[]).map((each, at) => [keyOf(key!, each), at]));
    const moving = new Set(rekeyed.filter((draft) => draft.table === table).map(({ at }) => at));
    return rekeyed.flatMap((draft): [UnsavedRow, Obstacle][] => {
      const at = draft.table === table ? stored.get(keyOf(key!, draft.cells)) : undefined;
      if (at === undefined || (moving.has(at) && !twins.includes(draft))) return [];
      const message = `The table already has ${rowName(table, draft.cells)}, in row ${at + 1}.`;
      return [[draft, { column: key![0], message, fix: error.fix }]];
    });
  }

  const parents = rekeyed.filter((draft) => draft.table === parent);
  if (parents.length) {
    const [column] = tableOf(parents[0].table).key!;
    const kept = new Set(drafts.filter((draft) => draft.table === parent).map(({ cells }) => cells[column]));
    const used = new Set((tables[table] as AnyRow[]).map((each) => each[error.column!]));
    const orphaning = parents.filter(({ before }) => used.has(before![column]) && !kept.has(before![column]));
    const fix = "To rename it there too, type the new name into this cell. To add a row, paste below the last one.";
    const obstacleOf = ({ before }: UnsavedRow): Obstacle => {
      return { column, message: `The ${inSentence(label)} table still uses ${quoted(before![column])}.`, fix };
    };
    if (orphaning.length) return orphaning.map((draft) => [draft, obstacleOf(draft)]);
  }
  const message = `${label}${error.row ? `, row ${error.row}` : ""}: ${error.message}`;
  return drafts.map((draft) => [draft, { message, fix: error.fix }]);
}

/** Fits drafts to tables that have changed. Typed cells stay, and a draft whose row is gone becomes a new row. */
export function rebaseDrafts(tables: Tables, drafts: readonly UnsavedRow[]): UnsavedRow[] {
  const indexes = new Map<TableName, Map<unknown, number>>();
  const taken = new Set<string>();
  return drafts.map((draft) => {
    const { table, before } = draft;
    if (!before) return draft;
    const rows: AnyRow[] = tables[table];
    let { at } = draft;
    if (!rows[at!] || !sameRow(rows[at!], before)) {
      const { columns, key = Object.keys(columns) } = tableOf(table);
      if (!indexes.has(table)) indexes.set(table, new Map(rows.map((row, place) => [keyOf(key, row), place])));
      at = indexes.get(table)!.get(keyOf(key, before));
    }
    if (at === undefined || taken.has(`${table} ${at}`)) {
      const obstacle = {
        message: "This row was changed or deleted meanwhile.",
        fix: "Save it as a new row, or discard it.",
      };
      return { ...draft, before: undefined, at: undefined, paused: true, obstacles: [obstacle] };
    }
    taken.add(`${table} ${at}`);
    const cells = { ...rows[at] };
    const clashes: Obstacle[] = [];
    for (const column in { ...before, ...draft.cells }) {
      const mine = draft.cells[column];
      const theirs = cells[column];
      if (mine === before[column]) continue;
      cells[column] = mine;
      if (theirs === before[column] || theirs === mine) continue;
      const message = `This cell was ${theirs === undefined ? "emptied" : `changed to ${quoted(theirs)}`} meanwhile.`;
      clashes.push({ column, message, fix: "Save yours again to overrule that, or discard it." });
    }
    return { ...draft, before: rows[at], at, cells, ...(clashes.length && { paused: true, obstacles: clashes }) };
  });
}
