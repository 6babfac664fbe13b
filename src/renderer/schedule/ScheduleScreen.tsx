import { Alert, Button, Group, Stack, Text } from "@mantine/core";
import { type ReactNode, useEffect, useMemo, useState } from "react";
import { describePlants } from "../../shared/model/words.ts";
import type { Schedule } from "../../shared/scheduling/schedule.ts";
import { RankingFailure } from "../alternatives/RankingFailure.tsx";
import { useSearch } from "../api/search.ts";
import { useSnapshot } from "../api/snapshot.ts";
import { EmptyState, NoOrder } from "../components/EmptyState.tsx";
import { FailureAlert } from "../components/FaultList.tsx";
import { withLocalDates } from "../components/format.ts";
import { Screen } from "../components/Layout.tsx";
import { ProofBadge, SearchBar } from "../components/SearchBar.tsx";
import { useChoice, useOrder } from "../state/choices.ts";
import { goTo } from "../state/navigation.ts";
import { useOpenProblem, useOrderRequest } from "../state/problem.ts";
import { useServiceLevel, useUnderWay } from "../state/quote.ts";
import { keyOf, select, toggleShortlisted, useSelection, useShortlist, workOut } from "../state/selection.ts";
import { CommitDialog, type PendingCommit } from "./Commit.tsx";
import { CommittedSchedule } from "./CommittedSchedule.tsx";
import { Exports } from "./Exports.tsx";
import { Gantt } from "./Gantt.tsx";
import { GoalSwitch } from "./GoalSwitch.tsx";
import { OddsStat } from "./Odds.tsx";
import { rememberSchedule, useSettings, useShowing } from "./plans.ts";
import { Reasons } from "./Reasons.tsx";
import { SchedulePicker } from "./SchedulePicker.tsx";
import { Summary } from "./Summary.tsx";
import "./schedule.css";

/** Seconds for "Search longer". */
const LONGER = 300;

export function ScheduleScreen(): ReactNode {
  const order = useOrder()?.order;
  const commitment = useSnapshot().tables.commitments.find((row) => row.order === order);
  const underWay = useUnderWay();
  const [showing, show] = useShowing();
  if (order === undefined) {
    return (
      <Screen title="Schedule">
        <NoOrder />
      </Screen>
    );
  }
  const picker = <SchedulePicker isCommitted={commitment !== undefined} showing={showing} onChange={show} />;
  if (commitment && (!showing || underWay)) return <CommittedSchedule key={order} {...{ commitment, picker }} />;
  return <NewSchedule key={order} order={order} isCommitted={commitment !== undefined} picker={picker} />;
}

/** How the service level was met, and what to look into before relying on the dates. */
function Notes({ schedule: { service, warnings = [] } }: { schedule: Schedule }): ReactNode {
  const lines = [...(service ? [service.text] : []), ...warnings];
  if (!lines.length) return null;
  const color = warnings.length || !service?.kept ? "yellow" : "gray";
  return (
    <Alert color={color} role="note" py={6} flex="none" mah={90} tabIndex={0} style={{ overflow: "auto" }}>
      {lines.map((line) => (
        <Text key={line}>{withLocalDates(line)}</Text>
      ))}
    </Alert>
  );
}

