import { Alert, Button, Group, Modal, Stack, Text, TextInput } from "@mantine/core";
import { type ReactNode, type SubmitEvent, useMemo, useState } from "react";
import type { Failure } from "../../main/hosts/http/protocol.ts";
import { namesOf, type Rename, renameChanges } from "../../shared/data/edit/rename.ts";
import { failureOf } from "../api/client.ts";
import { FailureAlert } from "../components/FaultList.tsx";
import { plural } from "../components/format.ts";
import { makeChanges, useEditor } from "./editor.ts";
import { RowsByTable } from "./RowsByTable.tsx";

interface Props {
  /** With the new name to propose. */
  rename: Rename;
  onDone: (report: string) => void;
  onClose: () => void;
}

export function RenameDialog({ rename: { entity, from, to: proposed }, onDone, onClose }: Props): ReactNode {
  const tables = useEditor((state) => state.tables);
  const [text, setText] = useState(proposed);
  const [failure, setFailure] = useState<Failure>();
  const uses = useMemo(() => renameChanges(tables, { entity, from, to: "" }), [tables, entity, from]);
  const names = useMemo(() => namesOf(tables, entity), [tables, entity]);
  const to = text === proposed ? proposed : text.trim();
  const what = entity === "sku" ? "SKU" : entity;

  function submit(event: SubmitEvent): void {
    event.preventDefault();
    const rename = { entity, from, to };
    try {
      makeChanges(`renaming of "${from}"`, renameChanges(tables, rename), { rename });
      onDone(`Renamed "${from}" to "${to}" in ${plural(uses.length, "row")}.`);
      onClose();
    } catch (error) {
      setFailure(failureOf(error));
    }
  }

  return (
    <Modal opened size="lg" title={`Rename the ${what} "${from}" everywhere`} returnFocus={false} onClose={onClose}>
      <form onSubmit={submit}>
        <Stack>
          <TextInput
            label="New name"
            data-autofocus
            value={text}
            onFocus={(event) => event.currentTarget.select()}
            onChange={(event) => (setText(event.currentTarget.value), setFailure(undefined))}
          />
          <Text>The name changes in:</Text>
          <RowsByTable changes={uses} />
          {to !== from && to !== proposed && names.has(to) && !failure && (
            <Alert color="yellow">
              There is already a {what} "{to}". The two will count as one.
            </Alert>
          )}
          <FailureAlert failure={failure} title="Nothing was renamed" />
          <Group justify="flex-end">
            <Button variant="default" onClick={onClose}>
              Cancel
            </Button>
            <Button type="submit" disabled={!to || to === from}>
              Rename
            </Button>
          </Group>
        </Stack>
      </form>
    </Modal>
  );
}
