import { Alert } from "@mantine/core";
import type { ReactNode } from "react";
import { select } from "../state/selection.ts";

/** Says so where the data has changed under the alternative that the planner picked. `obstacle` is `useSelection`'s. */
export function LostPick({ obstacle }: { obstacle?: string }): ReactNode {
  if (!obstacle) return null;
  return (
    <Alert
      color="yellow"
      py={6}
      flex="none"
      withCloseButton
      closeButtonLabel="Dismiss"
      onClose={() => select(undefined)}
    >
      The alternative that you picked no longer holds, so the best one is selected. {obstacle}
    </Alert>
  );
}
