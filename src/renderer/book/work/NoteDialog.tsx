import { NumberInput, SegmentedControl, Select, SimpleGrid, Text, TextInput } from "@mantine/core";
import { type ReactNode, useMemo, useState } from "react";
import type { ProgressNote } from "../../../shared/book/progress/progress-note.ts";
import type { WorkItem } from "../../../shared/book/outlook/work.ts";
import type { Tables } from "../../../shared/data/schema/tables.ts";
import { lotRowsOf } from "../../../shared/model/progress.ts";
import { useSnapshot } from "../../api/snapshot.ts";
import { DateField } from "../../components/DateField.tsx";
import { formatDate, plural } from "../../components/format.ts";
import { FormDialog } from "../../components/FormDialog.tsx";
import { today } from "../../state/today.ts";
import { noteProgress } from "../status.ts";
import { keyOfItem } from "./work-rows.ts";

/** A lot, by `order` and `stroke`, or else a receipt. `date` is its day so far, where that is known. */
type Subject = Pick<WorkItem, "order" | "stroke" | "receipt"> & { date?: string; kind?: string };

const nameOf = ({ order, stroke, receipt }: Subject): string =>
  stroke === undefined ? `Receipt ${receipt}` : `${stroke}, for ${order}`;

const describe = (subjects: Subject[]): string =>
  subjects.length === 1 ? nameOf(subjects[0]) : `${plural(subjects.length, "line")}, all noted alike`;

/** Everything that a supplier or a plant could name a new date for. */
function underWay(tables: Tables): Map<string, Subject & { label: string }> {
  const suppliers = new Map(tables.strokes.map(({ stroke, supplier }) => [stroke, supplier]));
  const lots = lotRowsOf(tables);
  const begun = tables.progress
    .filter(({ done }) => !done)
    .map(({ order, stroke, start, ready, receipt }) => {
      const planned = lots.get(order)?.get(stroke);
      const date = ready ?? (planned?.start === start ? planned.ready : undefined);
      const supplier = suppliers.get(stroke);
      const label = [order, stroke, supplier && !stroke.includes(supplier) && supplier, receipt];
      return { order, stroke, date, label: label.filter(Boolean).join(" · ") };
    });
  const receipts = tables.receipts.map(({ receipt, sku, supplier, date }) => {
    return { receipt, date, label: [receipt, sku, supplier].filter(Boolean).join(" · ") };
  });
  return new Map([...receipts, ...begun].map((subject) => [keyOfItem(subject), subject]));
}

function SubjectPicker({ onPick }: { onPick: (subject: Subject | undefined) => void }): ReactNode {
  const { tables } = useSnapshot();
  const subjects = useMemo(() => underWay(tables), [tables]);
  const data = useMemo(() => [...subjects].map(([value, { label }]) => ({ value, label })), [subjects]);
  return (
    <Select
      label="Lot or receipt"
      placeholder="Type a part, supplier, order or purchase order"
      data-autofocus
      searchable
      openOnFocus={false}
      selectFirstOptionOnChange
      limit={50}
      nothingFoundMessage="Nothing under way matches. Tick a lot as ordered or started first."
      data={data}
      filter={({ options, search, limit }) => {
        const words = search.toLowerCase().split(/\s+/);
        const hasAll = (label: string): boolean => words.every((word) => label.toLowerCase().includes(word));
        return options.filter((option) => "label" in option && hasAll(option.label)).slice(0, limit);
      }}
      onChange={(key) => onPick(subjects.get(key ?? ""))}
    />
  );
}

const NEWS = [
  { value: "expected", label: "It has a new date" },
  { value: "done", label: "It has come, or is finished" },
];

interface Props {
  /** Where absent, the planner picks among all that is under way. */
  subjects?: Subject[];
  onClose: () => void;
}

