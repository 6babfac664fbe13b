import { VisuallyHidden } from "@mantine/core";
import { IconChevronDown, IconChevronRight } from "@tabler/icons-react";
import { memo, type ReactNode } from "react";
import { groupBy } from "../../shared/basics/group.ts";
import { type Day, dayOf } from "../../shared/basics/dates.ts";
import type { Booking } from "../../shared/model/network.ts";
import type { ScheduledReceipt } from "../../shared/scheduling/schedule.ts";
import { formatDays, formatNumber, formatShortDate, plural } from "../components/format.ts";
import { type Bar, barsOf, type GanttRow, type Group, loadSteps, type Span } from "./gantt-rows.ts";

/** What all the rows draw against. */
export interface Scale extends Span {
  width: number;
  /** Where a day begins. */
  x: (day: Day) => number;
  /** An SVG path, one unit high, over a site's days off. */
  daysOff: (site: string) => string;
  /** An SVG path, one unit high, of the grid lines. */
  grid: string;
  due?: Day;
  delivery: Day;
  today: Day;
}

/** Heights in pixels. */
const ROW = 24;
const LOAD_ROW = 44;

export const PROGRESS = {
  done: { mark: "✓", words: "Done" },
  begun: { mark: "▸", words: "Under way" },
  overdue: { mark: "!", words: "Overdue" },
};

const progressOf = ({ lot: { state } }: Bar): { mark: string; words: string } | undefined =>
  state && state !== "open" ? PROGRESS[state] : undefined;

const countOf = (group: Group): string =>
  group.receipts ? plural(group.receipts.length, "receipt") : plural(barsOf(group).length, "lot");

export function heightOf(row: GanttRow): number {
  return row.kind === "group" && row.group.load ? LOAD_ROW : ROW;
}

function describeBar(bar: Bar): string {
  const { lot, slack, onChain } = bar;
  const progress = progressOf(bar)?.words.toLowerCase();
  const dates = `${progress ? `${progress}, began` : "starts"} ${formatShortDate(lot.start)}, ready ${formatShortDate(lot.ready)}`;
  const spare = slack ? `, ${formatDays(slack)} of slack` : lot.critical ? ", no slack" : "";
  return `${lot.stroke}: ${dates}${spare}${onChain ? (slack ? ", feeds the critical chain" : ", on the critical chain") : ""}`;
}

function describeReceipt({ receipt, sku, date, overdue }: ScheduledReceipt): string {
  return `${receipt}: ${sku}, ${overdue ? "overdue since" : "comes"} ${formatShortDate(date)}`;
}

function describeBooking({ order, from, to, amount }: Booking): string {
  const days = `${formatShortDate(from)} to ${formatShortDate(to)}`;
  return `${formatNumber(amount)} booked${order ? ` for ${order}` : ""}, ${days}`;
}

function loadNote(load: NonNullable<Group["load"]>, span: Span): string {
  const peak = loadSteps(load, span).reduce((most, { booked, held }) => Math.max(most, booked + held), 0);
  return `peak ${formatNumber(peak)} of ${formatNumber(load.resource.capacity)}`;
}

/** The row in words, for those who cannot see it. */
function describeRow(row: GanttRow, span: Span): string {
  if (row.kind === "lot") return describeBar(row.bar);
  if (row.kind === "receipt") return describeReceipt(row.receipt);
  if (row.kind === "bookings") return row.bookings.map(describeBooking).join("; ");
  const { label, load } = row.group;
  return `${label}, ${countOf(row.group)}${load ? `, ${loadNote(load, span)}` : ""}`;
}

function LotBar({ bar, scale: { x } }: { bar: Bar; scale: Scale }): ReactNode {
  const { lot, start, ready, slack, waited, onChain } = bar;
  const width = x(ready) - x(start);
  const { plannedStart = lot.start, plannedReady = lot.ready } = lot;
  return (
    <g>
      <title>{[describeBar(bar), ...lot.waits.map(({ text }) => `It ${text}.`)].join("\n")}</title>
      {(plannedStart !== lot.start || plannedReady !== lot.ready) && (
        <path className="gantt-planned" d={`M${x(dayOf(plannedStart))} 22H${x(dayOf(plannedReady))}`} />
      )}
      {waited > 0 && <path className="gantt-wait" d={`M${x(start - waited)} 12H${x(start)}`} />}
      {slack > 0 && <path className="gantt-slack" d={`M${x(ready)} 12H${x(ready + slack)}m0 -4v8`} />}
      <rect
        className="gantt-bar"
        data-kind={lot.kind}
        data-state={lot.state}
        data-chain={(onChain && !slack) || undefined}
        x={x(start)}
        y={5}
        width={Math.max(3, width)}
        height={14}
        rx={2}
      />
      {width > 34 && lot.state !== "done" && (
        <text className="gantt-bar-text" x={x(start) + 4} y={16}>
          {formatNumber(lot.duration)} d
        </text>
      )}
    </g>
  );
}

function ReceiptMark({ receipt, scale: { x } }: { receipt: ScheduledReceipt; scale: Scale }): ReactNode {
  const state = receipt.overdue ? "overdue" : undefined;
  return (
    <path
      className="gantt-bar"
      data-kind="purchase"
      data-state={state}
      d={`M${x(dayOf(receipt.arrives))} 19l-7 -13h14z`}
    >
      <title>{describeReceipt(receipt)}</title>
    </path>
  );
}

