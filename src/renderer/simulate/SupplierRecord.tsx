import { Button, Table, Text } from "@mantine/core";
import { type ReactNode, useState } from "react";
import { FEWEST_LOTS, type SupplierHistory, type SupplierSpread } from "../../shared/simulation/supplier-record.ts";
import { call } from "../api/client.ts";
import { useCall } from "../api/queries.ts";
import { currentSnapshot, refreshSnapshot } from "../api/snapshot.ts";
import { EmptyState } from "../components/EmptyState.tsx";
import { FailureAlert } from "../components/FaultList.tsx";
import { formatDays } from "../components/format.ts";
import { Panel } from "../components/Layout.tsx";
import { notifyDone, notifyFailure } from "../components/notify.tsx";
import { formats } from "./formats.ts";

function inWords({ daysEarly, daysLate }: SupplierSpread): string {
  const ends = [daysEarly && `${formatDays(daysEarly)} early`, daysLate && `${formatDays(daysLate)} late`];
  return daysEarly || daysLate ? `Up to ${ends.filter(Boolean).join(" or ")}` : "None";
}

async function saveSpread(supplier: string, spread: SupplierSpread): Promise<void> {
  const { tables, path } = currentSnapshot();
  const before = tables.suppliers.find((row) => row.supplier === supplier);
  await call("edit", { changes: [{ table: "suppliers", before, after: { ...before, supplier, ...spread } }], path });
  await refreshSnapshot();
  notifyDone(`Saved the spread of ${supplier}. Every chance now counts it.`);
}

function Suggestion({ record: { supplier, spread, suggested } }: { record: SupplierHistory }): ReactNode {
  const [saving, setSaving] = useState(false);
  if (!suggested) return <Text c="dimmed">Needs {FEWEST_LOTS} deliveries</Text>;
  if (suggested.daysEarly === spread.daysEarly && suggested.daysLate === spread.daysLate) {
    return <Text c="dimmed">No change</Text>;
  }
  const save = (): void => {
    setSaving(true);
    saveSpread(supplier, suggested)
      .catch((error: unknown) => notifyFailure("The spread was not saved", error))
      .finally(() => setSaving(false));
  };
  return (
    <>
      {inWords(suggested)}{" "}
      <Button size="compact-xs" ml={6} loading={saving} onClick={save} aria-label={`Use this for ${supplier}`}>
        Use this
      </Button>
    </>
  );
}

/** Each supplier's actual against its quoted lead times, and the spread that they suggest. */
export function SupplierRecord(): ReactNode {
  const { data: records, failure } = useCall("supplierRecords", {}, { keepLast: true });
  if (failure) return <FailureAlert failure={failure} />;
  if (!records) return <EmptyState loading title="Reading the deliveries" />;
  if (!records.length) {
    return (
      <EmptyState title="No supplier has delivered yet">
        Note the day on which each purchase arrives, and this shows who keeps their lead times.
      </EmptyState>
    );
  }
  return (
    <Panel title="How suppliers keep their lead times" flush>
      <Table verticalSpacing={4}>
        <Table.Thead>
          <Table.Tr>
            <Table.Th>Supplier</Table.Th>
            {["Late deliveries", "Mean days quoted", "Mean days taken", "Worst delay"].map((title) => (
              <Table.Th key={title} ta="right">
                {title}
              </Table.Th>
            ))}
            <Table.Th pl="xl">Spread in use</Table.Th>
            <Table.Th>Suggested spread</Table.Th>
          </Table.Tr>
        </Table.Thead>
        <Table.Tbody>
          {records.map((record) => (
            <Table.Tr key={record.supplier}>
              <Table.Th scope="row">{record.supplier}</Table.Th>
              <Table.Td className="number">
                {formats.number(record.lateLots)} of {formats.number(record.lots)}
              </Table.Td>
              <Table.Td className="number">{formats.number(record.quotedDays)}</Table.Td>
              <Table.Td className="number">{formats.number(record.actualDays)}</Table.Td>
              <Table.Td className="number">{record.worstDaysLate ? formatDays(record.worstDaysLate) : "–"}</Table.Td>
              <Table.Td pl="xl">{inWords(record.spread)}</Table.Td>
              <Table.Td>
                <Suggestion record={record} />
              </Table.Td>
            </Table.Tr>
          ))}
        </Table.Tbody>
      </Table>
      <Text size="xs" c="dimmed" px={10} py={6}>
        A supplier's spread moves all its lots together, on top of each stroke's own. Where one is always late by about
        the same, correct its lead times instead.
      </Text>
    </Panel>
  );
}
