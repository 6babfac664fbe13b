import { Stack, Table, Text } from "@mantine/core";
import type { ReactNode } from "react";
import type { Cell, Column } from "../../shared/data/schema/columns.ts";
import { tableOf } from "../../shared/data/schema/tables.ts";
import { describeChange, type TableChanges } from "../../shared/sheets/merge/merge.ts";
import { formatDate, formatNumber, plural } from "../components/format.ts";

const KINDS = { changed: ["Changed", "warn"], added: ["Added", "good"], removed: ["Removed", "bad"] } as const;
const kinds = Object.keys(KINDS) as (keyof typeof KINDS)[];

// With no thousands mark and every decimal, so that a misread number shows.
const exactly = new Intl.NumberFormat(navigator.language, { useGrouping: false, maximumSignificantDigits: 15 });

function show(cell: Cell, { type }: Column): string {
  if (typeof cell === "boolean") return cell ? "yes" : "no";
  return typeof cell === "number" ? exactly.format(cell) : type === "date" ? formatDate(cell) : cell;
}

function Rows({ changes, open }: { changes: TableChanges; open: boolean }): ReactNode {
  const { table, samples, added, changed, removed } = changes;
  const described = samples.map((sample) => describeChange(table, sample, show));
  const unlisted = added + changed + removed - samples.length;
  return (
    <details open={open}>
      <Text component="summary" fw={600} style={{ cursor: "pointer" }}>
        {tableOf(table).label}, row by row
      </Text>
      <Table layout="fixed" aria-label={`Changes to ${tableOf(table).label}`} style={{ overflowWrap: "anywhere" }}>
        <Table.Tbody>
          {described
            .sort((a, b) => kinds.indexOf(a.kind) - kinds.indexOf(b.kind))
            .map(({ kind, name, detail }, at) => (
              <Table.Tr key={at}>
                <Table.Td w={90} className={KINDS[kind][1]}>
                  {KINDS[kind][0]}
                </Table.Td>
                <Table.Td w="32%">{name}</Table.Td>
                <Table.Td>{detail}</Table.Td>
              </Table.Tr>
            ))}
        </Table.Tbody>
      </Table>
      {unlisted > 0 && <Text c="dimmed">And {plural(unlisted, "more row")}.</Text>}
    </details>
  );
}

export function Changes({ changes, ready }: { changes: TableChanges[]; ready: boolean }): ReactNode {
  if (!ready) return <Text c="dimmed">The changes show here once the errors under Faults are settled.</Text>;
  if (!changes.length) return <Text c="dimmed">Nothing: the workspace already holds these rows as they are.</Text>;
  const counts = ["added", "changed", "removed", "unchanged"] as const;
  return (
    <Stack gap="sm">
      <Table maw={560} aria-label="Rows by table">
        <Table.Thead>
          <Table.Tr>
            <Table.Th>Table</Table.Th>
            {counts.map((count) => (
              <Table.Th key={count} className="number" tt="capitalize">
                {count}
              </Table.Th>
            ))}
          </Table.Tr>
        </Table.Thead>
        <Table.Tbody>
          {changes.map((each) => (
            <Table.Tr key={each.table}>
              <Table.Td>{tableOf(each.table).label}</Table.Td>
              {counts.map((count) => (
                <Table.Td key={count} className={count === "removed" && each.removed ? "number bad" : "number"}>
                  {formatNumber(each[count])}
                </Table.Td>
              ))}
            </Table.Tr>
          ))}
        </Table.Tbody>
      </Table>
      {changes.map((each, at) => (
        <Rows key={each.table} changes={each} open={at === 0} />
      ))}
    </Stack>
  );
}