/** A schedule that is not committed yet. */
function NewSchedule(props: { order: string; isCommitted: boolean; picker: ReactNode }): ReactNode {
  const { order, isCommitted, picker } = props;
  const { tables } = useSnapshot();
  const { problem, failure: framing } = useOpenProblem();
  const request = useOrderRequest();
  const restricted = Object.values(useChoice("restrictions")).some((names) => names.length > 0);
  const selection = useSelection();
  const shortlist = useShortlist();
  const serviceLevel = useServiceLevel();
  const [{ goal }] = useSettings();
  const [showing, show] = useShowing();
  const [picked, setPicked] = useState<string>();
  const [proposal, setProposal] = useState<PendingCommit>();

  const choosesBest = showing === "best";
  const entry = shortlist.find(({ label, configuration }) => configuration && showing === `shortlist ${label}`);
  const { configuration } = entry ?? selection;
  const sources = configuration && { strokes: configuration.strokes.toSorted(), receipts: configuration.receipts };
  // The cheapest schedule on paper starts everything at the last moment, and is nearly always late.
  const aim = { goal, service: goal === "cheapest" ? serviceLevel : undefined };
  const input = choosesBest ? request && { ...request, ...aim } : sources && { order, ...sources, ...aim };
  const search = useSearch("schedule", input, { auto: "always" });
  const schedule = search.stale ? undefined : search.best;
  const failure = framing ?? search.failure;
  const unranked = !input && selection.failure;

  useEffect(() => {
    if (schedule) rememberSchedule(tables, order, schedule);
  }, [schedule, tables, order]);

  const plants = useMemo(() => {
    const { evaluation } = workOut(problem, schedule);
    return evaluation ? describePlants(evaluation) : "Timeline";
  }, [problem, schedule]);
  const simulate = (): void => {
    if (!shortlist.some((other) => keyOf(other) === keyOf(schedule!))) toggleShortlisted(schedule!);
    goTo("simulate");
  };
  const seeNetwork = (): void => {
    select(schedule);
    goTo("network");
  };

  const actions = (
    <>
      <Button variant="default" disabled={!schedule} onClick={seeNetwork}>
        See its network
      </Button>
      <Exports order={order} schedule={schedule} committed={false} />
      <Button variant="default" disabled={!schedule} onClick={simulate}>
        Simulate it
      </Button>
      <Button disabled={!schedule} onClick={() => setProposal({ order, schedule: schedule! })}>
        {isCommitted ? "Commit instead…" : "Commit…"}
      </Button>
    </>
  );
  const pickers = (
    <Group wrap="nowrap">
      {picker}
      <GoalSwitch />
    </Group>
  );
  const everywhere = restricted ? "with your pins and bans" : "of all alternatives";
  const proven = `Proven ${schedule?.goal} ${choosesBest ? everywhere : "for this alternative"}`;
  const status = (
    <Stack gap={4} align="flex-end">
      {schedule && (
        <ProofBadge
          proven={schedule.status === "optimal"}
          gap={schedule.gap}
          detail={schedule.proof}
          label={schedule.status === "optimal" ? proven : undefined}
        />
      )}
      <Group wrap="nowrap">
        <SearchBar search={search} label={schedule ? "Improving" : "Searching"} />
        {!search.running && schedule?.status === "feasible" && !schedule.service && (
          <Button variant="default" onClick={() => search.start({ timeLimit: LONGER })}>
            Search longer
          </Button>
        )}
      </Group>
    </Stack>
  );
  return (
    <Screen title="Schedule" subtitle={pickers} actions={actions}>
      {!choosesBest && !entry && selection.obstacle && (
        <Alert color="yellow" py={6} flex="none">
          The alternative that you selected no longer works, so this is the best one found. {selection.obstacle}
        </Alert>
      )}
      {unranked && <RankingFailure failure={unranked} />}
      <FailureAlert failure={unranked ? undefined : failure}>
        {search.failure && (
          <Button variant="default" onClick={() => search.start()}>
            Try again
          </Button>
        )}
        {!choosesBest && search.failure && (
          <Button variant="default" onClick={() => show("best")}>
            Let Strokeplan choose the best
          </Button>
        )}
      </FailureAlert>
      {schedule && problem && (
        <>
          <Summary
            schedule={schedule}
            odds={<OddsStat order={order} schedule={search.running ? undefined : schedule} />}
          >
            {status}
          </Summary>
          <Notes schedule={schedule} />
          <div className="schedule-body">
            <Gantt title={plants} schedule={schedule} network={problem.network} picked={picked} onPick={setPicked} />
            <Reasons
              schedule={schedule}
              picked={picked}
              onPick={setPicked}
              onLookFurther={choosesBest ? undefined : () => show("best")}
            />
          </div>
        </>
      )}
      {!schedule && !failure && !unranked && <EmptyState loading title="Working out the dates" actions={status} />}
      {proposal && <CommitDialog proposal={proposal} onClose={() => setProposal(undefined)} />}
    </Screen>
  );
}
