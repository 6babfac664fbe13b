import { Table } from "@mantine/core";
import { Fragment, memo, type ReactNode } from "react";
import type { Day } from "../../shared/basics/dates.ts";
import type { Sources } from "../../shared/model/configuration.ts";
import { describeDifference, describePlants } from "../../shared/model/words.ts";
import { formatCostChange, formatDate, formatDays, formatMoney, formatNumber, signed } from "../components/format.ts";
import { usePaged } from "../components/paging.tsx";
import { useOpenProblem } from "../state/problem.ts";
import { keyOf, type Worked, workOut } from "../state/selection.ts";
import { type Finish, isKnown, marginInWords, useFinishes } from "./finishes.ts";
import { type FigureColumn, COST_COLUMN, ListRow, ListTable, type RowState, useLetters } from "./ListRow.tsx";

export interface Listed {
  /** Its rank, or its letter in the shortlist. */
  label: string;
  sources: Sources;
  /** The alternative that it is told apart from. */
  base?: Sources;
  title?: string;
  note?: string;
  /** Starts a group of rows. */
  heading?: string;
  /** Pins or bans keep it from being selected. */
  ruledOut?: boolean;
}

const PHRASES = 3;
const PAGE = 50;

const COLUMNS: FigureColumn[] = [
  COST_COLUMN,
  {
    label: "Lead time",
    width: 86,
    meaning: "The longest chain of work, if every floor were free and every day a working day.",
  },
  {
    label: "If nothing slips",
    width: 128,
    meaning: "A delivery date that respects bookings, weekends and holidays. It is a plan, and no date to promise.",
  },
];

function FinishDate({ finish, due }: { finish: Finish; due?: Day }): ReactNode {
  if (finish === null) return <span className="bad">No room</span>;
  if (!isKnown(finish)) return <span className="quiet">{finish ? "Unknown" : "…"}</span>;
  return (
    <>
      {formatDate(finish.delivery)}
      {due !== undefined && <div className={finish.lateDays ? "quiet bad" : "quiet"}>{marginInWords(finish, due)}</div>}
    </>
  );
}

/** The first few phrases, and how many more there are. */
export function Phrases({ phrases }: { phrases: string[] }): ReactNode {
  const more = phrases.length - PHRASES;
  return (
    <span title={more > 0 ? phrases.slice(0, 40).join("\n") : undefined}>
      {phrases.slice(0, PHRASES).join("\u00a0· ")}
      {more > 0 && <span className="quiet"> and&nbsp;{formatNumber(more)}&nbsp;more</span>}
    </span>
  );
}

interface RowProps extends RowState, Pick<Listed, "sources" | "title" | "note" | "ruledOut"> {
  worked: Worked;
  base?: Worked;
  finish: Finish;
  due?: Day;
}

const Row = memo(function Row({ title, note, worked, base, finish, due, ...row }: RowProps): ReactNode {
  const { evaluation, obstacle } = worked;
  const other = base === worked ? undefined : base?.evaluation;
  const words = (
    <>
      {title && <b>{title}: </b>}
      {!evaluation && <span className="bad">No longer possible. {obstacle}</span>}
      {evaluation && (other ? <Phrases phrases={describeDifference(evaluation, other)} /> : describePlants(evaluation))}
      {note && <div className="quiet">{note}</div>}
      {evaluation && row.ruledOut && (
        <div className="quiet">Your pins and bans rule it out. Lift them to select it.</div>
      )}
    </>
  );
  return (
    <ListRow {...row} words={words}>
      <td className="number">
        {evaluation && formatMoney(evaluation.cost)}
        {evaluation && other && <div className="quiet">{formatCostChange(evaluation.cost, other.cost)}</div>}
      </td>
      <td className="number">
        {evaluation && formatDays(evaluation.leadTime)}
        {evaluation && other && (
          <div className="quiet">{signed(evaluation.leadTime - other.leadTime, formatNumber)}</div>
        )}
      </td>
      <td className="number">{evaluation && <FinishDate finish={finish} due={due} />}</td>
    </ListRow>
  );
});

/** Configurations with their cost and lead time, as the paper sees them. */
export function AlternativeTable(props: {
  name: string;
  against: string;
  rows: Listed[];
  selectedKey?: string;
}): ReactNode {
  const { problem } = useOpenProblem();
  const [shown, more] = usePaged(props.rows, PAGE);
  const rows = shown.map((row) => ({ ...row, id: keyOf(row.sources), worked: workOut(problem, row.sources) }));
  const finishOf = useFinishes(rows.flatMap(({ worked }) => worked.configuration ?? []));
  const tabStop = Math.max(
    0,
    rows.findIndex(({ id }) => id === props.selectedKey),
  );
  const letters = useLetters();
  return (
    <>
      <ListTable name={props.name} against={props.against} columns={COLUMNS}>
        {rows.map(({ heading, id, base, sources, ...row }, index) => (
          <Fragment key={index}>
            {heading && (
              <Table.Tr bg="var(--canvas)">
                <Table.Th colSpan={6}>{heading}</Table.Th>
              </Table.Tr>
            )}
            <Row
              {...row}
              sources={row.worked.configuration ?? sources}
              base={base && workOut(problem, base)}
              finish={finishOf(sources)}
              due={problem?.order.due}
              selected={id === props.selectedKey}
              tabStop={index === tabStop}
              letter={letters.get(id)}
            />
          </Fragment>
        ))}
      </ListTable>
      {more}
    </>
  );
}
