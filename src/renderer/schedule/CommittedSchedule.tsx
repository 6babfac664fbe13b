import { Button, Divider, Group, Stack, Text } from "@mantine/core";
import { type ReactNode, useMemo, useState } from "react";
import type { DeliveredOrder, OrderStatus } from "../../shared/book/status.ts";
import type { Row } from "../../shared/data/schema/tables.ts";
import { useCall } from "../api/queries.ts";
import { useSnapshot } from "../api/snapshot.ts";
import { ReleaseDialog } from "../book/ReleaseDialog.tsx";
import { StateBadge } from "../book/StateBadge.tsx";
import { useBook } from "../book/status.ts";
import { Troubles } from "../book/Troubles.tsx";
import { EmptyState } from "../components/EmptyState.tsx";
import { FailureAlert } from "../components/FaultList.tsx";
import { formatChance, formatDate, formatDays, formatMoney, formatNumber } from "../components/format.ts";
import { Panel, Screen, Stat } from "../components/Layout.tsx";
import { goTo } from "../state/navigation.ts";
import { useOpenProblem } from "../state/problem.ts";
import { useUnderWay } from "../state/quote.ts";
import { select } from "../state/selection.ts";
import { today } from "../state/today.ts";
import { Exports } from "./Exports.tsx";
import { deliveredLots, forecastChart, reservedArrivals, withForecastBookings } from "./forecast.ts";
import { Gantt } from "./Gantt.tsx";
import { LotProgress, LotTicks } from "./LotProgress.tsx";
import { useCommitted, useCommittedStrokes, useShowing } from "./plans.ts";
import { Reasons } from "./Reasons.tsx";

interface StandingProps {
  commitment: Row<"commitments">;
  status?: OrderStatus;
  delivered?: DeliveredOrder;
}

/** The book's figures for the order, beside what was decided and why. */
function Standing({ commitment, status, delivered }: StandingProps): ReactNode {
  const { committedOn, delivery, totalCost, goal, reason } = commitment;
  const { promise, lateDays } = status ?? delivered ?? {};
  const end = status?.forecast ?? delivered?.deliveredOn;
  const { chance, safeDate, state, lots } = status ?? {};
  return (
    <Panel>
      <Group gap={22} align="flex-start" wrap="nowrap">
        <Group gap={22} align="flex-start" wrap="nowrap" flex="none" role="group" aria-label="Date and cost">
          <Stat
            label="Promise"
            value={promise ? formatDate(promise) : "–"}
            hint={<StateBadge state={state ?? (delivered ? "delivered" : "committed")} />}
          />
          <Stat
            label={delivered ? "Delivered" : "Forecast"}
            value={end ? formatDate(end) : "–"}
            tone={lateDays ? "bad" : undefined}
            hint={lateDays ? `${formatDays(lateDays)} late` : status?.forecast && "If nothing more slips"}
          />
          {chance !== undefined && (
            <Stat
              label="Chance"
              value={formatChance(chance)}
              tone={state === "safe" ? "good" : "bad"}
              hint={safeDate && `Safe from ${formatDate(safeDate)}`}
            />
          )}
          {status && lots && (
            <Stat
              label="Done"
              value={formatChance(status.done)}
              hint={`${formatNumber(lots.done)} of ${formatNumber(lots.all)} lots`}
            />
          )}
          <Stat label="Total cost" value={formatMoney(totalCost)} hint="As committed" />
        </Group>
        <Divider orientation="vertical" />
        <Text role="note" size="xs" mah={64} tabIndex={0} className="commit-note">
          <b>Committed on {formatDate(committedOn)}</b> for delivery on {formatDate(delivery)}, aiming for the{" "}
          {goal === "earliest" ? "earliest delivery" : "lowest total cost"}. {reason && `Why: ${reason}`}
        </Text>
      </Group>
    </Panel>
  );
}

interface Props {
  commitment: Row<"commitments">;
  /** Offers other alternatives, for an order that has not begun. */
  picker: ReactNode;
}

