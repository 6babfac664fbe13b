import { ActionIcon, Group, NativeSelect, Slider, Text, UnstyledButton } from "@mantine/core";
import { IconPlayerPause, IconPlayerPlay } from "@tabler/icons-react";
import { type ReactNode, useEffect, useMemo, useState } from "react";
import { dateOf, dayOf } from "../../shared/basics/dates.ts";
import type { Sources } from "../../shared/model/configuration.ts";
import type { Problem } from "../../shared/model/problem.ts";
import type { Outcome } from "../../shared/simulation/kpis/outcome.ts";
import type { Simulation, RunTrace, TracedLot } from "../../shared/simulation/simulation.ts";
import { useCall } from "../api/queries.ts";
import { EmptyState } from "../components/EmptyState.tsx";
import { FailureAlert } from "../components/FaultList.tsx";
import { formatDays, plural } from "../components/format.ts";
import { Panel } from "../components/Layout.tsx";
import { SiteView } from "../network/SiteView.tsx";
import { formats } from "./formats.ts";

type Sample = keyof Outcome["sampleRuns"];

const SAMPLES: Record<Sample, string> = {
  p50: "A typical run",
  p95: "A bad run, 1 in 20",
  max: "The worst run",
  min: "The best run",
};
const TICK_MS = 180;
/** A long order moves several days a tick, so that no replay outlasts the viewer's patience. */
const MOST_TICKS = 120;
const MOST_LISTED = 40;

interface Props {
  simulation: Simulation;
  problem: Problem;
  /** The place of the result that is shown first. */
  first: number;
}

/** One run, day by day, over the site view. */
export function Replay({ simulation, problem, first }: Props): ReactNode {
  const { results, order, seed, whatIfs } = simulation;
  const [label, setLabel] = useState<string>();
  const [sample, setSample] = useState<Sample>("p50");
  const result = results.find((other) => other.label === label) ?? results[first];
  const lots = result.schedule.lots.map(({ stroke, start }) => ({ stroke, start }));
  const { data: trace, failure } = useCall("replay", {
    order: order.name!,
    lots,
    receipts: result.receipts,
    run: result.sampleRuns[sample],
    seed,
    whatIfs,
  });
  const pickers = (
    <>
      <NativeSelect
        aria-label="Alternative to replay"
        data={results.map((one) => one.label)}
        value={result.label}
        onChange={(event) => setLabel(event.currentTarget.value)}
      />
      <NativeSelect
        aria-label="Run to replay"
        data={Object.entries(SAMPLES).map(([value, text]) => ({
          value,
          label: `${text}: ${formats.shortDate(result.delivery[value as Sample])}`,
        }))}
        value={sample}
        onChange={(event) => setSample(event.currentTarget.value as Sample)}
      />
    </>
  );
  return (
    <Panel
      title={trace ? `Run ${formats.number(trace.run)}` : "Run"}
      actions={pickers}
      flush
      style={{ flex: 1, minHeight: 330 }}
    >
      <FailureAlert failure={failure} />
      {trace && <Player key={`${result.label} ${trace.run}`} trace={trace} problem={problem} sources={result} />}
      {!trace && !failure && <EmptyState loading title="Playing the run" />}
    </Panel>
  );
}

function mishapOf({ overrun, wait }: TracedLot): string {
  const waits = wait && `waits ${formatDays(wait.days)} for ${wait.resource}`;
  const takes = overrun !== 0 && `takes ${formatDays(Math.abs(overrun))} ${overrun > 0 ? "more" : "less"} than planned`;
  return [waits, takes].filter(Boolean).join(", ");
}

function Player({ trace, problem, sources }: { trace: RunTrace; problem: Problem; sources: Sources }): ReactNode {
  const { leadTime, lots } = trace;
  const [day, setDay] = useState(0);
  const [started, setStarted] = useState(false);
  const playing = started && day < leadTime;
  useEffect(() => {
    if (!playing) return;
    const timer = setInterval(
      () => setDay((now) => Math.min(leadTime, now + Math.ceil(leadTime / MOST_TICKS))),
      TICK_MS,
    );
    return () => clearInterval(timer);
  }, [playing, leadTime]);

  const release = dayOf(trace.release);
  const date = dateOf(release + day);
  const { underWay, active, done } = useMemo(() => {
    const underWay = lots.filter(({ start, ready }) => start <= date && date < ready);
    const names = (some: TracedLot[]): Set<string> => new Set(some.map(({ stroke }) => stroke));
    return { underWay, active: names(underWay), done: names(lots.filter(({ ready }) => ready <= date)) };
  }, [lots, date]);
  const culprits = lots.filter((lot) => lot.delaysOrder && (lot.overrun > 0 || lot.wait));
  const slip = dayOf(trace.delivery) - dayOf(trace.plannedDelivery);
  const line = (lot: TracedLot): ReactNode => (
    <>
      {lot.stroke}
      <Text component="span" display="block" size="xs" c="dimmed">
        {formats.shortDate(lot.start)} to {formats.shortDate(lot.ready)}
        {mishapOf(lot) && `: ${mishapOf(lot)}`}
      </Text>
    </>
  );

  return (
    <div className="replay">
      <div className="replay-sites">
        <SiteView {...problem} strokes={sources.strokes} receipts={sources.receipts} active={active} done={done} />
      </div>
      <div className="replay-log" tabIndex={0} role="group" aria-label="What happens in this run">
        <Text fw={600} px={12} py={6}>
          Delivers on {formats.date(trace.delivery)},{" "}
          {slip ? `${formatDays(Math.abs(slip))} ${slip > 0 ? "after" : "before"} the schedule` : "as scheduled"}
          {culprits.length > 0 && ", because of:"}
        </Text>
        {culprits.map((lot) => (
          <UnstyledButton key={lot.stroke} className="chain-step" onClick={() => setDay(dayOf(lot.start) - release)}>
            {line(lot)}
          </UnstyledButton>
        ))}
        <Text fw={600} px={12} py={6}>
          {plural(underWay.length, "lot")} under way, {formats.number(done.size)} of {formats.number(lots.length)} done
        </Text>
        {underWay.slice(0, MOST_LISTED).map((lot) => (
          <Text key={lot.stroke} px={12} py={2}>
            {line(lot)}
          </Text>
        ))}
        {underWay.length > MOST_LISTED && (
          <Text px={12} c="dimmed">
            and {formats.number(underWay.length - MOST_LISTED)} more
          </Text>
        )}
      </div>
      <Group className="replay-controls" wrap="nowrap" gap="md">
        <ActionIcon
          variant="default"
          aria-label={playing ? "Pause" : "Play"}
          onClick={() => {
            if (day === leadTime) setDay(0);
            setStarted(!playing);
          }}
        >
          {playing ? <IconPlayerPause size={16} /> : <IconPlayerPlay size={16} />}
        </ActionIcon>
        <Slider
          flex={1}
          size="sm"
          max={Math.max(1, leadTime)}
          label={null}
          thumbLabel="Day of the run"
          value={day}
          onChange={(value) => {
            setStarted(false);
            setDay(Math.min(leadTime, value));
          }}
        />
        <Text size="xs" c="dimmed">
          Dashed orange is under way, and green is done.
        </Text>
        <Text w={190} ta="right">
          {day === leadTime ? "Delivered" : `Day ${formats.number(day)}`}: <b>{formats.date(date)}</b>
        </Text>
      </Group>
    </div>
  );
}
