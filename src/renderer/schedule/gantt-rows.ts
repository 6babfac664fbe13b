import { type Day, dayOf } from "../../shared/basics/dates.ts";
import type { TimelineLot } from "../../shared/book/outlook/timeline.ts";
import type { Booking, Network, Resource } from "../../shared/model/network.ts";
import type { Schedule, ScheduledLot, ScheduledReceipt } from "../../shared/scheduling/schedule.ts";

/** A committed order's lot also has its progress, and the days that were planned. */
export type GanttLot = ScheduledLot & Partial<Pick<TimelineLot, "state" | "plannedStart" | "plannedReady">>;

/** What the chart needs of a schedule. */
export interface GanttSchedule extends Pick<Schedule, "release" | "delivery" | "due" | "criticalChain"> {
  lots: GanttLot[];
  arrivals?: ScheduledReceipt[];
  /** `due` is the date promised to the customer. */
  promised?: boolean;
}

/** A lot with its days as numbers. */
export interface Bar {
  lot: GanttLot;
  start: Day;
  ready: Day;
  /** Days by which it could start later without moving the delivery. */
  slack: number;
  /** Days that it waits for room or for a working day, its inputs being ready. */
  waited: number;
  onChain: boolean;
}

export interface Group {
  id: string;
  label: string;
  /** The site whose days off apply. */
  site?: string;
  bars: Bar[];
  load?: { resource: Resource; held: { from: Day; to: Day; amount: number }[] };
  receipts?: ScheduledReceipt[];
  groups: Group[];
  startsOpen: boolean;
}

export type GanttRow = { id: string; level: number } & (
  | { kind: "group"; group: Group; open: boolean }
  | { kind: "lot"; bar: Bar }
  | { kind: "receipt"; receipt: ScheduledReceipt }
  | { kind: "bookings"; bookings: Booking[]; site?: string }
);

/** The days shown, both ends included. */
export interface Span {
  first: Day;
  last: Day;
}

const MOST_LOTS_OPEN = 12;
/** More rows of bookings than this would push the order's own lots out of sight. */
const MOST_LANES_FIRST = 3;
const KIND_LABELS = { assembly: "Other assemblies", purchase: "Purchases", transport: "Transports in" };

/** A due date far from the work is left out, since it would squeeze the bars. */
export function spanOf({ release, delivery, due }: GanttSchedule): Span {
  const first = dayOf(release);
  const end = dayOf(delivery);
  const near = due !== undefined && dayOf(due) - end <= Math.max(30, end - first);
  const last = Math.max(end, near ? dayOf(due) : end);
  return { first: first - 1, last: last + Math.max(3, Math.ceil((last - first) / 25)) };
}

/** The critical chain, what is under way or to come and the receipts, then each site with its resources and its other lots. */
export function groupLots(schedule: GanttSchedule, network: Network): Group[] {
  const chain = new Set(schedule.criticalChain.map(({ stroke }) => stroke));
  const bars = schedule.lots
    .map((lot): Bar => ({
      lot,
      start: dayOf(lot.start),
      ready: dayOf(lot.ready),
      slack: dayOf(lot.latestStart) - dayOf(lot.start),
      waited: lot.waits.reduce(
        (sum, { cause, days }) => sum + (cause === "input" || cause === "receipt" || cause === "holding" ? 0 : days),
        0,
      ),
      onChain: chain.has(lot.stroke),
    }))
    .sort((a, b) => a.start - b.start || a.ready - b.ready);

  const sites: Group[] = [];
  const groupIn = (groups: Group[], path: string[], label: string, site?: string): Group => {
    const id = JSON.stringify(path);
    let group = groups.find((other) => other.id === id);
    if (!group) groups.push((group = { id, label, site, bars: [], groups: [], startsOpen: true }));
    return group;
  };
  for (const bar of bars) {
    const { stroke, site, kind } = bar.lot;
    const uses = network.findStroke(stroke)?.uses ?? [];
    for (const use of uses) {
      const { amount } = use;
      const resource = network.resources[use.resource.index];
      const at =
        resource.site ??
        sites.find(({ groups }) => groups.some(({ load }) => load?.resource === resource))?.label ??
        site;
      const group = groupIn(groupIn(sites, [at], at, at).groups, [at, "resource", resource.name], resource.name, at);
      group.bars.push(bar);
      (group.load ??= { resource, held: [] }).held.push({ from: bar.start, to: bar.ready - 1, amount });
    }
    if (uses.length) continue;
    const { groups } = groupIn(sites, [site], site, site);
    groupIn(groups, [site, kind], KIND_LABELS[kind], kind === "assembly" ? site : undefined).bars.push(bar);
  }

  const resourcesAt = ({ groups }: Group): number => groups.filter(({ load }) => load).length;
  const place = ({ load, label }: Group): number => (load ? -1 : Object.values(KIND_LABELS).indexOf(label));
  for (const site of sites) {
    site.groups.sort((a, b) => place(a) - place(b));
    for (const group of site.groups)
      group.startsOpen = group.bars.length <= MOST_LOTS_OPEN && group.bars.some(({ lot }) => lot.state !== "done");
  }
  const lead = (id: string, label: string, own: Bar[]): Group => {
    return { id, label, bars: own, groups: [], startsOpen: id === "chain" || own.length <= MOST_LOTS_OPEN };
  };
  const critical = lead(
    "chain",
    "Critical chain",
    bars.filter(({ onChain }) => onChain),
  );
  const begun = lead(
    "begun",
    "Under way",
    bars.filter(({ lot }) => lot.state === "begun" || lot.state === "overdue"),
  );
  // Purchases are many and seldom set the date, so they stay under their sites.
  const toCome = lead(
    "open",
    "Still to build and move",
    bars.filter(({ lot }) => lot.state === "open" && lot.kind !== "purchase"),
  );
  const receipts = { ...lead("receipts", "Receipts", []), receipts: schedule.arrivals };
  const leads = [critical, begun, receipts, toCome].filter(
    (group: Group) => group.bars.length || group.receipts?.length,
  );
  return [...leads, ...sites.sort((a, b) => resourcesAt(b) - resourcesAt(a))];
}

