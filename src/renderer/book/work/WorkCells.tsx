import { Button, Title } from "@mantine/core";
import { IconCheck, IconChevronDown, IconChevronRight } from "@tabler/icons-react";
import type { ReactNode } from "react";
import { groupBy } from "../../../shared/basics/group.ts";
import type { WorkItem } from "../../../shared/book/outlook/work.ts";
import { formatDays, formatMoney, formatNumber, formatShortDate, plural } from "../../components/format.ts";
import { hasBegun, ordersOf, type WorkKind, tickLabel, whoOf, type WorkRow } from "./work-rows.ts";

const HEADINGS: Record<WorkKind, [title: string, meaning: string]> = {
  chase: ["Chase", "its day has passed"],
  receive: ["Receive", "due to arrive or finish"],
  order: ["Order", "purchases to place"],
  start: ["Start", "transports to send and assemblies to begin"],
};

interface Props {
  row: WorkRow;
  today: string;
  /** It has been ticked, and the book does not show that yet. */
  pending: boolean;
  onToggle: (open: boolean) => void;
  onTick: () => void;
  onNote: () => void;
}

/** Currencies are never added together. */
function amountOf(items: WorkItem[]): string {
  const priced = items.filter(({ amount }) => amount);
  return [...groupBy(priced, ({ currency }) => currency ?? "")]
    .map(([currency, same]) => `${formatMoney(same.reduce((sum, { amount }) => sum + amount!, 0))} ${currency}`.trim())
    .join(" + ");
}

/** The items are in the order of their dates. */
function When({ items, today }: { items: WorkItem[]; today: string }): ReactNode {
  const [{ date, overdueDays }] = items;
  const upTo = items.at(-1)!.date === date ? "" : "up to ";
  if (overdueDays) return <span className="work-when bad">{upTo + formatDays(overdueDays)} overdue</span>;
  return <span className="work-when quiet">{date === today ? "today" : formatShortDate(date)}</span>;
}

function ItemName({ item, grouped }: { item: WorkItem; grouped: boolean }): ReactNode {
  const { quantity, unit, description, sku, site, kind, supplier, receipt, stroke, ready } = item;
  const facts = [
    ordersOf(item),
    whoOf(item),
    supplier && `${kind === "assembly" ? "at" : "to"} ${site}`,
    receipt,
    description && sku,
    ready && `ready ${formatShortDate(ready)}`,
  ];
  return (
    <div className="work-name" data-grouped={grouped || undefined} title={stroke}>
      <div>
        {formatNumber(quantity)} {unit ?? "×"} {description ?? sku}
      </div>
      <div className="quiet">{facts.filter(Boolean).join(" · ")}</div>
    </div>
  );
}

export function WorkCells({ row, today, pending, onToggle, onTick, onNote }: Props): ReactNode {
  const { task, items } = row;
  if (row.kind === "task") {
    const [title, meaning] = HEADINGS[task];
    return (
      <>
        <Title order={3} className={task === "chase" ? "bad" : undefined}>
          {title} {formatNumber(items.length)}
        </Title>
        <span className="quiet">{meaning}</span>
      </>
    );
  }
  const [first] = items;
  const isGroup = row.kind === "group";
  const name = isGroup ? row.label : [first.stroke ?? first.receipt, first.order].filter(Boolean).join(" of ");
  const words = new Set(items.map((item) => tickLabel(task, item)));
  const word = words.size === 1 ? [...words][0] : hasBegun(task) ? "Done" : "Started";
  const tick = isGroup ? `All ${word.toLowerCase()}` : word;
  const amount = amountOf(items);
  const note = hasBegun(task) ? "New date…" : "Details…";
  return (
    <>
      {isGroup ? (
        <button className="row-button work-name" aria-expanded={row.open} onClick={() => onToggle(!row.open)}>
          {row.open ? <IconChevronDown size={14} /> : <IconChevronRight size={14} />}
          <b>{row.label}</b> <span className="quiet">{plural(items.length, "line")}</span>
        </button>
      ) : (
        <ItemName item={first} grouped={row.grouped} />
      )}
      {amount && (
        <span className="number">
          <span className="quiet">cost</span> {amount}
        </span>
      )}
      <When items={items} today={today} />
      <Button
        variant="subtle"
        c={pending ? undefined : "var(--accent)"}
        size="compact-xs"
        w={84}
        aria-label={`${note} ${name}`}
        disabled={pending}
        onClick={onNote}
      >
        {note}
      </Button>
      <Button
        variant={isGroup || !row.grouped ? "light" : "default"}
        c={pending ? undefined : "var(--accent)"}
        size="compact-xs"
        w={108}
        leftSection={<IconCheck size={13} />}
        aria-label={`${tick}: ${name}`}
        disabled={pending}
        // The second half of a double click would tick off the line that has moved up into this place.
        onClick={({ detail }) => detail < 2 && onTick()}
      >
        {tick}
      </Button>
    </>
  );
}
