import { Button, NativeSelect, SegmentedControl, Text, TextInput } from "@mantine/core";
import { IconChecks, IconSearch } from "@tabler/icons-react";
import { useVirtualizer } from "@tanstack/react-virtual";
import { type ReactNode, useCallback, useMemo, useState } from "react";
import { dateOf, dayOf } from "../../../shared/basics/dates.ts";
import type { WorkItem } from "../../../shared/book/outlook/work.ts";
import { EmptyState } from "../../components/EmptyState.tsx";
import { formatDate, formatNumber, plural } from "../../components/format.ts";
import { FormDialog } from "../../components/FormDialog.tsx";
import { Panel } from "../../components/Layout.tsx";
import { notifyFailure } from "../../components/notify.tsx";
import { NoteDialog } from "./NoteDialog.tsx";
import { DAYS_AHEAD, noteProgress, type ShownBook } from "../status.ts";
import { WorkCells } from "./WorkCells.tsx";
import { type Grouping, hasBegun, keyOfItem, type WorkKind, TASKS, tickOf, workRows } from "./work-rows.ts";

/** In pixels. */
const HEIGHTS = { task: 28, group: 38, item: 42 };

const SPANS = [
  { value: "0", label: "Today" },
  { value: String(DAYS_AHEAD), label: "Next 7 days" },
];
const GROUPINGS = [
  { value: "supplier", label: "By supplier" },
  { value: "order", label: "By order" },
];

const allToPlan = (): Promise<{ revision: number }> => noteProgress([{ kind: "to plan" }]);

/** What to chase, receive, order and start. Only the rows in view are drawn. */
export function WorkList({ book }: { book: ShownBook }): ReactNode {
  const { today, work, revision } = book;
  const [days, setDays] = useState(0);
  const [grouping, setGrouping] = useState<Grouping>("supplier");
  const [search, setSearch] = useState("");
  const [toggled, setToggled] = useState<ReadonlyMap<string, boolean>>(new Map());
  const [scroller, setScroller] = useState<HTMLDivElement | null>(null);
  const [noting, setNoting] = useState<{ task: WorkKind; items: WorkItem[] }>();
  const [confirming, setConfirming] = useState(false);
  // For each ticked item, the revision from which the book shows the tick. Until then it cannot be ticked again.
  const [ticked, setTicked] = useState<ReadonlyMap<string, number>>(new Map());

  const until = dateOf(dayOf(today) + days);
  const rows = useMemo(
    () => workRows(work, { today, until, grouping, search, toggled }),
    [work, today, until, grouping, search, toggled],
  );
  const virtualizer = useVirtualizer({
    count: rows.length,
    getScrollElement: () => scroller,
    estimateSize: (index) => HEIGHTS[rows[index].kind],
    getItemKey: useCallback((index: number) => rows[index].id, [rows]),
    overscan: 10,
  });

  const all = [...work.chase, ...work.receive, ...work.order, ...work.start];
  const due = all.filter(({ date }) => date <= today);
  const overdue = due.filter(({ overdueDays }) => overdueDays > 0).length;
  const isPending = (item: WorkItem): boolean => (ticked.get(keyOfItem(item)) ?? 0) > revision;
  const whilePending = (items: WorkItem[], write: () => Promise<{ revision: number }>): void => {
    const mark = (from: number): void =>
      setTicked((known) => new Map([...known, ...items.map((item) => [keyOfItem(item), from] as const)]));
    mark(Infinity);
    write().then(
      (written) => mark(written.revision),
      (error: unknown) => {
        mark(0);
        notifyFailure("Nothing was noted", error);
      },
    );
  };
  const tick = (task: WorkKind, items: WorkItem[]): void => {
    const summary = `${plural(items.length, "lot")} ${hasBegun(task) ? "came in" : "began"} on ${today}.`;
    const notes = items.map((item) => tickOf(task, item));
    whilePending(items, () => noteProgress(notes, summary));
    // The button goes with its row, and would take the keyboard's place in the list with it.
    scroller?.focus();
  };

  const actions = (
    <>
      <SegmentedControl aria-label="Days shown" data={SPANS} value={String(days)} onChange={(to) => setDays(+to)} />
      <NativeSelect
        aria-label="Grouping"
        data={GROUPINGS}
        value={grouping}
        onChange={(event) => setGrouping(event.currentTarget.value as Grouping)}
      />
      <TextInput
        aria-label="Find a part, supplier or order"
        placeholder="Find"
        w={130}
        leftSection={<IconSearch size={14} />}
        value={search}
        onChange={(event) => setSearch(event.currentTarget.value)}
      />
      <Button
        variant="default"
        leftSection={<IconChecks size={14} />}
        disabled={due.every(isPending)}
        onClick={() => (overdue ? setConfirming(true) : whilePending(due, allToPlan))}
      >
        All went to plan
      </Button>
    </>
  );
  const next = all.reduce<string | undefined>((first, { date }) => (first && first < date ? first : date), undefined);
  return (
    <Panel title="To do" actions={actions} flush>
      <div className="work-frame">
        <div className="work-index">
          {TASKS.map((task) => {
            const place = rows.findIndex((row) => row.id === task);
            return (
              <Button
                key={task}
                variant="default"
                size="compact-xs"
                disabled={place < 0}
                onClick={() => virtualizer.scrollToIndex(place, { align: "start" })}
              >
                {formatNumber(rows[place]?.items.length ?? 0)} to {task}
              </Button>
            );
          })}
        </div>
        <div ref={setScroller} className="book-scroll" tabIndex={0} role="group" aria-label="Work">
          {!rows.length && search && (
            <EmptyState title="Nothing matches">Try the next 7 days, or another word.</EmptyState>
          )}
          {!rows.length && !search && (
            <EmptyState title={days ? "Nothing is due in the next 7 days" : "Nothing is left to do today"}>
              {next && `The next work is due on ${formatDate(next)}.`}
            </EmptyState>
          )}
          <div role="list" style={{ height: virtualizer.getTotalSize(), position: "relative" }}>
            {virtualizer.getVirtualItems().map(({ index, start, size }) => {
              const row = rows[index];
              const left = row.items.filter((item) => !isPending(item));
              return (
                <div
                  key={row.id}
                  role="listitem"
                  className="work-row"
                  data-kind={row.kind}
                  style={{ top: start, height: size }}
                >
                  <WorkCells
                    row={row}
                    today={today}
                    pending={!left.length}
                    onToggle={(open) => setToggled(new Map(toggled).set(row.id, open))}
                    onTick={() => tick(row.task, left)}
                    onNote={() => setNoting({ task: row.task, items: left })}
                  />
                </div>
              );
            })}
          </div>
        </div>
      </div>
      {noting && (
        <NoteDialog subjects={noting.items} begun={hasBegun(noting.task)} onClose={() => setNoting(undefined)} />
      )}
      {confirming && (
        <FormDialog
          title="Did the overdue work go to plan too?"
          action="Yes, tick off all"
          write={allToPlan}
          onClose={() => setConfirming(false)}
        >
          <Text>
            This ticks off all that was to start or arrive by today, each on its own day. {overdue} of the{" "}
            {plural(due.length, "line")} {overdue === 1 ? "is" : "are"} overdue. Where something has not come, give it a
            new date first.
          </Text>
        </FormDialog>
      )}
    </Panel>
  );
}
