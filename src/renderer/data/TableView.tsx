import { ActionIcon, Button, CloseButton, Menu, Text, TextInput, Title } from "@mantine/core";
import { useDebouncedValue, useHotkeys } from "@mantine/hooks";
import { IconDots, IconPlus, IconSearch } from "@tabler/icons-react";
import { type ReactNode, useEffect, useEffectEvent, useMemo, useRef, useState } from "react";
import type { Rename } from "../../shared/data/edit/rename.ts";
import type { Fault } from "../../shared/basics/faults.ts";
import { type Row, type TableName, tableOf } from "../../shared/data/schema/tables.ts";
import { bookTables } from "../../shared/data/schema/book-tables.ts";
import { type Notice, type PendingDeletion, useGridCommands } from "./commands.ts";
import { DeleteDialog } from "./DeleteDialog.tsx";
import { useEditor } from "./editor.ts";
import { Grid } from "./Grid.tsx";
import { columnsOf, type Sort, useLines } from "./lines.ts";
import { RenameDialog } from "./RenameDialog.tsx";
import { RowMenuItems } from "./RowMenuItems.tsx";
import { clampSpot, only, type Selection, type Spot } from "./selection.ts";
import { NoticeBar, StatusBar } from "./StatusBar.tsx";
import { StrokeForm } from "./StrokeForm.tsx";

/** A cell to show: that of a stored row by its place, or of a draft by its id. */
export interface Place {
  table: TableName;
  at?: number;
  id?: number;
  column?: string;
}

type Dialog =
  | { kind: "delete"; deletion: PendingDeletion }
  | { kind: "rename"; rename: Rename }
  | { kind: "stroke"; like?: Row<"strokes"> };

const START = { row: 0, col: 0 };

