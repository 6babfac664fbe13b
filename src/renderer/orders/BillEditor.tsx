import { Alert, Group, Stack, Text, TextInput, Title } from "@mantine/core";
import { IconSearch } from "@tabler/icons-react";
import { type ReactNode, useMemo, useState } from "react";
import { customise, type PartChange } from "../../shared/orders/customise/customise.ts";
import { failureOf } from "../api/client.ts";
import { useSnapshot } from "../api/snapshot.ts";
import { FailureAlert } from "../components/FaultList.tsx";
import { plural } from "../components/format.ts";
import { type BillTreeState, BillBranch } from "./BillBranch.tsx";
import type { Catalogue } from "./catalogue.ts";
import { PartDialog, type PartPlace } from "./PartDialog.tsx";

interface Props {
  product: string;
  /** The order's name, which the copies are named after. */
  tag: string;
  catalogue: Catalogue;
  changes: PartChange[];
  onChange: (changes: PartChange[]) => void;
}

/** The SKUs that match, and the assemblies that they go into at any depth. */
function matchesOf({ bills, parts, labelOf }: Catalogue, query: string): BillTreeState["matches"] {
  const text = query.trim().toLowerCase();
  if (!text) return undefined;
  const found = new Set(parts.filter((sku) => labelOf(sku).toLowerCase().includes(text)));
  const holders = new Set<string>();
  for (let known = -1; known < holders.size;) {
    known = holders.size;
    for (const [sku, lines] of bills)
      if (lines.some((line) => found.has(line.sku) || holders.has(line.sku))) holders.add(sku);
  }
  return { found, holders };
}

/** The product's bill as a tree, in which parts are swapped, added and dropped. */
export function BillEditor({ product, tag, catalogue, changes, onChange }: Props): ReactNode {
  const { tables } = useSnapshot();
  const [query, setQuery] = useState("");
  const [place, setPlace] = useState<PartPlace>();
  const matches = useMemo(() => matchesOf(catalogue, query), [catalogue, query]);
  const preview = useMemo(() => {
    try {
      return { leftOut: changes.length ? customise(tables, product, changes, tag).leftOut : [] };
    } catch (error) {
      return { leftOut: [], failure: failureOf(error) };
    }
  }, [tables, product, changes, tag]);

  const add = (change: PartChange): void => {
    // Changes inside a part go with it.
    const gone = change.remove !== undefined && change.add !== change.remove && [...change.path, change.remove];
    onChange([...changes.filter(({ path }) => !gone || gone.some((sku, depth) => path[depth] !== sku)), change]);
  };
  const undo = (change: PartChange): void => onChange(changes.filter((other) => other !== change));

  return (
    <Stack gap="xs">
      <Group justify="space-between">
        <Title order={3}>Parts of this order{changes.length > 0 && `: ${plural(changes.length, "change")}`}</Title>
        <TextInput
          aria-label="Find a part"
          placeholder="Find a part"
          autoFocus
          leftSection={<IconSearch size={14} />}
          value={query}
          onChange={(event) => setQuery(event.currentTarget.value)}
        />
      </Group>
      <div className="bill">
        <ul aria-label="Parts">
          <BillBranch
            key={product}
            bill={{ catalogue, changes, matches, add, undo, ask: setPlace }}
            above={[]}
            sku={product}
          />
        </ul>
        {matches && !matches.holders.has(product) && (
          <Text c="dimmed" p="xs">
            No part of this product matches.
          </Text>
        )}
      </div>
      <Text size="xs" c="dimmed">
        The standard product stays as it is. The order gets its own copy of each assembly that changes.
      </Text>
      <FailureAlert failure={preview.failure} />
      {preview.leftOut.length > 0 && (
        <Alert color="yellow" py={6}>
          Not used for this order, since they would not carry your changes: {preview.leftOut.join("; ")}.
        </Alert>
      )}
      {place && <PartDialog place={place} catalogue={catalogue} onDone={add} onClose={() => setPlace(undefined)} />}
    </Stack>
  );
}
