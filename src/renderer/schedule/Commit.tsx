import { Alert, Text, Textarea } from "@mantine/core";
import { type ReactNode, useState } from "react";
import type { CommitImpact } from "../../shared/book/impact.ts";
import { fromTo } from "../../shared/book/wording.ts";
import { limits } from "../../shared/data/limits.ts";
import type { Schedule } from "../../shared/scheduling/schedule.ts";
import { call } from "../api/client.ts";
import { useCall } from "../api/queries.ts";
import { useSnapshot } from "../api/snapshot.ts";
import { undoable } from "../api/undo.ts";
import { DateField } from "../components/DateField.tsx";
import { FailureAlert } from "../components/FaultList.tsx";
import { formatChance, formatDate, formatDays, formatMoney, formatPercent } from "../components/format.ts";
import { FormDialog } from "../components/FormDialog.tsx";
import { goTo } from "../state/navigation.ts";
import { useServiceLevel } from "../state/quote.ts";
import { select } from "../state/selection.ts";
import { useShowing } from "./plans.ts";

/** What is about to be committed. It is fixed as the dialog opens, so that what was read is what is booked. */
export interface PendingCommit {
  order: string;
  schedule: Schedule;
  reason?: string;
}

function Harms({ impact: { harms } }: { impact: CommitImpact }): ReactNode {
  if (!harms.length) return <Text>No other order's promise is put at risk.</Text>;
  return (
    <Alert color="red" title="This puts other promises at risk" mah={160} tabIndex={0} style={{ overflow: "auto" }}>
      {harms.map(({ order, promise, before, after }) => (
        <Text key={order}>
          {order}'s chance of keeping {formatDate(promise)} falls {fromTo({ before, after }, formatPercent)}.
        </Text>
      ))}
    </Alert>
  );
}

function OwnChance({ impact: { chance, safeDate, serviceLevel } }: { impact: CommitImpact }): ReactNode {
  const level = formatPercent(serviceLevel);
  const sentences = [
    chance !== undefined && `It meets the due date in ${formatChance(chance)} of simulated runs.`,
    safeDate ? `The date to promise, at ${level}, is ${formatDate(safeDate)}.` : `No date holds in ${level} of runs.`,
  ];
  const text = sentences.filter(Boolean).join(" ");
  if (chance === undefined || chance >= serviceLevel) return <Text>{text}</Text>;
  return (
    <Alert color="yellow" title="The due date is at risk">
      {text}
    </Alert>
  );
}

export function CommitDialog({ proposal, onClose }: { proposal: PendingCommit; onClose: () => void }): ReactNode {
  const { order, schedule } = proposal;
  const { commitments } = useSnapshot().tables;
  const service = formatPercent(useServiceLevel());
  const [earlier] = useState(() => commitments.find((row) => row.order === order));
  const [reason, setReason] = useState(proposal.reason ?? "");
  const [typed, setTyped] = useState(earlier?.promised);
  const [, show] = useShowing();
  const decision = { order, schedule, replace: earlier !== undefined };
  const { data: impact, failure } = useCall("commitImpact", decision);
  const safe = impact?.safeDate;
  const promised = typed ?? (safe === undefined ? "" : safe > schedule.delivery ? safe : schedule.delivery);
  const risk =
    promised < schedule.delivery
      ? ", before the scheduled delivery"
      : safe !== undefined && promised < safe
        ? `, which holds in under ${service} of runs`
        : "";
  const commit = async (): Promise<{ revision: number }> => {
    const written = await call("commit", { ...decision, reason, promised });
    // Before the tables change, or the dialog would ask what a second commit harms.
    onClose();
    return written;
  };
  const write = async (): Promise<void> => {
    await undoable(commit, `${order} is committed${promised && `, and promised for ${promised}`}.`);
    // The other screens go on to show what was committed.
    select(schedule);
    show(undefined);
    goTo("schedule");
  };
  const harms = Boolean(impact?.harms.length);
  return (
    <FormDialog
      title={`Commit ${order}`}
      action={harms ? "Commit all the same" : earlier ? "Replace the commitment" : "Commit"}
      size="lg"
      danger={harms}
      disabled={failure !== undefined}
      waiting={!impact && !failure}
      write={write}
      onClose={onClose}
    >
      <FailureAlert failure={failure} />
      {impact ? (
        <Harms impact={impact} />
      ) : (
        !failure && <Text c="dimmed">Working out whose promise this would harm…</Text>
      )}
      <Text>
        Delivery is scheduled for <b>{formatDate(schedule.delivery)}</b>
        {schedule.lateDays > 0 && <b className="bad">, {formatDays(schedule.lateDays)} late</b>}, at a total cost of{" "}
        <b>{formatMoney(schedule.totalCost)}</b>. Committing books its resources and reserves its stock and receipts, so
        that later orders plan around it. You can release it again.
      </Text>
      {impact?.forecast !== undefined && impact.forecast > schedule.delivery && (
        <Alert color="yellow">
          Other orders are behind their plans, so it would come on {formatDate(impact.forecast)} at best. Re-plan the
          book first.
        </Alert>
      )}
      {impact && <OwnChance impact={impact} />}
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
        rows={3}
        maxLength={limits.cellCharacters}
        value={reason}
        onChange={(event) => setReason(event.currentTarget.value)}
      />
    </FormDialog>
  );
}
