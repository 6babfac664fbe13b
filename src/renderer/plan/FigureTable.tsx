import { Table } from "@mantine/core";
import type { ReactNode } from "react";
import { usePaged } from "../components/paging.tsx";

export interface FigureRow {
  /** Shown once for a run of rows that share it. */
  group?: string;
  label: string;
  /** What the label's code stands for. */
  description?: string;
  cells: ReactNode[];
  total?: boolean;
}

interface Props {
  label: string;
  /** Over the labels, then over the cells. */
  head: string[];
  rows: FigureRow[];
}

/** Named rows of figures. The names stay in view as it scrolls sideways. */
export function FigureTable({ label, head, rows }: Props): ReactNode {
  const [shown, more] = usePaged(rows, Math.max(20, Math.floor(3000 / head.length)));
  return (
    <>
      <div className="plan-figures" role="group" aria-label={label} tabIndex={0}>
        <Table aria-label={label}>
          <Table.Thead>
            <Table.Tr>
              {head.map((name, at) => (
                <Table.Th key={at} className={at ? "number" : undefined}>
                  {name}
                </Table.Th>
              ))}
            </Table.Tr>
          </Table.Thead>
          <Table.Tbody>
            {shown.map(({ group, label, description, cells, total }, row) => [
              group !== undefined && group !== shown[row - 1]?.group && (
                <tr key={`group ${row}`} className="plan-group">
                  <th scope="rowgroup">{group}</th>
                  <td colSpan={cells.length} />
                </tr>
              ),
              <tr key={row} className={total ? "plan-total" : undefined}>
                <th scope="row">
                  {label}
                  {description && (
                    <>
                      {" "}
                      <span className="plan-description" title={description}>
                        {description}
                      </span>
                    </>
                  )}
                </th>
                {cells.map((cell, at) => (
                  <td key={at} className="number">
                    {cell}
                  </td>
                ))}
              </tr>,
            ])}
          </Table.Tbody>
        </Table>
      </div>
      {more}
    </>
  );
}

/** A zero as a dash, so that the figures that matter stand out. */
export function dashed(values: number[], format: (value: number) => string): string[] {
  return values.map((value) => (Math.abs(value) < 0.005 ? "–" : format(value)));
}
