import { Button } from "@mantine/core";
import { IconPlus } from "@tabler/icons-react";
import { type ReactNode, useState } from "react";
import type { Row } from "../../shared/data/schema/tables.ts";
import { useSnapshot } from "../api/snapshot.ts";
import { NoOrder } from "../components/EmptyState.tsx";
import { plural } from "../components/format.ts";
import { Screen } from "../components/Layout.tsx";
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
  const [form, setForm] = useState<{ before?: Row<"orders">; like?: Row<"orders"> }>();
  useTarget(({ action }) => action === "new-order" && strokes.length > 0 && setForm((open) => open ?? {}));

  if (!strokes.length && !orders.length) {
    return (
      <Screen title="Orders">
        <GettingStarted />
      </Screen>
    );
  }
  return (
    <Screen
      title="Orders"
      subtitle={`${plural(orders.length - commitments.length, "open order")}, ${commitments.length} committed`}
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
        <div className="split">
          <OrderList />
          <div className="split-side">
            <OrderDetails
              order={order}
              onEdit={() => setForm({ before: order })}
              onCopy={() => setForm({ like: order })}
            />
            <OrderCheck order={order.order} />
          </div>
        </div>
      ) : (
        <NoOrder />
      )}
      {form && <OrderForm {...form} onClose={() => setForm(undefined)} />}
    </Screen>
  );
}
