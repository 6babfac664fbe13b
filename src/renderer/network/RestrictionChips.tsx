import { Group, Pill } from "@mantine/core";
import type { ReactNode } from "react";
import { useChoice } from "../state/choices.ts";
import { toggleRestriction } from "../state/restrictions.ts";

const WORDS = { pins: "Pinned", bans: "Banned", bannedSuppliers: "Banned supplier", bannedSites: "Banned site" };

export function RestrictionChips(): ReactNode {
  const restrictions = useChoice("restrictions");
  const chips = (Object.keys(WORDS) as (keyof typeof WORDS)[]).flatMap((kind) =>
    restrictions[kind].map((name) => (
      <Pill key={kind + name} withRemoveButton onRemove={() => toggleRestriction(kind, name)}>
        {WORDS[kind]}: {name}
      </Pill>
    )),
  );
  return chips.length > 0 && <Group gap={6}>{chips}</Group>;
}
