import { Button, Table, TextInput } from "@mantine/core";
import { IconSearch } from "@tabler/icons-react";
import { type ReactNode, useState } from "react";
import type { ReplanAction } from "../../../shared/book/actions.ts";
import { EmptyState } from "../../components/EmptyState.tsx";
import { withLocalDates } from "../../components/format.ts";
import { Panel } from "../../components/Layout.tsx";
import { usePaged } from "../../components/paging.tsx";
import { formatNearDate, today } from "../../state/today.ts";

const PAGE = 50;

interface Props {
  actions: ReplanAction[];
  onHold: (lot: { order: string; stroke: string }) => void;
}

/** What buyers and plants must do differently, the most pressing first. */
export function ReplanActions({ actions, onHold }: Props): ReactNode {
  const [search, setSearch] = useState("");
  const wanted = search.trim().toLowerCase();
  const matches = actions.filter(({ order, text }) => `${order} ${text}`.toLowerCase().includes(wanted));
  const [shown, more] = usePaged(matches, PAGE);
  const find = actions.length > 0 && (
    <TextInput
      aria-label="Find a change"
      placeholder="Supplier, part or order"
      leftSection={<IconSearch size={14} />}
      value={search}
      onChange={(event) => setSearch(event.currentTarget.value)}
    />
  );
  return (
    <Panel title="What to change" actions={find} flush grow>
      {matches.length ? (
        <Table stickyHeader aria-label="Changes">
          <Table.Thead>
            <Table.Tr>
              {["Act by", "Change", "Keep"].map((title) => (
                <Table.Th key={title} style={{ whiteSpace: "nowrap" }}>
                  {title}
                </Table.Th>
              ))}
            </Table.Tr>
          </Table.Thead>
          <Table.Tbody>
            {shown.map(({ order, stroke, actBy, text, was }) => (
              <Table.Tr key={JSON.stringify([order, stroke])}>
                <Table.Td style={{ whiteSpace: "nowrap" }}>
                  {actBy <= today() ? "Today" : formatNearDate(actBy)}
                </Table.Td>
                <Table.Td>
                  <b>{order}:</b> {withLocalDates(text)}
                </Table.Td>
                <Table.Td>
                  {was && (
                    <Button
                      variant="default"
                      size="compact-xs"
                      aria-label={`Hold ${was.stroke} of ${order}`}
                      title="Keep this lot's source and start, and plan around it"
                      onClick={() => onHold({ order, stroke: was.stroke })}
                    >
                      Hold
                    </Button>
                  )}
                </Table.Td>
              </Table.Tr>
            ))}
          </Table.Tbody>
        </Table>
      ) : (
        <EmptyState title={actions.length ? "No change matches" : "No committed lot moves"} />
      )}
      {more}
    </Panel>
  );
}
