import { Button, CloseButton, Text } from "@mantine/core";
import { IconAlertTriangle, IconCircleX, IconInfoCircle } from "@tabler/icons-react";
import type { ReactNode } from "react";
import type { Rename } from "../../shared/data/edit/rename.ts";
import type { Fault } from "../../shared/basics/faults.ts";
import type { TableName } from "../../shared/data/schema/tables.ts";
import { formatNumber, plural, withLocalDates } from "../components/format.ts";
import { isNumeric } from "./cell-text.ts";
import type { Notice } from "./commands.ts";
import { columnsOf, type GridLine } from "./lines.ts";
import { areaOf, type Selection } from "./selection.ts";

interface Props {
  table: TableName;
  lines: GridLine[];
  selection: Selection;
  readOnly: boolean;
  searching: boolean;
  /** The stored rows, hidden ones included. */
  total: number;
  /** Those of the active line's stored row. */
  faults?: Fault[];
}

function summary({ table, lines, selection, searching, total }: Props): string {
  const { top, bottom, left, right } = areaOf(selection);
  const count = searching ? `${formatNumber(lines.length)} found in ${plural(total, "row")}` : plural(total, "row");
  const selected = lines.slice(top, bottom + 1);
  if (selected.length < 2) return count;
  const [key, column] = columnsOf(table)[left];
  const parts = [`${formatNumber(selected.length)} selected`, count];
  if (left === right && isNumeric(column)) {
    const sum = selected.reduce((sum, { cells }) => sum + Number(cells[key] ?? column.fallback ?? 0), 0);
    parts.unshift(`Sum ${formatNumber(sum)}`);
  }
  return parts.join(" · ");
}

/** What is wrong with the active row, or else what its column means. */
export function StatusBar(props: Props): ReactNode {
  const { table, lines, selection, readOnly, searching, faults } = props;
  const [key, column] = columnsOf(table)[selection.active.col];
  const obstacles = lines.at(selection.active.row)?.draft?.obstacles;
  const marks = obstacles ?? faults;
  const mark = marks?.find((fault) => fault.column === key) ?? marks?.[0];
  let text = `${column.label}: ${column.help}`;
  if (readOnly) text = "Commit and release orders on the Schedule screen to change these rows.";
  if (searching && !lines.length) text = "No row holds all of these words. Try fewer, or clear the search.";
  return (
    <div className="data-bar">
      {mark &&
        (obstacles ? <IconCircleX size={16} className="bad" /> : <IconAlertTriangle size={16} className="warn" />)}
      <Text id="grid-status" size="xs" c={mark ? undefined : "dimmed"} flex={1} miw={0} lineClamp={2} lh={1.15}>
        {mark ? `${obstacles ? "Not saved. " : ""}${withLocalDates(mark.message)} ${mark.fix}` : text}
      </Text>
      <Text size="xs" c="dimmed">
        {summary(props)}
      </Text>
    </div>
  );
}

export function NoticeBar(props: {
  notice?: Notice;
  onRename: (rename: Rename) => void;
  onClose: () => void;
}): ReactNode {
  const { notice, onRename, onClose } = props;
  const offer = notice?.offer;
  return (
    <div role="status">
      {notice && (
        <div className="data-bar">
          <IconInfoCircle size={16} aria-hidden />
          <Text size="xs" flex={1} miw={0} lineClamp={2}>
            {notice.text}
          </Text>
          {offer && (
            <Button variant="default" size="compact-xs" onClick={() => onRename(offer)}>
              Rename it everywhere…
            </Button>
          )}
          <CloseButton size="sm" aria-label="Dismiss" onClick={onClose} />
        </div>
      )}
    </div>
  );
}
