import {
  Anchor,
  Button,
  CloseButton,
  Group,
  Modal,
  SegmentedControl,
  SimpleGrid,
  Stack,
  Text,
  Title,
} from "@mantine/core";
import { useDebouncedValue } from "@mantine/hooks";
import { IconPlus } from "@tabler/icons-react";
import { type ReactNode, type SubmitEvent, useMemo, useState } from "react";
import type { Failure } from "../../main/hosts/http/protocol.ts";
import type { Column } from "../../shared/data/schema/columns.ts";
import { itemName, type StrokeKind } from "../../shared/data/items.ts";
import { type Row, schema, tableOf } from "../../shared/data/schema/tables.ts";
import { failureOf } from "../api/client.ts";
import { FailureAlert } from "../components/FaultList.tsx";
import { plural } from "../components/format.ts";
import { writeCell } from "./cell-text.ts";
import { CellInput } from "./CellInput.tsx";
import { makeChanges, useEditor } from "./editor.ts";
import { columnsOf } from "./lines.ts";
import type { Texts } from "./form-rows.ts";
import { entryLike, isNewPlant, judgeEntry, newResources, type StrokeEntry } from "./stroke-entry.ts";

const KINDS: { value: StrokeKind; label: string }[] = [
  { value: "purchase", label: "Buy it" },
  { value: "transport", label: "Move it from another site" },
  { value: "assembly", label: "Build it" },
];
const MAIN_FIELDS = ["sku", "site", "supplier", "quantity", "cost", "fixedCost", "leadTime", "timePerRun"];
const MORE_FIELDS = columnsOf("strokes")
  .map(([key]) => key)
  .filter((key) => !["stroke", "kind", "copyOf", ...MAIN_FIELDS].includes(key));
// The stroke's own name is new, so none is suggested.
const NAME: Column = { ...schema.strokes.columns.stroke, entity: undefined };

const placeholderOf = (column: Column): string => (column.type === "boolean" ? "" : writeCell(column.fallback));

interface RowsProps {
  table: "inputs" | "uses";
  title: string;
  /** What one row is called. */
  noun: string;
  rows: Texts[];
  errorAt: (table: "inputs" | "uses", row: number, key: string, text?: string) => string | undefined;
  onChange: (rows: Texts[]) => void;
}

function RowFields({ table, title, noun, rows, errorAt, onChange }: RowsProps): ReactNode {
  const columns = columnsOf(table).filter(([key]) => key !== "stroke");
  return (
    <Stack gap={6} role="group" aria-label={title}>
      <Group justify="space-between">
        <Title order={3}>{title}</Title>
        <Button
          variant="default"
          size="compact-xs"
          leftSection={<IconPlus size={12} />}
          onClick={() => onChange([...rows, {}])}
        >
          Add {noun}
        </Button>
      </Group>
      {rows.map((texts, row) => (
        <Group key={row} wrap="nowrap" align="flex-start">
          {columns.map(([key, column]) => (
            <CellInput
              key={key}
              column={column}
              flex={column.type === "name" ? 2 : 1}
              label={row === 0 && column.label}
              aria-label={`${column.label} of ${noun} ${row + 1}`}
              placeholder={key === "site" ? "The stroke's site" : placeholderOf(column)}
              value={texts[key] ?? ""}
              error={errorAt(table, row, key, texts[key])}
              onChange={(text) => onChange(rows.with(row, { ...texts, [key]: text }))}
            />
          ))}
          <CloseButton
            mt={row === 0 ? 24 : 1}
            aria-label={`Remove ${noun} ${row + 1}`}
            onClick={() => onChange(rows.toSpliced(row, 1))}
          />
        </Group>
      ))}
    </Stack>
  );
}

interface Props {
  /** The stroke to which the new one is an alternative. */
  like?: Row<"strokes">;
  onAdded: (stroke: string) => void;
  onClose: () => void;
}

