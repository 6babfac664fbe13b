import { Alert, Anchor, Button, Group, Stack, Text } from "@mantine/core";
import { IconAlertTriangle, IconCircleX } from "@tabler/icons-react";
import { type ReactNode, useState } from "react";
import type { ImportPreview, ImportSettings } from "../../main/features/files/routes.ts";
import type { Correction } from "../../shared/sheets/columns/corrections.ts";
import { parseDate } from "../../shared/sheets/cells/dates.ts";
import type { Question } from "../../shared/sheets/columns/decide.ts";
import { type Address, isError } from "../../shared/sheets/columns/faults.ts";
import { columnLetters } from "../../shared/sheets/cells/sheet.ts";
import { type ShapeName, shapeNames, shapeOf } from "../../shared/sheets/columns/shapes.ts";
import { formatDate, formatNumber } from "../components/format.ts";
import { countOpenFacts, OpenFacts } from "./OpenFacts.tsx";
import { SettledInput } from "./SettledInput.tsx";

interface Props {
  preview: ImportPreview;
  settings: ImportSettings;
  update: (change: Partial<ImportSettings>) => void;
  onMap: (sheet?: string) => void;
}

type Fault = ImportPreview["faults"][number];

const AT_A_TIME = 30;

function placeOf({ sheet, table, row, column }: Fault): string {
  const label = shapeNames.includes(table as ShapeName) ? shapeOf(table as ShapeName).label : table;
  return [sheet ?? label, row !== undefined && `row ${row}`, column].filter(Boolean).join(", ");
}

function sameCell(a: Address, b: Address): boolean {
  return a.sheet === b.sheet && a.row === b.row && a.column === b.column;
}

function Ask({
  question,
  onAnswer,
}: {
  question: Question;
  onAnswer: (answer: Question["choices"][0]["answer"]) => void;
}): ReactNode {
  const { text, choices, fault, file, topic } = question;
  const show = (reading: string): string =>
    parseDate(reading, "dmy") === reading
      ? formatDate(reading)
      : Number(reading).toLocaleString(navigator.language, { useGrouping: false, maximumFractionDigits: 6 });
  return (
    <Alert color="yellow" title={`What does ${text} mean?`}>
      <Text>
        It stands in {placeOf(fault)}, and reads two ways. Your answer holds for all{" "}
        {topic === "dates" ? "dates" : "numbers"} in {file}.
      </Text>
      <Group gap="xs" mt="xs">
        {choices.map(({ answer, reading, label }) => (
          <Button key={label} variant="default" onClick={() => onAnswer(answer)}>
            {show(reading)} ({label})
          </Button>
        ))}
      </Group>
    </Alert>
  );
}

function FaultRow(props: {
  fault: Fault;
  headers: string[];
  onCorrect: (correction: Correction) => void;
  onMap: () => void;
}): ReactNode {
  const { fault, headers, onCorrect, onMap } = props;
  const { address, cells = [] } = fault;
  const [wholeRow, setWholeRow] = useState(false);
  const Icon = isError(fault) ? IconCircleX : IconAlertTriangle;
  const input = (column: number, label?: string): ReactNode => (
    <SettledInput
      key={column}
      label={label}
      aria-label={label ? undefined : `Correct ${placeOf(fault)}`}
      w={label ? 120 : 170}
      value={cells[column] ?? ""}
      onSettle={(text) => onCorrect({ ...address!, column, text })}
    />
  );
  return (
    <Stack component="li" gap={6} py={6} style={{ borderBottom: "1px solid var(--border)" }}>
      <Group gap={8} wrap="nowrap" align="flex-start">
        <Icon
          size={18}
          className={isError(fault) ? "bad" : "warn"}
          role="img"
          aria-label={isError(fault) ? "Error" : "Warning"}
        />
        <div style={{ flex: 1, minWidth: 0, overflowWrap: "anywhere" }}>
          <Text>
            {placeOf(fault) && <b>{placeOf(fault)}: </b>}
            {fault.message}
          </Text>
          <Text c="dimmed">{fault.fix}</Text>
        </div>
        {address?.column !== undefined && !wholeRow && input(address.column)}
        {address && (
          <Button variant="default" aria-expanded={wholeRow} onClick={() => setWholeRow(!wholeRow)}>
            {wholeRow ? "Hide row" : "Show row"}
          </Button>
        )}
        {address && isError(fault) && (
          <Button variant="default" onClick={() => onCorrect({ sheet: address.sheet, row: address.row })}>
            Leave row out
          </Button>
        )}
        {/\bmap\b|encoding/.test(fault.fix) && (
          <Button variant="default" onClick={onMap}>
            {/encoding/.test(fault.fix) ? "Choose encoding" : "Map columns"}
          </Button>
        )}
      </Group>
      {wholeRow && (
        <Group gap={6} ml={26}>
          {Array.from({ length: Math.max(headers.length, cells.length) }, (_, at) =>
            input(at, headers[at] || columnLetters(at)),
          )}
        </Group>
      )}
    </Stack>
  );
}

