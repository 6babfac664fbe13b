import { Button, Checkbox, Group, Text } from "@mantine/core";
import { IconArrowRight } from "@tabler/icons-react";
import { Fragment, type ReactNode, useState } from "react";
import { dayOf } from "../../shared/basics/dates.ts";
import type { Row } from "../../shared/data/schema/tables.ts";
import { call } from "../api/client.ts";
import { useCall } from "../api/queries.ts";
import { useSnapshot } from "../api/snapshot.ts";
import { undoable } from "../api/undo.ts";
import { ReleaseDialog } from "../book/ReleaseDialog.tsx";
import { FormDialog } from "../components/FormDialog.tsx";
import { formatDate, formatDays, formatMoney, formatNumber } from "../components/format.ts";
import { today } from "../state/today.ts";
import { Panel } from "../components/Layout.tsx";
import { goTo } from "../state/navigation.ts";

function DeleteDialog(props: { order: string; customised: boolean; onClose: () => void }): ReactNode {
  const { order, customised, onClose } = props;
  const [withProduct, setWithProduct] = useState(true);
  const remove = (): Promise<unknown> =>
    undoable(() => call("deleteOrder", { order, withProduct: customised && withProduct }), `${order} is deleted.`);
  return (
    <FormDialog
      title={`Delete ${order}?`}
      action="Delete order"
      dismiss="Keep it"
      danger
      write={remove}
      onClose={onClose}
    >
      <Text>The order and its shortlist are deleted.</Text>
      {customised && (
        <Checkbox
          label="Also delete its customised product, unless another order uses it"
          checked={withProduct}
          onChange={(event) => setWithProduct(event.currentTarget.checked)}
        />
      )}
    </FormDialog>
  );
}

interface Props {
  order: Row<"orders">;
  isDelivered: boolean;
  onEdit: () => void;
  onCopy: () => void;
}

export function OrderDetails({ order, isDelivered, onEdit, onCopy }: Props): ReactNode {
  const commitment = useSnapshot().tables.commitments.find((row) => row.order === order.order);
  const customisation = useCall("customisation", { order: order.order }).data;
  const [removing, setRemoving] = useState<"cancel" | "delete">();
  const close = (): void => setRemoving(undefined);
  const start = order.release && order.release > today() ? order.release : today();
  const span = order.due ? dayOf(order.due) - dayOf(start) : 0;
  const facts = {
    Customer: order.customer,
    Wanted: `${formatNumber(order.quantity ?? 1)} ${order.unit ?? "×"} ${order.sku}, delivered to ${order.site}`,
    Customised: customisation && `From ${customisation.base}: ${customisation.changes.join("; ")}`,
    "Work may start": !commitment && (start === today() ? "Today" : formatDate(start)),
    Due: order.due
      ? `${formatDate(order.due)}${commitment ? "" : `, ${formatDays(Math.abs(span))} ${span < 0 ? "before that" : "later"}`}`
      : "No date",
    "Late penalty": order.latePenalty ? `${formatMoney(order.latePenalty)} a day` : "None",
    "Selling price": order.price !== undefined && formatMoney(order.price),
    Committed:
      commitment &&
      `On ${formatDate(commitment.committedOn)}, to deliver on ${formatDate(commitment.delivery)} for ${formatMoney(commitment.totalCost)}`,
    Promised: commitment?.promised && formatDate(commitment.promised),
    Reason: commitment?.reason,
  };
  return (
    <Panel title={`Order ${order.order}`} style={{ maxHeight: "55%" }} flush>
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
          {commitment ? "Schedule" : "Quote it"}
        </Button>
        <Button variant="default" px={10} onClick={onEdit}>
          Edit
        </Button>
        <Button variant="default" px={10} onClick={onCopy}>
          Copy
        </Button>
        {!isDelivered && (
          <Button variant="default" px={10} onClick={() => setRemoving(commitment ? "cancel" : "delete")}>
            {commitment ? "Cancel…" : "Delete"}
          </Button>
        )}
      </Group>
      {removing === "cancel" && <ReleaseDialog order={order.order} cancel onClose={close} />}
      {removing === "delete" && <DeleteDialog order={order.order} customised={!!customisation} onClose={close} />}
    </Panel>
  );
}
