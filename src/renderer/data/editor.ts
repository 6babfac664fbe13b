import { create } from "zustand";
import { type UnsavedRow, rebaseDrafts, settleDrafts } from "../../shared/data/edit/unsaved-rows.ts";
import { type Rename, renameChanges } from "../../shared/data/edit/rename.ts";
import { applyChanges, type Change, type Edited, invertChanges } from "../../shared/data/edit/edit.ts";
import { PlanningError } from "../../shared/basics/faults.ts";
import { sameRow } from "../../shared/data/rows.ts";
import {
  type AnyRow,
  completeTables,
  type TableName,
  tableNames,
  type Tables,
} from "../../shared/data/schema/tables.ts";
import { addedErrors } from "../../shared/data/validate/validate.ts";
import { call, failureOf } from "../api/client.ts";
import { followOriginals } from "../../shared/orders/customise/follow.ts";
import { betweenRefreshes, currentSnapshot, refreshSnapshot, useConnection } from "../api/snapshot.ts";
import { notifyFailure } from "../components/notify.tsx";
import { openOrder } from "../state/choices.ts";
import { carryIds, giveId, newRowId, rowId } from "./row-ids.ts";

/*
 * An edit shows at once, and is saved in the background, in order. A row with a fault stays a draft, which
 * is kept in a note of the workspace. Where a save fails, what was typed becomes drafts again.
 */

/** One thing that can be undone. */
interface Step {
  label: string;
  applied: Change[];
  rename?: Rename;
  /** The drafts as they were before it. */
  drafts: UnsavedRow[];
}

interface Editor {
  path?: string;
  /** The workspace's tables, with the edits that are on their way there. */
  tables: Tables;
  drafts: UnsavedRow[];
  undo: Step[];
  redo: Step[];
  /** Rises when rows may have moved, so that a grid searches and sorts afresh. */
  epoch: number;
  /** The same for each table, where another program or screen has added or deleted rows. */
  reshaped: Partial<Record<TableName, number>>;
  saving: boolean;
}

const MOST_STEPS = 200;
const DRAFTS_NOTE = { topic: "data", key: "drafts" };

export const useEditor = create<Editor>(() => ({
  tables: completeTables(),
  drafts: [],
  undo: [],
  redo: [],
  epoch: 0,
  reshaped: {},
  saving: false,
}));

const unsaved: { step: Step; typed: UnsavedRow[]; earlier: Editor; tables: Tables }[] = [];
let notedDrafts: UnsavedRow[] = [];
let saved = Promise.resolve();

/** Resolves once every edit so far is saved or has failed. */
export const whenSaved = (): Promise<void> => saved;

function saveSoon(): void {
  if (useEditor.getState().saving) return;
  useEditor.setState({ saving: true });
  saved = saveAll();
}

async function saveAll(): Promise<void> {
  for (;;) {
    const { drafts, path } = useEditor.getState();
    if (unsaved.length) await saveNext().catch(takeBack);
    else if (drafts !== notedDrafts && drafts.length + notedDrafts.length && path === currentSnapshot().path) {
      notedDrafts = drafts;
      await call("writeNote", { ...DRAFTS_NOTE, path, value: drafts.length ? drafts : null }).catch((error: unknown) =>
        notifyFailure("The unsaved rows will be lost when this window closes", error),
      );
    } else break;
  }
  useEditor.setState({ saving: false });
  follow();
}

/** Where nobody else has written, the result is known, and 50,000 rows need not travel. Gives whether that was so. */
async function saveAndPatch({ step, earlier, tables }: (typeof unsaved)[number]): Promise<boolean> {
  const { base, revision } = await call("edit", { changes: step.applied, rename: step.rename, path: earlier.path });
  const snapshot = currentSnapshot();
  const known =
    snapshot.tables === earlier.tables &&
    snapshot.revision === base &&
    followOriginals(earlier.tables, tables) === tables;
  if (known) useConnection.setState({ snapshot: { ...snapshot, tables, revision } });
  return known;
}

async function saveNext(): Promise<void> {
  const [{ step }] = unsaved;
  if (!(await betweenRefreshes(() => saveAndPatch(unsaved[0])))) await refreshSnapshot();
  unsaved.shift();
  if (step.rename) await rereadChoices().catch((error: unknown) => notifyFailure("Your choices were not read", error));
}

/** A rename has rewritten the current order's pins, bans and shortlist in the workspace. */
async function rereadChoices(): Promise<void> {
  const order = await call("readNote", { topic: "window", key: "order" });
  if (typeof order === "string") await openOrder(order);
}

/** Later edits rest on the one that failed, so all are taken back. */
async function takeBack(error: unknown): Promise<void> {
  const failed = unsaved.splice(0);
  const { tables, undo, redo, path } = failed[0].earlier;
  notifyFailure(`Not saved: ${failed[0].step.label}`, error);
  const state = useEditor.getState();
  if (state.path !== path) return;
  const obstacles = failureOf(error)
    .faults.slice(0, 1)
    .map(({ message, fix }) => ({ message, fix }));
  const typed = failed.flatMap((save) => save.typed.map((draft) => ({ ...draft, paused: true, obstacles })));
  const drafts = new Map<number, UnsavedRow>();
  for (const draft of [...typed, ...state.drafts]) {
    const { before, at } = drafts.get(draft.id) ?? draft;
    drafts.set(draft.id, { ...draft, before, at });
  }
  useEditor.setState({ tables, undo, redo, drafts: rebaseDrafts(tables, [...drafts.values()]) });
  await refreshSnapshot();
}

