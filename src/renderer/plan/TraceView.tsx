import { Group, SegmentedControl, Table, Text, TextInput } from "@mantine/core";
import { IconSearch } from "@tabler/icons-react";
import { type ReactNode, useMemo, useState } from "react";
import { groupBy } from "../../shared/basics/group.ts";
import type { Plan, Trace, TraceNode } from "../../shared/planning/production/plan.ts";
import { keyOfCells } from "../../shared/data/rows.ts";
import { sum } from "../../shared/planning/periods/series.ts";
import { tracePlan } from "../../shared/planning/production/trace.ts";
import { EmptyState } from "../components/EmptyState.tsx";
import { formatNumber } from "../components/format.ts";
import { Panel } from "../components/Layout.tsx";
import { usePaged } from "../components/paging.tsx";
import { moveAmongRows } from "../components/rows.ts";
import { FigureTable } from "./FigureTable.tsx";
import { nodeName, TraceFlow } from "./TraceFlow.tsx";

const ENDS_NAMED = 10;

/** A delivery or a lot that a trace can start from. */
interface Start {
  /** Stays the same from one plan to the next, as its place does not. */
  key: string;
  index: number;
  name: string;
  period: string;
  quantity: number;
}

function startsOf({ deliveries, lots }: Plan, backward: boolean): Start[] {
  const starts = backward
    ? deliveries.map((row, index) => ({
        ...row,
        index,
        name: `${row.sku} from ${row.site}${row.customer ? ` to ${row.customer}` : ""}`,
      }))
    : lots
        .map((lot, index) => ({ ...lot, index, name: lot.stroke }))
        // A recall starts from what a supplier sent.
        .sort((a, b) => Number(b.kind === "purchase") - Number(a.kind === "purchase"));
  const seen = new Map<string, number>();
  return starts.map(({ index, name, period, quantity }) => {
    const key = keyOfCells(name, period);
    seen.set(key, (seen.get(key) ?? 0) + 1);
    return { key: key + seen.get(key)!, index, name, period, quantity };
  });
}

/** The far ends of a trace: the suppliers behind a delivery, or the customers that a lot reached. */
function Ends({ trace: { direction, nodes } }: { trace: Trace }): ReactNode {
  const backward = direction === "backward";
  const ends = nodes.filter(({ type, kind }) =>
    backward ? type === "stock" || kind === "purchase" : type === "delivery" || type === "left",
  );
  const nameOf = ({ type, supplier, customer, sku, site }: TraceNode): string => {
    if (type === "stock" || type === "left") return backward ? `${sku} in stock at ${site}` : "the stock that is left";
    return backward ? `${sku} from ${supplier ?? site}` : (customer ?? `the demand at ${site}`);
  };
  const named = [...groupBy(ends, nameOf)].map(
    ([name, own]) => `${name} (${formatNumber(sum(own, ({ traced }) => traced))})`,
  );
  const others = named.length > ENDS_NAMED ? ` and ${named.length - ENDS_NAMED} more` : "";
  return (
    named.length > 0 && (
      <Text px="sm" py={8}>
        <b>{backward ? "Made from" : "Reached"}</b> {named.slice(0, ENDS_NAMED).join(", ")}
        {others}.
      </Text>
    )
  );
}

function Steps({ trace: { direction, nodes } }: { trace: Trace }): ReactNode {
  const row = (node: TraceNode): ReactNode[] => [
    node.period ?? "–",
    formatNumber(node.traced),
    formatNumber(node.quantity),
  ];
  return (
    <FigureTable
      label="Steps of the trace"
      head={[
        "Step",
        "Period",
        direction === "backward" ? "Units that went in" : "Units of the lot in it",
        "Its whole quantity",
      ]}
      rows={nodes.map((node) => ({ label: nodeName(node), cells: row(node) }))}
    />
  );
}

export function TraceView({ plan }: { plan: Plan }): ReactNode {
  const [backward, setBackward] = useState(true);
  const [query, setQuery] = useState("");
  const [picked, setPicked] = useState<string>();
  const all = useMemo(() => startsOf(plan, backward), [plan, backward]);
  const words = query.toLowerCase().split(/\s+/);
  const found = all.filter(({ name, period }) =>
    words.every((word) => `${name} ${period}`.toLowerCase().includes(word)),
  );
  const [shown, more] = usePaged(found, 60);
  const start = found.find(({ key }) => key === picked) ?? found.at(0);
  const index = start?.index;
  const trace = useMemo(
    () => (index === undefined ? undefined : tracePlan(plan, backward ? { deliveries: [index] } : { lots: [index] })),
    [plan, backward, index],
  );
  const [one, many] = backward ? ["Delivery", "Deliveries"] : ["Lot", "Lots"];
  return (
    <>
      <Group>
        <SegmentedControl
          aria-label="Direction"
          value={backward ? "back" : "on"}
          onChange={(value) => (setBackward(value === "back"), setQuery(""))}
          data={[
            { value: "back", label: "Back from a delivery" },
            { value: "on", label: "Forward from a lot" },
          ]}
        />
        <TextInput
          aria-label={`Find a ${one.toLowerCase()}`}
          placeholder={`Find a ${one.toLowerCase()}`}
          leftSection={<IconSearch size={14} />}
          value={query}
          onChange={({ currentTarget }) => setQuery(currentTarget.value)}
        />
        <Text className="quiet">Stock is used first in, first out.</Text>
      </Group>
      <div className="plan-trace">
        <Panel grow flush>
          <Table aria-label={many} stickyHeader highlightOnHover>
            <Table.Thead>
              <Table.Tr>
                <Table.Th>{one}</Table.Th>
                <Table.Th>Period</Table.Th>
                <Table.Th className="number">Units</Table.Th>
              </Table.Tr>
            </Table.Thead>
            <Table.Tbody onKeyDown={moveAmongRows}>
              {shown.map((row) => (
                <Table.Tr key={row.key} data-selected={row === start || undefined} onClick={() => setPicked(row.key)}>
                  <Table.Td>
                    <button className="row-button" aria-pressed={row === start} tabIndex={row === start ? 0 : -1}>
                      {row.name}
                    </button>
                  </Table.Td>
                  <Table.Td style={{ whiteSpace: "nowrap" }}>{row.period}</Table.Td>
                  <Table.Td className="number">{formatNumber(row.quantity)}</Table.Td>
                </Table.Tr>
              ))}
            </Table.Tbody>
          </Table>
          {more}
        </Panel>
        <Panel
          grow
          flush
          title={start && `${backward ? "What went into" : "What came of"} ${start.name}, ${start.period}`}
        >
          {trace ? (
            <>
              <Ends trace={trace} />
              <TraceFlow trace={trace} />
              <Steps trace={trace} />
            </>
          ) : (
            <EmptyState title={`No ${one.toLowerCase()} ${query ? "matches" : "is planned"}`} />
          )}
        </Panel>
      </div>
    </>
  );
}