/** Adds a stroke with its inputs and resources, as one step. */
export function StrokeForm({ like, onAdded, onClose }: Props): ReactNode {
  const tables = useEditor((state) => state.tables);
  const [entry, setEntry] = useState(() => entryLike(tables, like));
  // Nothing that was copied may stay out of sight.
  const [more, setMore] = useState(() => MORE_FIELDS.some((key) => entry.stroke[key]));
  const [tried, setTried] = useState(false);
  const [failure, setFailure] = useState<Failure>();
  const [checked] = useDebouncedValue(entry, 200);
  const verdict = useMemo(() => judgeEntry(tables, checked), [tables, checked]);
  const change = (part: Partial<StrokeEntry>): void => setEntry({ ...entry, ...part });
  // A field that is still empty is no fault until the planner tries to add the stroke.
  const errorAt = (
    table: "strokes" | "inputs" | "uses" | "sites",
    row: number,
    key: string,
    text?: string,
  ): string | undefined => (tried || text ? verdict.faultAt(table, row, key) : undefined);
  const { sku = "", site = "" } = entry.stroke;
  const rivals = useMemo(
    () => tables.strokes.filter((row) => row.sku === sku && row.site === site),
    [tables, sku, site],
  );

  function submit(event: SubmitEvent): void {
    event.preventDefault();
    setTried(true);
    const { changes, faults } = judgeEntry(tables, entry);
    if (faults.length) return;
    const name = changes[0].after!.stroke as string;
    try {
      makeChanges(`new stroke "${name}"`, changes);
      onAdded(name);
      onClose();
    } catch (error) {
      setFailure(failureOf(error));
    }
  }

  const field = (key: string, column = tableOf("strokes").columns[key]): ReactNode => (
    <CellInput
      key={key}
      column={column}
      label={key === "stroke" ? "Name" : column.type === "days" ? `${column.label} (days)` : column.label}
      withAsterisk={column.required}
      data-autofocus={key === "stroke" || undefined}
      placeholder={placeholderOf(column)}
      value={entry.stroke[key] ?? ""}
      error={errorAt("strokes", 0, key, entry.stroke[key])}
      onChange={(text) => change({ stroke: { ...entry.stroke, [key]: text } })}
    />
  );

  return (
    <Modal
      opened
      size={760}
      title={like ? `Another way to get ${itemName(like)}` : "New stroke"}
      closeOnClickOutside={false}
      returnFocus={false}
      onClose={onClose}
    >
      <form onSubmit={submit}>
        <Stack>
          {like && <Text c="dimmed">It starts as a copy of "{like.stroke}". Change what differs.</Text>}
          <SegmentedControl
            aria-label="Kind"
            data={KINDS}
            value={entry.kind}
            onChange={(kind) => change({ kind: kind as StrokeKind })}
          />
          <SimpleGrid cols={entry.kind === "transport" ? 2 : 1} spacing="xs">
            {field("stroke", NAME)}
            {entry.kind === "transport" && (
              <Group grow wrap="nowrap" align="flex-start">
                <CellInput
                  column={schema.inputs.columns.site}
                  label="From site"
                  withAsterisk
                  value={entry.from}
                  error={errorAt("inputs", 0, "site", entry.from)}
                  onChange={(from) => change({ from })}
                />
                <CellInput
                  column={schema.inputs.columns.quantity}
                  label="Units that one run takes"
                  placeholder="As many as it brings"
                  value={entry.taken}
                  error={errorAt("inputs", 0, "quantity", entry.taken)}
                  onChange={(taken) => change({ taken })}
                />
              </Group>
            )}
          </SimpleGrid>
          <SimpleGrid cols={more ? 5 : 4} spacing="xs" verticalSpacing={6}>
            {[...MAIN_FIELDS, ...(more ? MORE_FIELDS : [])].map((key) => field(key))}
          </SimpleGrid>
          {!more && (
            <Anchor component="button" type="button" ta="left" onClick={() => setMore(true)}>
              Lot sizes, units, validity and the spread of the lead time
            </Anchor>
          )}
          {isNewPlant(tables, entry) && (
            <CellInput
              column={schema.sites.columns.workdays}
              label={`Working days of ${site}`}
              placeholder="Every day"
              w={240}
              value={entry.workdays}
              error={errorAt("sites", 0, "workdays", entry.workdays)}
              onChange={(workdays) => change({ workdays })}
            />
          )}
          {entry.kind === "assembly" && (
            <RowFields
              table="inputs"
              title="Inputs of one run"
              noun="input"
              rows={entry.inputs.length ? entry.inputs : [{}]}
              errorAt={errorAt}
              onChange={(inputs) => change({ inputs })}
            />
          )}
          <RowFields
            table="uses"
            title="Resources that it holds"
            noun="resource"
            rows={entry.uses}
            errorAt={errorAt}
            onChange={(uses) => change({ uses })}
          />
          {newResources(tables, entry).map((name) => (
            <Text key={name} c="dimmed">
              "{name}" is a new resource. It is added with room for one such lot at a time.
            </Text>
          ))}
          <FailureAlert failure={failure} title="The stroke was not added" />
          <Group className="data-form-foot" wrap="nowrap">
            <Text c={tried && verdict.faults.length ? "red" : "dimmed"} flex={1} role="status">
              {tried && verdict.faults.length
                ? `${plural(verdict.faults.length, "field")} to mend. ${verdict.faults[0].message}`
                : sku &&
                  site &&
                  `${itemName({ sku, site })} has ${rivals.length ? plural(rivals.length, "other stroke") : "no other stroke"}.`}
            </Text>
            <Button variant="default" onClick={onClose}>
              Cancel
            </Button>
            <Button type="submit">Add stroke</Button>
          </Group>
        </Stack>
      </form>
    </Modal>
  );
}
