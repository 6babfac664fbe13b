import { Alert, Badge, Button, Group, Loader, Progress, Text, Tooltip } from "@mantine/core";
import { useInterval } from "@mantine/hooks";
import { IconCircleCheck, IconCircleDashed, IconPlayerStop, IconRefresh } from "@tabler/icons-react";
import { type ReactNode, useState } from "react";
import type { SearchStatus } from "../api/search.ts";
import { formatPercent } from "./format.ts";

interface ProofProps {
  proven: boolean;
  /** The share by which the best possible may still be better. */
  gap?: number | null;
  /** Replaces the tooltip. */
  detail?: string;
  /** Replaces the badge's text. */
  label?: string;
}

export function ProofBadge({ proven, gap, detail, label }: ProofProps): ReactNode {
  // Rounded up: a bound must not look tighter than it is.
  const within = gap ? formatPercent(Math.ceil(gap * 1000) / 1000) : undefined;
  const meaning = proven
    ? "Nothing better exists."
    : `This works, but a better one may exist${within ? `, by at most ${within}` : ""}.`;
  return (
    <Tooltip label={detail ?? meaning}>
      <Badge
        tabIndex={0}
        color={proven ? "teal" : "yellow"}
        leftSection={proven ? <IconCircleCheck size={14} /> : <IconCircleDashed size={14} />}
      >
        {label ?? (proven ? "Proven best" : within ? `Not proven, within ${within}` : "Not proven")}
      </Badge>
    </Tooltip>
  );
}

function Elapsed({ since }: { since: number }): ReactNode {
  const [now, setNow] = useState(() => performance.now());
  useInterval(() => setNow(performance.now()), 500, { autoInvoke: true });
  const seconds = Math.floor((now - since) / 1000);
  return seconds > 0 && <span aria-hidden> {seconds} s</span>;
}

interface BarProps {
  search: SearchStatus;
  /** What is going on, such as "Looking for an earlier date". */
  label: string;
  /** From 0 to 1, where that is known. */
  share?: number;
  /** Shown first, running or not: usually a ProofBadge. */
  children?: ReactNode;
}

/** Progress and Stop while a search runs. */
export function SearchBar({ search, label, share, children }: BarProps): ReactNode {
  return (
    <Group gap="xs" wrap="nowrap" mih={30}>
      {children}
      {search.running &&
        (share === undefined ? <Loader size={14} /> : <Progress value={share * 100} w={120} aria-label={label} />)}
      <Text c="dimmed" role="status" style={{ whiteSpace: "nowrap" }}>
        {search.running ? (search.stopped ? "Stopping…" : `${label}…`) : search.stopped && "Stopped"}
        {search.running && search.startedAt !== undefined && <Elapsed since={search.startedAt} />}
      </Text>
      {search.running && (
        <Button
          variant="default"
          leftSection={<IconPlayerStop size={14} />}
          disabled={search.stopped}
          onClick={search.stop}
        >
          Stop
        </Button>
      )}
    </Group>
  );
}

/** Shows only where the data has changed under a result. */
export function StaleNotice({ search }: { search: Pick<SearchStatus, "stale" | "start"> }): ReactNode {
  if (!search.stale) return null;
  return (
    <Alert color="yellow" py={6} flex="none">
      <Group justify="space-between">
        The data has changed since this was worked out, so it may no longer hold.
        <Button variant="default" leftSection={<IconRefresh size={14} />} onClick={() => search.start()}>
          Work it out again
        </Button>
      </Group>
    </Alert>
  );
}