/** The open questions and the faults, each of which can be settled in place. */
export function Faults({ preview, settings, update, onMap }: Props): ReactNode {
  const { questions, faults, sheets } = preview;
  const { answers, corrections } = settings;
  const [shown, setShown] = useState(AT_A_TIME);
  const sheetOf = (address?: Address): (typeof sheets)[0] | undefined =>
    sheets.find(({ index }) => index === address?.sheet);
  const without = (address: Address): Correction[] => corrections.filter((other) => !sameCell(other, address));
  const describe = (correction: Correction): string => {
    const { row, column, text } = correction;
    const { mapping, firstRow = 1 } = sheetOf(correction) ?? {};
    const place = `${mapping?.sheet ?? "A sheet"}, row ${row + firstRow}`;
    if (column === undefined) return `${place} is left out.`;
    return `${place}, ${mapping?.headers[column] || columnLetters(column)} is now ${text ? `“${text}”` : "empty"}.`;
  };

  return (
    <Stack gap="sm">
      {questions.map((question) => (
        <Ask
          key={`${question.topic} ${question.file}`}
          question={question}
          onAnswer={(answer) =>
            update({ answers: { ...answers, [question.file]: { ...answers[question.file], ...answer } } })
          }
        />
      ))}
      <OpenFacts open={preview.open} settings={settings} update={update} />
      {!questions.length && !faults.length && !countOpenFacts(preview.open) && (
        <Text c="dimmed">No faults were found.</Text>
      )}
      <Stack component="ul" gap={0} m={0} p={0}>
        {faults.slice(0, shown).map((fault, at) => (
          <FaultRow
            key={fault.address ? `${Object.values(fault.address).join()} ${fault.severity} ${fault.message}` : at}
            fault={fault}
            headers={sheetOf(fault.address)?.mapping.headers ?? []}
            onCorrect={(correction) => update({ corrections: [...without(correction), correction] })}
            onMap={() => onMap(fault.sheet ?? fault.table)}
          />
        ))}
      </Stack>
      {faults.length > shown && (
        <Anchor component="button" ta="left" onClick={() => setShown(shown + AT_A_TIME * 3)}>
          Show more ({formatNumber(faults.length - shown)} left)
        </Anchor>
      )}
      {(corrections.length > 0 || Object.keys(answers).length > 0) && (
        <Stack gap={4}>
          <Text fw={600}>Your corrections, for this import only: the files stay as they are</Text>
          {Object.entries(answers).map(([file, { decimal, dates }]) => (
            <Said
              key={file}
              onUndo={() =>
                update({ answers: Object.fromEntries(Object.entries(answers).filter(([other]) => other !== file)) })
              }
            >
              {`${file} has ${[decimal && `a decimal ${decimal}`, dates && `the ${dates === "dmy" ? "day" : "month"} first`].filter(Boolean).join(" and ")}.`}
            </Said>
          ))}
          {corrections.map((correction) => (
            <Said key={describe(correction)} onUndo={() => update({ corrections: without(correction) })}>
              {describe(correction)}
            </Said>
          ))}
        </Stack>
      )}
    </Stack>
  );
}

function Said({ children, onUndo }: { children: string; onUndo: () => void }): ReactNode {
  return (
    <Text>
      {children}{" "}
      <Anchor component="button" inherit underline="always" aria-label={`Undo: ${children}`} onClick={onUndo}>
        Undo
      </Anchor>
    </Text>
  );
}
