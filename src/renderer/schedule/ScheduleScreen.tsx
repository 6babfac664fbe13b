import { Alert, Button, Group, NativeSelect, Stack } from "@mantine/core";
import { type ReactNode, useEffect, useMemo, useState } from "react";
import { describePlants } from "../../shared/model/words.ts";
import { RankingFailure } from "../alternatives/RankingFailure.tsx";
import { useSearch } from "../api/search.ts";
import { useSnapshot } from "../api/snapshot.ts";
import { EmptyState, NoOrder } from "../components/EmptyState.tsx";
import { FailureAlert } from "../components/FaultList.tsx";
import { Screen } from "../components/Layout.tsx";
import { ProofBadge, SearchBar } from "../components/SearchBar.tsx";
import { useChoice, useOrder } from "../state/choices.ts";
import { goTo } from "../state/navigation.ts";
import { useOpenProblem, useOrderRequest } from "../state/problem.ts";
import { keyOf, select, toggleShortlisted, useSelection, useShortlist, workOut } from "../state/selection.ts";
import { AsBooked } from "./AsBooked.tsx";
import { CommitDialog, Decision, type Proposal, ReleaseDialog } from "./Commit.tsx";
import { Exports } from "./Exports.tsx";
import { Gantt } from "./Gantt.tsx";
import { GoalSwitch } from "./GoalSwitch.tsx";
import { OddsStat } from "./Odds.tsx";
import { rememberSchedule, useCommitted, useCommittedStrokes, useSettings, useShowing } from "./plans.ts";
import { Reasons } from "./Reasons.tsx";
import { Summary } from "./Summary.tsx";
import "./schedule.css";

/** Seconds for "Search longer". */
const LONGER = 300;

export function ScheduleScreen(): ReactNode {
  const order = useOrder()?.order;
  if (order !== undefined) return <OrderSchedule key={order} order={order} />;
  return (
    <Screen title="Schedule">
      <NoOrder />
    </Screen>
  );
}

