import { Table, Text, Tooltip, VisuallyHidden } from "@mantine/core";
import { useElementSize } from "@mantine/hooks";
import { createElement, type ReactNode, useMemo } from "react";
import type { Comparison as Scores } from "../../shared/simulation/kpis/compare.ts";
import { distributionChart, distributionLegend } from "../../shared/simulation/report/distribution.ts";
import type { Markup } from "../../shared/simulation/report/markup.ts";
import type { Simulation, SimulationResult } from "../../shared/simulation/simulation.ts";
import { kpiSheet, riskSheets, type ComparisonTable } from "../../shared/simulation/report/side-by-side.ts";
import { EmptyState } from "../components/EmptyState.tsx";
import { Panel } from "../components/Layout.tsx";
import { formats } from "./formats.ts";

function draw(node: Markup | string): ReactNode {
  if (typeof node === "string") return node;
  const props = Object.entries(node.attributes).map(([name, value]) => [
    name.startsWith("aria-") ? name : name.replace(/-(\w)/g, (_, letter: string) => letter.toUpperCase()),
    value,
  ]);
  return createElement(node.tag, Object.fromEntries(props) as object, ...node.children.map(draw));
}

function Distribution({ simulation }: { simulation: Simulation }): ReactNode {
  const { ref, width } = useElementSize<HTMLDivElement>();
  const chart = useMemo(() => width > 200 && draw(distributionChart(simulation, formats, width)), [simulation, width]);
  return (
    <Panel title="When it is delivered">
      <div ref={ref} className="distribution">
        {chart}
      </div>
      <Text size="xs" c="dimmed">
        {distributionLegend}
      </Text>
    </Panel>
  );
}

interface Props {
  simulation: Simulation;
  scores: Scores;
}

interface TableProps extends Props {
  sheet: ComparisonTable;
  /** More under each result's name. */
  heading?: (result: SimulationResult) => ReactNode;
}

function SheetTable({ sheet, simulation: { results }, scores, heading }: TableProps): ReactNode {
  const recommended = (place: number): true | undefined => (results.length > 1 && place === scores.best) || undefined;
  return (
    <Panel title={sheet.title} flush>
      <div style={{ overflowX: "auto" }} tabIndex={results.length > 4 ? 0 : undefined}>
        <Table verticalSpacing={4} maw={420 + 280 * results.length}>
          <Table.Thead>
            <Table.Tr>
              <Table.Th miw={190} w={heading ? 210 : "36%"}>
                {sheet.subject}
              </Table.Th>
              {results.map((result, place) => (
                <Table.Th key={result.label} scope="col" className="sheet-head" data-recommended={recommended(place)}>
                  <Text fw={600} c="var(--mantine-color-text)" style={{ whiteSpace: "nowrap" }}>
                    {result.label}
                    {recommended(place) && " ★"}
                  </Text>
                  {heading?.(result)}
                </Table.Th>
              ))}
            </Table.Tr>
          </Table.Thead>
          <Table.Tbody>
            {sheet.rows.map(({ label, help, cells }) => (
              <Table.Tr key={label}>
                <Table.Th scope="row">
                  {help ? (
                    <Tooltip label={help} position="right">
                      <span tabIndex={0}>{label}</span>
                    </Tooltip>
                  ) : (
                    label
                  )}
                </Table.Th>
                {cells.map(({ text, note, best }, place) => (
                  <Table.Td
                    key={place}
                    className="number"
                    fw={best ? 700 : undefined}
                    data-recommended={recommended(place)}
                  >
                    {text}
                    {best && <VisuallyHidden> (best)</VisuallyHidden>}
                    {note && (
                      <Text size="xs" c="dimmed" lh={1.1}>
                        {note}
                      </Text>
                    )}
                  </Table.Td>
                ))}
              </Table.Tr>
            ))}
          </Table.Tbody>
        </Table>
      </div>
      <Text size="xs" c="dimmed" px={10} py={6}>
        {sheet.help}
      </Text>
    </Panel>
  );
}

function Columns({ simulation, children }: { simulation: Simulation; children: ReactNode }): ReactNode {
  const least = Math.max(600, 240 + 140 * simulation.results.length);
  return (
    <div className="simulate-columns" style={{ "--least": `${least}px` } as object}>
      {children}
    </div>
  );
}

export function Comparison(props: Omit<TableProps, "sheet">): ReactNode {
  const { simulation, scores } = props;
  return (
    <Columns simulation={simulation}>
      <Distribution simulation={simulation} />
      <SheetTable {...props} sheet={kpiSheet(simulation, scores, formats)} />
    </Columns>
  );
}

export function Risks(props: Props): ReactNode {
  const sheets = riskSheets(props.simulation, formats);
  if (!sheets.length) return <EmptyState title="Nothing is assembled, and no run was later than scheduled" />;
  return (
    <Columns simulation={props.simulation}>
      {sheets.map((sheet) => (
        <SheetTable key={sheet.title} {...props} sheet={sheet} />
      ))}
    </Columns>
  );
}