function commit(
  step: Omit<Step, "applied" | "drafts">,
  edited: Edited,
  drafts: UnsavedRow[],
  typed = new Map<UnsavedRow, AnyRow>(),
): Step {
  const earlier = useEditor.getState();
  const { applied } = edited;
  const tables = applied.length ? { ...earlier.tables, ...edited.tables } : earlier.tables;
  // To undo a rename that joined two names is not to rename one of them.
  const rename = step.rename && !renameChanges(tables, step.rename).length ? step.rename : undefined;
  const done = { label: step.label, rename, applied, drafts: earlier.drafts };
  for (const { before, after } of applied) if (before && after) giveId(after, rowId(before));
  for (const [draft, row] of typed) giveId(row, draft.id);
  if (applied.length) unsaved.push({ step: done, typed: [...typed.keys()], earlier, tables });
  useEditor.setState({ tables, drafts: rebaseDrafts(tables, drafts) });
  saveSoon();
  return done;
}

function record(step: Step): void {
  useEditor.setState(({ undo }) => ({ undo: [...undo.slice(1 - MOST_STEPS), step], redo: [] }));
}

/** Takes rows as the planner has typed them. Gives how many of them could not be stored. */
export function enterDrafts(label: string, entered: UnsavedRow[]): number {
  const { tables, drafts } = useEditor.getState();
  const all = new Map([...drafts, ...entered].map((draft) => [draft.id, draft]));
  const meant = [...all.values()].filter(
    ({ before = {}, cells, unread }) => Object.keys(unread).length || !sameRow(before, cells),
  );
  if (!meant.length && !drafts.length) return 0;
  const settled = settleDrafts(tables, rebaseDrafts(tables, meant));
  record(commit({ label, rename: settled.rename }, settled, settled.held, settled.saved));
  const held = new Set(settled.held.map(({ id }) => id));
  return entered.filter(({ id }) => held.has(id)).length;
}

/** The result of changes to the editor's tables. Throws where they conflict or would leave a fault. */
function tryChanges(changes: Change[]): Edited {
  const { tables } = useEditor.getState();
  const edited = applyChanges(tables, changes);
  const errors = addedErrors(tables, { ...tables, ...edited.tables });
  if (errors.length) throw new PlanningError("data", errors);
  return edited;
}

/** Makes all the changes or, throwing, none. `discard` are drafts that go with them. */
export function makeChanges(
  label: string,
  changes: Change[],
  options: { rename?: Rename; discard?: UnsavedRow[] } = {},
): void {
  const edited = tryChanges(changes);
  const discarded = new Set(options.discard?.map(({ id }) => id));
  const deleted = new Set(edited.applied.filter(({ after }) => !after).map(({ before }) => before));
  const drafts = useEditor.getState().drafts.filter(({ id, before }) => !discarded.has(id) && !deleted.has(before));
  record(commit({ label, rename: options.rename }, edited, drafts));
}

/** Undoes or redoes one step, and gives a row that it touched. */
export function travel(way: "undo" | "redo"): Pick<Change, "table" | "at" | "before" | "after"> | undefined {
  const state = useEditor.getState();
  const step = state[way].at(-1);
  if (!step) return undefined;
  const back = way === "undo" ? "redo" : "undo";
  const rest = { [way]: state[way].slice(0, -1) };
  try {
    const rename = step.rename && { ...step.rename, from: step.rename.to, to: step.rename.from };
    const done = commit({ label: step.label, rename }, tryChanges(invertChanges(step.applied)), step.drafts);
    useEditor.setState({ ...rest, [back]: [...state[back], done], epoch: state.epoch + 1 });
    const [change] = done.applied;
    return change && { ...change, at: change.to ?? change.at };
  } catch (error) {
    // It is dropped, or it would bar the way to all the steps behind it.
    useEditor.setState(rest);
    notifyFailure(`Cannot ${way}, as the data has changed since: ${step.label}`, error);
    return undefined;
  }
}

/** Takes over what other screens and programs have written. */
function follow(): void {
  const { snapshot } = useConnection.getState();
  const { path, tables, drafts, epoch, saving } = useEditor.getState();
  if (!snapshot || saving || snapshot.tables === tables) return;
  if (snapshot.path === path) {
    const reshaped = { ...useEditor.getState().reshaped };
    for (const table of tableNames) {
      const old = tables[table];
      const rows = snapshot.tables[table];
      if (old !== rows && !carryIds(table, old, rows)) reshaped[table] = (reshaped[table] ?? 0) + 1;
    }
    return useEditor.setState({ tables: snapshot.tables, reshaped, drafts: rebaseDrafts(snapshot.tables, drafts) });
  }
  notedDrafts = [];
  useEditor.setState({
    tables: snapshot.tables,
    path: snapshot.path,
    drafts: [],
    undo: [],
    redo: [],
    epoch: epoch + 1,
  });
  restoreDrafts(snapshot.path).catch((error: unknown) => notifyFailure("The unsaved rows could not be read", error));
}

async function restoreDrafts(from: string): Promise<void> {
  const noted = ((await call("readNote", DRAFTS_NOTE)) ?? []) as UnsavedRow[];
  const { path, tables, drafts, epoch } = useEditor.getState();
  if (path !== from || !noted.length) return;
  const known = noted.filter(({ table }) => tableNames.includes(table)).map((draft) => ({ ...draft, id: newRowId() }));
  notedDrafts = rebaseDrafts(tables, [...drafts, ...known]);
  useEditor.setState({ drafts: notedDrafts, epoch: epoch + 1 });
}

useConnection.subscribe(follow);
follow();
window.addEventListener("beforeunload", (event) => {
  if (unsaved.length) event.preventDefault();
});
