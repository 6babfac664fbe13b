import { Button, NativeSelect, Tabs } from "@mantine/core";
import { IconFileSpreadsheet } from "@tabler/icons-react";
import { type ReactNode, useState } from "react";
import { call } from "../api/client.ts";
import { bytesOf } from "../components/base64.ts";
import { download } from "../components/download.ts";
import { notifyFailure } from "../components/notify.tsx";
import { useSettings } from "./settings.ts";

interface ChoiceProps<Value> {
  label: string;
  value: Value;
  choices: readonly (readonly [value: Value, label: string])[];
  onChange: (value: Value) => void;
}

/** A list to choose from, with its label beside it. */
export function Choice<Value>({ label, value, choices, onChange }: ChoiceProps<Value>): ReactNode {
  return (
    <NativeSelect
      className="plan-choice"
      label={label}
      value={Math.max(
        0,
        choices.findIndex(([choice]) => choice === value),
      )}
      data={choices.map(([, label], at) => ({ value: `${at}`, label }))}
      onChange={({ currentTarget }) => onChange(choices[Number(currentTarget.value)][0])}
    />
  );
}

/** The choices of one name among many, or of none. */
export function anyOf(names: Iterable<string>, all: string): [string | undefined, string][] {
  return [[undefined, all], ...[...new Set(names)].sort(byName).map((name): [string, string] => [name, name])];
}

export const byName = new Intl.Collator(navigator.language, { numeric: true }).compare;

export function TimeLimit(): ReactNode {
  const [{ timeLimit }, set] = useSettings();
  const choices = [5, 10, 25, 60, 300, 900].map((s) => [s, s < 60 ? `${s} s` : `${s / 60} min`] as const);
  return <Choice label="Time limit" value={timeLimit} choices={choices} onChange={(timeLimit) => set({ timeLimit })} />;
}

/** With no id there is no finished plan yet. */
export function ExportButton({
  route,
  id,
  label = "Export",
}: {
  route: "planWorkbook" | "aggregateWorkbook";
  id?: string;
  label?: string;
}): ReactNode {
  const [busy, setBusy] = useState(false);
  const save = (): void => {
    setBusy(true);
    void call(route, { id: id! })
      .then(({ name, base64 }) => download(name, bytesOf(base64)))
      .catch((error: unknown) => notifyFailure("The workbook was not made", error))
      .finally(() => setBusy(false));
  };
  return (
    <Button
      variant="default"
      leftSection={<IconFileSpreadsheet size={14} />}
      disabled={!id}
      loading={busy}
      onClick={save}
    >
      {label}
    </Button>
  );
}

interface ViewsProps {
  value: string;
  onChange: (value: string) => void;
  views: Record<string, [label: string, content: ReactNode]>;
}

export function Views({ value, onChange, views }: ViewsProps): ReactNode {
  const entries = Object.entries(views);
  return (
    <Tabs value={value} onChange={(tab) => onChange(tab!)} keepMounted={false} className="plan-views">
      <Tabs.List>
        {entries.map(([name, [label]]) => (
          <Tabs.Tab key={name} value={name}>
            {label}
          </Tabs.Tab>
        ))}
      </Tabs.List>
      <Tabs.Panel key={value} value={value} tabIndex={0}>
        {views[value][1]}
      </Tabs.Panel>
    </Tabs>
  );
}
