import { Stack, Table, Text, Title } from "@mantine/core";
import type { ReactNode } from "react";
import type { Simulation } from "../../shared/simulate/simulation.ts";
import { type Listing, listingsOf } from "../../shared/simulate/wording.ts";
import { Panel } from "../components/Layout.tsx";
import { formats } from "./formats.ts";

const MOST_DELAYS = 8;

function ListingTable({ listing: { title, help, headers, rows, empty } }: { listing: Listing }): ReactNode {
  return (
    <div>
      <Title order={3}>{title}</Title>
      <Text size="xs" c="dimmed">
        {rows.length ? help : empty}
      </Text>
      {rows.length > 0 && (
        <Table verticalSpacing={3} horizontalSpacing={4}>
          <Table.Thead>
            <Table.Tr>
              {headers.map((text, column) => (
                <Table.Th key={text} ta={column ? "right" : undefined}>
                  {text}
                </Table.Th>
              ))}
            </Table.Tr>
          </Table.Thead>
          <Table.Tbody>
            {rows.map(([name, ...figures], place) => (
              <Table.Tr key={place}>
                <Table.Th scope="row" style={{ overflowWrap: "anywhere" }}>
                  {name}
                </Table.Th>
                {figures.map((text, column) => (
                  <Table.Td key={column} className="number">
                    {text}
                  </Table.Td>
                ))}
              </Table.Tr>
            ))}
          </Table.Tbody>
        </Table>
      )}
    </div>
  );
}

/** For each alternative, what delays it and whom it keeps busy. */
export function Risks({ simulation }: { simulation: Simulation }): ReactNode {
  return (
    <div className="simulate-columns" style={{ "--least": "400px" } as object}>
      {simulation.results.map((result) => (
        <Panel key={result.label} title={result.label}>
          <Stack gap="md">
            {listingsOf(result, formats, MOST_DELAYS).map((listing) => (
              <ListingTable key={listing.title} listing={listing} />
            ))}
          </Stack>
        </Panel>
      ))}
    </div>
  );
}
