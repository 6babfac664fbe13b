import { Button, CloseButton, Text } from "@mantine/core";
import { IconArrowBackUp } from "@tabler/icons-react";
import type { ReactNode } from "react";
import { useAction } from "../api/action.ts";
import { useLastWrite } from "../api/undo.ts";
import { withLocalDates } from "../components/format.ts";
import { notifyFailure } from "../components/notify.tsx";

/** Says what the last change to the book did, and takes it back. */
export function UndoBar(): ReactNode {
  const last = useLastWrite();
  const action = useAction();
  const undo = (): void =>
    action.run(() => last!.undo().catch((error: unknown) => notifyFailure("It was not taken back", error)));
  return (
    <div role="status" aria-label="Last change">
      {last && (
        <div className="undo-bar">
          {last.next !== undefined && (
            <Button
              variant="default"
              flex="none"
              leftSection={<IconArrowBackUp size={14} />}
              title={`Take back: ${withLocalDates(last.next)}`}
              loading={action.busy}
              onClick={undo}
            >
              Undo
            </Button>
          )}
          <Text flex={1} lineClamp={2} title={withLocalDates(last.message)}>
            {withLocalDates(last.message)}
          </Text>
          <CloseButton aria-label="Dismiss" onClick={last.dismiss} />
        </div>
      )}
    </div>
  );
}
