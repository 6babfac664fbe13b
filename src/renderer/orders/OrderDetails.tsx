import { Button, Checkbox, Group, Modal, Stack, Text } from "@mantine/core";
import { IconArrowRight } from "@tabler/icons-react";
import { Fragment, type ReactNode, useState } from "react";
import { dayOf } from "../../shared/basics/dates.ts";
import type { Row } from "../../shared/data/schema/tables.ts";
import { useAction } from "../api/action.ts";
import { call } from "../api/client.ts";
import { useCall } from "../api/queries.ts";
import { refreshSnapshot, useSnapshot } from "../api/snapshot.ts";
import { FailureAlert } from "../components/FaultList.tsx";
import { formatDate, formatDays, formatMoney, formatNumber } from "../components/format.ts";
import { today } from "../state/today.ts";
import { Panel } from "../components/Layout.tsx";
import { notifyDone } from "../components/notify.tsx";
import { goTo } from "../state/navigation.ts";

interface RemoveProps {
  order: string;
  committed: boolean;
  customised: boolean;
  onClose: () => void;
}

/** A committed order is released, and an open one deleted. */
function RemoveDialog({ order, committed, customised, onClose }: RemoveProps): ReactNode {
  const [withProduct, setWithProduct] = useState(true);
  const action = useAction();
  const verb = committed ? "Release" : "Delete";
  const remove = async (): Promise<void> => {
    await (committed
      ? call("release", { order })
      : call("deleteOrder", { order, withProduct: customised && withProduct }));
    onClose();
    await refreshSnapshot();
    notifyDone(`${order} is ${committed ? "released" : "deleted"}.`);
  };
  return (
    <Modal opened onClose={onClose} title={`${verb} ${order}?`}>
      <Stack>
        <Text>
          {committed
            ? "Its bookings and reserved stock become free for other orders, and it is open again."
            : "The order and its shortlist are deleted. This cannot be undone."}
        </Text>
        {customised && !committed && (
          <Checkbox
            label="Also delete its customised product, unless another order uses it"
            checked={withProduct}
            onChange={(event) => setWithProduct(event.currentTarget.checked)}
          />
        )}
        <FailureAlert failure={action.failure} />
        <Group justify="flex-end">
          <Button variant="default" data-autofocus onClick={onClose}>
            Keep it
          </Button>
          <Button color="red" loading={action.busy} onClick={() => action.run(remove)}>
            {verb} order
          </Button>
        </Group>
      </Stack>
    </Modal>
  );
}

export function OrderDetails(props: { order: Row<"orders">; onEdit: () => void; onCopy: () => void }): ReactNode {
  const { order, onEdit, onCopy } = props;
  const commitment = useSnapshot().tables.commitments.find((row) => row.order === order.order);
  const customisation = useCall("customisation", { order: order.order }).data;
  const [removing, setRemoving] = useState(false);
  const span = order.due ? dayOf(order.due) - dayOf(order.release ?? today()) : 0;
  const facts = {
    Customer: order.customer,
    Wanted: `${formatNumber(order.quantity ?? 1)} × ${order.sku}, delivered to ${order.site}`,
    Customised: customisation && `From ${customisation.base}: ${customisation.changes.join("; ")}`,
    "Work may start": order.release ? formatDate(order.release) : "Today",
    Due: order.due
      ? `${formatDate(order.due)}, ${formatDays(Math.abs(span))} ${span < 0 ? "before that" : "later"}`
      : "No date",
    "Late penalty": order.latePenalty ? `${formatMoney(order.latePenalty)} a day` : "None",
    Committed:
      commitment &&
      `On ${formatDate(commitment.committedOn)}, to deliver on ${formatDate(commitment.delivery)} for ${formatMoney(commitment.totalCost)}`,
    Promised: commitment?.promised && formatDate(commitment.promised),
    Reason: commitment?.reason,
  };
  return (
    <Panel title={`Order ${order.order}`} style={{ maxHeight: "65%" }} flush>
      <dl className="facts" tabIndex={0}>
        {Object.entries(facts)
          .filter(([, value]) => value)
          .map(([label, value]) => (
            <Fragment key={label}>
              <dt>{label}</dt>
              <dd>{value}</dd>
            </Fragment>
          ))}
      </dl>
      <Group gap={6} px={12} pt={2} pb={10}>
        <Button
          rightSection={<IconArrowRight size={14} />}
          onClick={() => goTo(commitment ? "schedule" : "alternatives")}
        >
          {commitment ? "Show schedule" : "Find alternatives"}
        </Button>
        <Button variant="default" px={10} onClick={onEdit}>
          Edit
        </Button>
        <Button variant="default" px={10} onClick={onCopy}>
          Copy
        </Button>
        <Button variant="default" px={10} onClick={() => setRemoving(true)}>
          {commitment ? "Release" : "Delete"}
        </Button>
      </Group>
      {removing && (
        <RemoveDialog
          order={order.order}
          committed={!!commitment}
          customised={!!customisation}
          onClose={() => setRemoving(false)}
        />
      )}
    </Panel>
  );
}
