import { Alert, Button, Group, Tabs, Text } from "@mantine/core";
import { IconDownload } from "@tabler/icons-react";
import { type ReactNode, useEffect, useEffectEvent, useState } from "react";
import { describeDifference } from "../../shared/model/words.ts";
import { compare } from "../../shared/simulation/kpis/compare.ts";
import { basisOf } from "../../shared/simulation/report/basis.ts";
import { decisionReport } from "../../shared/simulation/report/report.ts";
import { simulationLimits } from "../../shared/simulation/options.ts";
import type { SimulationResult } from "../../shared/simulation/simulation.ts";
import { cautions, COMMITTED, groundsFor, isShaky } from "../../shared/simulation/report/wording.ts";
import { Phrases } from "../alternatives/AlternativeTable.tsx";
import { RankingFailure } from "../alternatives/RankingFailure.tsx";
import { useCall } from "../api/queries.ts";
import { useSearch } from "../api/search.ts";
import { useSnapshot } from "../api/snapshot.ts";
import { download } from "../components/download.ts";
import { EmptyState, NoOrder } from "../components/EmptyState.tsx";
import { FailureAlert } from "../components/FaultList.tsx";
import { today } from "../state/today.ts";
import { Screen } from "../components/Layout.tsx";
import { SearchBar, StaleNotice } from "../components/SearchBar.tsx";
import { CommitDialog, type PendingCommit } from "../schedule/Commit.tsx";
import { GoalSwitch } from "../schedule/GoalSwitch.tsx";
import { recallSchedule, rememberSchedule, useCommitted, useSettings } from "../schedule/plans.ts";
import { useChoice, useOrder } from "../state/choices.ts";
import { useOpenProblem } from "../state/problem.ts";
import { keyOf, sourcesOf, useSelection, useShortlist, workOut } from "../state/selection.ts";
import { Comparison, Risks } from "./Comparison.tsx";
import { RUN_COUNTS, RunDials, WeightDials } from "./Dials.tsx";
import { formats } from "./formats.ts";
import { Replay } from "./Replay.tsx";
import { Verdict } from "./Verdict.tsx";
import { WhatIfs } from "./WhatIfs.tsx";
import "../schedule/schedule.css";
import "./simulate.css";

export function SimulateScreen(): ReactNode {
  const order = useOrder()?.order;
  if (order !== undefined) return <OrderSimulation key={order} order={order} />;
  return (
    <Screen title="Simulate">
      <NoOrder />
    </Screen>
  );
}

