import { Button, Group, Modal, Stack } from "@mantine/core";
import type { ReactNode } from "react";
import { useAction } from "../api/action.ts";
import { FailureAlert } from "./FaultList.tsx";

interface Props {
  title: string;
  /** The label of the button that writes. */
  action: string;
  /** The label of the button that does not. */
  dismiss?: string;
  /** The write does harm, or takes something away. */
  danger?: boolean;
  disabled?: boolean;
  /** What the planner must read first is still being worked out. */
  waiting?: boolean;
  size?: string | number;
  write: () => Promise<unknown>;
  onClose: () => void;
  children: ReactNode;
}

/** A dialog that writes. Where the write is refused it stays open, with the reason and all that was typed. */
export function FormDialog(props: Props): ReactNode {
  const { title, action, dismiss = "Cancel", danger, disabled, waiting, size, write, onClose, children } = props;
  const { run, busy, failure } = useAction();
  return (
    <Modal opened title={title} size={size} closeOnClickOutside={false} onClose={onClose}>
      <form
        onSubmit={(event) => {
          event.preventDefault();
          if (!disabled && !waiting) run(() => write().then(onClose));
        }}
      >
        <Stack>
          {children}
          <FailureAlert failure={failure} />
          <Group justify="flex-end">
            <Button variant="default" onClick={onClose}>
              {dismiss}
            </Button>
            <Button type="submit" color={danger ? "red" : undefined} disabled={disabled} loading={busy || waiting}>
              {action}
            </Button>
          </Group>
        </Stack>
      </form>
    </Modal>
  );
}
