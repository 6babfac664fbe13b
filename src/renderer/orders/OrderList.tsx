import { Loader, SegmentedControl, Table, Text, TextInput } from "@mantine/core";
import { IconSearch } from "@tabler/icons-react";
import { type ReactNode, useMemo, useState } from "react";
import type { DeliveredOrder, OrderStatus } from "../../shared/book/status.ts";
import type { Row, Tables } from "../../shared/data/schema/tables.ts";
import { descriptionsOf } from "../../shared/orders/customise/orders.ts";
import { useSnapshot } from "../api/snapshot.ts";
import { StateBadge } from "../book/StateBadge.tsx";
import { isInDanger, type ShownBook, useBook } from "../book/status.ts";
import { EmptyState } from "../components/EmptyState.tsx";
import { FailureAlert } from "../components/FaultList.tsx";
import { formatChance, formatDate, formatDays, formatNumber, withLocalDates } from "../components/format.ts";
import { Panel } from "../components/Layout.tsx";
import { usePaged } from "../components/paging.tsx";
import { moveAmongRows } from "../components/rows.ts";
import { openOrder, useOrder } from "../state/choices.ts";
import { goTo } from "../state/navigation.ts";

const PAGE = 100;

interface Line {
  row: Row<"orders">;
  stage: "Open" | "Committed" | "Delivered";
  /** Absent for a committed order until the book has been read. */
  status?: OrderStatus;
  delivered?: DeliveredOrder;
}

/** What needs a decision comes first: promises in danger, the worst on top, then the orders that await a quote. */
function linesOf({ orders, commitments }: Tables, book: ShownBook | undefined): Line[] {
  const committed = new Set(commitments.map(({ order }) => order));
  const statuses = new Map(book?.orders.map((status) => [status.order, status]));
  const history = new Map(book?.delivered.map((delivered) => [delivered.order, delivered]));
  const places = new Map([...statuses.keys(), ...history.keys()].map((order, place) => [order, place]));
  const lines = orders.map((row): Line => {
    if (!committed.has(row.order)) return { row, stage: "Open" };
    const delivered = history.get(row.order);
    return { row, stage: delivered ? "Delivered" : "Committed", status: statuses.get(row.order), delivered };
  });
  const tierOf = ({ stage, status }: Line): number =>
    status && isInDanger(status) ? 0 : 1 + ["Open", "Committed", "Delivered"].indexOf(stage);
  const placeOf = ({ row }: Line): number => places.get(row.order) ?? 0;
  return lines.sort((a, b) => tierOf(a) - tierOf(b) || placeOf(a) - placeOf(b));
}

function Standing({ line: { row, stage, status, delivered } }: { line: Line }): ReactNode {
  const promise = (status ?? delivered)?.promise ?? (stage === "Open" ? row.due : undefined);
  const forecast = status?.forecast ?? delivered?.deliveredOn;
  const lateDays = (status ?? delivered)?.lateDays;
  const trouble = status?.troubles.at(0);
  const text = trouble && withLocalDates(trouble.text);
  return (
    <>
      <Table.Td>
        <StateBadge state={status?.state ?? (stage.toLowerCase() as Lowercase<Line["stage"]>)} />
      </Table.Td>
      <Table.Td className="date">
        {stage === "Open"
          ? promise && <span className="quiet">due {formatDate(promise)}</span>
          : promise && formatDate(promise)}
      </Table.Td>
      <Table.Td className="date">
        {forecast && formatDate(forecast)}
        {Boolean(lateDays) && <div className="bad">{formatDays(lateDays!)} late</div>}
      </Table.Td>
      <Table.Td className="number">
        {status?.chance !== undefined ? formatChance(status.chance) : status?.state === "not simulated" && "…"}
      </Table.Td>
      <Table.Td className="number" title={status && `${status.lots.done} of ${status.lots.all} lots are done`}>
        {status && formatChance(status.done)}
      </Table.Td>
      <Table.Td>
        <Text size="xs" lineClamp={2} title={text} c={status && isInDanger(status) ? undefined : "dimmed"}>
          {stage === "Open" ? "Nothing is promised yet." : text}
        </Text>
      </Table.Td>
    </>
  );
}

export function OrderList(): ReactNode {
  const { tables } = useSnapshot();
  const { book, failure, updating } = useBook(tables.commitments.length > 0);
  const current = useOrder();
  const [show, setShow] = useState("All");
  const [query, setQuery] = useState("");
  const descriptions = useMemo(() => descriptionsOf(tables), [tables]);
  const matches = ({ stage, row: { order, customer, sku, site } }: Line): boolean =>
    (show === "All" || show === stage) &&
    [order, customer, sku, site, descriptions.get(sku)].join(" ").toLowerCase().includes(query.trim().toLowerCase());
  const lines = useMemo(() => linesOf(tables, book), [tables, book]).filter(matches);
  const [shown, more] = usePaged(lines, PAGE);
  const tabStop = (shown.find(({ row }) => row === current) ?? shown.at(0))?.row;

  const filters = (
    <>
      {updating && <Loader size={14} role="status" aria-label="Working out the chances" />}
      <SegmentedControl
        aria-label="Orders shown"
        data={["All", "Open", "Committed", "Delivered"]}
        value={show}
        onChange={setShow}
      />
      <TextInput
        aria-label="Find an order"
        placeholder="Find an order"
        leftSection={<IconSearch size={14} />}
        value={query}
        onChange={(event) => setQuery(event.currentTarget.value)}
      />
    </>
  );
  return (
    <Panel title="Order book" actions={filters} flush grow>
      <FailureAlert failure={failure} title="The forecasts cannot be worked out" />
      <Table stickyHeader highlightOnHover aria-label="Orders" className="order-list" horizontalSpacing={8}>
        <Table.Thead>
          <Table.Tr>
            <Table.Th>Order</Table.Th>
            <Table.Th>Status</Table.Th>
            <Table.Th>Promise</Table.Th>
            <Table.Th>Forecast</Table.Th>
            <Table.Th className="number">Chance</Table.Th>
            <Table.Th className="number">Done</Table.Th>
            <Table.Th w="100%">Next trouble</Table.Th>
          </Table.Tr>
        </Table.Thead>
        <Table.Tbody onKeyDown={moveAmongRows}>
          {shown.map((line) => {
            const { row, stage } = line;
            const product = `${formatNumber(row.quantity ?? 1)} ${row.unit ?? "×"} ${row.sku}`;
            return (
              <Table.Tr
                key={row.order}
                data-selected={row === current || undefined}
                onClick={() => void openOrder(row.order)}
                onDoubleClick={() =>
                  void openOrder(row.order).then(() => goTo(stage === "Open" ? "alternatives" : "schedule"))
                }
              >
                <Table.Td>
                  <button className="row-button" aria-pressed={row === current} tabIndex={row === tabStop ? 0 : -1}>
                    <div>
                      <b>{row.order}</b>{" "}
                      <span className="quiet" title={descriptions.get(row.sku)}>
                        {product}
                      </span>
                    </div>{" "}
                    <div className="quiet">{row.customer}</div>
                  </button>
                </Table.Td>
                <Standing line={line} />
              </Table.Tr>
            );
          })}
        </Table.Tbody>
      </Table>
      {!lines.length && <EmptyState title="No order matches">Clear the search, or show all orders.</EmptyState>}
      {more}
    </Panel>
  );
}
