import { Button, CloseButton, Group, Stack, Text } from "@mantine/core";
import { type ReactNode, useState } from "react";
import type { TimelineLot } from "../../shared/book/outlook/timeline.ts";
import { NoteDialog } from "../book/work/NoteDialog.tsx";
import { noteProgress } from "../book/status.ts";
import { formatDate, formatMoney, formatShortDate } from "../components/format.ts";
import { Panel } from "../components/Layout.tsx";
import { notifyFailure } from "../components/notify.tsx";

/** Notes what has happened to one committed lot, whether or not it is in the day's work. */
export function LotTicks({ lot }: { lot: TimelineLot }): ReactNode {
  const { order, stroke, kind, state, ready } = lot;
  const [noting, setNoting] = useState(false);
  const takeBack = (): void =>
    void noteProgress([{ kind: "undo", order, stroke }]).catch((error: unknown) =>
      notifyFailure("Nothing was noted", error),
    );
  return (
    <Group gap={6} mt={4}>
      {state !== "done" && (
        <Button variant="default" size="compact-xs" onClick={() => setNoting(true)}>
          {state !== "open" ? "New date, or done…" : kind === "purchase" ? "It is ordered…" : "It has begun…"}
        </Button>
      )}
      {state !== "open" && (
        <Button variant="default" size="compact-xs" onClick={takeBack}>
          {state === "done" ? "It is not done" : "It has not begun"}
        </Button>
      )}
      {noting && (
        <NoteDialog
          subjects={[{ order, stroke, kind, date: state === "begun" ? ready : undefined }]}
          begun={state !== "open"}
          onClose={() => setNoting(false)}
        />
      )}
    </Group>
  );
}

function story({ state, start, ready, waitsFor }: TimelineLot): string {
  const from = formatDate(start);
  const to = formatDate(ready);
  if (state === "done") return `It began on ${from}, and was done on ${to}.`;
  if (state === "begun") return `It began on ${from}, and is expected on ${to}.`;
  if (state === "overdue") return `It began on ${from} and is overdue, so the forecast counts on it today.`;
  return `It starts on ${from}${waitsFor ? `, after waiting for ${waitsFor}` : ""}, and is ready on ${to}.`;
}

export function LotProgress({ lot, onClose }: { lot: TimelineLot; onClose: () => void }): ReactNode {
  const { stroke, description, sku, site, supplier, cost, start, ready, plannedStart, plannedReady } = lot;
  return (
    <Panel title={stroke} actions={<CloseButton aria-label="Close the lot" size="sm" onClick={onClose} />}>
      <Stack gap={3}>
        <Text c="dimmed">
          {description ? `${description} (${sku})` : sku} at {site}
          {supplier && `, from ${supplier}`} · cost {formatMoney(cost)}
        </Text>
        <Text>{story(lot)}</Text>
        {(start !== plannedStart || ready !== plannedReady) && (
          <Text>
            It was planned from {formatShortDate(plannedStart)} to {formatShortDate(plannedReady)}.
          </Text>
        )}
        <LotTicks lot={lot} />
      </Stack>
    </Panel>
  );
}
