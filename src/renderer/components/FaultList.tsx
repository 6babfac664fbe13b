import { Alert, Anchor, Group, Stack, Text } from "@mantine/core";
import { IconAlertTriangle, IconCircleX } from "@tabler/icons-react";
import { type ReactNode, useState } from "react";
import type { Failure } from "../../main/hosts/http/protocol.ts";
import type { Fault } from "../../shared/basics/faults.ts";
import { type TableName, tableNames, tableOf } from "../../shared/data/schema/tables.ts";
import { goTo } from "../state/navigation.ts";
import { formatNumber, withLocalDates } from "./format.ts";

interface Props<F extends Fault> {
  faults: readonly F[];
  /** How many show at first. */
  limit?: number;
  /** Makes each place a link to the Data screen. For faults in the workspace, not in a file. */
  linked?: boolean;
  /** A button that mends the fault. */
  action?: (fault: F) => ReactNode;
}

function Place({ fault: { table, row, column }, linked }: { fault: Fault; linked?: boolean }): ReactNode {
  const known = tableNames.includes(table as TableName) ? tableOf(table as TableName) : undefined;
  const place = [
    known?.label ?? table,
    row !== undefined && `row ${row}`,
    column && (known?.columns[column]?.label ?? column),
  ]
    .filter(Boolean)
    .join(", ");
  if (!place) return null;
  if (!linked || !known) return ` (${place})`;
  return (
    <Anchor component="button" inherit ml={6} onClick={() => goTo("data", { table: table as TableName, row, column })}>
      Open {place}
    </Anchor>
  );
}

export function FaultList<F extends Fault>({ faults, limit = 8, linked, action }: Props<F>): ReactNode {
  const [shown, setShown] = useState(limit);
  return (
    <Stack gap={8}>
      <Stack component="ul" gap={8} m={0} p={0}>
        {faults.slice(0, shown).map((fault, index) => (
          <Group component="li" key={index} gap={8} wrap="nowrap" align="flex-start">
            {fault.severity === "error" ? (
              <IconCircleX size={18} className="bad" role="img" aria-label="Error" />
            ) : (
              <IconAlertTriangle size={18} className="warn" role="img" aria-label="Warning" />
            )}
            <div style={{ flex: 1, minWidth: 0, overflowWrap: "anywhere" }}>
              <Text>{withLocalDates(fault.message)}</Text>
              <Text c="dimmed">
                {fault.fix}
                <Place fault={fault} linked={linked} />
              </Text>
            </div>
            {action?.(fault)}
          </Group>
        ))}
      </Stack>
      {faults.length > shown && (
        <Anchor component="button" ta="left" onClick={() => setShown(shown + 100)}>
          Show more ({formatNumber(faults.length - shown)} left)
        </Anchor>
      )}
    </Stack>
  );
}

const TITLES: Record<Failure["kind"], string> = {
  data: "Something needs mending first",
  infeasible: "This cannot be done as the data stands",
  stopped: "No answer yet",
  bug: "That did not work",
};

/** Why a call failed. `children` are buttons for what to do next. */
export function FailureAlert(props: { failure?: Failure; title?: string; children?: ReactNode }): ReactNode {
  const { failure, title, children } = props;
  if (!failure) return null;
  return (
    <Alert color={failure.kind === "stopped" ? "yellow" : "red"} title={title ?? TITLES[failure.kind]} flex="none">
      <FaultList faults={failure.faults} linked />
      {children && <Group mt="sm">{children}</Group>}
    </Alert>
  );
}
