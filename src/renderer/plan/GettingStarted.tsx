import { Anchor, Button, Group, Stack, Text } from "@mantine/core";
import { IconCircleCheck, IconCircleDashed } from "@tabler/icons-react";
import type { ReactNode } from "react";
import { type TableName, tableOf } from "../../shared/data/schema/tables.ts";
import { useAction } from "../api/action.ts";
import { call } from "../api/client.ts";
import { useCall } from "../api/queries.ts";
import { useSnapshot } from "../api/snapshot.ts";
import { FailureAlert } from "../components/FaultList.tsx";
import { plural } from "../components/format.ts";
import { Panel } from "../components/Layout.tsx";
import { goTo } from "../state/navigation.ts";
import { switchWorkspace } from "../workspace/switching.ts";

const PURPOSES = {
  production:
    "A production plan says what to buy, make and move in each period, for the least cost or the most profit.",
  workforce:
    "A workforce plan says when to hire, work overtime, subcontract or build stock, and what each family gets.",
};

const EXAMPLES: Record<string, string> = {
  "brakes-monthly": "Three sites in a line, day by day over a year, for monthly demand.",
  "brakes-yearly": "The same sites, for one yearly demand.",
  "stool-shop": "One product over three weeks, small enough to work out by hand.",
  "chair-shop": "A workforce over three months, small enough to work out by hand.",
  "chain-a": "Suppliers, plants and customers, for profit. Each customer has its plant.",
  "chain-b": "The same chain, where any plant may deliver.",
  "mould-plant": "A workforce over twelve months, split into families.",
};

interface Props {
  mode: keyof typeof PURPOSES;
  /** The tables that must have rows, each with what to put in it. */
  needs: Partial<Record<TableName, string>>;
}

export function GettingStarted({ mode, needs }: Props): ReactNode {
  const { tables } = useSnapshot();
  const examples = useCall("workspaces", {}).data?.examples.filter(({ name }) => name in EXAMPLES) ?? [];
  const { busy, failure, run } = useAction();
  const open = (name: string): void =>
    run(async () => {
      await switchWorkspace(() => call("openExample", { name }));
      goTo("plan");
    });
  return (
    <Stack maw={680} w="100%" mx="auto" mt="xl">
      <Text size="md">{PURPOSES[mode]}</Text>
      <Panel title="To plan with this workspace, fill in these tables">
        <Stack component="ul" m={0} p={0}>
          {(Object.keys(needs) as TableName[]).map((table) => (
            <Group component="li" key={table} wrap="nowrap">
              {tables[table].length ? (
                <IconCircleCheck size={18} className="good" role="img" aria-label="Filled" />
              ) : (
                <IconCircleDashed size={18} className="warn" role="img" aria-label="Empty" />
              )}
              <Anchor component="button" w={110} ta="left" onClick={() => goTo("data", { table })}>
                {tableOf(table).label}
              </Anchor>
              <Text c="dimmed">{tables[table].length ? plural(tables[table].length, "row") : needs[table]}</Text>
            </Group>
          ))}
        </Stack>
        <Button mt="md" onClick={() => goTo("data", { action: "import" })}>
          Import them from a workbook
        </Button>
      </Panel>
      <Panel title="Or try an example, in a workspace of its own">
        <Stack>
          {examples.map(({ name, title }) => (
            <Group key={name} wrap="nowrap">
              <Button variant="default" w={140} disabled={busy} onClick={() => open(name)}>
                {title}
              </Button>
              <Text c="dimmed">{EXAMPLES[name]}</Text>
            </Group>
          ))}
        </Stack>
      </Panel>
      <FailureAlert failure={failure} />
    </Stack>
  );
}
