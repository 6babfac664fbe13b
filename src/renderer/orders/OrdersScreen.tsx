import { Button, Stack } from "@mantine/core";
import { IconPlus } from "@tabler/icons-react";
import { type ReactNode, useState } from "react";
import type { Row } from "../../shared/data/schema/tables.ts";
import { useSnapshot } from "../api/snapshot.ts";
import { isInDanger, useBook } from "../book/status.ts";
import { Troubles } from "../book/Troubles.tsx";
import { NoOrder } from "../components/EmptyState.tsx";
import { plural } from "../components/format.ts";
import { Panel, Screen } from "../components/Layout.tsx";
import { GettingStarted } from "../data/GettingStarted.tsx";
import { useOrder } from "../state/choices.ts";
import { useTarget } from "../state/navigation.ts";
import { OrderCheck } from "./OrderCheck.tsx";
import { OrderDetails } from "./OrderDetails.tsx";
import { OrderForm } from "./OrderForm.tsx";
import { OrderList } from "./OrderList.tsx";
import "./orders.css";

export function OrdersScreen(): ReactNode {
  const { orders, commitments, strokes } = useSnapshot().tables;
  const order = useOrder();
  const { book } = useBook(commitments.length > 0);
  const [form, setForm] = useState<{ before?: Row<"orders">; like?: Row<"orders"> }>();
  useTarget(({ action }) => action === "new-order" && strokes.length > 0 && setForm((open) => open ?? {}));

  if (!strokes.length && !orders.length) {
    return (
      <Screen title="Orders">
        <GettingStarted />
      </Screen>
    );
  }
  const status = book?.orders.find((row) => row.order === order?.order);
  const isDelivered = book?.delivered.some((row) => row.order === order?.order) ?? false;
  const dangers = book?.orders.filter(isInDanger).length;
  const counts = [
    plural(orders.length - commitments.length, "open order"),
    `${commitments.length - (book?.delivered.length ?? 0)} committed`,
    dangers && `${dangers} in danger`,
  ];
  return (
    <Screen
      title="Orders"
      subtitle={counts.filter(Boolean).join(", ")}
      actions={
        <Button
          variant="default"
          leftSection={<IconPlus size={14} />}
          aria-keyshortcuts="Alt+N"
          onClick={() => setForm({})}
        >
          New order
        </Button>
      }
    >
      {order ? (
        <div className="split orders-view">
          <OrderList />
          <div className="split-side">
            <OrderDetails
              key={order.order}
              order={order}
              isDelivered={isDelivered}
              onEdit={() => setForm({ before: order })}
              onCopy={() => setForm({ like: order })}
            />
            {status?.troubles.length ? (
              <Panel title="Troubles" grow>
                <Stack>
                  <Troubles status={status} />
                </Stack>
              </Panel>
            ) : (
              !isDelivered && <OrderCheck order={order.order} />
            )}
          </div>
        </div>
      ) : (
        <NoOrder />
      )}
      {form && <OrderForm {...form} onClose={() => setForm(undefined)} />}
    </Screen>
  );
}
