import { Alert, Button, Group, Modal, Stack, Text } from "@mantine/core";
import type { ReactNode } from "react";
import { plural } from "../components/format.ts";
import type { PendingDeletion } from "./commands.ts";
import { RowsByTable } from "./RowsByTable.tsx";

const MOST_EFFECTS = 6;

/** Says what depends on rows before they go. */
export function DeleteDialog({ deletion, onClose }: { deletion: PendingDeletion; onClose: () => void }): ReactNode {
  const { count, dependents, committedOrders, effects } = deletion;
  const blocked = committedOrders.length > 0;
  const [rows, them] = count === 1 ? ["This row is", "it"] : [`These ${plural(count, "row")} are`, "them"];
  return (
    <Modal opened size="lg" title={`${rows} in use`} returnFocus={false} onClose={onClose}>
      <Stack>
        {blocked && (
          <Alert color="red" title={`Committed orders rest on ${them}`}>
            Release {committedOrders.slice(0, 10).join(", ")}
            {committedOrders.length > 10 && ` and ${committedOrders.length - 10} more`} on the Schedule screen first.
          </Alert>
        )}
        {!blocked && dependents.length > 0 && (
          <>
            <Text>These cannot stand without {them}, and will be deleted too:</Text>
            <RowsByTable changes={dependents} />
          </>
        )}
        {!blocked && effects.length > 0 && (
          <Alert color="yellow" title="This changes what can be planned">
            {effects.slice(0, MOST_EFFECTS).map((effect, index) => (
              <Text key={index}>{effect}</Text>
            ))}
            {effects.length > MOST_EFFECTS && <Text>And {plural(effects.length - MOST_EFFECTS, "other")}.</Text>}
          </Alert>
        )}
        <Group justify="flex-end">
          <Button variant="default" data-autofocus onClick={onClose}>
            Keep {them}
          </Button>
          {!blocked && (
            <Button color="red" onClick={() => (deletion.confirm(), onClose())}>
              Delete {plural(count + dependents.length, "row")}
            </Button>
          )}
        </Group>
      </Stack>
    </Modal>
  );
}
