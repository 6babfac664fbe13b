import { Table, Tooltip, VisuallyHidden } from "@mantine/core";
import { IconAlertTriangle, IconCheck, IconListCheck } from "@tabler/icons-react";
import { Fragment, type KeyboardEvent, memo, type ReactNode } from "react";
import { describeDifference, describePlants } from "../../shared/model/words.ts";
import type { Day } from "../../shared/basics/dates.ts";
import { formatCostChange, formatDate, formatDays, formatMoney, formatNumber, signed } from "../components/format.ts";
import { moveAmongRows } from "../components/rows.ts";
import { usePaged } from "../components/paging.tsx";
import { useChoice } from "../state/choices.ts";
import { goTo } from "../state/navigation.ts";
import { useOpenProblem } from "../state/problem.ts";
import { keyOf, select, toggleShortlisted, type Worked, workOut } from "../state/selection.ts";
import { type Finish, isKnown, marginInWords, useFinishes } from "./finishes.ts";

export interface Listed {
  /** Its rank, or its letter in the shortlist. */
  label: string;
  strokes: string[];
  /** The strokes of the alternative that it is told apart from. */
  base?: string[];
  title?: string;
  note?: string;
  /** Starts a group of rows. */
  heading?: string;
  /** Pins or bans keep it from being selected. */
  ruledOut?: boolean;
}

const PHRASES = 3;
const PAGE = 50;

function FinishDate({ finish, due }: { finish: Finish; due?: Day }): ReactNode {
  if (finish === null) return <span className="bad">No room</span>;
  if (!isKnown(finish)) return <span className="quiet">{finish ? "Unknown" : "…"}</span>;
  const Icon = finish.lateDays ? IconAlertTriangle : IconCheck;
  return (
    <>
      {formatDate(finish.delivery)}
      {due !== undefined && (
        <div className={`quiet ${finish.lateDays ? "bad" : "good"}`}>
          <Icon size={12} aria-hidden style={{ verticalAlign: -1 }} /> {marginInWords(finish, due)}
        </div>
      )}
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

interface RowProps extends Pick<Listed, "label" | "strokes" | "title" | "note" | "ruledOut"> {
  worked: Worked;
  base?: Worked;
  finish: Finish;
  due?: Day;
  selected: boolean;
  /** Tab stops at one row of the list, and the arrow keys reach the others. */
  tabStop: boolean;
  /** Its letter, where it is on the shortlist. */
  letter?: string;
}

// Memoised and of plain elements, since the slider draws the list many times a second.
const Row = memo(function Row({
  strokes,
  label,
  title,
  note,
  ruledOut,
  worked,
  base,
  finish,
  due,
  selected,
  tabStop,
  letter,
}: RowProps): ReactNode {
  const { evaluation, obstacle } = worked;
  const other = base === worked ? undefined : base?.evaluation;
  const pick = (): void => (ruledOut ? undefined : select(strokes));
  const onKeyDown = (event: KeyboardEvent): void => {
    if (event.key === " ") toggleShortlisted(strokes);
    else if (event.key === "Enter" && selected) goTo("network");
    else return;
    event.preventDefault();
  };
  return (
    <tr data-selected={selected || undefined} onClick={pick} onDoubleClick={() => ruledOut || goTo("network")}>
      <td
        onClick={(event) => event.stopPropagation()}
        onDoubleClick={(event) => event.stopPropagation()}
        className="tick"
      >
        <input
          type="checkbox"
          tabIndex={-1}
          aria-label={`Shortlist ${label || "this alternative"}`}
          checked={letter !== undefined}
          onChange={() => toggleShortlisted(strokes)}
        />
      </td>
      <td className="number place">
        <b>{label || letter}</b>
        {label && letter !== label && <div className="quiet">{letter}</div>}
      </td>
      <td>
        <button
          className="row-button"
          aria-pressed={selected}
          tabIndex={tabStop ? 0 : -1}
          onKeyDown={onKeyDown}
          onKeyUp={(event) => event.key === " " && event.preventDefault()}
        >
          {title && <b>{title}: </b>}
          {evaluation ? (
            other ? (
              <Phrases phrases={describeDifference(evaluation, other)} />
            ) : (
              describePlants(evaluation)
            )
          ) : (
            <span className="bad">No longer possible. {obstacle}</span>
          )}
          {note && <div className="quiet">{note}</div>}
          {evaluation && ruledOut && (
            <div className="quiet">Your pins and bans rule it out. Lift them to select it.</div>
          )}
        </button>
      </td>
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
    </tr>
  );
});

const Heading = memo(function Heading({
  label,
  meaning,
  width,
}: {
  label: string;
  meaning: string;
  width: number;
}): ReactNode {
  return (
    <Table.Th className="number" w={width}>
      <Tooltip label={meaning}>
        <span tabIndex={0} style={{ textDecoration: "underline dotted" }}>
          {label}
        </span>
      </Tooltip>
    </Table.Th>
  );
});

export function AlternativeTable(props: {
  name: string;
  against: string;
  rows: Listed[];
  selectedKey?: string;
}): ReactNode {
  const { problem } = useOpenProblem();
  const [shown, more] = usePaged(props.rows, PAGE);
  const rows = shown.map((row) => ({ ...row, id: keyOf(row.strokes), worked: workOut(problem, row.strokes) }));
  const finishOf = useFinishes(rows.filter(({ worked }) => worked.evaluation));
  const tabStop = Math.max(
    0,
    rows.findIndex(({ id }) => id === props.selectedKey),
  );
  const letters = new Map(useChoice("shortlist").map(({ strokes, label }) => [keyOf(strokes), label]));
  return (
    <>
      <Table className="alternatives" stickyHeader highlightOnHover aria-label={props.name}>
        <Table.Thead>
          <Table.Tr>
            <Table.Th w={28} pr={0}>
              <IconListCheck size={16} role="img" title="Tick to shortlist" style={{ display: "block" }} />
            </Table.Th>
            <Table.Th w={28} px={4} className="number">
              <VisuallyHidden>Place</VisuallyHidden>
            </Table.Th>
            <Table.Th>How it differs from {props.against}</Table.Th>
            <Heading
              label="Cost"
              width={86}
              meaning="Purchases, transports, assembly and floor space, without late penalty or holding cost."
            />
            <Heading
              label="Lead time"
              width={86}
              meaning="The longest chain of work, if every floor were free and every day a working day."
            />
            <Heading
              label="Finish"
              width={128}
              meaning="A delivery date that respects bookings, weekends and holidays, if nothing slips. The Schedule screen may find an earlier one."
            />
          </Table.Tr>
        </Table.Thead>
        <Table.Tbody onKeyDown={moveAmongRows}>
          {rows.map(({ heading, id, base, ...row }, index) => (
            <Fragment key={index}>
              {heading && (
                <Table.Tr bg="var(--canvas)">
                  <Table.Th colSpan={6}>{heading}</Table.Th>
                </Table.Tr>
              )}
              <Row
                {...row}
                base={base && workOut(problem, base)}
                finish={finishOf(row.strokes)}
                due={problem?.order.due}
                selected={id === props.selectedKey}
                tabStop={index === tabStop}
                letter={letters.get(id)}
              />
            </Fragment>
          ))}
        </Table.Tbody>
      </Table>
      {more}
    </>
  );
}
