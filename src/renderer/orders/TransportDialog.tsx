import { Button, Group, Modal, NumberInput, Stack, Table, Text } from "@mantine/core";
import { type ReactNode, useState } from "react";
import type { TransportProposal } from "../../shared/orders/check/report.ts";
import { useAction } from "../api/action.ts";
import { call } from "../api/client.ts";
import { refreshSnapshot, useSnapshot } from "../api/snapshot.ts";
import { FailureAlert } from "../components/FaultList.tsx";
import { plural } from "../components/format.ts";
import { notifyDone } from "../components/notify.tsx";

const COLUMNS = { cost: "Cost a unit", fixedCost: "Cost a shipment", leadTime: "Days" } as const;
const KEYS = Object.keys(COLUMNS) as (keyof typeof COLUMNS)[];

type Figures = Record<keyof typeof COLUMNS, string | number>;

/** Guessed figures go into prices and promises, so the planner sees them before they are added. */
export function TransportDialog({
  proposals,
  onClose,
}: {
  proposals: TransportProposal[];
  onClose: () => void;
}): ReactNode {
  const { path } = useSnapshot();
  const action = useAction();
  const [figures, setFigures] = useState(() =>
    proposals.map(({ stroke, like }): Figures => {
      const unknown = like === undefined ? "" : 0;
      return { cost: stroke.cost ?? unknown, fixedCost: stroke.fixedCost ?? 0, leadTime: stroke.leadTime ?? unknown };
    }),
  );
  const complete = figures.every((row) => KEYS.every((key) => row[key] !== ""));

  const add = async (): Promise<void> => {
    const changes = proposals.flatMap(({ stroke, input }, index) => {
      const after = { ...stroke, ...Object.fromEntries(KEYS.map((key) => [key, Number(figures[index][key])])) };
      // The other lane's best and worst times do not fit a new lead time.
      if (after.leadTime !== stroke.leadTime) after.leadTimeMin = after.leadTimeMax = undefined;
      return [
        { table: "strokes" as const, after },
        { table: "inputs" as const, after: input },
      ];
    });
    await call("edit", { changes, path });
    onClose();
    await refreshSnapshot();
    notifyDone(`Added ${plural(proposals.length, "transport")}.`);
  };

  return (
    <Modal opened onClose={onClose} title={`Add ${plural(proposals.length, "transport")}`} size="xl">
      <Stack>
        <Text>Check the cost and time. They count in every order that uses the transport.</Text>
        <Table>
          <Table.Thead>
            <Table.Tr>
              <Table.Th>Transport</Table.Th>
              {KEYS.map((key) => (
                <Table.Th key={key} w={125}>
                  {key === "cost" && proposals.some(({ stroke }) => (stroke.quantity ?? 1) !== 1)
                    ? "Cost a run"
                    : COLUMNS[key]}
                </Table.Th>
              ))}
            </Table.Tr>
          </Table.Thead>
          <Table.Tbody>
            {proposals.map(({ sku, from, to, like, stroke }, index) => (
              <Table.Tr key={stroke.stroke}>
                <Table.Td>
                  {sku} from {from} to {to}
                  <div className="quiet">
                    {like ? `Figures copied from "${like}"` : "No transport runs there yet: enter its figures"}
                  </div>
                </Table.Td>
                {KEYS.map((key) => (
                  <Table.Td key={key}>
                    <NumberInput
                      aria-label={`${COLUMNS[key]}, ${sku} from ${from} to ${to}`}
                      allowNegative={false}
                      data-autofocus={figures[index][key] === "" || undefined}
                      value={figures[index][key]}
                      onChange={(value) => setFigures(figures.with(index, { ...figures[index], [key]: value }))}
                    />
                  </Table.Td>
                ))}
              </Table.Tr>
            ))}
          </Table.Tbody>
        </Table>
        <FailureAlert failure={action.failure} />
        <Group justify="flex-end">
          <Button variant="default" onClick={onClose}>
            Cancel
          </Button>
          <Button
            data-autofocus={complete || undefined}
            disabled={!complete}
            loading={action.busy}
            onClick={() => action.run(add)}
          >
            Add to the data
          </Button>
        </Group>
      </Stack>
    </Modal>
  );
}
