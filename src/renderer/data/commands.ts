import { useWindowEvent } from "@mantine/hooks";
import type { KeyboardEvent, RefObject } from "react";
import type { UnsavedRow } from "../../shared/data/edit/unsaved-rows.ts";
import { type Deletion, planDeletion } from "../../shared/data/edit/delete.ts";
import { definesEntity, namesOf, type Rename, renameChanges } from "../../shared/data/edit/rename.ts";
import { inSentence, looseName } from "../../shared/data/rows.ts";
import { type TableName, tableOf } from "../../shared/data/schema/tables.ts";
import { plural } from "../components/format.ts";
import { notifyFailure } from "../components/notify.tsx";
import { typeInto } from "./cell-text.ts";
import { copyArea, planPaste } from "./clipboard.ts";
import { enterDrafts, makeChanges, useEditor } from "./editor.ts";
import { columnsOf, draftOf, type GridLine, linesOf, textOf } from "./lines.ts";
import { areaOf, type Selection } from "./selection.ts";

/** What the last command did, and a rename that the planner may have meant by it. */
export interface Notice {
  text: string;
  offer?: Rename;
}

export interface PendingDeletion extends Deletion {
  count: number;
  confirm(): void;
}

interface Context {
  grid: RefObject<HTMLElement | null>;
  table: TableName;
  lines: GridLine[];
  selection: Selection;
  readOnly: boolean;
  tell(notice: Notice | undefined): void;
  askToDelete(deletion: PendingDeletion): void;
}

export interface Commands {
  edit(draft: UnsavedRow, column: string): void;
  fillDown(): void;
  duplicateRows(): void;
  deleteRows(): void;
  copyWithHeaders(): void;
  onKeyDown(event: KeyboardEvent): void;
}

/** What the planner can do to the selected cells. It also answers the clipboard while the grid has the focus. */
export function useGridCommands({ grid, table, lines, selection, readOnly, tell, askToDelete }: Context): Commands {
  const area = areaOf(selection);
  const columns = columnsOf(table).slice(area.left, area.right + 1);
  const selected = (): GridLine[] => lines.slice(area.top, area.bottom + 1);
  const where = `in ${tableOf(table).label}`;

  function rewrite(label: string, targets: GridLine[], textFor: (key: string) => string): void {
    if (readOnly || !targets.length) return;
    const drafts = targets.map((line) => draftOf(table, line));
    for (const draft of drafts) for (const [key, column] of columns) typeInto(draft, key, column, textFor(key));
    enterDrafts(`${label} ${where}`, drafts);
    tell(undefined);
  }

  function edit(draft: UnsavedRow, key: string): void {
    const { label, entity, references } = tableOf(table).columns[key];
    const earlier = useEditor.getState().tables;
    const held = enterDrafts(`edit of ${inSentence(label)} ${where}`, [draft]);
    const from = draft.before?.[key];
    const to = draft.cells[key];
    tell(undefined);
    if (held || !entity || references || definesEntity(table, key) || from === to) return;
    if (typeof from !== "string" || typeof to !== "string") return;
    // To pick another name that is in use is a choice among things, unless it only mends a spelling.
    if (looseName(from) !== looseName(to) && namesOf(earlier, entity).has(to)) return;
    const offer = { entity, from, to };
    const others = renameChanges(useEditor.getState().tables, offer).length;
    if (others)
      tell({ text: `Only this cell changed. "${from}" still stands in ${plural(others, "other row")}.`, offer });
  }

  function fillDown(): void {
    const source = area.top === area.bottom ? area.top - 1 : area.top;
    if (lines[source]) rewrite("fill", lines.slice(source + 1, area.bottom + 1), (key) => textOf(lines[source], key));
  }

  function deleteRows(): void {
    const targets = selected();
    if (readOnly || !targets.length) return;
    const deletion = planDeletion(
      useEditor.getState().tables,
      table,
      targets.flatMap(({ at }) => at ?? []),
    );
    const rows = plural(targets.length, "row");
    const confirm = (): void => {
      try {
        makeChanges(`deletion of ${rows} ${where}`, deletion.changes, {
          discard: targets.flatMap(({ draft }) => draft ?? []),
        });
        tell({ text: `Deleted ${plural(targets.length + deletion.dependents.length, "row")}. This can be undone.` });
      } catch (error) {
        notifyFailure("Nothing was deleted", error);
      }
    };
    const { dependents, committedOrders, effects } = deletion;
    if (dependents.length + committedOrders.length + effects.length)
      askToDelete({ ...deletion, count: targets.length, confirm });
    else confirm();
  }

  function duplicateRows(): void {
    const copies = selected().map(({ cells }) => ({ ...draftOf(table), cells: { ...cells } }));
    if (readOnly || !copies.length) return;
    enterDrafts(`copy of ${plural(copies.length, "row")} ${where}`, copies);
    tell({ text: `Added ${plural(copies.length, "copy", "copies")} at the end.` });
  }

  function paste(text: string): void {
    const { tables, drafts: waiting } = useEditor.getState();
    try {
      const { drafts, remarks } = planPaste(table, lines, linesOf(table, tables[table], waiting), area, text);
      enterDrafts(`paste of ${plural(drafts.length, "row")} ${where}`, drafts);
      tell({ text: [`Pasted ${plural(drafts.length, "row")}.`, ...remarks].join(" ") });
    } catch (error) {
      notifyFailure("Nothing was pasted", error);
    }
  }

  const wholeRows = columns.length === columnsOf(table).length;
  const clear = (): void => (wholeRows ? deleteRows() : rewrite("emptying of cells", selected(), () => ""));

  function onClipboard(event: ClipboardEvent): void {
    if (document.activeElement !== grid.current || !event.clipboardData) return;
    event.preventDefault();
    if (event.type !== "paste") event.clipboardData.setData("text/plain", copyArea(table, lines, area));
    else if (!readOnly && event.clipboardData.types.includes("text/plain"))
      paste(event.clipboardData.getData("text/plain"));
    if (event.type === "cut") clear();
  }
  useWindowEvent("copy", onClipboard);
  useWindowEvent("cut", onClipboard);
  useWindowEvent("paste", onClipboard);

  function copyWithHeaders(): void {
    // The desktop denies the asynchronous clipboard, as it does every permission.
    const fill = (event: ClipboardEvent): void => {
      event.preventDefault();
      event.stopPropagation();
      event.clipboardData?.setData("text/plain", copyArea(table, lines, area, true));
    };
    document.addEventListener("copy", fill);
    const copied = document.execCommand("copy");
    document.removeEventListener("copy", fill);
    tell({
      text: copied
        ? `Copied ${plural(selected().length, "row")} with headers.`
        : "The browser refused to copy. Use Ctrl+C.",
    });
  }

  function onKeyDown(event: KeyboardEvent): void {
    const keys: Record<string, (() => void) | undefined> =
      event.ctrlKey || event.metaKey ? { d: fillDown, "-": deleteRows } : { Delete: clear, Backspace: clear };
    if (!keys[event.key]) return;
    event.preventDefault();
    keys[event.key]!();
  }

  return { edit, fillDown, duplicateRows, deleteRows, copyWithHeaders, onKeyDown };
}