export function barsOf({ bars, groups }: Group): Bar[] {
  return [...new Set([...bars, ...groups.flatMap(barsOf)])];
}

/** Bookings that do not overlap share a row. */
function inLanes(bookings: Booking[], { first, last }: Span): Booking[][] {
  const lanes: Booking[][] = [];
  for (const booking of bookings
    .filter(({ from, to }) => to >= first && from <= last)
    .sort((a, b) => a.from - b.from)) {
    const lane = lanes.find((earlier) => earlier.at(-1)!.to < booking.from);
    if (lane) lane.push(booking);
    else lanes.push([booking]);
  }
  return lanes;
}

/** The rows to draw. A search opens the groups that hold a match, and hides the rest. */
export function visibleRows(groups: Group[], span: Span, toggled: ReadonlySet<string>, search: string): GanttRow[] {
  const wanted = search.trim().toLowerCase();
  const has = (text?: string): boolean => text?.toLowerCase().includes(wanted) ?? false;
  const rowsOf = (group: Group, level: number, named: boolean): GanttRow[] => {
    const all = named || has(group.label);
    const bars = group.bars.filter(({ lot }) => all || [lot.stroke, lot.sku, lot.description, lot.supplier].some(has));
    const inner = group.groups.flatMap((child) => rowsOf(child, level + 1, all));
    const receipts = (group.receipts ?? [])
      .filter(({ receipt, sku, supplier }) => all || [receipt, sku, supplier].some(has))
      .map((receipt): GanttRow => ({ kind: "receipt", id: `receipt ${receipt.receipt}`, level: level + 1, receipt }));
    if (!bars.length && !inner.length && !receipts.length) return [];
    const open = (group.startsOpen || wanted !== "") !== toggled.has(group.id);
    const head: GanttRow = { kind: "group", id: group.id, level, group, open };
    if (!open) return [head];
    const lanes = inLanes(group.load?.resource.bookings ?? [], span).map((bookings, lane): GanttRow => {
      return { kind: "bookings", id: `${group.id} lane ${lane}`, level: level + 1, bookings, site: group.site };
    });
    const lots = bars.map((bar): GanttRow => ({
      kind: "lot",
      id: `${group.id} lot ${bar.lot.stroke}`,
      level: level + 1,
      bar,
    }));
    const own = lanes.length > MOST_LANES_FIRST ? [...lots, ...lanes] : [...lanes, ...lots];
    return [head, ...own, ...receipts, ...inner];
  };
  return groups.flatMap((group) => rowsOf(group, 1, false));
}

/** The groups that hold the row at this place, outermost first. */
export function groupsOver(rows: GanttRow[], place: number): string[] {
  const labels: string[] = [];
  for (let at = place, level = rows[place]?.level ?? 0; level > 1; at--) {
    const row = rows[at];
    if (row.kind !== "group" || row.level >= level) continue;
    labels.unshift(row.group.label);
    level = row.level;
  }
  return labels;
}

/** Days in a row on which the same amounts are booked and held. `until` is the day after them. */
export interface LoadStep {
  from: Day;
  until: Day;
  booked: number;
  held: number;
}

export function loadSteps({ resource, held }: NonNullable<Group["load"]>, { first, last }: Span): LoadStep[] {
  const bookings = resource.bookings.filter(({ from, to }) => to >= first && from <= last);
  const edges = [...bookings, ...held].flatMap(({ from, to }) => [Math.max(first, from), Math.min(last, to) + 1]);
  const days = [...new Set(edges)].sort((a, b) => a - b);
  const amountOn = (day: Day, spans: typeof held): number =>
    spans.reduce((sum, { from, to, amount }) => (from <= day && day <= to ? sum + amount : sum), 0);
  return days
    .slice(0, -1)
    .map((from, at) => ({ from, until: days[at + 1], booked: amountOn(from, bookings), held: amountOn(from, held) }));
}
