import { groupBy } from "../../../shared/basics/group.ts";
import type { ProgressNote } from "../../../shared/book/progress/progress-note.ts";
import type { DayWork, WorkItem } from "../../../shared/book/outlook/work.ts";

export type WorkKind = keyof DayWork;
export type Grouping = "supplier" | "order";

/** What is overdue comes first, and what has come in goes before the work that needs it. */
export const TASKS: WorkKind[] = ["chase", "receive", "order", "start"];

/** A list longer than this starts with its groups folded. */
const MOST_ITEMS_OPEN = 12;

export type WorkRow = { id: string; task: WorkKind; items: WorkItem[] } & (
  { kind: "task" } | { kind: "group"; label: string; open: boolean } | { kind: "item"; grouped: boolean }
);

interface WorkFilter {
  today: string;
  /** The last day whose work is shown. */
  until: string;
  grouping: Grouping;
  search: string;
  /** The groups that the planner has opened or folded. */
  toggled: ReadonlyMap<string, boolean>;
}

export const keyOfItem = ({ order, stroke, receipt }: Pick<WorkItem, "order" | "stroke" | "receipt">): string =>
  JSON.stringify(stroke === undefined ? [receipt] : [order, stroke]);

export const ordersOf = ({ order, orders }: WorkItem): string => order ?? (orders?.join(", ") || "Free for any order");

export function whoOf({ supplier, kind, site }: WorkItem): string {
  return supplier ?? `${kind === "assembly" ? "Assembly at" : kind === "transport" ? "Transport to" : "For"} ${site}`;
}

/** The four lists as one run of rows: each under its heading, grouped by supplier or order. */
export function workRows(work: DayWork, { today, until, grouping, search, toggled }: WorkFilter): WorkRow[] {
  const wanted = search.trim().toLowerCase();
  const matches = (item: WorkItem): boolean =>
    [ordersOf(item), whoOf(item), item.stroke, item.receipt, item.sku, item.description].some((text) =>
      text?.toLowerCase().includes(wanted),
    );
  const labelOf = grouping === "order" ? ordersOf : whoOf;
  // Each later day has groups of its own, so that ticking off today's never ticks off what is still to come.
  const groupOf = (item: WorkItem): string => JSON.stringify([grouping, labelOf(item), item.date > today && item.date]);
  return TASKS.flatMap((task): WorkRow[] => {
    const due = work[task].filter((item) => item.date <= until && (!wanted || matches(item)));
    if (!due.length) return [];
    const rowOf = (item: WorkItem, grouped: boolean): WorkRow => {
      return { kind: "item", id: task + keyOfItem(item), task, items: [item], grouped };
    };
    const groups = [...groupBy(due, groupOf)].flatMap(([key, items]): WorkRow[] => {
      if (items.length === 1) return [rowOf(items[0], false)];
      const id = task + key;
      const label = labelOf(items[0]);
      const open = toggled.get(id) ?? due.length <= MOST_ITEMS_OPEN;
      return [{ kind: "group", id, task, items, label, open }, ...(open ? items.map((item) => rowOf(item, true)) : [])];
    });
    return [{ kind: "task", id: task, task, items: due }, ...groups];
  });
}

export const hasBegun = (task: WorkKind): boolean => task === "chase" || task === "receive";

/** The word on the button that ticks it off. */
export function tickLabel(task: WorkKind, { kind }: WorkItem): string {
  if (hasBegun(task)) return kind === "assembly" ? "Finished" : "Received";
  return kind === "purchase" ? "Ordered" : kind === "transport" ? "Sent" : "Started";
}

/** It happened today. */
export function tickOf(task: WorkKind, { order, stroke, receipt }: WorkItem): ProgressNote {
  if (order === undefined || stroke === undefined) return { kind: "received", receipt: receipt! };
  return { kind: hasBegun(task) ? "done" : "begun", order, stroke };
}
