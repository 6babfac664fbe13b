import { Group, NativeSelect, Stack, Table, Text } from "@mantine/core";
import { type ReactNode, useState } from "react";
import type { ImportSettings, SheetView } from "../../main/features/files/routes.ts";
import { DEFAULT_SITE } from "../../shared/sheets/layouts/lists.ts";
import { matchHeader } from "../../shared/sheets/columns/headers.ts";
import { HEADER_WITHIN, headersOf, type Mapping, missingKeys } from "../../shared/sheets/columns/layout.ts";
import { type ShapeName, shapeNames, shapeOf } from "../../shared/sheets/columns/shapes.ts";
import { isList } from "../../shared/sheets/columns/list-shapes.ts";
import { columnLetters } from "../../shared/sheets/cells/sheet.ts";
import { plural } from "../components/format.ts";
import { SettledInput } from "./SettledInput.tsx";

interface Props {
  sheets: SheetView[];
  /** The name of the sheet to show first. */
  first?: string;
  settings: ImportSettings;
  update: (change: Partial<ImportSettings>) => void;
}

const LEAVE_OUT = { value: "", label: "Leave out" };
const SHAPES = [...new Set<ShapeName>(["strokes", ...shapeNames.filter(isList), ...shapeNames])].map((value) => ({
  value,
  label: shapeOf(value).label,
}));
const ENCODINGS = [
  { value: "", label: "Detect" },
  { value: "windows-1252", label: "Western European (Windows)" },
  { value: "windows-1250", label: "Central European (Windows)" },
  { value: "windows-1251", label: "Cyrillic (Windows)" },
  { value: "windows-1253", label: "Greek (Windows)" },
  { value: "windows-1254", label: "Turkish (Windows)" },
  { value: "windows-1257", label: "Baltic (Windows)" },
  { value: "macintosh", label: "Western European (Mac)" },
  { value: "cp850", label: "Western European (DOS)" },
  { value: "shift_jis", label: "Japanese" },
  { value: "gbk", label: "Chinese, simplified" },
];

/** The mapping that the headers themselves suggest. */
function guess(sheet: string, headers: string[], shape?: ShapeName): Mapping {
  const keys = headers.map((header) => (shape && matchHeader(shape, header)?.key) ?? "");
  return { sheet, headers, shape, columns: keys.map((key, at) => (keys.indexOf(key) === at ? key : "")) };
}

function ColumnTable({
  mapping,
  samples,
  onChange,
}: {
  mapping: Mapping;
  samples: string[][];
  onChange: (columns: string[]) => void;
}): ReactNode {
  const { columns } = shapeOf(mapping.shape!);
  const choices = Object.entries(columns).map(([value, { label, required }]) => ({
    value,
    label: required ? `${label} (required)` : label,
  }));
  const choose = (place: number, key: string): void =>
    onChange(mapping.columns.map((other, at) => (at === place ? key : other === key ? "" : other)));
  return (
    <Table layout="fixed">
      <Table.Thead>
        <Table.Tr>
          <Table.Th w="20%">Header in the file</Table.Th>
          <Table.Th w="26%">First values</Table.Th>
          <Table.Th w={190}>Read as</Table.Th>
          <Table.Th>Meaning</Table.Th>
        </Table.Tr>
      </Table.Thead>
      <Table.Tbody>
        {mapping.headers.map((header, at) => {
          const name = header || `Column ${columnLetters(at)}`;
          const values = samples.map((cells) => cells[at]).filter(Boolean);
          return (
            <Table.Tr key={at}>
              <Table.Td style={{ overflowWrap: "anywhere" }}>{name}</Table.Td>
              <Table.Td>
                <Text truncate>{values.slice(0, 3).join(" · ")}</Text>
              </Table.Td>
              <Table.Td>
                <NativeSelect
                  size="xs"
                  aria-label={`Read ${name} as`}
                  value={mapping.columns[at]}
                  data={[LEAVE_OUT, ...choices]}
                  onChange={(event) => choose(at, event.currentTarget.value)}
                />
              </Table.Td>
              <Table.Td c="dimmed">{columns[mapping.columns[at]]?.help}</Table.Td>
            </Table.Tr>
          );
        })}
      </Table.Tbody>
    </Table>
  );
}

