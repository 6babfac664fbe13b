import "./data.css";
import { ActionIcon, Button, CloseButton, Group, Text, Tooltip } from "@mantine/core";
import { useDebouncedValue, useHotkeys } from "@mantine/hooks";
import { IconAlertTriangle, IconArrowBackUp, IconArrowForwardUp, IconCircleX } from "@tabler/icons-react";
import { type ReactNode, useRef, useState } from "react";
import type { Fault } from "../../shared/basics/faults.ts";
import { useCall } from "../api/queries.ts";
import { useSnapshot } from "../api/snapshot.ts";
import { FaultList } from "../components/FaultList.tsx";
import { plural } from "../components/format.ts";
import { Panel, Screen } from "../components/Layout.tsx";
import { ExportMenu } from "../files/ExportMenu.tsx";
import { ImportButton } from "../files/ImportButton.tsx";
import { useCommands, useTarget } from "../state/navigation.ts";
import { enterDrafts, makeChanges, travel, useEditor } from "./editor.ts";
import { ProductForm } from "./ProductForm.tsx";
import { TableList } from "./TableList.tsx";
import { type Place, TableView } from "./TableView.tsx";

const NO_FAULTS: Fault[] = [];

/** The table that was open when the planner last left this screen. */
let lastTable: Place["table"] = "strokes";

/** The faults of the stored tables. Looking for them takes a moment, so it waits for a pause in the typing. */
function useTableFaults(): { faults: Fault[]; count: number; current: boolean } {
  const { revision, tables } = useSnapshot();
  const edited = useEditor((state) => state.tables !== tables);
  const [settled] = useDebouncedValue(revision, 500);
  const { data } = useCall("tableFaults", settled === revision ? {} : undefined);
  const [kept, keep] = useState(data);
  if (data && data !== kept) keep(data);
  return {
    faults: kept?.faults ?? NO_FAULTS,
    count: kept?.count ?? 0,
    current: !edited && kept?.revision === revision,
  };
}

/** Stays until every typed row is saved or discarded. */
function UnsavedRows({ onShow }: { onShow: (place: Place) => void }): ReactNode {
  const drafts = useEditor((state) => state.drafts);
  const shown = useRef(0);
  if (!drafts.length) return null;
  const show = (): void => {
    const { table, id, obstacles } = drafts[shown.current++ % drafts.length];
    onShow({ table, id, column: obstacles[0]?.column });
  };
  const saveAgain = (): void =>
    void enterDrafts(
      "saving again",
      drafts.map((draft) => ({ ...draft, paused: false })),
    );
  return (
    <Group wrap="nowrap" gap={6}>
      <IconCircleX size={16} className="bad" aria-hidden />
      <Text className="bad" truncate role="status">
        {plural(drafts.length, "row is", "rows are")} not saved
      </Text>
      <Button variant="default" size="compact-xs" onClick={show}>
        {drafts.length > 1 ? "Show next" : "Show"}
      </Button>
      {drafts.some(({ paused }) => paused) && (
        <Button variant="default" size="compact-xs" onClick={saveAgain}>
          Save again
        </Button>
      )}
      <Button
        variant="default"
        size="compact-xs"
        onClick={() => makeChanges("discarding of unsaved rows", [], { discard: drafts })}
      >
        Discard
      </Button>
    </Group>
  );
}

function TravelButton({ way, onClick }: { way: "undo" | "redo"; onClick: () => void }): ReactNode {
  const step = useEditor((state) => state[way].at(-1));
  const [name, keys, Icon] =
    way === "undo" ? ["Undo", "Ctrl+Z", IconArrowBackUp] : ["Redo", "Ctrl+Y", IconArrowForwardUp];
  return (
    <Tooltip label={`${name} the ${step?.label} (${keys})`} disabled={!step}>
      <ActionIcon variant="default" size={30} aria-label={name} disabled={!step} onClick={onClick}>
        <Icon size={16} />
      </ActionIcon>
    </Tooltip>
  );
}

export function DataScreen(): ReactNode {
  const [place, setPlace] = useState<Place>({ table: lastTable });
  const [listing, setListing] = useState(false);
  const [addsProduct, setAddsProduct] = useState(false);
  const { faults, count, current } = useTableFaults();
  const unsaved = useEditor((state) => state.drafts.length > 0);
  const saving = useEditor((state) => state.saving);

  function show(next: Place): void {
    lastTable = next.table;
    setPlace(next);
  }

  function go(way: "undo" | "redo"): void {
    if (document.querySelector('[aria-modal="true"]')) return;
    const change = travel(way);
    if (!change) return;
    const { table, at, before, after } = change;
    show({
      table,
      at,
      column: before && after && Object.keys({ ...before, ...after }).find((key) => before[key] !== after[key]),
    });
  }

  useTarget(({ table, row, column, action }) => {
    const [draft] = useEditor.getState().drafts;
    if (table) show({ table, at: row && row - 1, column });
    if (action === "new-product") setAddsProduct(true);
    if (action === "unsaved" && draft) show({ table: draft.table, id: draft.id, column: draft.obstacles[0]?.column });
  });
  useHotkeys([
    ["mod+Z", () => go("undo")],
    ["mod+Y", () => go("redo")],
    ["mod+shift+Z", () => go("redo")],
  ]);
  useCommands((command) => (command === "undo" || command === "redo") && go(command));

  const actions = (
    <>
      {count > 0 && (
        <Button
          variant="default"
          leftSection={<IconAlertTriangle size={15} className="warn" />}
          aria-expanded={listing}
          onClick={() => setListing(!listing)}
        >
          {plural(count, faults[0].severity === "error" ? "fault" : "warning")}
        </Button>
      )}
      <TravelButton way="undo" onClick={() => go("undo")} />
      <TravelButton way="redo" onClick={() => go("redo")} />
      <Button variant="default" onClick={() => setAddsProduct(true)}>
        New product
      </Button>
      <ImportButton />
      <ExportMenu />
    </>
  );
  const state = <span role="status">{saving ? "Saving…" : "All changes are saved"}</span>;
  return (
    <Screen title="Data" subtitle={unsaved ? <UnsavedRows onShow={show} /> : state} actions={actions}>
      <div className="data-body">
        <TableList current={place.table} faults={faults} onPick={(table) => show({ table })} />
        {/* Until the faults are those of these very rows, their row numbers may point elsewhere. */}
        <TableView key={place.table} place={place} faults={current ? faults : NO_FAULTS} />
        {listing && count > 0 && (
          <Panel
            grow
            title="To look at"
            style={{ flex: "0 0 300px" }}
            actions={<CloseButton aria-label="Close the list" onClick={() => setListing(false)} />}
          >
            <FaultList faults={faults} limit={30} linked />
          </Panel>
        )}
      </div>
      {addsProduct && <ProductForm onClose={() => setAddsProduct(false)} />}
    </Screen>
  );
}