function NewsDialog({ subjects: given, onClose }: Props): ReactNode {
  const [picked, setPicked] = useState<Subject>();
  const [news, setNews] = useState("expected");
  const [expected, setExpected] = useState("");
  const [came, setCame] = useState(today);
  const [quantity, setQuantity] = useState<string | number>("");
  const subjects = given ?? (picked ? [picked] : []);
  const only = subjects.length === 1 ? subjects[0] : undefined;
  const isReceipt = only !== undefined && only.stroke === undefined;
  const noteOf = ({ order, stroke, receipt }: Subject): ProgressNote => {
    if (order !== undefined && stroke !== undefined) {
      return news === "done"
        ? { kind: "done", order, stroke, ready: came }
        : { kind: "expected", order, stroke, ready: expected };
    }
    const part = isReceipt && quantity !== "" ? Number(quantity) : undefined;
    return news === "done"
      ? { kind: "received", receipt: receipt!, date: came, quantity: part }
      : { kind: "receipt expected", receipt: receipt!, date: expected };
  };
  const summary = `${plural(subjects.length, "lot")} ${news === "done" ? `came in on ${came}` : `are now expected on ${expected}`}.`;
  return (
    <FormDialog
      title="Note a new date"
      action="Note it"
      size="lg"
      disabled={!subjects.length}
      write={() => noteProgress(subjects.map(noteOf), summary)}
      onClose={onClose}
    >
      {given ? <Text fw={600}>{describe(given)}</Text> : <SubjectPicker onPick={setPicked} />}
      {only?.date && <Text c="dimmed">Expected so far on {formatDate(only.date)}.</Text>}
      <SegmentedControl aria-label="What has happened" data={NEWS} value={news} onChange={setNews} />
      <SimpleGrid cols={2}>
        {news === "done" ? (
          <DateField label="Came on" empty="" required value={came} onChange={setCame} />
        ) : (
          <DateField
            label="Now expected on"
            empty="The first day on which it can be used"
            required
            autoFocus={given !== undefined}
            value={expected}
            remark={expected < today() ? ", which has passed" : ""}
            onChange={setExpected}
          />
        )}
        {news === "done" && isReceipt && (
          <NumberInput label="Quantity" placeholder="All of it" value={quantity} onChange={setQuantity} />
        )}
      </SimpleGrid>
    </FormDialog>
  );
}

function BegunDialog({ subjects, onClose }: Required<Props>): ReactNode {
  const [start, setStart] = useState(today);
  const [ready, setReady] = useState("");
  const [receipt, setReceipt] = useState("");
  const isPurchase = subjects.every(({ kind }) => kind === "purchase");
  const noteOf = ({ order, stroke }: Subject): ProgressNote => {
    const extras = { ready: ready || undefined, receipt: receipt.trim() || undefined };
    return { kind: "begun", order: order!, stroke: stroke!, start, ...extras };
  };
  return (
    <FormDialog
      title={isPurchase ? "Note a purchase as ordered" : "Note a lot as begun"}
      action="Note it"
      size="lg"
      write={() => noteProgress(subjects.map(noteOf), `${plural(subjects.length, "lot")} began on ${start}.`)}
      onClose={onClose}
    >
      <Text fw={600}>{describe(subjects)}</Text>
      <SimpleGrid cols={3}>
        <DateField label={isPurchase ? "Ordered on" : "Began on"} empty="" required value={start} onChange={setStart} />
        <DateField label="Expected on" empty="After its usual time" autoFocus value={ready} onChange={setReady} />
        {isPurchase && subjects.length === 1 && (
          <TextInput
            label="Purchase order"
            value={receipt}
            onChange={(event) => setReceipt(event.currentTarget.value)}
          />
        )}
      </SimpleGrid>
    </FormDialog>
  );
}

/** For what one click cannot say: another day than today, a new date, a purchase order or a part delivery. */
export function NoteDialog({ subjects, begun = true, onClose }: Props & { begun?: boolean }): ReactNode {
  if (subjects && !begun) return <BegunDialog subjects={subjects} onClose={onClose} />;
  return <NewsDialog subjects={subjects} onClose={onClose} />;
}
