import { Badge } from "@mantine/core";
import { useInViewport } from "@mantine/hooks";
import { IconAlertTriangle } from "@tabler/icons-react";
import { type ReactNode, useState } from "react";
import { useCall } from "../api/queries.ts";

/** An edit anywhere in the data can break a commitment, so the badge says whether it still holds. */
export function CommittedBadge({ order, late }: { order: string; late?: boolean }): ReactNode {
  // Verifying a whole order book at once would hold up every other call.
  const { ref, inViewport } = useInViewport<HTMLDivElement>();
  const [seen, setSeen] = useState(false);
  if (inViewport && !seen) setSeen(true);
  const { data } = useCall("committedSchedule", seen ? { order } : undefined, { keepLast: true });
  if (!data?.breaches.length) {
    return (
      <Badge ref={ref} color={late ? "yellow" : "teal"}>
        Committed
      </Badge>
    );
  }
  return (
    <Badge
      color="red"
      leftSection={<IconAlertTriangle size={13} aria-hidden />}
      title="The data has changed since the commit. The Schedule screen says what no longer fits."
    >
      Committed, no longer fits
    </Badge>
  );
}
