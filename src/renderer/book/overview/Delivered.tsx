import { Anchor, Table } from "@mantine/core";
import type { ReactNode } from "react";
import type { DeliveredOrder } from "../../../shared/book/status.ts";
import { EmptyState } from "../../components/EmptyState.tsx";
import { formatDate, formatDays } from "../../components/format.ts";
import { Panel } from "../../components/Layout.tsx";
import { notifyFailure } from "../../components/notify.tsx";
import { usePaged } from "../../components/paging.tsx";
import { noteProgress, showSchedule } from "../status.ts";

const PAGE = 100;

function putBack(order: string): void {
  noteProgress([{ kind: "undo", order }]).catch((error: unknown) => notifyFailure("Nothing was noted", error));
}

/** The orders that have left the book, the latest first. */
export function Delivered({ orders }: { orders: DeliveredOrder[] }): ReactNode {
  const [shown, more] = usePaged(orders, PAGE);
  if (!orders.length) {
    return (
      <EmptyState title="No order is delivered yet">An order comes here once its last lot is ticked off.</EmptyState>
    );
  }
  const promised = orders.filter(({ promise }) => promise);
  const kept = promised.filter(({ lateDays }) => !lateDays);
  return (
    <Panel title={promised.length ? `Promises kept: ${kept.length} of ${promised.length}` : undefined} flush grow>
      <Table stickyHeader aria-label="Delivered orders">
        <Table.Thead>
          <Table.Tr>
            {["Order", "Customer", "Promised", "Delivered", "Outcome", "Ticked by mistake?"].map((title) => (
              <Table.Th key={title}>{title}</Table.Th>
            ))}
          </Table.Tr>
        </Table.Thead>
        <Table.Tbody>
          {shown.map(({ order, customer, promise, deliveredOn, lateDays }) => (
            <Table.Tr key={order}>
              <Table.Td>
                <Anchor component="button" onClick={() => showSchedule(order)}>
                  {order}
                </Anchor>
              </Table.Td>
              <Table.Td>{customer}</Table.Td>
              <Table.Td>{promise ? formatDate(promise) : "–"}</Table.Td>
              <Table.Td>{formatDate(deliveredOn)}</Table.Td>
              <Table.Td className={lateDays ? "bad" : undefined}>
                {lateDays ? `${formatDays(lateDays)} late` : promise ? "Promise kept" : "–"}
              </Table.Td>
              <Table.Td>
                <Anchor component="button" size="xs" onClick={() => putBack(order)}>
                  Put it back in the book
                </Anchor>
              </Table.Td>
            </Table.Tr>
          ))}
        </Table.Tbody>
      </Table>
      {more}
    </Panel>
  );
}
