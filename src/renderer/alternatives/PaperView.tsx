import { Button, Group } from "@mantine/core";
import { useDebouncedValue } from "@mantine/hooks";
import { type ReactNode, useMemo } from "react";
import type { Configuration } from "../../shared/model/configuration.ts";
import type { Problem } from "../../shared/model/problem.ts";
import type { Ranking } from "../../shared/ranking/ranking.ts";
import { formatDays, formatShortDate } from "../components/format.ts";
import { LostPick } from "../components/LostPick.tsx";
import { ProofBadge, SearchBar } from "../components/SearchBar.tsx";
import { useProblem } from "../state/problem.ts";
import { useRanking, useRankingsAhead } from "../state/ranking.ts";
import { keyOf, useSelection } from "../state/selection.ts";
import { ExportButton } from "./ExportButton.tsx";
import { Frame } from "./Frame.tsx";
import { type Dot, FrontChart, type Picture } from "./FrontChart.tsx";
import { Headlines } from "./Headlines.tsx";
import { Lists } from "./Lists.tsx";
import { SelectedPanel } from "./SelectedPanel.tsx";

const LONGER_SECONDS = 600;
/** The ranking follows the slider first, and the chart this much later. */
const CHART_DELAY_MS = 80;

function Proof({ ranking }: { ranking: Ranking }): ReactNode {
  if (ranking.exact) {
    const detail = "On cost and lead time, nothing ranks higher than these or beats those on the line.";
    return <ProofBadge proven label="Ranking proven" detail={detail} />;
  }
  if (!ranking.frontExact) return <ProofBadge proven={false} gap={ranking.gap} />;
  const detail =
    "The cheapest way for each lead time is proven. The ranking may still miss alternatives, and its order may change.";
  return <ProofBadge proven={false} detail={detail} label="Trade-off proven, ranking not" />;
}

const dotOf = (sources: Configuration): Dot => ({ days: sources.leadTime, cost: sources.cost, sources });

function pictureOf(
  { order: { due, release } }: Problem,
  { front, ranked }: Ranking,
  selected?: Configuration,
): Picture {
  return {
    title: "Cost against lead time, without bookings",
    front: front.map(dotOf),
    groups: [
      { name: "Ranked", dots: ranked.map(dotOf), color: ({ faint }) => faint, size: 5 },
      { name: "Best for its lead time", dots: front.map(dotOf), color: ({ accent }) => accent },
    ],
    selected: selected && dotOf(selected),
    due: due === undefined ? undefined : { days: due - release, label: `Due ${formatShortDate(due)}` },
    formatTime: formatDays,
  };
}

function Results({ problem, ranking, running }: { problem: Problem; ranking: Ranking; running: boolean }): ReactNode {
  const { configuration, evaluation, obstacle, picked } = useSelection();
  const selectedKey = configuration && keyOf(configuration);
  const latest = useMemo(() => pictureOf(problem, ranking, configuration), [problem, ranking, configuration]);
  const [picture] = useDebouncedValue(latest, CHART_DELAY_MS);
  return (
    <>
      <LostPick obstacle={obstacle} />
      <Headlines ranking={ranking} selectedKey={selectedKey} />
      <div className="split">
        <Lists problem={problem} ranking={ranking} selectedKey={selectedKey} />
        <div className="split-side">
          <FrontChart picture={picture} />
          {configuration && evaluation && (
            <SelectedPanel
              settling={running && !picked}
              order={problem.order}
              ranking={ranking}
              configuration={configuration}
              evaluation={evaluation}
            />
          )}
        </div>
      </div>
    </>
  );
}

/** The ranking on cost and lead time, without bookings and risk. */
export function PaperView(): ReactNode {
  const { problem } = useProblem();
  const { ranking, search } = useRanking(problem !== undefined);
  useRankingsAhead(search);
  const searchLonger = (): void => search.start({ timeLimit: LONGER_SECONDS });
  const status = (
    <Group wrap="nowrap" gap={6}>
      <SearchBar search={search} label={ranking ? "Improving" : "Searching"}>
        {ranking && <Proof ranking={ranking} />}
      </SearchBar>
      {ranking && !ranking.exact && !search.running && (
        <Button variant="default" onClick={searchLonger}>
          Search longer
        </Button>
      )}
    </Group>
  );
  return (
    <Frame search={search} retry={searchLonger} status={status} exports={ranking && <ExportButton ranking={ranking} />}>
      {problem && ranking && <Results running={search.running} problem={problem} ranking={ranking} />}
    </Frame>
  );
}
