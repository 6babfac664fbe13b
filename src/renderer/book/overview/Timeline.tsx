import { Anchor } from "@mantine/core";
import { useElementSize } from "@mantine/hooks";
import { type ReactNode, useMemo } from "react";
import { dateOf, type Day, dayOf } from "../../../shared/basics/dates.ts";
import { groupBy } from "../../../shared/basics/group.ts";
import type { OrderStatus } from "../../../shared/book/status.ts";
import type { TimelineLot } from "../../../shared/book/outlook/timeline.ts";
import type { Tables } from "../../../shared/data/schema/tables.ts";
import { byOrderAndStroke } from "../../../shared/model/progress.ts";
import { dateTicks } from "../../../shared/simulation/report/axis.ts";
import { useCall } from "../../api/queries.ts";
import { useSnapshot } from "../../api/snapshot.ts";
import { FailureAlert } from "../../components/FaultList.tsx";
import { formatChance, formatShortDate } from "../../components/format.ts";
import { Panel } from "../../components/Layout.tsx";
import { usePaged } from "../../components/paging.tsx";
import { formatNearDate } from "../../state/today.ts";
import { StateBadge } from "../StateBadge.tsx";
import { type ShownBook, showSchedule } from "../status.ts";

/** In pixels. */
const LABEL_WIDTH = 290;
const ROW_HEIGHT = 28;
const TICK_ROOM = 80;

/** What is long done would only squeeze what is to come. */
const MOST_DAYS_BACK = 28;
const PAGE = 60;

const endOf = ({ forecast, planned }: OrderStatus): string => forecast ?? planned;

function firstStarts({ lots, progress }: Tables): Map<string, string> {
  const begun = byOrderAndStroke(progress);
  const starts = new Map<string, string>();
  for (const lot of lots) {
    const { start } = begun.get(lot.order)?.get(lot.stroke) ?? lot;
    if (start <= (starts.get(lot.order) ?? start)) starts.set(lot.order, start);
  }
  return starts;
}

function describe({ order, promise, forecast, safeDate }: OrderStatus): string {
  const dates = Object.entries({ promised: promise, forecast, "safe from": safeDate });
  return [order, ...dates.flatMap(([name, date]) => (date ? `${name} ${formatNearDate(date)}` : []))].join(", ");
}

const promiseMark = (at: number, top: number): ReactNode => (
  <path className="book-promise" d={`M${at} ${top}l5 6l-5 6l-5 -6z`} />
);

interface BarsProps {
  status: OrderStatus;
  start: string;
  lots: TimelineLot[];
  x: (date: string) => number;
}

function OrderBars({ status, start, lots, x }: BarsProps): ReactNode {
  const { promise, forecast, safeDate, lateDays } = status;
  const across = (from: string, to: string): object => ({ x: x(from), width: Math.max(2, x(to) - x(from)) });
  return (
    <>
      <rect className="book-span" {...across(start, endOf(status))} y={11} height={6} />
      {forecast && safeDate && safeDate > forecast && (
        <path className="book-safe" d={`M${x(forecast)} 14H${x(safeDate)}m0 -4v8`} />
      )}
      {lots.map((lot) => (
        <rect
          key={lot.stroke}
          className="book-lot"
          data-state={lot.state}
          {...across(lot.start, lot.ready)}
          y={7}
          height={14}
          rx={2}
        >
          <title>
            {`${lot.stroke}: ${formatShortDate(lot.start)} to ${formatShortDate(lot.ready)}, on ${lot.holds.map(({ resource }) => resource).join(" and ")}`}
          </title>
        </rect>
      ))}
      {Boolean(lateDays) && <rect className="book-late" {...across(promise!, forecast!)} y={22} height={4} />}
      {promise && promiseMark(x(promise), 8)}
    </>
  );
}

const block = (state: string): ReactNode => (
  <rect className="book-lot" data-state={state} y={1} width={16} height={10} />
);

const KEYS: Record<string, ReactNode> = {
  "First lot to forecast delivery": <rect className="book-span" y={3} width={16} height={6} />,
  "Holds a resource": block("open"),
  "Under way": block("begun"),
  Done: block("done"),
  Promise: promiseMark(8, 0),
  "Days late": <rect className="book-late" y={4} width={16} height={4} />,
  "Safe date": <path className="book-safe" d="M0 6h15m0 -4v8" />,
};

