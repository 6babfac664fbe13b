import { Menu, Text } from "@mantine/core";
import type { ReactNode } from "react";
import type { Column } from "../../shared/data/schema/columns.ts";
import type { Rename } from "../../shared/data/edit/rename.ts";
import { inSentence } from "../../shared/data/rows.ts";
import type { Commands } from "./commands.ts";
import type { GridLine, Sort } from "./lines.ts";

interface Props {
  /** The active cell. */
  line?: GridLine;
  column: [string, Column];
  readOnly: boolean;
  sorted: boolean;
  commands: Commands;
  onAdd: () => void;
  onRename: (rename: Rename) => void;
  onSort: (sort?: Sort) => void;
}

function item(text: string, onClick: () => void, enabled: boolean, keys?: string): ReactNode {
  const hint = keys && (
    <Text size="xs" c="dimmed" ml="md">
      {keys}
    </Text>
  );
  return (
    <Menu.Item py={4} disabled={!enabled} rightSection={hint} onClick={onClick}>
      {text}
    </Menu.Item>
  );
}

/** What the grid's button and a right click both offer. */
export function RowMenuItems({
  line,
  column: [key, { label, entity }],
  readOnly,
  sorted,
  commands,
  onAdd,
  onRename,
  onSort,
}: Props): ReactNode {
  const editable = !readOnly && line !== undefined;
  const name = line?.stored?.[key] as string | undefined;
  const rename = entity && name !== undefined ? { entity, from: name, to: name } : undefined;
  return (
    <Menu.Dropdown>
      {item("Add a row", onAdd, !readOnly)}
      {item("Duplicate rows", commands.duplicateRows, editable)}
      {item("Delete rows", commands.deleteRows, editable, "Ctrl+−")}
      <Menu.Divider />
      {item("Fill down", commands.fillDown, editable, "Ctrl+D")}
      {item("Copy with headers", commands.copyWithHeaders, line !== undefined)}
      {item(`Rename ${rename ? `this ${inSentence(label)} ` : ""}everywhere…`, () => onRename(rename!), !!rename)}
      <Menu.Divider />
      {item(`Sort by ${inSentence(label)}, rising`, () => onSort({ column: key, descending: false }), true)}
      {item(`Sort by ${inSentence(label)}, falling`, () => onSort({ column: key, descending: true }), true)}
      {item("Back to the stored order", () => onSort(), sorted)}
    </Menu.Dropdown>
  );
}
