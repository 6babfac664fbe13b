import { Button, Table, Text, Tooltip, VisuallyHidden } from "@mantine/core";
import { useElementSize } from "@mantine/hooks";
import { createElement, type ReactNode, useMemo } from "react";
import type { Comparison as Scores } from "../../shared/simulate/compare.ts";
import { distributionChart, distributionLegend } from "../../shared/simulate/report/distribution.ts";
import type { Markup } from "../../shared/simulate/report/markup.ts";
import type { Simulation, SimulationResult } from "../../shared/simulate/simulation.ts";
import { comparisonRows } from "../../shared/simulate/wording.ts";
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
  /** A few words on each result, such as where it is built. */
  notes: string[];
  /** Undefined for a result that cannot be committed. */
  commitOf: (result: SimulationResult) => (() => void) | undefined;
}

export function Comparison({ simulation, scores, notes, commitOf }: Props): ReactNode {
  const { results } = simulation;
  const recommended = (place: number): true | undefined => (results.length > 1 && place === scores.best) || undefined;
  return (
    <div className="simulate-columns" style={{ "--least": `${Math.max(640, 200 + 150 * results.length)}px` } as object}>
      <Distribution simulation={simulation} />
      <Panel
        title="Key figures"
        actions={
          <Text size="xs" c="dimmed">
            The best of a row is bold. Ranges are 95% confidence intervals.
          </Text>
        }
        flush
      >
        <div style={{ overflowX: "auto" }}>
          <Table verticalSpacing={4}>
            <Table.Thead>
              <Table.Tr>
                <Table.Th>KPI</Table.Th>
                {results.map(({ label }, place) => (
                  <Table.Th
                    key={label}
                    scope="col"
                    ta="right"
                    data-recommended={recommended(place)}
                    style={{ verticalAlign: "top" }}
                  >
                    <Text fw={600} c="var(--mantine-color-text)">
                      {label}
                      {recommended(place) && " ★"}
                    </Text>
                    <Text size="xs">{notes[place]}</Text>
                  </Table.Th>
                ))}
              </Table.Tr>
            </Table.Thead>
            <Table.Tbody>
              {comparisonRows(simulation, scores, formats).map(({ label, help, cells }) => (
                <Table.Tr key={label}>
                  <Table.Th scope="row" style={{ whiteSpace: "nowrap" }}>
                    <Tooltip label={help} position="right">
                      <span tabIndex={0}>{label}</span>
                    </Tooltip>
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
                        <Text size="xs" c="dimmed">
                          {note}
                        </Text>
                      )}
                    </Table.Td>
                  ))}
                </Table.Tr>
              ))}
              {results.length > 1 && (
                <Table.Tr>
                  <Table.Th scope="row">Decide</Table.Th>
                  {results.map((result, place) => (
                    <Table.Td key={place} className="number" data-recommended={recommended(place)}>
                      <Button
                        variant="default"
                        aria-label={`Commit this: ${result.label}`}
                        disabled={!commitOf(result)}
                        onClick={commitOf(result)}
                      >
                        Commit this…
                      </Button>
                    </Table.Td>
                  ))}
                </Table.Tr>
              )}
            </Table.Tbody>
          </Table>
        </div>
      </Panel>
    </div>
  );
}
