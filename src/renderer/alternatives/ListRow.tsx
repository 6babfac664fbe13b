import { Table, VisuallyHidden } from "@mantine/core";
import { IconListCheck } from "@tabler/icons-react";
import { type KeyboardEvent, type ReactNode, useEffect, useMemo, useRef } from "react";
import type { Sources } from "../../shared/model/configuration.ts";
import { moveAmongRows } from "../components/rows.ts";
import { useChoice } from "../state/choices.ts";
import { goTo } from "../state/navigation.ts";
import { keyOf, select, toggleShortlisted } from "../state/selection.ts";

export interface RowState {
  /** Its rank, or its letter in the shortlist. */
  label: string;
  selected: boolean;
  /** Tab stops at one row of the list, and the arrow keys reach the others. */
  tabStop: boolean;
  /** Its letter, where it is on the shortlist. */
  letter?: string;
}

interface RowProps extends RowState {
  sources: Sources;
  /** Pins or bans keep it from being selected. */
  ruledOut?: boolean;
  words: ReactNode;
  /** Its cells of figures. */
  children: ReactNode;
}

/** The shortlist's letter for each key. */
export function useLetters(): Map<string, string> {
  const shortlist = useChoice("shortlist");
  return useMemo(() => new Map(shortlist.map((entry) => [keyOf(entry), entry.label])), [shortlist]);
}

/** A row that selects its alternative. It is of plain elements, since the slider draws the list many times a second. */
export function ListRow({ sources, label, selected, tabStop, letter, ruledOut, words, children }: RowProps): ReactNode {
  const onKeyDown = (event: KeyboardEvent): void => {
    if (event.key === " ") toggleShortlisted(sources);
    else if (event.key === "Enter" && selected) goTo("network");
    else return;
    event.preventDefault();
  };
  return (
    <tr
      data-selected={selected || undefined}
      onClick={() => ruledOut || select(sources)}
      onDoubleClick={() => ruledOut || goTo("network")}
    >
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
          onChange={() => toggleShortlisted(sources)}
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
          {words}
        </button>
      </td>
      {children}
    </tr>
  );
}

export interface FigureColumn {
  label: string;
  meaning: string;
  width: number;
}

/** The table around such rows. It takes the focus as the screen opens, so that the arrow keys work at once. */
export function ListTable(props: {
  name: string;
  against: string;
  columns: FigureColumn[];
  children: ReactNode;
}): ReactNode {
  const body = useRef<HTMLTableSectionElement>(null);
  useEffect(() => {
    const row = body.current?.querySelector<HTMLElement>('.row-button[tabindex="0"]');
    // The shell gives the focus to the screen after this effect.
    const timer = setTimeout(
      () => document.activeElement?.matches("main, body") && row?.focus({ preventScroll: true }),
    );
    return () => clearTimeout(timer);
  }, []);
  return (
    <Table className="alternatives" stickyHeader highlightOnHover aria-label={props.name}>
      <Table.Thead>
        <tr>
          <Table.Th w={28} pr={0}>
            <IconListCheck size={16} role="img" title="Tick to shortlist" style={{ display: "block" }} />
          </Table.Th>
          <Table.Th w={28} px={4} className="number">
            <VisuallyHidden>Place</VisuallyHidden>
          </Table.Th>
          <Table.Th>How it differs from {props.against}</Table.Th>
          {props.columns.map(({ label, meaning, width }) => (
            <Table.Th key={label} className="number" w={width}>
              <abbr title={meaning}>{label}</abbr>
            </Table.Th>
          ))}
        </tr>
      </Table.Thead>
      <tbody ref={body} onKeyDown={moveAmongRows}>
        {props.children}
      </tbody>
    </Table>
  );
}

export const COST_COLUMN: FigureColumn = {
  label: "Cost",
  width: 86,
  meaning: "Purchases, transports, assembly and floor space, without late penalty or holding cost.",
};
