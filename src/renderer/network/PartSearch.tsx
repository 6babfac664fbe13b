import { Select } from "@mantine/core";
import { IconSearch } from "@tabler/icons-react";
import { type ReactNode, useMemo, useState } from "react";
import { partName } from "../../shared/model/words.ts";
import { itemId } from "./drawing.ts";
import { below } from "./fold-bill.ts";
import { lotsOf, type Scene } from "./scene.ts";
import { reveal } from "./view-state.ts";

const MOST_MATCHES = 50;

/** Finds a part of the drawn alternatives by any words of its description, SKU, site or supplier. */
export function PartSearch({ scene }: { scene: Scene }): ReactNode {
  const [text, setText] = useState("");
  const parts = useMemo(
    () =>
      Array.from(below(scene, [scene.problem.order.item]).keys(), (item) => {
        const label = `${partName(item)}${item.description ? ` (${item.sku})` : ""} at ${item.site}`;
        const suppliers = lotsOf(scene, item).map((lot) => lot.stroke.supplier);
        return { item, value: itemId(item), label, words: [label, ...suppliers].join(" ").toLowerCase() };
      }),
    [scene],
  );
  const wanted = text.toLowerCase().split(/\s+/);
  const matches = parts.filter(({ words }) => wanted.every((word) => words.includes(word))).slice(0, MOST_MATCHES);
  return (
    <Select
      aria-label="Find a part"
      placeholder="Find a part"
      w={170}
      searchable
      selectFirstOptionOnChange
      leftSection={<IconSearch size={14} />}
      nothingFoundMessage="No part of this alternative matches"
      comboboxProps={{ width: 360, position: "bottom-end" }}
      data={matches.map(({ value, label }) => ({ value, label }))}
      filter={({ options }) => options}
      value={null}
      searchValue={text}
      onSearchChange={setText}
      onChange={(id) => {
        const part = parts.find(({ value }) => value === id);
        if (part) reveal(part.item);
        setText("");
      }}
    />
  );
}
