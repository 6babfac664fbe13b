import {
  Button,
  CloseButton,
  Group,
  Modal,
  NumberInput,
  SegmentedControl,
  Select,
  Stack,
  Text,
  TextInput,
} from "@mantine/core";
import { IconPlus } from "@tabler/icons-react";
import { type FormEvent, type ReactNode, useState } from "react";
import { dateOf } from "../../shared/basics/dates.ts";
import type { Stroke } from "../../shared/model/network.ts";
import type { Problem } from "../../shared/model/problem.ts";
import type { WhatIf } from "../../shared/simulation/engine/what-if.ts";
import { checkWhatIfs, describeWhatIf } from "../../shared/simulation/engine/what-if.ts";
import { failureOf } from "../api/client.ts";
import { Panel } from "../components/Layout.tsx";
import { useSettings } from "../schedule/plans.ts";
import { formats } from "./formats.ts";

const KINDS: Record<WhatIf["kind"], { label: string; subject: string; namesIn: (stroke: Stroke) => string[] }> = {
  "late supplier": {
    label: "A supplier is late",
    subject: "Supplier",
    namesIn: ({ supplier }) => (supplier ? [supplier] : []),
  },
  "late stroke": { label: "One stroke is late", subject: "Stroke", namesIn: ({ name }) => [name] },
  "resource down": {
    label: "A resource is down",
    subject: "Resource",
    namesIn: ({ uses }) => uses.map(({ resource }) => resource.name),
  },
};

interface Props {
  problem: Problem;
  /** Those of the alternatives compared: nothing else can hold them up. */
  strokes: string[];
}

function WhatIfForm({ problem, strokes, onAdd }: Props & { onAdd: (whatIf: WhatIf) => void }): ReactNode {
  const { network, order } = problem;
  const [kind, setKind] = useState<WhatIf["kind"]>("late supplier");
  const [name, setName] = useState<string | null>(null);
  const [days, setDays] = useState<number | string>(5);
  const [from, setFrom] = useState(dateOf(order.release));
  const [to, setTo] = useState(dateOf(order.release + 6));
  const [error, setError] = useState<string>();
  const { subject, namesIn } = KINDS[kind];
  const names = new Set(strokes.flatMap((stroke) => network.findStroke(stroke) ?? []).flatMap(namesIn));

  const submit = (event: FormEvent): void => {
    event.preventDefault();
    if (name === null) return setError(`Choose a ${subject.toLowerCase()}.`);
    const whatIf: WhatIf =
      kind === "resource down"
        ? { kind, resource: name, from, to }
        : kind === "late supplier"
          ? { kind, supplier: name, days: Number(days) }
          : { kind, stroke: name, days: Number(days) };
    try {
      checkWhatIfs(network, [whatIf]);
      onAdd(whatIf);
    } catch (thrown) {
      const [{ message, fix }] = failureOf(thrown).faults;
      setError(`${message} ${fix}`);
    }
  };
  return (
    <form onSubmit={submit}>
      <Stack>
        <SegmentedControl
          aria-label="What goes wrong"
          data={Object.entries(KINDS).map(([value, { label }]) => ({ value, label }))}
          value={kind}
          onChange={(value) => {
            setKind(value as WhatIf["kind"]);
            setName(null);
            setError(undefined);
          }}
        />
        <Select
          key={kind}
          label={subject}
          searchable
          limit={100}
          nothingFoundMessage="These alternatives use none"
          data={[...names].sort((a, b) => a.localeCompare(b))}
          value={name}
          onChange={setName}
        />
        {kind === "resource down" ? (
          <Group grow>
            <TextInput
              type="date"
              label="From"
              required
              value={from}
              onChange={(event) => setFrom(event.currentTarget.value)}
            />
            <TextInput
              type="date"
              label="To, included"
              required
              value={to}
              onChange={(event) => setTo(event.currentTarget.value)}
            />
          </Group>
        ) : (
          <NumberInput
            label="Days late"
            description="Added to each of its lots, in every run."
            required
            min={1}
            allowDecimal={false}
            value={days}
            onChange={setDays}
          />
        )}
        {error && (
          <Text className="bad" role="alert">
            {error}
          </Text>
        )}
        <Group justify="flex-end">
          <Button type="submit">Simulate with it</Button>
        </Group>
      </Stack>
    </form>
  );
}

export function WhatIfs(props: Props): ReactNode {
  const [{ whatIfs }, change] = useSettings();
  const [adding, setAdding] = useState(false);
  const add = (
    <Button
      variant="default"
      leftSection={<IconPlus size={14} />}
      aria-label="Add a what-if"
      onClick={() => setAdding(true)}
    >
      Add
    </Button>
  );
  return (
    <Panel title="What if" actions={add}>
      {whatIfs.length === 0 && (
        <Text c="dimmed">Try a late supplier, or a resource that is down. Your data stays as it is.</Text>
      )}
      {whatIfs.map((whatIf, place) => {
        const text = describeWhatIf(whatIf, formats.date);
        return (
          <Group key={place} wrap="nowrap" justify="space-between" py={2}>
            <Text style={{ overflowWrap: "anywhere" }}>{text}</Text>
            <CloseButton
              size="sm"
              aria-label={`Remove: ${text}`}
              onClick={() => change({ whatIfs: whatIfs.toSpliced(place, 1) })}
            />
          </Group>
        );
      })}
      <Modal opened={adding} title="What if…" size={500} onClose={() => setAdding(false)}>
        <WhatIfForm
          {...props}
          onAdd={(whatIf) => {
            change({ whatIfs: [...whatIfs, whatIf] });
            setAdding(false);
          }}
        />
      </Modal>
    </Panel>
  );
}
