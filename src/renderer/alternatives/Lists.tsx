import { Anchor, Button, Group, Text } from "@mantine/core";
import { useDebouncedValue } from "@mantine/hooks";
import { type ReactNode, useState } from "react";
import type { Contrast, Ranking } from "../../shared/ranking/ranking.ts";
import { nearCopies } from "../../shared/ranking/explain/near-copies.ts";
import { describePlants, listInWords } from "../../shared/model/words.ts";
import { byScore } from "../../shared/ranking/findings.ts";
import type { Problem } from "../../shared/model/problem.ts";
import { useSearch } from "../api/search.ts";
import { EmptyState } from "../components/EmptyState.tsx";
import { FailureAlert } from "../components/FaultList.tsx";
import { SearchBar } from "../components/SearchBar.tsx";
import { useChoice } from "../state/choices.ts";
import { goTo } from "../state/navigation.ts";
import { useOrderRequest } from "../state/problem.ts";
import { keyOf, useShortlist, workOut } from "../state/selection.ts";
import { AlternativeTable, type Listed } from "./AlternativeTable.tsx";
import { TabbedViews } from "./TabbedViews.tsx";
import { WeightSlider } from "./WeightSlider.tsx";

interface Props {
  problem: Problem;
  ranking: Ranking;
  selectedKey?: string;
}

const CONTRAST_SECONDS = 20;

// Fewer near copies than this are no clutter.
const COPIES_TOLERATED = 5;

function Ranked({ problem, ranking, selectedKey }: Props): ReactNode {
  const { ranked, front } = ranking;
  const weight = useChoice("weight");
  const [unfolded, setUnfolded] = useState(false);
  const copies = nearCopies(ranked, (one) => {
    const { evaluation } = workOut(problem, one);
    return evaluation ? describePlants(evaluation) : "";
  });
  const crowded = copies.size >= COPIES_TOLERATED;
  const folded = crowded && !unfolded;
  const base = ranked[0];
  const rows = ranked.flatMap((one, index): Listed[] =>
    folded && copies.has(one) && keyOf(one) !== selectedKey ? [] : [{ label: String(index + 1), sources: one, base }],
  );
  if (folded) {
    const others = front.filter(({ leadTime }) => !ranked.some((one) => one.leadTime === leadTime));
    const heading = `Further down the ranking: the cheapest${ranking.frontExact ? "" : " found"} for each other lead time`;
    for (const [index, sources] of byScore(others, ranking, weight).entries()) {
      rows.push({ label: "", sources, base, heading: index === 0 ? heading : undefined });
    }
  }
  return (
    <>
      {crowded && (
        <Text c="dimmed" size="xs" px="sm" py={5}>
          {copies.size} of the best {ranked.length} are near copies, with the same plants and lead time and almost the
          same cost.{" "}
          <Anchor component="button" inherit onClick={() => setUnfolded(folded)}>
            {folded ? "Show them" : "Hide them"}
          </Anchor>
        </Text>
      )}
      <AlternativeTable name="Ranking" against="No. 1" rows={rows} selectedKey={selectedKey} />
    </>
  );
}

function Front({ ranking: { front }, selectedKey }: Props): ReactNode {
  const rows = front.toReversed().map((sources, index, all): Listed => ({ label: "", sources, base: all[index - 1] }));
  return <AlternativeTable name="Cheapest to fastest" against="the row above" rows={rows} selectedKey={selectedKey} />;
}

function ByPlant({ ranking, selectedKey }: Props): ReactNode {
  const request = useOrderRequest()!;
  const [weight] = useDebouncedValue(useChoice("weight"), 250);
  // Scores follow from the two maxima, which can still rise while the ranking improves.
  const identity = [request, weight, ranking.maxCost, ranking.maxLeadTime];
  const search = useSearch(
    "contrasts",
    { ...request, weight, timeLimit: CONTRAST_SECONDS },
    { auto: "always", identity },
  );
  const contrasts = search.stale ? undefined : search.result;
  const listed = (heading: string, found: Contrast[], titled: boolean): Listed[] =>
    found.map(({ sites, exact, ...sources }, index) => ({
      heading: index === 0 ? heading : undefined,
      label: "",
      title: titled ? listInWords(sites) || "No plant" : undefined,
      note: exact ? undefined : "Not proven to be the best of its kind.",
      sources,
      base: ranking.ranked[0],
    }));
  if (!contrasts) {
    return (
      <Group p="sm">
        <SearchBar search={search} label="Looking for the best of each plant" />
        <FailureAlert failure={search.failure}>
          <Button onClick={() => search.start()}>Search again</Button>
        </FailureAlert>
      </Group>
    );
  }
  const rows = [
    ...listed("The best for each place of final assembly", contrasts.byFinalSite, false),
    ...listed("The best for each set of plants", contrasts.byPlants, true),
  ];
  if (!rows.length)
    return <EmptyState title="No plant builds this order">It is bought or taken from stock.</EmptyState>;
  return <AlternativeTable name="By plant" against="No. 1" rows={rows} selectedKey={selectedKey} />;
}

export function Shortlist({ problem, selectedKey }: Omit<Props, "ranking">): ReactNode {
  const shortlist = useShortlist();
  const first = shortlist.find((entry) => entry.configuration);
  if (!shortlist.length) {
    return (
      <EmptyState title="The shortlist is empty">
        Tick the alternatives that are worth a closer look. They are saved with the order, whatever you pin or ban
        later.
      </EmptyState>
    );
  }
  const rows = shortlist.map((entry): Listed => ({
    label: entry.label,
    sources: entry,
    base: first,
    ruledOut: !workOut(problem, entry).configuration,
  }));
  return (
    <>
      <AlternativeTable name="Shortlist" against={first?.label ?? "the first"} rows={rows} selectedKey={selectedKey} />
      <Group p="sm">
        <Button variant="default" onClick={() => goTo("simulate")}>
          Simulate the shortlist
        </Button>
        <Text c="dimmed">See what each can promise.</Text>
      </Group>
    </>
  );
}

export function Lists(props: Props): ReactNode {
  const shortlisted = useChoice("shortlist").length;
  const tabs = {
    ranking: { label: "Ranking", view: <Ranked {...props} /> },
    front: { label: "Cheapest to fastest", view: <Front {...props} /> },
    plants: { label: "By plant", view: <ByPlant {...props} /> },
    shortlist: { label: `Shortlist (${shortlisted})`, view: <Shortlist {...props} /> },
  };
  return (
    <section className="panel" data-grow aria-label="Lists of alternatives">
      <WeightSlider />
      <TabbedViews name="list" tabs={tabs} />
    </section>
  );
}
