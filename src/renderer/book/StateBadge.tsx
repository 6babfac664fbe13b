import { Badge } from "@mantine/core";
import { IconAlertTriangle, IconCircleCheck, IconCircleX } from "@tabler/icons-react";
import type { ReactNode } from "react";
import type { OrderStatus } from "../../shared/book/status.ts";
import { useSnapshot } from "../api/snapshot.ts";
import { useBook } from "./status.ts";

type State = OrderStatus["state"] | "open" | "committed" | "delivered";

const cross = <IconCircleX size={13} aria-hidden />;

/** Green is kept for what holds at the service level. */
const LOOKS: Record<State, { label: string; color: string; icon?: ReactNode }> = {
  "plan broken": { label: "Plan broken", color: "red", icon: cross },
  late: { label: "Late", color: "red", icon: cross },
  "at risk": { label: "At risk", color: "yellow", icon: <IconAlertTriangle size={13} aria-hidden /> },
  safe: { label: "Safe", color: "teal", icon: <IconCircleCheck size={13} aria-hidden /> },
  "no date": { label: "No date", color: "gray" },
  "not simulated": { label: "Committed", color: "gray" },
  committed: { label: "Committed", color: "gray" },
  open: { label: "Open", color: "brand" },
  delivered: { label: "Delivered", color: "gray" },
};

export function StateBadge({ state }: { state: State }): ReactNode {
  const { label, color, icon } = LOOKS[state];
  return (
    <Badge color={color} leftSection={icon} miw="max-content">
      {label}
    </Badge>
  );
}

/** How a committed order stands in the book. An open one has no badge. */
export function OrderBadge({ order }: { order: string }): ReactNode {
  const isCommitted = useSnapshot().tables.commitments.some((row) => row.order === order);
  const { book } = useBook(isCommitted);
  if (!isCommitted) return null;
  const isDelivered = book?.delivered.some((row) => row.order === order);
  const state = book?.orders.find((row) => row.order === order)?.state;
  return <StateBadge state={state ?? (isDelivered ? "delivered" : "committed")} />;
}