/** Every order of the book over time, by the date to keep. */
export function Timeline({ book }: { book: ShownBook }): ReactNode {
  const { tables } = useSnapshot();
  const { data: holders, failure } = useCall("bookLots", { holdersOnly: true }, { keepLast: true });
  const { ref, width: frameWidth } = useElementSize<HTMLDivElement>();
  const starts = useMemo(() => firstStarts(tables), [tables]);
  const lots = useMemo(() => groupBy(holders ?? [], ({ order }) => order), [holders]);
  const orders = book.orders.toSorted((a, b) => (a.promise ?? endOf(a)).localeCompare(b.promise ?? endOf(b)));
  const [shown, more] = usePaged(orders, PAGE);

  const today = dayOf(book.today);
  const startOf = (status: OrderStatus): string => starts.get(status.order) ?? endOf(status);
  const first = Math.max(today - MOST_DAYS_BACK, Math.min(today, ...shown.map((one) => dayOf(startOf(one)))) - 2);
  const end = Math.max(today + 14, ...shown.map((one) => dayOf(endOf(one))));
  // A promise far beyond the work is left out, since it would squeeze the bars.
  const marks = shown.flatMap(({ promise, safeDate }) =>
    [promise, safeDate].flatMap((date) => (date ? dayOf(date) : [])),
  );
  const last = Math.max(end, ...marks.filter((day) => day - end <= end - first)) + 3;
  const width = Math.max(300, frameWidth - LABEL_WIDTH);
  const xOf = (day: Day): number => Math.round(((day - first) / (last - first)) * width);
  const ticks = dateTicks(first, last, (TICK_ROOM * (last - first)) / width);
  const grid = ticks.map((day) => `M${xOf(day)} 0v${ROW_HEIGHT}`).join("");
  const todayLine = <path className="book-today" d={`M${xOf(today)} 0v${ROW_HEIGHT}`} />;
  const hasRoom = (day: Day): boolean =>
    Math.abs(xOf(day) - xOf(today)) > TICK_ROOM * 0.8 && xOf(day) < width - TICK_ROOM;

  return (
    <Panel flush grow>
      <FailureAlert failure={failure} />
      <div ref={ref} className="book-timeline" style={{ "--label-width": `${LABEL_WIDTH}px` } as object}>
        <div className="timeline-row timeline-axis" aria-hidden>
          <div className="timeline-label quiet">
            <span style={{ flex: 1 }}>Order</span> Chance
          </div>
          <svg width={width} height={ROW_HEIGHT}>
            <path className="book-grid" d={grid} />
            {ticks.filter(hasRoom).map((day) => (
              <text key={day} x={xOf(day) + 3} y={18}>
                {formatNearDate(dateOf(day))}
              </text>
            ))}
            {todayLine}
            <text x={xOf(today) + 4} y={18} fontWeight={700}>
              Today
            </text>
          </svg>
        </div>
        {shown.map((status) => (
          <div key={status.order} className="timeline-row">
            <div className="timeline-label" title={status.customer}>
              <Anchor component="button" ta="left" truncate flex={1} onClick={() => showSchedule(status.order)}>
                {status.order}
              </Anchor>
              <StateBadge state={status.state} />
              <span className="number" style={{ width: 40 }}>
                {status.chance !== undefined && formatChance(status.chance)}
              </span>
            </div>
            <svg width={width} height={ROW_HEIGHT} role="img" aria-label={describe(status)}>
              <title>{describe(status)}</title>
              <path className="book-grid" d={grid} />
              <OrderBars
                status={status}
                start={startOf(status)}
                lots={lots.get(status.order) ?? []}
                x={(date) => xOf(dayOf(date))}
              />
              {todayLine}
            </svg>
          </div>
        ))}
        {more}
        <div className="timeline-legend" aria-hidden>
          {Object.entries(KEYS).map(([label, mark]) => (
            <span key={label}>
              <svg width={16} height={12}>
                {mark}
              </svg>
              {label}
            </span>
          ))}
        </div>
      </div>
    </Panel>
  );
}
