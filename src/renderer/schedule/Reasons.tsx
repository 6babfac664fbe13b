import { Anchor, CloseButton, Stack, Text, UnstyledButton } from "@mantine/core";
import type { ReactNode } from "react";
import { partName } from "../../shared/model/words.ts";
import { dayOf } from "../../shared/basics/dates.ts";
import type { Schedule, ScheduledLot, Wait } from "../../shared/scheduling/schedule.ts";
import { formatDate, formatDays, formatMoney, formatNumber, formatShortDate } from "../components/format.ts";
import { Panel } from "../components/Layout.tsx";

/** Where the days from release to delivery go, along the critical chain. */
function accountOf({ release, delivery, arrivals }: Schedule, chain: ScheduledLot[]): string {
  const last = arrivals?.find(({ arrives }) => arrives === delivery);
  if (!chain.length && last) return `Receipt ${last.receipt} sets the date.`;
  if (!chain.length) return "Stock covers the order, so it is ready on the day that work may start.";
  const total = dayOf(delivery) - dayOf(release);
  // Lots that share a floor can overlap, and such days count once.
  let underWay = 0;
  let reached = dayOf(release);
  for (const { start, ready } of chain.toSorted((a, b) => a.start.localeCompare(b.start))) {
    underWay += Math.max(0, dayOf(ready) - Math.max(reached, dayOf(start)));
    reached = Math.max(reached, dayOf(ready));
  }
  const account =
    total > underWay
      ? `Of the ${formatDays(total)} to delivery, the steps below take ${formatNumber(underWay)} and waiting takes ${formatNumber(total - underWay)}.`
      : `The steps below fill all ${formatDays(total)}: one of them is always under way.`;
  const spare = chain.some(({ start, latestStart }) => latestStart > start);
  return spare ? `${account} Those marked ◇ have days to spare: what they feed has to wait anyway.` : account;
}

function longestWait({ goal }: Schedule, chain: { lot: ScheduledLot; booking?: Wait }[]): string | undefined {
  const longest = chain.toSorted((a, b) => (b.booking?.days ?? 0) - (a.booking?.days ?? 0)).at(0);
  const lead = goal === "cheapest" ? "Even with every part early, " : "";
  return longest?.booking && `${lead}${partName(longest.lot)} ${longest.booking.text}. `;
}

function titleOf({ lateDays, goal, status }: Schedule): string {
  if (lateDays) return `Why it is ${formatDays(lateDays)} late`;
  return goal === "earliest" && status === "optimal" ? "Why it cannot be earlier" : "What sets the date";
}

interface Props {
  schedule: Schedule;
  picked?: string;
  onPick: (stroke: string | undefined) => void;
  /** Offered where the order is late. */
  onLookFurther?: () => void;
  /** What matters more than the chain. */
  above?: ReactNode;
  /** For the lot that is picked. */
  lotActions?: ReactNode;
}

/** The critical chain in words, under the details of the lot that is picked. */
export function Reasons({ schedule, picked, onPick, onLookFurther, above, lotActions }: Props): ReactNode {
  const lots = new Map(schedule.lots.map((lot) => [lot.stroke, lot]));
  const chain = schedule.criticalChain.map((step) => ({ ...step, lot: lots.get(step.stroke)! }));
  const steps = chain.map(({ lot }) => lot);
  const pickedLot = picked === undefined ? undefined : lots.get(picked);
  return (
    <div className="schedule-side">
      {above}
      <Panel title={titleOf(schedule)} grow flush>
        <Text px={12} py={8}>
          <b>{longestWait(schedule, chain)}</b>
          {accountOf(schedule, steps)}
        </Text>
        {schedule.lateDays > 0 && onLookFurther && (
          <Anchor component="button" px={12} pb={8} ta="left" onClick={onLookFurther}>
            Look for a better alternative
          </Anchor>
        )}
        {chain.map(({ lot, text, booking }) => (
          <UnstyledButton
            key={lot.stroke}
            className="chain-step"
            title={lot.stroke}
            aria-pressed={lot.stroke === picked}
            onClick={() => onPick(lot.stroke === picked ? undefined : lot.stroke)}
          >
            <Text component="span" display="block" size="xs" c="dimmed">
              {lot.latestStart > lot.start ? "◇" : "◆"} {formatShortDate(lot.start)} to {formatShortDate(lot.ready)}
            </Text>
            <span className={booking ? "warn" : undefined}>{text}</span>
          </UnstyledButton>
        ))}
      </Panel>
      {pickedLot && <LotDetails lot={pickedLot} actions={lotActions} onClose={() => onPick(undefined)} />}
    </div>
  );
}

function LotDetails(props: { lot: ScheduledLot; actions: ReactNode; onClose: () => void }): ReactNode {
  const { lot, actions, onClose } = props;
  const slack = dayOf(lot.latestStart) - dayOf(lot.start);
  return (
    <Panel title={lot.stroke} actions={<CloseButton aria-label="Close the lot" size="sm" onClick={onClose} />}>
      <Stack gap={3}>
        <Text c="dimmed">
          {lot.description ? `${lot.description} (${lot.sku})` : lot.sku} at {lot.site}
          {lot.supplier && `, from ${lot.supplier}`} · {formatNumber(lot.runs)} {lot.runs === 1 ? "run" : "runs"} · cost{" "}
          {formatMoney(lot.cost)}
        </Text>
        <Text>
          Starts {formatDate(lot.start)}, and is ready {formatDate(lot.ready)}.
        </Text>
        <Text>
          {lot.earliestStart < lot.start && `It could start on ${formatDate(lot.earliestStart)}. `}
          {slack
            ? `It must start by ${formatDate(lot.latestStart)}: ${formatDays(slack)} of slack.`
            : "It has no slack."}
        </Text>
        {lot.waits.map(({ text }) => (
          <Text key={text}>It {text}.</Text>
        ))}
        {actions}
      </Stack>
    </Panel>
  );
}
