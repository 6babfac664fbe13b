import { ActionIcon, TextInput } from "@mantine/core";
import { useElementSize } from "@mantine/hooks";
import { IconSearch, IconZoomIn, IconZoomOut } from "@tabler/icons-react";
import { useVirtualizer } from "@tanstack/react-virtual";
import { type KeyboardEvent, type ReactNode, useCallback, useId, useMemo, useState } from "react";
import { flushSync } from "react-dom";
import { isWorkday } from "../../shared/basics/calendar.ts";
import { type Day, dayOf } from "../../shared/basics/dates.ts";
import type { Network } from "../../shared/model/network.ts";
import { dateTicks } from "../../shared/simulation/report/axis.ts";
import { EmptyState } from "../components/EmptyState.tsx";
import { formatShortDate } from "../components/format.ts";
import { Panel } from "../components/Layout.tsx";
import { today } from "../state/today.ts";
import { type GanttRow, groupLots, groupsOver, spanOf, type GanttSchedule, visibleRows } from "./gantt-rows.ts";
import { GanttCells, heightOf, type Scale } from "./GanttCells.tsx";
import { GanttLegend } from "./GanttLegend.tsx";

interface Props {
  title: string;
  schedule: GanttSchedule;
  network: Network;
  /** The stroke of the lot that the planner is looking at. */
  picked?: string;
  onPick: (stroke: string | undefined) => void;
}

/** In pixels: the height of the axis, and the room for a flag and for a date on it. */
const AXIS = 38;
const FLAG = 100;
const TICK = 42;
const MOST_ZOOM = 16;

function scaleOf(schedule: GanttSchedule, network: Network, width: number, today: Day): Scale & { ticks: Day[] } {
  const { first, last } = spanOf(schedule);
  const dayWidth = width / (last + 1 - first);
  const x = (day: Day): number => Math.round((day - first) * dayWidth * 10) / 10;
  const paths = new Map<string, string>();
  const daysOff = (site: string): string => {
    if (paths.has(site) || dayWidth < 1.5) return paths.get(site) ?? "";
    const calendar = network.calendarOf(site);
    let path = "";
    for (let day = first; day <= last; day++)
      if (!isWorkday(calendar, day)) path += `M${x(day)} 0H${x(day + 1)}v1H${x(day)}z`;
    paths.set(site, path);
    return path;
  };
  const ticks = dateTicks(first, last, 50 / dayWidth);
  const grid = ticks.map((day) => `M${x(day)} 0v1`).join("");
  const due = schedule.due === undefined ? undefined : dayOf(schedule.due);
  return { first, last, width, x, daysOff, ticks, grid, due, today, delivery: dayOf(schedule.delivery) };
}

function Axis({
  scale: { x, width, ticks, first, last, due, delivery, today },
  promised,
}: {
  promised?: boolean;
  scale: ReturnType<typeof scaleOf>;
}): ReactNode {
  const place = (day: Day): number => Math.min(width, Math.max(0, x(day)));
  const marks = [{ day: delivery, text: `Delivery ${formatShortDate(delivery)}`, className: "gantt-delivery" }];
  if (due !== undefined) {
    const text = `${due < first ? "← " : ""}${promised ? "Promise" : "Due"} ${formatShortDate(due)}${due > last ? " →" : ""}`;
    marks.push({ day: due, text, className: "gantt-due" });
  }
  const flags = marks
    .sort((a, b) => a.day - b.day)
    .map((mark, at) => {
      const left = place(mark.day);
      return { ...mark, left, leftwards: at ? left > width - FLAG : left > FLAG, raised: false };
    });
  // A label that would run across the other line goes a row up, so that each stays beside its own.
  const early = flags[0];
  const late = flags.at(1);
  if (late && late.left - early.left < FLAG * (Number(late.leftwards) + Number(!early.leftwards)))
    (late.leftwards ? late : early).raised = true;
  const raised = flags.find((flag) => flag.raised);
  const covered = (day: Day): boolean => {
    const from = raised && raised.left - (raised.leftwards ? FLAG : 0);
    return from !== undefined && x(day) > from - TICK && x(day) < from + FLAG;
  };
  const namesToday = today >= first && today <= last && !covered(today);
  const underToday = (day: Day): boolean => namesToday && Math.abs(x(day) - x(today)) < TICK;
  const shown = ticks.filter((day) => x(day) < width - TICK && !covered(day) && !underToday(day));
  return (
    <svg width={width} height={AXIS}>
      <path className="gantt-tick-mark" d={shown.map((day) => `M${x(day)} 4v14`).join("")} />
      {shown.map((day) => (
        <text key={day} x={x(day) + 3} y={14} className="gantt-tick">
          {formatShortDate(day)}
        </text>
      ))}
      <path className="gantt-today" d={`M${x(today)} 4V${AXIS}`} />
      {namesToday && (
        <text x={x(today) + 4} y={14} className="gantt-flag">
          Today
        </text>
      )}
      {flags.map(({ day, text, className, left, leftwards, raised }) => (
        <g key={className}>
          <path className={className} d={`M${x(day)} ${raised ? 4 : 20}V${AXIS}`} />
          <text
            x={left + (leftwards ? -4 : 4)}
            y={raised ? 14 : AXIS - 6}
            textAnchor={leftwards ? "end" : "start"}
            className="gantt-flag"
          >
            {text}
          </text>
        </g>
      ))}
    </svg>
  );
}

