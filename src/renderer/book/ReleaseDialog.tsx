import { Checkbox, Radio, Stack, Text, Title } from "@mantine/core";
import { type ReactNode, useState } from "react";
import type { Gain } from "../../shared/book/impact.ts";
import { fromTo } from "../../shared/book/wording.ts";
import type { LotUnderWay, PlacedPurchases } from "../../shared/book/ledger/release.ts";
import { call } from "../api/client.ts";
import { useCall } from "../api/queries.ts";
import { undoable } from "../api/undo.ts";
import { FailureAlert } from "../components/FaultList.tsx";
import { formatPercent, formatMoney, formatNumber, formatShortDate, plural } from "../components/format.ts";
import { FormDialog } from "../components/FormDialog.tsx";

function describePurchase({ supplier, quantity, sku, receipt, cost, ready }: LotUnderWay): string {
  const goods = `${formatNumber(quantity)} × ${sku}${receipt ? ` (${receipt})` : ""}`;
  return `${supplier ?? "No supplier named"}: ${goods} for ${formatMoney(cost)}, expected ${formatShortDate(ready)}`;
}

function describeGain({ order, chance, forecast, couldBe }: Gain): string {
  const gains = [
    chance && `its chance rises ${fromTo(chance, formatPercent)}`,
    forecast && `its forecast moves from ${formatShortDate(forecast.before)} to ${formatShortDate(forecast.after)}`,
    couldBe && `a re-plan could deliver it on ${formatShortDate(couldBe)}`,
  ];
  return `${order}: ${gains.filter(Boolean).join("; ")}`;
}

function Listing({ title, lines, none }: { title: string; lines: string[]; none: string }): ReactNode {
  return (
    <section aria-label={title}>
      <Title order={3}>{title}</Title>
      {!lines.length && <Text c="dimmed">{none}</Text>}
      {lines.length > 0 && (
        <ul tabIndex={0} style={{ maxHeight: 130, margin: 0, paddingLeft: 18, overflow: "auto" }}>
          {lines.map((line, place) => (
            <li key={place}>{line}</li>
          ))}
        </ul>
      )}
    </section>
  );
}

interface Props {
  order: string;
  /** The order is also deleted, unless the planner keeps it. */
  cancel?: boolean;
  onClose: () => void;
}

/** Takes an order out of the book, after saying what it leaves behind and who gains. */
export function ReleaseDialog({ order, cancel = false, onClose }: Props): ReactNode {
  const [purchases, setPurchases] = useState<PlacedPurchases>("keep");
  const [staysOpen, setStaysOpen] = useState(!cancel);
  const [writing, setWriting] = useState(false);
  const request = writing ? undefined : { order, purchases };
  const { data: impact, failure, loading } = useCall("releaseImpact", request, { keepLast: true });
  const placed = (impact?.underWay ?? [])
    .filter(({ kind }) => kind === "purchase")
    .sort((a, b) => (a.supplier ?? "").localeCompare(b.supplier ?? ""));
  const others = (impact?.underWay.length ?? 0) - placed.length;
  const release = async (): Promise<{ revision: number; firstRevision?: number }> => {
    const released = await call("release", { order, purchases });
    if (staysOpen) return released;
    const { revision } = await call("deleteOrder", { order, withProduct: false });
    return { revision, firstRevision: released.revision };
  };
  const write = (): Promise<unknown> => {
    const calls = placed.length && purchases === "cancel" ? ` Call off its ${plural(placed.length, "purchase")}.` : "";
    setWriting(true);
    const message = `${order} is ${staysOpen ? "released, and open again" : "cancelled"}.${calls}`;
    return undoable(release, message).finally(() => setWriting(false));
  };
  return (
    <FormDialog
      title={`${cancel ? "Cancel" : "Release"} ${order}?`}
      action={staysOpen ? "Release" : "Cancel the order"}
      dismiss="Keep it"
      size="lg"
      danger
      waiting={loading}
      write={write}
      onClose={onClose}
    >
      <Text>
        Its bookings, stock and receipts become free for other orders.
        {others > 0 && ` What is being moved or built (${plural(others, "lot")}) goes on, and becomes free supply.`}
        {Boolean(impact?.goods.length) &&
          ` What it has finished (${plural(impact!.goods.length, "item")}) becomes free stock.`}
      </Text>
      <FailureAlert failure={failure} title="What this does could not be worked out" />
      {impact && (
        <>
          <Listing title="Purchases to cancel" lines={placed.map(describePurchase)} none="None is on its way." />
          {placed.length > 0 && (
            <Radio.Group aria-label="These purchases" value={purchases} onChange={setPurchases}>
              <Stack gap={6}>
                <Radio value="keep" label="Let them come, as receipts that any order may take" />
                <Radio value="cancel" label="I will cancel them with the suppliers" />
              </Stack>
            </Radio.Group>
          )}
          <Listing title="Orders that gain" lines={impact.gains.map(describeGain)} none="None." />
        </>
      )}
      {cancel && (
        <Checkbox
          label="Keep it as an open order, to quote it again"
          checked={staysOpen}
          onChange={(event) => setStaysOpen(event.currentTarget.checked)}
        />
      )}
    </FormDialog>
  );
}