function BookingBar({ booking, scale: { x, first, last } }: { booking: Booking; scale: Scale }): ReactNode {
  const from = x(Math.max(first, booking.from));
  return (
    <foreignObject x={from} y={4} width={Math.max(2, x(Math.min(last, booking.to) + 1) - from - 1)} height={16}>
      <div className="gantt-booking" title={describeBooking(booking)}>
        {booking.order}
        {booking.amount !== 1 && ` × ${formatNumber(booking.amount)}`}
      </div>
    </foreignObject>
  );
}

function LoadProfile({ load, scale }: { load: NonNullable<Group["load"]>; scale: Scale }): ReactNode {
  const { capacity } = load.resource;
  const steps = loadSteps(load, scale);
  const top = steps.reduce((most, { booked, held }) => Math.max(most, booked + held), capacity) || 1;
  const y = (amount: number): number => LOAD_ROW - 2 - (amount / top) * (LOAD_ROW - 9);
  return (
    <>
      {steps.map(({ from, until, booked, held }) => {
        const across = { x: scale.x(from), width: scale.x(until) - scale.x(from) };
        const amounts = `${formatNumber(held)} for this order and ${formatNumber(booked)} booked, of ${formatNumber(capacity)}`;
        return (
          <g key={from} shapeRendering="crispEdges">
            <title>{`${formatShortDate(from)} to ${formatShortDate(until - 1)}: ${amounts}`}</title>
            <rect className="gantt-booked" {...across} y={y(booked)} height={y(0) - y(booked)} />
            <rect className="gantt-held" {...across} y={y(booked + held)} height={y(0) - y(held)} />
          </g>
        );
      })}
      <path className="gantt-capacity" d={`M0 ${y(capacity)}H${scale.width}`} />
    </>
  );
}

/** A closed group shows its lots one over another, so the darker the busier. */
function Folded({ group, scale: { x } }: { group: Group; scale: Scale }): ReactNode {
  const spans = groupBy(barsOf(group), ({ start, ready }) => `${start} ${ready}`);
  return Array.from(spans, ([key, [{ lot, start, ready }]]) => (
    <rect
      key={key}
      className="gantt-bar"
      data-kind={lot.kind}
      opacity={0.25}
      x={x(start)}
      y={8}
      width={Math.max(2, x(ready) - x(start))}
      height={8}
    />
  ));
}

function Label({ row, scale }: { row: GanttRow; scale: Scale }): ReactNode {
  if (row.kind === "bookings") return <span className="gantt-note">Booked</span>;
  if (row.kind === "lot") {
    return (
      <>
        <span className="gantt-mark" data-state={row.bar.lot.state}>
          {progressOf(row.bar)?.mark ?? (row.bar.onChain && (row.bar.slack ? "◇" : "◆"))}
        </span>
        <span className="gantt-name" title={row.bar.lot.stroke}>
          {row.bar.lot.stroke}
        </span>
      </>
    );
  }
  if (row.kind === "receipt") {
    return (
      <span className={row.receipt.overdue ? "gantt-name bad" : "gantt-name"}>{describeReceipt(row.receipt)}</span>
    );
  }
  const { label, load } = row.group;
  return (
    <>
      {row.open ? <IconChevronDown size={14} /> : <IconChevronRight size={14} />}
      <span className="gantt-name" title={label}>
        <b>{label}</b>
        {load && <div className="gantt-note">{loadNote(load, scale)}</div>}
      </span>
      <span className="gantt-note">{countOf(row.group)}</span>
    </>
  );
}

function siteOf(row: GanttRow): string | undefined {
  if (row.kind === "lot") return row.bar.lot.kind === "assembly" ? row.bar.lot.site : undefined;
  if (row.kind === "receipt") return undefined;
  return row.kind === "group" ? row.group.site : row.site;
}

/** The label and the drawing of one row. It is drawn once, however the chart scrolls. */
export const GanttCells = memo(function GanttCells({ row, scale }: { row: GanttRow; scale: Scale }): ReactNode {
  const height = heightOf(row);
  const site = siteOf(row);
  const { x, due, delivery, today } = scale;
  return (
    <>
      <VisuallyHidden>{describeRow(row, scale)}</VisuallyHidden>
      <div
        className="gantt-label"
        aria-hidden
        style={{ paddingLeft: row.kind === "bookings" ? 40 : 10 * row.level - 6 }}
      >
        <Label row={row} scale={scale} />
      </div>
      <svg width={scale.width} height={height} aria-hidden>
        <g transform={`scale(1 ${height})`}>
          {site !== undefined && <path className="gantt-off" d={scale.daysOff(site)} />}
          <path className="gantt-grid" d={scale.grid} />
        </g>
        {row.kind === "lot" && <LotBar bar={row.bar} scale={scale} />}
        {row.kind === "receipt" && <ReceiptMark receipt={row.receipt} scale={scale} />}
        {row.kind === "bookings" &&
          row.bookings.map((booking) => <BookingBar key={booking.from} booking={booking} scale={scale} />)}
        {row.kind === "group" && row.group.load && <LoadProfile load={row.group.load} scale={scale} />}
        {row.kind === "group" && !row.group.load && !row.open && <Folded group={row.group} scale={scale} />}
        <path className="gantt-today" d={`M${x(today)} 0v${height}`} />
        <path className="gantt-delivery" d={`M${x(delivery)} 0v${height}`} />
        {due !== undefined && <path className="gantt-due" d={`M${x(due)} 0v${height}`} />}
      </svg>
    </>
  );
});