function OrderSchedule({ order }: { order: string }): ReactNode {
  const { tables } = useSnapshot();
  const { problem, failure: framing } = useOpenProblem();
  const request = useOrderRequest();
  const restricted = Object.values(useChoice("restrictions")).some((names) => names.length > 0);
  const selection = useSelection();
  const shortlist = useShortlist();
  const committed = useCommitted();
  const committedStrokes = useCommittedStrokes();
  const [{ goal }] = useSettings();
  const [asked, show] = useShowing();
  const [listed, setListed] = useState<string>();
  const [picked, setPicked] = useState<string>();
  const [proposal, setProposal] = useState<Proposal>();
  const [releasing, setReleasing] = useState(false);

  const showing = asked ?? (committed.commitment ? "committed" : "selected");
  const usable = shortlist.filter(({ configuration }) => configuration);
  const entry = showing === "selected" ? usable.find(({ label }) => label === listed) : undefined;
  const strokes = (entry ?? selection).configuration?.strokes.toSorted();
  const inputs = {
    committed: undefined,
    best: request && { ...request, goal },
    selected: strokes && { order, strokes, goal },
  };
  const search = useSearch("schedule", inputs[showing], { auto: "always" });
  const schedule = showing === "committed" ? committed.schedule : search.stale ? undefined : search.best;
  const failure = framing ?? (showing === "committed" ? committed.failure : search.failure);
  const unranked = showing !== "committed" && !inputs[showing] && selection.failure;
  const letterOf = (some?: string[]): string | undefined =>
    some && shortlist.find((other) => keyOf(other.strokes) === keyOf(some))?.label;

  const fresh = search.stale ? undefined : search.best;
  useEffect(() => {
    if (fresh) rememberSchedule(tables, order, fresh);
  }, [fresh, tables, order]);

  const plants = useMemo(() => {
    const { evaluation } = workOut(problem, schedule?.strokes);
    return evaluation ? describePlants(evaluation) : "Timeline";
  }, [problem, schedule]);
  const selectedLetter = letterOf(selection.configuration?.strokes);
  const choices = [
    ...(committed.commitment ? [{ value: "committed", label: "As committed" }] : []),
    {
      value: "selected",
      label: `${selection.picked ? "The selected alternative" : "The top of the ranking"}${selectedLetter ? ` (${selectedLetter})` : ""}`,
    },
    ...usable.map(({ label }) => ({ value: `shortlist ${label}`, label: `Shortlist ${label}` })),
    { value: "best", label: "Let Strokeplan choose the best" },
  ];
  const choose = (value: string): void => {
    setListed(value.startsWith("shortlist ") ? value.slice("shortlist ".length) : undefined);
    show(value === "committed" ? undefined : value === "best" ? "best" : "selected");
  };
  const reschedule = (): void => {
    select(committedStrokes);
    choose("selected");
  };
  const simulate = (): void => {
    if (showing !== "committed" && !letterOf(schedule!.strokes)) toggleShortlisted(schedule!.strokes);
    goTo("simulate");
  };
  const seeNetwork = (): void => {
    select(schedule!.strokes);
    goTo("network");
  };

  const actions = (
    <>
      <Button variant="default" disabled={!schedule} onClick={seeNetwork}>
        See its network
      </Button>
      <Exports order={order} schedule={schedule} committed={showing === "committed"} />
      <Button variant="default" disabled={!schedule} onClick={simulate}>
        Simulate it
      </Button>
      {showing === "committed" ? (
        <Button variant="default" onClick={() => setReleasing(true)}>
          Release…
        </Button>
      ) : (
        <Button disabled={!schedule} onClick={() => setProposal({ order, schedule: schedule! })}>
          {committed.commitment ? "Commit instead…" : "Commit…"}
        </Button>
      )}
    </>
  );
  const pickers = (
    <Group wrap="nowrap">
      <NativeSelect
        aria-label="What to schedule"
        w={240}
        data={choices}
        value={entry ? `shortlist ${entry.label}` : showing}
        onChange={(event) => choose(event.currentTarget.value)}
      />
      {showing !== "committed" && <GoalSwitch />}
    </Group>
  );
  const everywhere = restricted ? "with your pins and bans" : "of all alternatives";
  const proven = `Proven ${goal} ${showing === "best" ? everywhere : "for this alternative"}`;
  const status = showing !== "committed" && (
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
        {!search.running && fresh?.status === "feasible" && (
          <Button variant="default" onClick={() => search.start({ timeLimit: LONGER })}>
            Search longer
          </Button>
        )}
      </Group>
    </Stack>
  );
  return (
    <Screen title="Schedule" subtitle={pickers} actions={actions}>
      {showing === "committed" && <Decision committed={committed} />}
      {showing === "selected" && !entry && selection.obstacle && (
        <Alert color="yellow" py={6} flex="none">
          The alternative that you selected no longer works, so this is the top of the ranking. {selection.obstacle}
        </Alert>
      )}
      {unranked && <RankingFailure failure={unranked} />}
      <FailureAlert failure={unranked ? undefined : failure}>
        {search.failure && (
          <Button variant="default" onClick={() => search.start()}>
            Try again
          </Button>
        )}
        {showing === "selected" && search.failure && (
          <Button variant="default" onClick={() => choose("best")}>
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
          <div className="schedule-body">
            <Gantt title={plants} schedule={schedule} network={problem.network} picked={picked} onPick={setPicked} />
            <Reasons
              schedule={schedule}
              picked={picked}
              onPick={setPicked}
              onLookFurther={showing === "selected" ? () => choose("best") : undefined}
            />
          </div>
        </>
      )}
      {!schedule && !failure && !unranked && (showing !== "committed" || committed.loading) && (
        <EmptyState loading title="Working out the dates" actions={status} />
      )}
      {!schedule && problem && showing === "committed" && committed.commitment && committed.breaches.length > 0 && (
        <AsBooked
          problem={problem}
          delivery={committed.commitment.delivery}
          breaches={committed.breaches}
          onReschedule={reschedule}
        />
      )}
      {proposal && <CommitDialog proposal={proposal} onClose={() => setProposal(undefined)} />}
      {releasing && <ReleaseDialog order={order} onClose={() => setReleasing(false)} />}
    </Screen>
  );
}
