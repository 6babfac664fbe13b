import { Badge, SegmentedControl, Table, TextInput } from "@mantine/core";
import { IconSearch } from "@tabler/icons-react";
import { type ReactNode, useMemo, useState } from "react";
import { descriptionsOf } from "../../shared/orders/customise/orders.ts";
import { dayOf } from "../../shared/basics/dates.ts";
import type { Row } from "../../shared/data/schema/tables.ts";
import { useSnapshot } from "../api/snapshot.ts";
import { EmptyState } from "../components/EmptyState.tsx";
import { formatDate, formatDays, formatNumber } from "../components/format.ts";
import { Panel } from "../components/Layout.tsx";
import { moveAmongRows } from "../components/rows.ts";
import { usePaged } from "../components/paging.tsx";
import { openOrder, useOrder } from "../state/choices.ts";
import { goTo } from "../state/navigation.ts";
import { CommittedBadge } from "./CommittedBadge.tsx";

const PAGE = 100;

function Status({ order, commitment }: { order: Row<"orders">; commitment?: Row<"commitments"> }): ReactNode {
  if (!commitment) return <Badge color="gray">Open</Badge>;
  const late = order.due ? dayOf(commitment.delivery) - dayOf(order.due) : 0;
  return (
    <>
      <CommittedBadge order={order.order} late={late > 0} />
      <div className="quiet">
        for {formatDate(commitment.delivery)}
        {late > 0 && `, ${formatDays(late)} late`}
      </div>
      {commitment.promised && (
        <div className={commitment.promised < commitment.delivery ? "bad" : "quiet"}>
          promised {formatDate(commitment.promised)}
        </div>
      )}
    </>
  );
}

export function OrderList(): ReactNode {
  const { tables } = useSnapshot();
  const current = useOrder();
  const [show, setShow] = useState("All");
  const [query, setQuery] = useState("");
  const descriptions = useMemo(() => descriptionsOf(tables), [tables]);
  const commitments = new Map(tables.commitments.map((row) => [row.order, row]));
  const matches = ({ order, customer, sku, site }: Row<"orders">): boolean =>
    (show === "All" || commitments.has(order) === (show === "Committed")) &&
    [order, customer, sku, site, descriptions.get(sku)].join(" ").toLowerCase().includes(query.trim().toLowerCase());
  const rows = tables.orders.filter(matches);
  const [shown, more] = usePaged(rows, PAGE);

  const tabStop = shown.find((row) => row === current) ?? shown[0];

  const filters = (
    <>
      <SegmentedControl aria-label="Orders shown" data={["All", "Open", "Committed"]} value={show} onChange={setShow} />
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
      <Table stickyHeader highlightOnHover aria-label="Orders">
        <Table.Thead>
          <Table.Tr>
            <Table.Th>Order</Table.Th>
            <Table.Th>Product</Table.Th>
            <Table.Th className="number">Quantity</Table.Th>
            <Table.Th>Deliver to</Table.Th>
            <Table.Th>Due</Table.Th>
            <Table.Th>Status</Table.Th>
          </Table.Tr>
        </Table.Thead>
        <Table.Tbody onKeyDown={moveAmongRows}>
          {shown.map((row) => (
            <Table.Tr
              key={row.order}
              data-selected={row === current || undefined}
              onClick={() => void openOrder(row.order)}
              onDoubleClick={() => void openOrder(row.order).then(() => goTo("alternatives"))}
            >
              <Table.Td>
                <button className="row-button" aria-pressed={row === current} tabIndex={row === tabStop ? 0 : -1}>
                  <b>{row.order}</b> <div className="quiet">{row.customer}</div>
                </button>
              </Table.Td>
              <Table.Td>
                {descriptions.get(row.sku) ?? row.sku}
                {descriptions.has(row.sku) && <div className="quiet">{row.sku}</div>}
              </Table.Td>
              <Table.Td className="number">{formatNumber(row.quantity ?? 1)}</Table.Td>
              <Table.Td>{row.site}</Table.Td>
              <Table.Td>{row.due ? formatDate(row.due) : "–"}</Table.Td>
              <Table.Td>
                <Status order={row} commitment={commitments.get(row.order)} />
              </Table.Td>
            </Table.Tr>
          ))}
        </Table.Tbody>
      </Table>
      {!rows.length && <EmptyState title="No order matches">Clear the search, or show all orders.</EmptyState>}
      {more}
    </Panel>
  );
}