/** Lots, bookings and load over time. Only the rows in view are drawn. */
export function Gantt({ title, schedule, network, picked, onPick }: Props): ReactNode {
  const id = useId();
  const { ref: frame, width: frameWidth } = useElementSize<HTMLDivElement>();
  const [scroller, setScroller] = useState<HTMLDivElement | null>(null);
  const [zoom, setZoom] = useState(1);
  const [search, setSearch] = useState("");
  const [toggled, setToggled] = useState<ReadonlySet<string>>(new Set());
  const [cursorId, setCursorId] = useState<string>();

  const labelWidth = Math.round(Math.min(360, Math.max(200, frameWidth * 0.3)));
  const width = Math.max(200, frameWidth - labelWidth - 16) * zoom;
  const now = dayOf(today());
  const scale = useMemo(() => scaleOf(schedule, network, width, now), [schedule, network, width, now]);
  const groups = useMemo(() => groupLots(schedule, network), [schedule, network]);
  const rows = useMemo(
    () => visibleRows(groups, spanOf(schedule), toggled, search),
    [groups, schedule, toggled, search],
  );
  const virtualizer = useVirtualizer({
    count: rows.length,
    getScrollElement: () => scroller,
    estimateSize: (index) => heightOf(rows[index]),
    getItemKey: useCallback((index: number) => rows[index].id, [rows]),
    paddingStart: AXIS,
    scrollPaddingStart: AXIS,
    overscan: 12,
  });
  const items = virtualizer.getVirtualItems();
  const cursor = rows.findIndex((row) => row.id === cursorId);

  const zoomBy = (factor: number): void => {
    // The date in the middle of the view stays there.
    const half = (frameWidth - labelWidth) / 2;
    const left = ((scroller?.scrollLeft ?? 0) + half) * factor - half;
    flushSync(() => setZoom(zoom * factor));
    scroller?.scrollTo({ left });
  };
  const toggle = (row: GanttRow): void => {
    const next = new Set(toggled);
    if (!next.delete(row.id)) next.add(row.id);
    setToggled(next);
  };
  const moveTo = (index: number): void => {
    const place = Math.min(rows.length - 1, Math.max(0, index));
    const row = rows[place];
    setCursorId(row.id);
    onPick(row.kind === "lot" ? row.bar.lot.stroke : undefined);
    virtualizer.scrollToIndex(place);
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    const row = rows[cursor] as GanttRow | undefined;
    const step = { ArrowDown: 1, ArrowUp: -1, PageDown: 12, PageUp: -12, End: Infinity, Home: -Infinity }[event.key];
    const toggles = row?.kind === "group" && ["Enter", " ", row.open ? "ArrowLeft" : "ArrowRight"].includes(event.key);
    if (step !== undefined) moveTo(cursor + step);
    else if (toggles) toggle(row);
    else return;
    event.preventDefault();
  };

  const actions = (
    <>
      <TextInput
        aria-label="Find a lot"
        placeholder="Find a part, supplier or resource"
        leftSection={<IconSearch size={14} />}
        w={240}
        value={search}
        onChange={(event) => {
          setSearch(event.currentTarget.value);
          setToggled(new Set());
        }}
      />
      <ActionIcon aria-label="Zoom out" disabled={zoom === 1} onClick={() => zoomBy(0.5)}>
        <IconZoomOut size={18} />
      </ActionIcon>
      <ActionIcon aria-label="Zoom in" disabled={zoom === MOST_ZOOM} onClick={() => zoomBy(2)}>
        <IconZoomIn size={18} />
      </ActionIcon>
    </>
  );
  return (
    <Panel title={title} actions={actions} flush style={{ flex: 1 }}>
      <div ref={frame} className="gantt" style={{ "--label-width": `${labelWidth}px` } as object}>
        {rows.length === 0 ? (
          <EmptyState title={schedule.lots.length ? "No lot matches" : "Stock covers this order"}>
            {schedule.lots.length
              ? "Try a part of a stroke's name, a SKU, a supplier or a site."
              : "Nothing has to be bought, moved or built."}
          </EmptyState>
        ) : (
          <div
            ref={setScroller}
            className="gantt-scroll"
            role="tree"
            aria-label="Lots by site and resource"
            aria-activedescendant={items.some(({ index }) => index === cursor) ? `${id}-${cursor}` : undefined}
            tabIndex={0}
            onKeyDown={onKeyDown}
          >
            <div style={{ height: virtualizer.getTotalSize(), width: labelWidth + width, position: "relative" }}>
              <div className="gantt-axis" aria-hidden>
                <div className="gantt-label">
                  <span className="gantt-name gantt-note">
                    {groupsOver(rows, virtualizer.range?.startIndex ?? 0).join(" › ")}
                  </span>
                </div>
                <Axis scale={scale} promised={schedule.promised} />
              </div>
              {items.map(({ index, start, size }) => {
                const row = rows[index];
                return (
                  <div
                    key={row.id}
                    id={`${id}-${index}`}
                    className="gantt-row"
                    style={{ top: start, height: size }}
                    role="treeitem"
                    aria-level={row.level}
                    aria-expanded={row.kind === "group" ? row.open : undefined}
                    aria-selected={row.kind === "lot" && row.bar.lot.stroke === picked}
                    data-cursor={index === cursor || undefined}
                    onClick={() => {
                      moveTo(index);
                      if (row.kind === "group") toggle(row);
                    }}
                  >
                    <GanttCells row={row} scale={scale} />
                  </div>
                );
              })}
            </div>
          </div>
        )}
        <GanttLegend progress={schedule.lots.some(({ state }) => state)} />
      </div>
    </Panel>
  );
}