/** Says which table each sheet holds, and what its columns are. */
export function Columns({ sheets, first, settings, update }: Props): ReactNode {
  const [index, setIndex] = useState(
    () =>
      (
        sheets.find(({ mapping }) => mapping.sheet === first) ??
        sheets.find(({ mapping }) => !mapping.shape || mapping.columns.includes("")) ??
        sheets[0]
      )?.index,
  );
  const view = sheets.find((sheet) => sheet.index === index) ?? sheets[0];
  const encoding = (
    <NativeSelect
      size="xs"
      label="Encoding, if not Unicode"
      value={settings.encoding ?? ""}
      data={ENCODINGS}
      onChange={(event) => update({ encoding: event.currentTarget.value || undefined })}
    />
  );
  if (!view) return <Group>{encoding}</Group>;

  const { top, firstRow } = view;
  // The planner's own choice shows at once, before the files have been read again.
  const own = settings.mappings.find(({ sheet }) => sheet === view.mapping.sheet);
  const mapping = own ?? view.mapping;
  const { sheet, headers, shape } = mapping;
  const remap = (next: Mapping): void =>
    update({ mappings: [...settings.mappings.filter((other) => other !== own), next] });
  const headerChoices = top
    .slice(0, HEADER_WITHIN)
    .flatMap((cells, row) =>
      cells.some(Boolean)
        ? { value: String(row), label: `Row ${row + firstRow}: ${cells.filter(Boolean).join(", ").slice(0, 40)}` }
        : [],
    );
  const missing = missingKeys({ shape, fields: mapping.columns.map((key) => ({ key })) });

  return (
    <Stack gap="sm">
      <Group gap="sm" align="flex-end">
        <NativeSelect
          size="xs"
          label="Sheet"
          maw={280}
          value={String(view.index)}
          data={sheets.map((each) => ({
            value: String(each.index),
            label: `${each.mapping.sheet} (${each.mapping.shape ? plural(each.rowCount, "row") : "left out"})`,
          }))}
          onChange={(event) => setIndex(Number(event.currentTarget.value))}
        />
        <NativeSelect
          size="xs"
          label="Holds"
          value={shape ?? ""}
          data={[LEAVE_OUT, ...SHAPES]}
          onChange={(event) => remap(guess(sheet, headers, (event.currentTarget.value || undefined) as ShapeName))}
        />
        <NativeSelect
          size="xs"
          label="Headers are in"
          w={200}
          value={String(view.headerRow)}
          data={headerChoices}
          onChange={(event) => remap(guess(sheet, headersOf(top[Number(event.currentTarget.value)]), shape))}
        />
        {isList(shape) && (
          <SettledInput
            label="Site, where none is given"
            w={160}
            placeholder={DEFAULT_SITE}
            value={settings.defaultSite ?? ""}
            onSettle={(text) => update({ defaultSite: text.trim() || undefined })}
          />
        )}
        {view.isText && encoding}
      </Group>
      <Text c="dimmed">
        {shape ? shapeOf(shape).help : "This sheet is left out. To read it, say which table it holds."}{" "}
        {view.by === "mapping" && !own
          ? "These columns are mapped as you chose in an earlier import."
          : "What you choose here is remembered for sheets with the same headers."}
      </Text>
      {missing.length > 0 && (
        <Text className="bad">
          Not yet mapped: {missing.map((key) => shapeOf(shape!).columns[key].label).join(", ")}.
        </Text>
      )}
      {shape && (
        <ColumnTable
          mapping={mapping}
          samples={top.slice(view.headerRow + 1)}
          onChange={(columns) => remap({ ...mapping, columns })}
        />
      )}
    </Stack>
  );
}