function OrderSimulation({ order }: { order: string }): ReactNode {
  const { tables } = useSnapshot();
  const { problem, failure: framing } = useOpenProblem();
  const selection = useSelection();
  const shortlist = useShortlist();
  const committed = useCommitted();
  const [{ goal, replications, seed, whatIfs, weights }, change] = useSettings();
  const restrictions = useChoice("restrictions");
  const paperView = useChoice("paperView");
  const customisation = useCall("customisation", { order }).data;
  const [proposal, setProposal] = useState<PendingCommit>();
  const [tab, setTab] = useState<string | null>("comparison");

  const held = committed.breaches.length ? undefined : committed.schedule;
  const listed = shortlist.flatMap(({ label, configuration }) =>
    configuration ? [{ label: `Alternative ${label}`, ...sourcesOf(configuration) }] : [],
  );
  if (!listed.length && !held && selection.configuration) {
    listed.push({
      label: selection.picked ? "Your selection" : paperView ? "Top of the ranking" : "Recommended offer",
      ...sourcesOf(selection.configuration),
    });
  }
  const offered = [
    ...(held ? [{ label: COMMITTED, ...sourcesOf(held), schedule: held }] : []),
    ...listed.map((one) => ({ ...one, schedule: recallSchedule(tables, order, goal, one) })),
  ];
  const alternatives = offered.slice(0, simulationLimits.configurations);
  const settings = { order, goal, replications, seed, whatIfs };
  const search = useSearch(
    "simulate",
    alternatives.length && !committed.loading ? { ...settings, alternatives } : undefined,
    {
      auto: "once",
      identity: [settings, alternatives.map((one) => [one.label, keyOf(one)])],
    },
  );
  const { result: simulation, progress, stale } = search;
  useEffect(() => {
    if (!simulation?.complete || stale) return;
    for (const { label, schedule } of simulation.results) {
      if (label !== COMMITTED && !recallSchedule(tables, order, schedule.goal, schedule))
        rememberSchedule(tables, order, schedule);
    }
  }, [simulation, stale, tables, order]);

  // The Schedule screen has since made another schedule of one of these, and that is the one to play.
  const overtaken =
    !stale &&
    simulation?.results.some(({ schedule: played }, place) => {
      const { schedule = played } = alternatives[place];
      return schedule.delivery !== played.delivery || schedule.totalCost !== played.totalCost;
    });
  const playAgain = useEffectEvent(() => search.start());
  useEffect(() => {
    if (overtaken) playAgain();
  }, [overtaken]);

  const scores = simulation && compare(simulation.results, weights);
  const winner = scores && simulation.results[scores.best];
  const commitOf = (result: SimulationResult): (() => void) | undefined =>
    result.label === COMMITTED
      ? undefined
      : () => setProposal({ order, schedule: result.schedule, reason: groundsFor(simulation!, result, formats) });
  const heading = (result: SimulationResult): ReactNode => {
    const commit = commitOf(result);
    // The same plants can do the work of several, and then only the differences tell the columns apart.
    const twin = simulation!.results.find(({ description }) => description === result.description)!;
    const [own, base] = [result, twin].map((one) => workOut(problem, one).evaluation);
    return (
      <>
        {commit && alternatives.length > 1 && (
          <Button
            variant="default"
            size="compact-xs"
            my={2}
            aria-label={`Commit this: ${result.label}`}
            onClick={commit}
          >
            Commit this…
          </Button>
        )}
        <Text size="xs">
          {own && base && own !== base ? (
            <>
              As {twin.label}, but: <Phrases phrases={describeDifference(own, base)} />
            </>
          ) : (
            result.description
          )}
        </Text>
      </>
    );
  };
  const saveReport = (): void => {
    const basis = basisOf(restrictions, customisation);
    const page = decisionReport(simulation!, { madeOn: today(), weights, basis, locale: navigator.language });
    download(`Decision ${order.replace(/[\\/:*?"<>|]/g, "-")}.html`, page, "text/html");
  };
  const unranked = alternatives.length ? undefined : selection.failure;
  const failure = unranked ?? framing ?? search.failure;
  const notices = [
    ...shortlist.flatMap(({ label, obstacle }) => (obstacle ? [`Alternative ${label} is left out. ${obstacle}`] : [])),
    ...(offered.length > alternatives.length
      ? [`Only the first ${alternatives.length} alternatives are simulated.`]
      : []),
    ...(committed.breaches.length ? ["The committed schedule is left out, since it no longer fits the data."] : []),
    ...(simulation ? cautions(simulation, formats) : []),
  ];
  const moreRuns = simulation?.results.some(isShaky)
    ? RUN_COUNTS.find((runs) => runs > simulation.requested)
    : undefined;

  const actions = (
    <>
      <SearchBar
        search={search}
        label={progress?.step === "simulating" ? "Playing the runs" : "Scheduling"}
        share={progress && progress.done / progress.total}
      />
      {!search.running && (search.failure || simulation?.complete === false) && (
        <Button variant="default" onClick={() => search.start()}>
          Run again
        </Button>
      )}
      <GoalSwitch />
      <Button
        variant="default"
        leftSection={<IconDownload size={14} />}
        disabled={!simulation || stale}
        onClick={saveReport}
      >
        Export the report
      </Button>
      <Button disabled={!winner || !commitOf(winner)} onClick={winner && commitOf(winner)}>
        {winner && simulation.results.length > 1 && commitOf(winner) ? `Commit ${winner.label}…` : "Commit…"}
      </Button>
    </>
  );
  return (
    <Screen title="Simulate" subtitle="How sure the date is" actions={actions}>
      <StaleNotice search={search} />
      <div className="simulate-body">
        <div className="simulate-main">
          {unranked ? <RankingFailure failure={unranked} /> : <FailureAlert failure={failure} />}
          {scores && <Verdict simulation={simulation} scores={scores} />}
          {notices.length > 0 && (
            <Alert color="yellow" py={4} flex="none">
              <Group justify="space-between" wrap="nowrap">
                <div>
                  {notices.map((text) => (
                    <Text key={text}>{text}</Text>
                  ))}
                </div>
                {moreRuns && (
                  <Button
                    variant="default"
                    size="compact-xs"
                    flex="none"
                    onClick={() => change({ replications: moreRuns })}
                  >
                    Play {formats.number(moreRuns)} runs
                  </Button>
                )}
              </Group>
            </Alert>
          )}
          {!simulation && !failure && (
            <EmptyState loading title="Scheduling each alternative, and playing it many times" />
          )}
          {scores && problem && (
            <Tabs value={tab} onChange={setTab} keepMounted={false} className="simulate-tabs">
              <Tabs.List>
                <Tabs.Tab value="comparison">Comparison</Tabs.Tab>
                <Tabs.Tab value="risks">Delays and workload</Tabs.Tab>
                <Tabs.Tab value="replay">Replay</Tabs.Tab>
              </Tabs.List>
              <Tabs.Panel value="comparison" tabIndex={0}>
                <Comparison simulation={simulation} scores={scores} heading={heading} />
              </Tabs.Panel>
              <Tabs.Panel value="risks" tabIndex={0}>
                <Risks simulation={simulation} scores={scores} />
              </Tabs.Panel>
              <Tabs.Panel value="replay">
                {stale ? (
                  <EmptyState title="These runs were played on other data">Work it out again to replay one.</EmptyState>
                ) : (
                  <Replay simulation={simulation} problem={problem} first={scores.best} />
                )}
              </Tabs.Panel>
            </Tabs>
          )}
        </div>
        <div className="simulate-side" hidden={tab === "replay" && simulation !== undefined}>
          {problem && <WhatIfs problem={problem} strokes={alternatives.flatMap(({ strokes }) => strokes)} />}
          {alternatives.length > 1 && <WeightDials />}
          <RunDials />
        </div>
      </div>
      {proposal && <CommitDialog proposal={proposal} onClose={() => setProposal(undefined)} />}
    </Screen>
  );
}
