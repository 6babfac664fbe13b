import { Button, Stack, Text } from "@mantine/core";
import { type ReactNode, useMemo, useState } from "react";
import type { Problem } from "../../shared/model/problem.ts";
import { useSnapshot } from "../api/snapshot.ts";
import { formatNumber } from "../components/format.ts";
import { Panel } from "../components/Layout.tsx";
import { bookedTimeline } from "./booked.ts";
import { Gantt } from "./Gantt.tsx";

interface Props {
  problem: Problem;
  delivery: string;
  breaches: string[];
  onReschedule: () => void;
}

const MOST_LISTED = 50;

/** A commitment whose dates no longer hold: its lots where they were booked, beside what has changed. */
export function AsBooked({ problem, delivery, breaches, onReschedule }: Props): ReactNode {
  const { lots } = useSnapshot().tables;
  const [picked, setPicked] = useState<string>();
  const timeline = useMemo(() => bookedTimeline(problem, lots, delivery), [problem, lots, delivery]);
  return (
    <div className="schedule-body">
      <Gantt
        title="The dates as committed"
        schedule={timeline}
        network={problem.network}
        picked={picked}
        onPick={setPicked}
      />
      <div className="schedule-side">
        <Panel title="What no longer fits" grow>
          <Stack gap={8}>
            <Button onClick={onReschedule}>Schedule it again</Button>
            {breaches.slice(0, MOST_LISTED).map((breach) => (
              <Text key={breach}>{breach}</Text>
            ))}
            {breaches.length > MOST_LISTED && (
              <Text c="dimmed">and {formatNumber(breaches.length - MOST_LISTED)} more</Text>
            )}
          </Stack>
        </Panel>
      </div>
    </div>
  );
}