/** A committed order: its plan while that holds to the day, and else its lots on their actual and forecast days. */
export function CommittedSchedule({ commitment, picker }: Props): ReactNode {
  const { order } = commitment;
  const { tables } = useSnapshot();
  const { problem, failure: framing } = useOpenProblem();
  const { book, failure } = useBook();
  const { schedule, loading } = useCommitted();
  const strokes = useCommittedStrokes();
  const underWay = useUnderWay();
  const [, show] = useShowing();
  const [picked, setPicked] = useState<string>();
  const [releasing, setReleasing] = useState(false);
  const status = book?.orders.find((row) => row.order === order);
  const delivered = book?.delivered.find((row) => row.order === order);
  const forecast = useCall("bookLots", { order }, { keepLast: true }).data;
  const lots = useMemo(
    () => (delivered && problem ? deliveredLots(tables, problem.network, order) : forecast),
    [delivered, problem, tables, order, forecast],
  );
  const holders = useCall("bookLots", { holdersOnly: true }, { keepLast: true }).data;
  const network = useMemo(() => {
    const others = holders?.filter((lot) => lot.order !== order);
    return problem && others && withForecastBookings(problem.network, tables, others);
  }, [problem, tables, holders, order]);
  const hasMoved = underWay || lots?.some((lot) => lot.start !== lot.plannedStart || lot.ready !== lot.plannedReady);
  const plan = hasMoved || status?.forecast !== commitment.delivery ? undefined : schedule;
  const delivery = status?.forecast ?? delivered?.deliveredOn ?? commitment.delivery;
  const promise = (status ?? delivered)?.promise;
  const chart = useMemo(() => {
    if (!lots) return undefined;
    const drawn = plan ?? { ...forecastChart(lots, delivery), arrivals: reservedArrivals(tables, order, today()) };
    return { ...drawn, due: promise, promised: true };
  }, [plan, lots, delivery, promise, tables, order]);

  const sources = {
    strokes: strokes ?? [],
    receipts: tables.receiptReservations.filter((row) => row.order === order).map(({ receipt }) => receipt),
  };
  const seeNetwork = (): void => {
    select(sources);
    goTo("network");
  };
  const reschedule = (): void => {
    select(sources);
    show("selected");
  };
  const canChange = !underWay && !delivered;
  const actions = (
    <>
      {canChange && strokes && (
        <Button variant="default" onClick={seeNetwork}>
          See its network
        </Button>
      )}
      <Exports order={order} schedule={plan} committed />
      {canChange && (
        <Button variant="default" disabled={!plan} onClick={() => goTo("simulate")}>
          Simulate it
        </Button>
      )}
      {!delivered && (
        <Button variant="default" onClick={() => setReleasing(true)}>
          Release…
        </Button>
      )}
    </>
  );
  const lot = lots?.find(({ stroke }) => stroke === picked);
  const troubles = status && status.troubles.length > 0 && (
    <Panel title="Troubles" grow>
      <Stack>
        <Troubles status={status} />
        {canChange && !plan && (
          <Button variant="default" onClick={reschedule}>
            Schedule it again
          </Button>
        )}
      </Stack>
    </Panel>
  );
  const isReady = book && network && chart && (hasMoved || !loading);
  const subtitle = canChange ? picker : delivered ? "As it went" : "Under way. The Book screen re-plans what is left.";
  return (
    <Screen title="Schedule" subtitle={subtitle} actions={actions}>
      <FailureAlert failure={failure ?? framing} />
      {book && <Standing commitment={commitment} status={status} delivered={delivered} />}
      {!isReady && !failure && !framing && <EmptyState loading title="Working out the dates" />}
      {isReady && (
        <div className="schedule-body">
          <Gantt
            title={plan ? "The plan" : delivered ? "Actual dates" : "Actual and forecast dates"}
            schedule={chart}
            network={network}
            picked={picked}
            onPick={setPicked}
          />
          {plan ? (
            <Reasons
              schedule={plan}
              picked={picked}
              onPick={setPicked}
              above={troubles}
              lotActions={lot && <LotTicks lot={lot} />}
            />
          ) : (
            <div className="schedule-side">
              {troubles || (
                <Panel title={delivered ? "Delivered" : "No trouble"} grow>
                  <Text c="dimmed">
                    Pick a lot to see its dates{!delivered && ", or to note what has happened to it"}.
                  </Text>
                </Panel>
              )}
              {lot && <LotProgress lot={lot} onClose={() => setPicked(undefined)} />}
            </div>
          )}
        </div>
      )}
      {releasing && <ReleaseDialog order={order} onClose={() => setReleasing(false)} />}
    </Screen>
  );
}