/** One table: its tools, its grid and its dialogs. */
export function TableView({ place, faults }: { place: Place; faults: Fault[] }): ReactNode {
  const { table } = place;
  const { label, help } = tableOf(table);
  const columns = columnsOf(table);
  const readOnly = table in bookTables;
  const grid = useRef<HTMLDivElement>(null);
  const searchField = useRef<HTMLInputElement>(null);
  const [search, setSearch] = useState("");
  const [settledSearch] = useDebouncedValue(search, 150);
  const [sort, setSort] = useState<Sort>();
  const lines = useLines(table, search && settledSearch, sort);
  const total = useEditor((state) => state.tables[table].length);
  const [chosen, setChosen] = useState<Selection & { shown?: Spot }>(only(START));
  const [notice, tell] = useState<Notice>();
  const [dialog, setDialog] = useState<Dialog>();
  const [sought, setSought] = useState<Place>();

  const last = { row: lines.length - (readOnly ? 1 : 0), col: columns.length - 1 };
  const selection = { active: clampSpot(chosen.active, last), reach: clampSpot(chosen.reach, last) };
  const line = lines.at(selection.active.row);
  // Rows that come from elsewhere must not move the cursor to another row.
  const reshaped = useEditor((state) => state.reshaped[table]);
  const [under, setUnder] = useState({ reshaped, id: line?.id });
  if (under.reshaped !== reshaped) {
    const row = under.id === undefined ? last.row : lines.findIndex(({ id }) => id === under.id);
    const spot = { ...selection.active, row };
    if (row >= 0 && row !== selection.active.row && (under.id !== undefined || chosen.active.row > 0))
      setChosen({ ...only(spot), shown: spot });
  }
  if (under.reshaped !== reshaped || under.id !== line?.id) setUnder({ reshaped, id: line?.id });
  const focus = (): void => grid.current?.focus({ preventScroll: true });
  const goToSpot = (spot: Spot): void => setChosen({ ...only(spot), shown: spot });
  const askToDelete = (deletion: PendingDeletion): void => setDialog({ kind: "delete", deletion });
  const commands = useGridCommands({ grid, table, lines, selection, readOnly, tell, askToDelete });

  const rowFaults = useMemo(
    () =>
      Map.groupBy(
        faults.filter((fault) => fault.table === table && fault.row),
        ({ row }) => row! - 1,
      ),
    [faults, table],
  );

  const seek = useEffectEvent((target: Place) => {
    if (target.at === undefined && target.id === undefined) return;
    const row = lines.findIndex(({ at, id }) => (target.id === undefined ? at === target.at : id === target.id));
    if (row < 0 && search) {
      setSearch("");
      return setSought({ ...target });
    }
    const col = columns.findIndex(([each]) => each === target.column);
    goToSpot({ row: row < 0 ? Math.max(0, last.row) : row, col: Math.max(0, col) });
    if (target === place) tell(undefined);
    focus();
  });
  useEffect(() => seek(place), [place]);
  useEffect(() => sought && seek(sought), [sought]);
  useHotkeys([["mod+F", () => !dialog && searchField.current?.select()]], []);

  function sortBy(next: Sort | undefined): void {
    setSort(next);
    goToSpot({ row: 0, col: next ? columns.findIndex(([each]) => each === next.column) : selection.active.col });
  }

  function searchFor(text: string): void {
    setSearch(text);
    goToSpot(START);
  }

  function close(): void {
    setDialog(undefined);
    focus();
  }

  const rename = (what: Rename): void => setDialog({ kind: "rename", rename: what });
  // A dialog that the menu has opened keeps the focus.
  const menu = {
    returnFocus: false,
    onClose: () => !document.activeElement?.closest("input, [aria-modal]") && focus(),
  };
  const menuItems = (
    <RowMenuItems
      {...{ line, readOnly, commands }}
      column={columns[selection.active.col]}
      sorted={sort !== undefined}
      onAdd={() => goToSpot({ row: last.row, col: 0 })}
      onRename={rename}
      onSort={sortBy}
    />
  );
  const like = table === "strokes" ? (line?.stored as Row<"strokes"> | undefined) : undefined;

  return (
    <section className="panel" data-grow aria-label={label}>
      <div className="panel-head">
        <Title order={2}>{label}</Title>
        <Text size="xs" c="dimmed" flex={1} miw={0} lineClamp={2} lh={1.2} title={help}>
          {help}
        </Text>
        <TextInput
          ref={searchField}
          w={180}
          aria-label={`Search ${label}`}
          placeholder="Search"
          leftSection={<IconSearch size={14} />}
          rightSection={search && <CloseButton size="sm" aria-label="Clear the search" onClick={() => searchFor("")} />}
          value={search}
          onChange={(event) => searchFor(event.currentTarget.value)}
          onKeyDown={(event) =>
            event.key === "Escape" ? searchFor("") : ["Enter", "ArrowDown"].includes(event.key) && focus()
          }
        />
        {table === "strokes" && (
          <>
            <Button variant="default" disabled={!like} onClick={() => setDialog({ kind: "stroke", like })}>
              Add another source
            </Button>
            <Button leftSection={<IconPlus size={14} />} onClick={() => setDialog({ kind: "stroke" })}>
              Add a stroke
            </Button>
          </>
        )}
        <Menu position="bottom-end" {...menu}>
          <Menu.Target>
            <ActionIcon variant="default" size={30} aria-label="Rows and cells">
              <IconDots size={16} />
            </ActionIcon>
          </Menu.Target>
          {menuItems}
        </Menu>
      </div>
      <Menu position="bottom-start" {...menu}>
        <Menu.ContextMenu>
          <div className="grid-frame">
            <Grid
              ref={grid}
              {...{ table, lines, readOnly, selection, sort }}
              faults={rowFaults}
              shown={chosen.shown}
              onSelect={(next, shown) => setChosen({ ...next, shown })}
              onSort={(by) =>
                sortBy(
                  sort?.column !== by
                    ? { column: by, descending: false }
                    : sort.descending
                      ? undefined
                      : { column: by, descending: true },
                )
              }
              onEdit={commands.edit}
              onKeyDown={commands.onKeyDown}
            />
          </div>
        </Menu.ContextMenu>
        {menuItems}
      </Menu>
      <NoticeBar notice={notice} onRename={rename} onClose={() => (tell(undefined), focus())} />
      <StatusBar
        {...{ table, lines, selection, readOnly, total }}
        searching={search !== ""}
        faults={rowFaults.get(line?.at ?? -1)}
      />
      {dialog?.kind === "delete" && <DeleteDialog deletion={dialog.deletion} onClose={close} />}
      {dialog?.kind === "rename" && (
        <RenameDialog rename={dialog.rename} onDone={(text) => tell({ text })} onClose={close} />
      )}
      {dialog?.kind === "stroke" && (
        <StrokeForm
          like={dialog.like}
          onClose={close}
          onAdded={(stroke) => {
            tell({ text: `Added the stroke "${stroke}".` });
            setSought({ table, at: total });
          }}
        />
      )}
    </section>
  );
}
