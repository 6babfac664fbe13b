import { ActionIcon, Button, Group, Select, type SelectProps, Tooltip } from "@mantine/core";
import { IconArrowsExchange } from "@tabler/icons-react";
import type { ReactNode } from "react";
import type { Configuration } from "../../shared/model/configuration.ts";
import { formatDays, formatMoney, formatShortDate } from "../components/format.ts";
import { useCommittedStrokes, useScheduleIt } from "../schedule/plans.ts";
import { useOpenProblem, useProblem } from "../state/problem.ts";
import { useRanking } from "../state/ranking.ts";
import {
  compareWith,
  keyOf,
  select,
  toggleShortlisted,
  useCompared,
  useShortlist,
  workOut,
} from "../state/selection.ts";
import { mainOffers } from "../../shared/quote/words/trade-offs.ts";
import { useChoice } from "../state/choices.ts";
import { useQuote, useUnderWay } from "../state/quote.ts";

/** Which alternative is drawn, and which it is compared with. */
export function AlternativePickers({ selected }: { selected: Configuration }): ReactNode {
  const { problem } = useProblem();
  const underWay = useUnderWay();
  const paperView = useChoice("paperView") || underWay;
  const { ranking } = useRanking(paperView);
  const { quote } = useQuote(!paperView);
  const shortlist = useShortlist();
  const compared = useCompared().configuration;
  const committed = workOut(useOpenProblem().problem, useCommittedStrokes()).configuration;
  const scheduleIt = useScheduleIt(selected.strokes);

  const known = new Map<string, { names: string[]; configuration: Configuration }>();
  const offer = (name: string, configuration: Configuration | undefined, unlessKnown = false): void => {
    if (!configuration) return;
    const key = keyOf(configuration);
    if (!known.has(key)) known.set(key, { names: [name], configuration });
    else if (!unlessKnown) known.get(key)!.names.push(name);
  };
  offer("Committed", committed);
  for (const { label, configuration } of shortlist) offer(`Shortlist ${label}`, configuration);
  if (paperView && ranking) {
    const found = ranking.frontExact ? "" : " so far";
    const soFar = ranking.exact ? "" : " so far";
    offer(`No. 1${soFar}`, ranking.ranked[0]);
    offer(`Fastest${found}`, ranking.front[0]);
    offer(`Cheapest${found}`, ranking.front.at(-1));
    for (const [place, one] of ranking.ranked.entries()) if (place) offer(`No. ${place + 1}${soFar}`, one);
  } else if (!paperView && quote) {
    offer("Recommended", workOut(problem, quote.offers[quote.recommended]).configuration);
    for (const one of mainOffers(quote))
      offer(`Promise ${formatShortDate(one.promise)}`, workOut(problem, one).configuration, true);
  }
  offer("Your choice", selected, true);
  offer("Earlier choice", compared, true);

  // Keys run to many kilobytes, so the lists go by place.
  const keys = [...known.keys()];
  const entries = [...known.values()];
  const valueOf = (one?: Configuration): string | null => (one ? String(keys.indexOf(keyOf(one))) : null);
  const configurationAt = (value: string | null): Configuration | undefined =>
    value === null ? undefined : entries[Number(value)].configuration;
  const options = entries.map(({ names, configuration: { cost, leadTime } }, place) => ({
    value: String(place),
    label: names.join(", "),
    figures: `${formatMoney(cost)} · ${formatDays(leadTime)}`,
  }));
  const renderOption: SelectProps["renderOption"] = ({ option }) => (
    <Group justify="space-between" flex={1}>
      <span>{option.label}</span> <span>{options[Number(option.value)].figures}</span>
    </Group>
  );
  // The shortlist and the compared one may use what is banned.
  const allowed = (one?: Configuration): boolean => !!workOut(problem, one).configuration;
  const barred = [compared, committed, ...shortlist.map((entry) => entry.configuration)]
    .filter((one) => !allowed(one))
    .map(valueOf);
  const listed = shortlist.some((entry) => keyOf(entry) === keyOf(selected));
  const swap = (): void => {
    select(compared);
    compareWith(selected);
  };
  return (
    <>
      <Select
        aria-label="Alternative shown"
        w={190}
        renderOption={renderOption}
        comboboxProps={{ width: 340 }}
        allowDeselect={false}
        data={options.map((option) => ({ ...option, disabled: barred.includes(option.value) }))}
        value={valueOf(selected)}
        onChange={(value) => select(configurationAt(value))}
      />
      <Tooltip label="Swap the two">
        <ActionIcon variant="default" aria-label="Swap the two" disabled={!allowed(compared)} onClick={swap}>
          <IconArrowsExchange size={15} />
        </ActionIcon>
      </Tooltip>
      <Select
        aria-label="Compare with"
        placeholder="Compare with…"
        w={190}
        renderOption={renderOption}
        comboboxProps={{ width: 340 }}
        clearable
        clearButtonProps={{ "aria-label": "Stop comparing" }}
        data={options}
        value={valueOf(compared)}
        onChange={(value) => compareWith(configurationAt(value))}
      />
      <Button variant="default" onClick={() => toggleShortlisted(selected)}>
        {listed ? "Take off the shortlist" : "Add to the shortlist"}
      </Button>
      <Button onClick={scheduleIt}>Schedule it</Button>
    </>
  );
}
