import { Button, Tabs } from "@mantine/core";
import { IconDownload, IconUpload } from "@tabler/icons-react";
import { type ReactNode, useState } from "react";
import { useAction } from "../api/action.ts";
import { call } from "../api/client.ts";
import { useSnapshot } from "../api/snapshot.ts";
import { bytesOf } from "../components/base64.ts";
import { download } from "../components/download.ts";
import { EmptyState } from "../components/EmptyState.tsx";
import { FailureAlert } from "../components/FaultList.tsx";
import { formatLongDate, plural } from "../components/format.ts";
import { Screen } from "../components/Layout.tsx";
import { notifyFailure } from "../components/notify.tsx";
import { ImportDialog } from "../files/ImportDialog.tsx";
import { SupplierRecord } from "../simulate/SupplierRecord.tsx";
import { goTo, useTarget } from "../state/navigation.ts";
import { BreakdownDialog } from "./work/BreakdownDialog.tsx";
import { Dangers } from "./overview/Dangers.tsx";
import { Delivered } from "./overview/Delivered.tsx";
import { Load } from "./overview/Load.tsx";
import { NoteDialog } from "./work/NoteDialog.tsx";
import { Replan } from "./replan/Replan.tsx";
import { DAYS_AHEAD, isInDanger, type ShownBook, useBook } from "./status.ts";
import { Timeline } from "./overview/Timeline.tsx";
import { changeView, openReplan, useView } from "./view-state.ts";
import { WorkList } from "./work/WorkList.tsx";
import "./book.css";

async function saveLists(): Promise<void> {
  try {
    const { name, base64 } = await call("orderLists", { days: DAYS_AHEAD });
    download(name, bytesOf(base64));
  } catch (error) {
    notifyFailure("The export failed", error);
  }
}

function EmptyBook({ open }: { open: string[] }): ReactNode {
  const actions = (
    <>
      <Button onClick={() => goTo("orders")}>Go to the orders</Button>
      {open.length > 1 && (
        <Button variant="default" onClick={() => openReplan(open)}>
          Plan all {open.length} open orders together
        </Button>
      )}
    </>
  );
  return (
    <EmptyState title="No order is in the book" actions={actions}>
      Quote an order and commit it. This screen then says each day what to order, start, chase and receive, and which
      promises are in danger.
    </EmptyState>
  );
}

function Views({ book, updating }: { book: ShownBook; updating: boolean }): ReactNode {
  const { tab } = useView();
  const empty = !book.orders.length && <EmptyBook open={book.open} />;
  const hasWork = Object.values(book.work).some((items: unknown[]) => items.length);
  const today = (
    <div className="split book-today-view">
      <WorkList book={book} />
      <Dangers book={book} updating={updating} />
    </div>
  );
  const views: [value: string, label: string, view: ReactNode][] = [
    ["today", "Today", (!hasWork && empty) || today],
    ["timeline", "Timeline", empty || <Timeline book={book} />],
    ["load", "Load", <Load resources={book.resources} />],
    ["suppliers", "Suppliers", <SupplierRecord />],
    ["delivered", "Delivered", <Delivered orders={book.delivered} />],
  ];
  return (
    <Tabs className="book-tabs" keepMounted={false} value={tab} onChange={(to) => to && changeView({ tab: to })}>
      <Tabs.List>
        {views.map(([value, label]) => (
          <Tabs.Tab key={value} value={value} py={7}>
            {label}
          </Tabs.Tab>
        ))}
      </Tabs.List>
      {views.map(([value, , view]) => (
        <Tabs.Panel key={value} value={value}>
          {view}
        </Tabs.Panel>
      ))}
    </Tabs>
  );
}

export function BookScreen(): ReactNode {
  const { resources, progress, receipts } = useSnapshot().tables;
  const { book, failure, updating } = useBook();
  const { replan } = useView();
  const [dialog, setDialog] = useState<"date" | "breakdown" | "file">();
  const exporting = useAction();
  const close = (): void => setDialog(undefined);
  useTarget(({ action, add }) => {
    if (action === "replan") openReplan(add);
    if (action === "today") changeView({ tab: "today", replan: undefined });
  });
  if (replan) return <Replan key={replan.opened} {...replan} />;

  const actions = (
    <>
      <Button variant="default" disabled={!progress.length && !receipts.length} onClick={() => setDialog("date")}>
        Note a new date…
      </Button>
      <Button variant="default" disabled={!resources.length} onClick={() => setDialog("breakdown")}>
        Note a breakdown…
      </Button>
      <Button variant="default" leftSection={<IconUpload size={14} />} onClick={() => setDialog("file")}>
        Progress from a file
      </Button>
      <Button
        variant="default"
        leftSection={<IconDownload size={14} />}
        title="The work of today and the next 7 days, for Excel"
        disabled={!book}
        loading={exporting.busy}
        onClick={() => exporting.run(saveLists)}
      >
        Lists
      </Button>
      <Button
        variant={book?.orders.some(isInDanger) ? "filled" : "default"}
        disabled={!book?.orders.length && !book?.open.length}
        onClick={() => openReplan(book!.orders.length ? undefined : book!.open)}
      >
        Re-plan…
      </Button>
    </>
  );
  const subtitle = book && `${formatLongDate(book.today)} · ${plural(book.orders.length, "committed order")}`;
  return (
    <Screen title="Book" subtitle={subtitle} actions={actions}>
      <FailureAlert failure={failure} />
      {!failure && (book ? <Views book={book} updating={updating} /> : <EmptyState loading title="Reading the book" />)}
      {dialog === "date" && <NoteDialog onClose={close} />}
      {dialog === "breakdown" && <BreakdownDialog onClose={close} />}
      <ImportDialog opened={dialog === "file"} onClose={close} />
    </Screen>
  );
}
