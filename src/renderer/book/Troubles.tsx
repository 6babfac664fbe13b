import { Anchor, Button, Group, Text } from "@mantine/core";
import { type ReactNode, useState } from "react";
import type { OrderStatus } from "../../shared/book/status.ts";
import { useAction } from "../api/action.ts";
import { call } from "../api/client.ts";
import { undoable } from "../api/undo.ts";
import { DateField } from "../components/DateField.tsx";
import { formatDate, formatPercent, withLocalDates } from "../components/format.ts";
import { FormDialog } from "../components/FormDialog.tsx";
import { notifyFailure } from "../components/notify.tsx";
import { goTo } from "../state/navigation.ts";
import { useServiceLevel } from "../state/quote.ts";
import { isInDanger } from "./status.ts";

/** One click writes today's prices into the open lots of these orders. */
export function AcceptCosts({ orders, label = "Accept" }: { orders: string[]; label?: string }): ReactNode {
  const { run, busy } = useAction();
  const accept = (): Promise<unknown> =>
    undoable(() => call("acceptCosts", { orders })).catch((error: unknown) =>
      notifyFailure("The costs were not accepted", error),
    );
  return (
    <Button variant="default" size="compact-xs" flex="none" loading={busy} onClick={() => run(accept)}>
      {label}
    </Button>
  );
}

function PromiseDialog({ status, onClose }: { status: OrderStatus; onClose: () => void }): ReactNode {
  const { order, promise, safeDate } = status;
  const service = formatPercent(useServiceLevel());
  const [date, setDate] = useState(safeDate ?? promise ?? "");
  return (
    <FormDialog
      title={`A new promise for ${order}`}
      action="Note the promise"
      write={() => undoable(() => call("setPromise", { order, date }))}
      onClose={onClose}
    >
      <Text>
        {promise && `It is promised for ${formatDate(promise)}. `}
        {safeDate && `As the book stands, the first date that holds in ${service} of runs is ${formatDate(safeDate)}.`}
      </Text>
      <DateField
        label="Date agreed with the customer"
        empty=""
        required
        autoFocus
        value={date}
        remark={safeDate && date < safeDate ? `, which holds in under ${service} of runs` : ""}
        onChange={setDate}
      />
    </FormDialog>
  );
}

export function NewPromise({ status }: { status: OrderStatus }): ReactNode {
  const [opened, setOpened] = useState(false);
  return (
    <>
      <Anchor component="button" size="xs" onClick={() => setOpened(true)}>
        Agree a new date…
      </Anchor>
      {opened && <PromiseDialog status={status} onClose={() => setOpened(false)} />}
    </>
  );
}

/** All that is wrong with one order, each with its remedy. */
export function Troubles({ status }: { status: OrderStatus }): ReactNode {
  return status.troubles.map(({ kind, text, fix }, place) => (
    <div key={kind}>
      <Text>{withLocalDates(text)}</Text>
      <Group gap="2px 12px" mt={2}>
        {kind === "cost changed" ? (
          <>
            <AcceptCosts orders={[status.order]} label="Accept the new cost" />
            <span className="quiet">It moves no date.</span>
          </>
        ) : kind === "not needed" ? (
          <span className="quiet">{fix}</span>
        ) : kind === "overdue" ? (
          <Anchor component="button" size="xs" onClick={() => goTo("book", { action: "today" })}>
            {fix}
          </Anchor>
        ) : (
          <Anchor component="button" size="xs" onClick={() => goTo("book", { action: "replan" })}>
            Re-plan the book
          </Anchor>
        )}
        {place === 0 && isInDanger(status) && status.forecast && <NewPromise status={status} />}
      </Group>
    </div>
  ));
}
