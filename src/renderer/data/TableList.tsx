import { Text, UnstyledButton } from "@mantine/core";
import { IconAlertTriangle, IconCircleX } from "@tabler/icons-react";
import { Fragment, type ReactNode } from "react";
import { aggregateTables } from "../../shared/data/schema/workforce-tables.ts";
import type { Fault } from "../../shared/basics/faults.ts";
import { orderTables } from "../../shared/data/schema/order-tables.ts";
import { type TableName, tableOf } from "../../shared/data/schema/tables.ts";
import { planTables } from "../../shared/data/schema/plan-tables.ts";
import { bookTables } from "../../shared/data/schema/book-tables.ts";
import { formatNumber } from "../components/format.ts";
import { useEditor } from "./editor.ts";

const GROUPS = Object.entries({
  "Network and orders": orderTables,
  "Committed orders": bookTables,
  "Plan over periods": planTables,
  "Workforce plan": aggregateTables,
})
  .map(([title, tables]) => ({ title, names: Object.keys(tables) as TableName[] }))
  .filter(({ names }) => names.length);

interface Props {
  current: TableName;
  faults: Fault[];
  onPick: (table: TableName) => void;
}

export function TableList({ current, faults, onPick }: Props): ReactNode {
  const tables = useEditor((state) => state.tables);
  const drafts = useEditor((state) => state.drafts);
  const mark = (name: TableName): ReactNode => {
    const has = ({ table }: { table?: string }): boolean => table === name;
    if (drafts.some(has)) return <IconCircleX size={14} className="bad" role="img" aria-label="with unsaved rows" />;
    return faults.some(has) && <IconAlertTriangle size={14} className="warn" role="img" aria-label="with warnings" />;
  };
  return (
    <nav className="panel data-tables" aria-label="Tables">
      {GROUPS.map(({ title, names }) => (
        <Fragment key={title}>
          <h2>{title}</h2>
          {names.map((name) => (
            <UnstyledButton key={name} aria-current={name === current || undefined} onClick={() => onPick(name)}>
              {tableOf(name).label} {mark(name)}
              <Text span size="xs" c="dimmed" ml="auto">
                {tables[name].length ? formatNumber(tables[name].length) : ""}
              </Text>
            </UnstyledButton>
          ))}
        </Fragment>
      ))}
    </nav>
  );
}
