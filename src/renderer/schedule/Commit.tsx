import { Alert, Button, Group, Modal, Stack, Text, Textarea } from "@mantine/core";
import { IconLock } from "@tabler/icons-react";
import { useMutation } from "@tanstack/react-query";
import { type ReactNode, useState } from "react";
import { limits } from "../../shared/data/limits.ts";
import type { Schedule } from "../../shared/scheduling/schedule.ts";
import { call, failureOf } from "../api/client.ts";
import { refreshSnapshot, useSnapshot } from "../api/snapshot.ts";
import { DateField } from "../components/DateField.tsx";
import { FailureAlert } from "../components/FaultList.tsx";
import { formatDate, formatDays, formatMoney } from "../components/format.ts";
import { notifyDone } from "../components/notify.tsx";
import { goTo } from "../state/navigation.ts";
import { select } from "../state/selection.ts";
import { OddsNote, useOdds } from "./Odds.tsx";
import { type Committed, useShowing } from "./plans.ts";

interface ConfirmProps {
  title: string;
  action: string;
  /** Writes to the workspace. */
  write: () => Promise<unknown>;
  onDone: () => void;
  onClose: () => void;
  children: ReactNode;
}

/** A dialog that stays open, with the reason, where its write is refused. */
function Confirm({ title, action, write, onDone, onClose, children }: ConfirmProps): ReactNode {
  const { mutate, isPending, error } = useMutation({
    mutationFn: () => write().then(refreshSnapshot).then(onDone).then(onClose),
    networkMode: "always",
  });
  return (
    <Modal opened title={title} size="lg" onClose={onClose}>
      <Stack>
        {children}
        <FailureAlert failure={error ? failureOf(error) : undefined} />
        <Group justify="flex-end">
          <Button variant="default" onClick={onClose}>
            Cancel
          </Button>
          <Button loading={isPending} onClick={() => mutate()}>
            {action}
          </Button>
        </Group>
      </Stack>
    </Modal>
  );
}

/** What is about to be committed. It is fixed as the dialog opens, so that what was read is what is booked. */
export interface Proposal {
  order: string;
  schedule: Schedule;
  reason?: string;
}

export function CommitDialog({ proposal, onClose }: { proposal: Proposal; onClose: () => void }): ReactNode {
  const { order, schedule } = proposal;
  const { commitments } = useSnapshot().tables;
  const [earlier] = useState(() => commitments.find((row) => row.order === order));
  const [reason, setReason] = useState(proposal.reason ?? "");
  const safe = useOdds(proposal).odds?.delivery.p95;
  const [typed, setTyped] = useState(earlier?.promised);
  const promised = typed ?? (safe === undefined ? "" : safe > schedule.delivery ? safe : schedule.delivery);
  const risk =
    promised < schedule.delivery
      ? ", before the scheduled delivery"
      : safe !== undefined && promised < safe
        ? ", which fewer than 95 runs in 100 meet"
        : "";
  const [, show] = useShowing();
  const onDone = (): void => {
    notifyDone(`${order} is committed for ${formatDate(schedule.delivery)}.`);
    // The other screens go on to show what was committed.
    select(schedule.strokes);
    show(undefined);
    goTo("schedule");
  };
  return (
    <Confirm
      title={`Commit ${order}`}
      action={earlier ? "Replace the commitment" : "Commit"}
      write={() => call("commit", { order, schedule, reason, promised, replace: earlier !== undefined })}
      onDone={onDone}
      onClose={onClose}
    >
      <Text>
        Delivery is scheduled for <b>{formatDate(schedule.delivery)}</b>
        {schedule.lateDays > 0 && <b className="bad">, {formatDays(schedule.lateDays)} late</b>}, at a total cost of{" "}
        <b>{formatMoney(schedule.totalCost)}</b>. Committing books its resources and reserves its stock, so that later
        orders plan around it. You can release it again.
      </Text>
      <OddsNote order={order} schedule={schedule} />
      {earlier && (
        <Alert color="yellow">This takes the place of the commitment for {formatDate(earlier.delivery)}.</Alert>
      )}
      <DateField
        label="Date promised to the customer"
        empty="None is noted"
        value={promised}
        remark={risk}
        onChange={setTyped}
      />
      <Textarea
        label="Why this alternative?"
        description="Kept with the order, for whoever asks later."
        data-autofocus
        rows={4}
        maxLength={limits.cellCharacters}
        value={reason}
        onChange={(event) => setReason(event.currentTarget.value)}
      />
    </Confirm>
  );
}

export function ReleaseDialog({ order, onClose }: { order: string; onClose: () => void }): ReactNode {
  return (
    <Confirm
      title={`Release ${order}`}
      action="Release"
      write={() => call("release", { order })}
      onDone={() => notifyDone(`${order} is released.`)}
      onClose={onClose}
    >
      <Text>
        Its bookings and reserved stock become free for other orders, and its committed schedule and reason are deleted.
        The order itself stays, and can be scheduled again.
      </Text>
    </Confirm>
  );
}

/** What was decided and why, and whether it still holds. */
export function Decision({ committed: { commitment, schedule, breaches } }: { committed: Committed }): ReactNode {
  if (!commitment) return null;
  const { committedOn, delivery, promised, totalCost, goal, reason } = commitment;
  return (
    <>
      <Alert color="teal" py={6} flex="none" role="note" icon={<IconLock size={18} />}>
        <Text>
          <b>Committed on {formatDate(committedOn)}</b> for delivery on {formatDate(delivery)}, at a total cost of{" "}
          {formatMoney(totalCost)}, aiming for the {goal === "earliest" ? "earliest delivery" : "lowest total cost"}.
          {promised && <b className={promised < delivery ? "bad" : undefined}> Promised for {formatDate(promised)}.</b>}
        </Text>
        <Text
          mah={80}
          tabIndex={reason ? 0 : undefined}
          style={{ whiteSpace: "pre-wrap", overflow: "auto", overflowWrap: "anywhere" }}
        >
          {reason ? `Why: ${reason}` : "No reason was given."}
        </Text>
      </Alert>
      {breaches.length > 0 && (
        <Alert
          color="yellow"
          py={6}
          flex="none"
          title="The data has changed, and the committed schedule no longer fits it"
        >
          {schedule && breaches.slice(0, 3).join(" ")} Its bookings stand until you release it or commit another
          schedule.
        </Alert>
      )}
    </>
  );
}
