import { Badge, Button, Modal, Table, Text } from "@mantine/core";
import { useQuery } from "@tanstack/react-query";
import { type ReactNode, useState } from "react";
import type { RouteResult } from "../../main/hosts/http/routes.ts";
import { tableOf } from "../../shared/data/schema/tables.ts";
import { useAction } from "../api/action.ts";
import { call, failureOf } from "../api/client.ts";
import { refreshSnapshot, useSnapshot } from "../api/snapshot.ts";
import { FailureAlert } from "../components/FaultList.tsx";
import { plural } from "../components/format.ts";
import { notifyDone } from "../components/notify.tsx";
import { whenSaved } from "../data/editor.ts";

type Change = RouteResult<"history">["changes"][number];

const PAGE = 50;
const TABLES_NAMED = 4;

function describeRows({ tables }: Change): string {
  const named = tables.slice(0, TABLES_NAMED).map(({ table, written, removed }) => {
    const counts = [written && `${written} written`, removed > written && `${removed - written} removed`];
    return `${tableOf(table).label}: ${counts.filter(Boolean).join(", ")}`;
  });
  const more = tables.length - named.length;
  return [...named, ...(more ? [plural(more, "more table")] : [])].join(" · ");
}

export function HistoryDialog({ onClose }: { onClose: () => void }): ReactNode {
  const { path, revision } = useSnapshot();
  const { data, error } = useQuery({ queryKey: ["history", path, revision], queryFn: () => call("history", {}) });
  const [shown, setShown] = useState(PAGE);
  const { busy, failure, run } = useAction();
  const changes = data?.changes ?? [];

  const restore = ({ number, description }: Change): void =>
    run(async () => {
      await whenSaved();
      await call("restore", { before: number, revision: data!.revision, path }).finally(refreshSnapshot);
      notifyDone(`The workspace is as it was before: ${description}`);
    });

  return (
    <Modal opened onClose={onClose} title="History" size={860}>
      <Text size="sm" c="dimmed" mb="sm">
        Going back before a change takes back the later ones too. It is itself a change, so it can be undone here.
      </Text>
      <FailureAlert failure={failure ?? (error ? failureOf(error) : undefined)} title="That did not work" />
      {data && !changes.length && <Text>Nothing has been changed in this workspace yet.</Text>}
      <Table aria-label="Changes, the latest first">
        <Table.Tbody>
          {changes.slice(0, shown).map((change, place) => (
            <Table.Tr key={change.number}>
              <Table.Td c="dimmed">{change.number}</Table.Td>
              <Table.Td style={{ whiteSpace: "nowrap" }}>
                {new Date(change.time).toLocaleString(undefined, { dateStyle: "medium", timeStyle: "short" })}
              </Table.Td>
              <Table.Td w="100%">
                {change.description} {change.takenBack && <Badge color="gray">Taken back</Badge>}
                <Text size="xs" c="dimmed">
                  {describeRows(change)}
                </Text>
              </Table.Td>
              <Table.Td ta="right">
                <Button variant="default" size="compact-sm" disabled={busy} onClick={() => restore(change)}>
                  {place ? "Go back before this" : "Take back"}
                </Button>
              </Table.Td>
            </Table.Tr>
          ))}
        </Table.Tbody>
      </Table>
      {changes.length > shown && (
        <Button variant="subtle" mt="xs" onClick={() => setShown(shown + PAGE)}>
          Show earlier changes
        </Button>
      )}
    </Modal>
  );
}
