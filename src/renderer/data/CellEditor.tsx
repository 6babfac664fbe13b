import { useDebouncedValue } from "@mantine/hooks";
import {
  type CSSProperties,
  type KeyboardEvent,
  type ReactNode,
  useEffect,
  useEffectEvent,
  useMemo,
  useRef,
  useState,
} from "react";
import { type UnsavedRow, rebaseDrafts, settleDrafts } from "../../shared/data/edit/unsaved-rows.ts";
import { definesEntity } from "../../shared/data/edit/rename.ts";
import { type TableName, tableOf } from "../../shared/data/schema/tables.ts";
import { plural } from "../components/format.ts";
import { showCell, typeInto, writeCell } from "./cell-text.ts";
import { useEditor } from "./editor.ts";
import { draftOf, type GridLine, textOf } from "./lines.ts";
import { optionsFor, suggest } from "./suggest.ts";

interface Props {
  table: TableName;
  /** The line as it was when typing began. Absent for a new row. */
  line?: GridLine;
  column: string;
  /** What replaces the cell's text. Then arrows leave the cell, as in Excel, and else they move the caret. */
  typed?: string;
  style: CSSProperties;
  /** Shows its hints above the cell, or to the left, where there is no room. */
  flip: { up: boolean; left: boolean };
  /** No draft where nothing changed. `key` is the one that ended the edit, and is absent where the focus left. */
  onDone: (draft: UnsavedRow | undefined, key?: KeyboardEvent) => void;
}

const CHECK_AFTER_MS = 120;

/** The field over the cell that is being typed in, with its faults and suggestions. */
export function CellEditor({ table, line, column: key, typed, style, flip, onDone }: Props): ReactNode {
  const column = tableOf(table).columns[key];
  const original = textOf(line, key);
  const [text, setText] = useState(typed ?? original);
  const [picked, setPicked] = useState(-1);
  const [checked] = useDebouncedValue(text, CHECK_AFTER_MS);
  const ended = useRef(false);
  const renames = definesEntity(table, key);

  const draftWith = useMemo(
    () => (entered: string) => {
      const draft = draftOf(table, line);
      typeInto(draft, key, column, entered);
      return renames ? { ...draft, renames } : draft;
    },
    [table, line, key, column, renames],
  );
  const { fault, reading, following } = useMemo(() => {
    if (checked === original && !line?.draft) return {};
    const { tables } = useEditor.getState();
    const draft = draftWith(checked);
    const { held, applied } = settleDrafts(tables, rebaseDrafts(tables, [draft]));
    // In a row that was sound, any fault is this cell's doing.
    const wasSound = line && !line.draft;
    const fault = held[0]?.obstacles.find((obstacle) => obstacle.column === key || wasSound);
    return { fault, reading: showCell(column, draft.cells[key]), following: applied.length - 1 };
  }, [checked, original, draftWith, column, key, line]);
  const options = useMemo(() => (renames ? [] : optionsFor(useEditor.getState().tables, column)), [column, renames]);
  const found = useMemo(() => suggest(options, text === original ? "" : text), [options, text, original]);
  const suggestions = found.length === 1 && found[0] === text ? [] : found;

  function end(entered: string | undefined, event?: KeyboardEvent): void {
    if (ended.current) return;
    ended.current = true;
    // A text area turns each line break into \n, which is no edit.
    const same = entered?.replace(/\r\n?/g, "\n") === original.replace(/\r\n?/g, "\n");
    onDone(entered === undefined || same ? undefined : draftWith(entered), event);
  }

  // Leaving the screen keeps what was typed.
  const keep = useEffectEvent(() => end(text));
  useEffect(() => () => keep(), []);

  function onKeyDown(event: KeyboardEvent<HTMLTextAreaElement>): void {
    event.stopPropagation();
    if (event.nativeEvent.isComposing) return;
    const { key: pressed, currentTarget: field } = event;
    const step = { ArrowDown: 1, ArrowUp: -1 }[pressed];
    if (pressed === "Enter" && event.altKey) {
      field.setRangeText("\n", field.selectionStart, field.selectionEnd, "end");
      setText(field.value);
    } else if (step && suggestions.length && picked + step >= -1) {
      setPicked(Math.min(picked + step, suggestions.length - 1));
    } else if (pressed === "Escape") end(undefined, event);
    else if (pressed === "Enter" || pressed === "Tab" || (typed !== undefined && pressed.startsWith("Arrow"))) {
      end(picked < 0 ? text : writeCell(suggestions[picked]), event);
    } else return;
    event.preventDefault();
  }

  const current = checked === text;
  const isText = column.type === "name" || column.type === "text";
  const hint =
    following && following > 0
      ? `Renames it in ${plural(following, "other row")} too.`
      : !isText && reading && reading !== text && `Reads as ${reading}`;
  // A name that is half typed is no fault while a suggestion would finish it.
  const shownFault = current && !(suggestions.length && !options.includes(text)) ? fault : undefined;
  return (
    <div className="grid-editor" style={style} onMouseDown={(event) => event.stopPropagation()}>
      <textarea
        autoFocus
        rows={Math.min(6, text.split("\n").length)}
        wrap="off"
        spellCheck={false}
        value={text}
        aria-label={column.label}
        aria-invalid={shownFault !== undefined}
        aria-describedby="grid-hint"
        aria-controls={suggestions.length ? "grid-suggestions" : undefined}
        aria-activedescendant={picked < 0 ? undefined : `grid-suggestion-${picked}`}
        onFocus={({ currentTarget: field }) => field.setSelectionRange(field.value.length, field.value.length)}
        onChange={(event) => {
          setText(event.currentTarget.value);
          setPicked(-1);
        }}
        onKeyDown={onKeyDown}
        // A look at another program does not end the edit.
        onBlur={() => document.hasFocus() && end(text)}
      />
      <div className="grid-hints" data-up={flip.up || undefined} data-left={flip.left || undefined}>
        <div id="grid-hint" role="status" className={shownFault && "bad"}>
          {shownFault ? `${shownFault.message} ${shownFault.fix}` : current && !fault && hint}
        </div>
        {suggestions.length > 0 && (
          <div id="grid-suggestions" role="listbox" aria-label="Suggestions">
            {suggestions.map((option, index) => (
              <div
                key={option}
                id={`grid-suggestion-${index}`}
                role="option"
                aria-selected={index === picked}
                onMouseDown={(event) => {
                  event.preventDefault();
                  end(writeCell(option));
                }}
              >
                {option}
              </div>
            ))}
          </div>
        )}
      </div>
    </div>
  );
}
