import { Anchor, Badge, CloseButton, Group, Select } from "@mantine/core";
import { IconBan, IconPin } from "@tabler/icons-react";
import { memo, type ReactNode, useMemo, useState } from "react";
import type { Problem, Restrictions } from "../../shared/model/problem.ts";
import { useChoice } from "../state/choices.ts";
import { useOpenProblem } from "../state/problem.ts";
import { liftRestrictions, toggleRestriction } from "../state/restrictions.ts";

type Kind = keyof Restrictions;

const WORDS: Record<Kind, { ask: string; state: string }> = {
  bannedSites: { ask: "Ban site", state: "Site banned" },
  bannedSuppliers: { ask: "Ban supplier", state: "Supplier banned" },
  pins: { ask: "Pin", state: "Pinned" },
  bans: { ask: "Ban", state: "Banned" },
};
const KINDS = Object.keys(WORDS) as Kind[];
const OPTIONS_SHOWN = 80;
const CHIPS_SHOWN = 3;

/** What can be pinned or banned, among the strokes that can lead to the order's product. */
function candidatesOf({ order }: Problem): Record<Kind, string[]> {
  const items = new Set([order.item]);
  for (const item of items) for (const { inputs } of item.makers) for (const input of inputs) items.add(input.item);
  const strokes = [...items].flatMap((item) => item.makers);
  const sorted = (names: string[]): string[] => [...new Set(names)].sort();
  return {
    bannedSites: sorted([...items].map(({ site }) => site).filter((site) => site !== order.item.site)),
    bannedSuppliers: sorted(strokes.flatMap(({ supplier }) => supplier ?? [])),
    pins: strokes.filter(({ output }) => output.makers.length > 1).map(({ name }) => name),
    bans: strokes.map(({ name }) => name),
  };
}

export const RestrictionPicker = memo(function RestrictionPicker(): ReactNode {
  const { problem } = useOpenProblem();
  const restrictions = useChoice("restrictions");
  const [query, setQuery] = useState("");
  const candidates = useMemo(() => problem && candidatesOf(problem), [problem]);
  const data = useMemo(() => {
    const words = query.toLowerCase().split(/\s+/);
    const options = KINDS.flatMap((kind) =>
      (candidates?.[kind] ?? [])
        .filter((name) => !restrictions[kind].includes(name))
        .map((name) => ({ value: JSON.stringify([kind, name]), label: `${WORDS[kind].ask}: ${name}` })),
    );
    return options
      .filter(({ label }) => words.every((word) => label.toLowerCase().includes(word)))
      .slice(0, OPTIONS_SHOWN);
  }, [candidates, restrictions, query]);
  return (
    <Select
      aria-label="Pin or ban"
      placeholder="Pin or ban a supplier, site or stroke"
      w={250}
      flex="none"
      searchable
      openOnFocus={false}
      selectFirstOptionOnChange
      comboboxProps={{ width: 440, position: "bottom-end", keepMounted: false }}
      maxDropdownHeight={360}
      nothingFoundMessage="Nothing of that name goes into this order."
      data={data}
      filter={({ options }) => options}
      value={null}
      searchValue={query}
      onSearchChange={setQuery}
      onChange={(value) => {
        if (value) toggleRestriction(...(JSON.parse(value) as [Kind, string]));
        setQuery("");
      }}
    />
  );
});

export function RestrictionChips(): ReactNode {
  const restrictions = useChoice("restrictions");
  const [opened, setOpened] = useState(false);
  const active = KINDS.flatMap((kind) => restrictions[kind].map((name) => ({ kind, name })));
  return (
    <Group gap={4} mah={140} style={{ overflowY: "auto" }} flex="none">
      {active.slice(0, opened || active.length <= CHIPS_SHOWN ? undefined : 1).map(({ kind, name }) => (
        <Badge
          key={`${kind} ${name}`}
          h={24}
          pr={0}
          maw="100%"
          color={kind === "pins" ? "brand" : "red"}
          leftSection={kind === "pins" ? <IconPin size={13} /> : <IconBan size={13} />}
          rightSection={
            <CloseButton
              size="sm"
              c="inherit"
              variant="transparent"
              aria-label={`Lift the ${kind === "pins" ? "pin" : "ban"} on ${name}`}
              onClick={() => toggleRestriction(kind, name)}
            />
          }
        >
          {WORDS[kind].state}: {name}
        </Badge>
      ))}
      {active.length > CHIPS_SHOWN && (
        <Anchor component="button" size="xs" mr={4} aria-expanded={opened} onClick={() => setOpened(!opened)}>
          {opened ? "Show fewer" : `and ${active.length - 1} more`}
        </Anchor>
      )}
      {active.length > 1 && (
        <Anchor component="button" size="xs" onClick={liftRestrictions}>
          Lift all
        </Anchor>
      )}
    </Group>
  );
}
