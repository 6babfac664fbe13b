import { Button, Group, Tabs, Text } from "@mantine/core";
import { useDebouncedValue } from "@mantine/hooks";
import type { ReactNode } from "react";
import { create } from "zustand";
import type { Contrast, Ranking } from "../../shared/configure/ranking.ts";
import { listInWords } from "../../shared/compare/words.ts";
import type { Problem } from "../../shared/model/problem.ts";
import { useSearch } from "../api/search.ts";
import { EmptyState } from "../components/EmptyState.tsx";
import { FailureAlert } from "../components/FaultList.tsx";
import { SearchBar } from "../components/SearchBar.tsx";
import { useChoice } from "../state/choices.ts";
import { goTo } from "../state/navigation.ts";
import { useOrderRequest } from "../state/problem.ts";
import { useShortlist, workOut } from "../state/selection.ts";
import { AlternativeTable, type Listed } from "./AlternativeTable.tsx";
import { WeightSlider } from "./WeightSlider.tsx";

interface Props {
  problem: Problem;
  ranking: Ranking;
  selectedKey?: string;
}

const CONTRAST_SECONDS = 20;

// Outside the component, so that the tab stays open through a new search or a visit to another screen.
const useTab = create<{ tab: string | null }>(() => ({ tab: "ranking" }));

function Ranked({ ranking: { ranked }, selectedKey }: Props): ReactNode {
  const rows = ranked.map(({ strokes }, index): Listed => ({
    label: String(index + 1),
    strokes,
    base: ranked[0].strokes,
  }));
  return <AlternativeTable name="Ranking" against="No. 1" rows={rows} selectedKey={selectedKey} />;
}

function Front({ ranking: { front }, selectedKey }: Props): ReactNode {
  const rows = front
    .toReversed()
    .map(({ strokes }, index, all): Listed => ({ label: "", strokes, base: all[index - 1]?.strokes }));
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
    found.map(({ strokes, sites, exact }, index) => ({
      heading: index === 0 ? heading : undefined,
      label: "",
      title: titled ? listInWords(sites) || "No plant" : undefined,
      note: exact ? undefined : "Not proven to be the best of its kind.",
      strokes,
      base: ranking.ranked[0].strokes,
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

function Shortlist({ problem, selectedKey }: Props): ReactNode {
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
  const rows = shortlist.map(({ label, strokes }): Listed => ({
    label,
    strokes,
    base: first?.strokes,
    ruledOut: !workOut(problem, strokes).configuration,
  }));
  return (
    <>
      <AlternativeTable name="Shortlist" against={first?.label ?? "the first"} rows={rows} selectedKey={selectedKey} />
      <Group p="sm">
        <Button variant="default" onClick={() => goTo("simulate")}>
          Simulate the shortlist
        </Button>
        <Text c="dimmed">See how likely each is to be on time.</Text>
      </Group>
    </>
  );
}

export function Lists(props: Props): ReactNode {
  const { tab } = useTab();
  const shortlisted = useChoice("shortlist").length;
  const tabs = [
    { value: "ranking", label: "Ranking", View: Ranked },
    { value: "front", label: "Cheapest to fastest", View: Front },
    { value: "plants", label: "By plant", View: ByPlant },
    { value: "shortlist", label: `Shortlist (${shortlisted})`, View: Shortlist },
  ];
  return (
    <section className="panel" data-grow aria-label="Lists of alternatives">
      <WeightSlider />
      <Tabs className="tabbed" keepMounted={false} value={tab} onChange={(tab) => useTab.setState({ tab })}>
        <Tabs.List>
          {tabs.map(({ value, label }) => (
            <Tabs.Tab key={value} value={value} py={7}>
              {label}
            </Tabs.Tab>
          ))}
        </Tabs.List>
        {tabs.map(({ value, View }) => (
          <Tabs.Panel key={value} value={value}>
            <View {...props} />
          </Tabs.Panel>
        ))}
      </Tabs>
    </section>
  );
}
