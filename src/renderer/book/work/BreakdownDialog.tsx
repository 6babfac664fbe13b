import { NativeSelect, NumberInput, SimpleGrid, Text } from "@mantine/core";
import { type ReactNode, useState } from "react";
import { useSnapshot } from "../../api/snapshot.ts";
import { DateField } from "../../components/DateField.tsx";
import { formatNumber } from "../../components/format.ts";
import { FormDialog } from "../../components/FormDialog.tsx";
import { today } from "../../state/today.ts";
import { noteProgress } from "../status.ts";

export function BreakdownDialog({ onClose }: { onClose: () => void }): ReactNode {
  const { resources } = useSnapshot().tables;
  const [resource, setResource] = useState(resources[0].resource);
  const [from, setFrom] = useState(today);
  const [to, setTo] = useState("");
  const [amount, setAmount] = useState<string | number>("");
  const capacity = resources.find((row) => row.resource === resource)?.capacity ?? 1;
  const write = (): Promise<unknown> =>
    noteProgress([{ kind: "breakdown", resource, from, to, amount: amount === "" ? undefined : Number(amount) }]);
  return (
    <FormDialog title="Note a breakdown" action="Note it" write={write} onClose={onClose}>
      <SimpleGrid cols={2}>
        <NativeSelect
          label="Resource"
          data-autofocus
          data={resources.map((row) => row.resource)}
          value={resource}
          onChange={(event) => setResource(event.currentTarget.value)}
        />
        <NumberInput
          label="How much of it is out"
          placeholder={`All ${formatNumber(capacity)}`}
          allowNegative={false}
          value={amount}
          onChange={setAmount}
        />
        <DateField label="First day out" empty="" required value={from} onChange={setFrom} />
        <DateField label="Last day out" empty="" required value={to} onChange={setTo} />
      </SimpleGrid>
      <Text c="dimmed">It becomes a booking. To end it sooner, change that row of Bookings on the Data screen.</Text>
    </FormDialog>
  );
}
