import { Badge } from "@mantine/core";
import { IconAlertTriangle } from "@tabler/icons-react";
import type { ReactNode } from "react";
import { useCall } from "../api/queries.ts";

/** An edit anywhere in the data can break a commitment, so the badge says whether it still holds. */
export function CommittedBadge({ order, late }: { order: string; late?: boolean }): ReactNode {
  const breaches = useCall("committedSchedule", { order }, { keepLast: true }).data?.breaches;
  if (!breaches?.length) return <Badge color={late ? "yellow" : "teal"}>Committed</Badge>;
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
