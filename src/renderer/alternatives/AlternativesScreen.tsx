import { Button, Group } from "@mantine/core";
import type { ReactNode } from "react";
import type { Ranking } from "../../shared/ranking/ranking.ts";
import type { Problem } from "../../shared/model/problem.ts";
import type { SearchState } from "../api/search.ts";
import { EmptyState, NoOrder } from "../components/EmptyState.tsx";
import { Screen } from "../components/Layout.tsx";
import { LostPick } from "../components/LostPick.tsx";
import { ProofBadge, SearchBar } from "../components/SearchBar.tsx";
import { useOrder } from "../state/choices.ts";
import { useProblem } from "../state/problem.ts";
import { useRanking, useRankingsAhead } from "../state/ranking.ts";
import { keyOf, useSelection, useShortlist } from "../state/selection.ts";
import "./alternatives.css";
import { ExportButton } from "./ExportButton.tsx";
import { FRONT_DATED, useFinishes } from "./finishes.ts";
import { FrontChart } from "./FrontChart.tsx";
import { Headlines } from "./Headlines.tsx";
import { Lists } from "./Lists.tsx";
import { RankingFailure } from "./RankingFailure.tsx";
import { RestrictionChips, RestrictionPicker } from "./Restrictions.tsx";
import { SelectedPanel } from "./SelectedPanel.tsx";

const LONGER_SECONDS = 600;

function Proof({ ranking }: { ranking: Ranking }): ReactNode {
  if (ranking.exact)
    return (
      <ProofBadge
        proven
        label="Ranking proven"
        detail="On cost and lead time, nothing ranks higher than these or beats those on the line. The ranking does not count bookings: the finish dates do."
      />
    );
  if (!ranking.frontExact) return <ProofBadge proven={false} gap={ranking.gap} />;
  const detail =
    "The cheapest way for each lead time is proven. The ranking may still miss alternatives, and its order may change.";
  return <ProofBadge proven={false} detail={detail} label="Trade-off proven, ranking not" />;
}

interface ResultsProps {
  problem: Problem;
  ranking: Ranking;
  running: boolean;
}

function Results({ problem, ranking, running }: ResultsProps): ReactNode {
  const { configuration, evaluation, obstacle, picked } = useSelection();
  const shortlist = useShortlist().flatMap((entry) => entry.configuration ?? []);
  const known = [
    ...(configuration ? [configuration] : []),
    ...ranking.ranked,
    ...shortlist,
    ...ranking.front.slice(0, FRONT_DATED),
  ];
  const finishOf = useFinishes(known);
  const selectedKey = configuration && keyOf(configuration.strokes);
  return (
    <>
      <LostPick obstacle={obstacle} />
      <Headlines ranking={ranking} order={problem.order} finishOf={finishOf} selectedKey={selectedKey} />
      <div className="split">
        <Lists problem={problem} ranking={ranking} selectedKey={selectedKey} />
        <div className="split-side">
          <FrontChart ranking={ranking} order={problem.order} selected={configuration} finishOf={finishOf} />
          {configuration && evaluation && (
            <SelectedPanel
              settling={running && !picked}
              order={problem.order}
              ranking={ranking}
              configuration={configuration}
              evaluation={evaluation}
              finish={finishOf(configuration.strokes)}
            />
          )}
        </div>
      </div>
    </>
  );
}

function SearchControls({ search, ranking }: { search: SearchState<"contenders">; ranking?: Ranking }): ReactNode {
  return (
    <Group wrap="nowrap" gap={6}>
      <SearchBar search={search} label={ranking ? "Improving" : "Searching"}>
        {ranking && <Proof ranking={ranking} />}
      </SearchBar>
      {ranking && !ranking.exact && !search.running && (
        <Button variant="default" onClick={() => search.start({ timeLimit: LONGER_SECONDS })}>
          Search longer
        </Button>
      )}
    </Group>
  );
}

export function AlternativesScreen(): ReactNode {
  const order = useOrder();
  const { problem, failure: unframed } = useProblem();
  const { ranking, search } = useRanking(problem !== undefined);
  useRankingsAhead(search);
  const failure = unframed ?? (search.stale ? undefined : search.failure);
  if (!order) {
    return (
      <Screen title="Alternatives">
        <NoOrder />
      </Screen>
    );
  }
  const actions = (
    <>
      <SearchControls search={search} ranking={ranking} />
      <RestrictionPicker />
      {ranking && <ExportButton ranking={ranking} />}
    </>
  );
  return (
    <Screen title="Alternatives" subtitle={<RestrictionChips />} actions={actions}>
      {failure && <RankingFailure failure={failure} retry={() => search.start({ timeLimit: LONGER_SECONDS })} />}
      {problem && ranking ? (
        <Results running={search.running} problem={problem} ranking={ranking} />
      ) : (
        !failure && <EmptyState loading title={`Looking for the ways to deliver ${order.order}`} />
      )}
    </Screen>
  );
}
