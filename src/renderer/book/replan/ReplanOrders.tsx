import { Checkbox, Group, Table } from "@mantine/core";
import type { ReactNode } from "react";
import type { ProposedOrder } from "../../../shared/book/proposal.ts";
import { formatChance, formatDays, formatNumber } from "../../components/format.ts";
import { Panel } from "../../components/Layout.tsx";
import { usePaged } from "../../components/paging.tsx";
import { formatNearDate } from "../../state/today.ts";
import { effectOn } from "./verdict.ts";
import { StateBadge } from "../StateBadge.tsx";
import { isInDanger, useBook } from "../status.ts";

/** While the search runs, an order has only its date and its moves. */
type Row = Pick<ProposedOrder, "order" | "delivery" | "lateDays" | "moves"> & Partial<ProposedOrder>;

const PAGE = 100;

/** The orders that the plan does most to come first. */
function placeOf(row: Row): number {
  if (row.added) return 0;
  const effect = effectOn(row);
  return effect === "worse" ? 1 : effect ? 2 : row.after && isInDanger(row.after) ? 3 : row.moves ? 4 : 5;
}

function Shift({ before, after }: { before?: string; after?: string }): ReactNode {
  if (before === undefined || before === after) return after;
  return (
    <>
      <span className="quiet">{before} →</span> <b>{after}</b>
    </>
  );
}

const dateText = (date?: string): string | undefined => date && formatNearDate(date);
const chanceText = (chance?: number): string | undefined => (chance === undefined ? undefined : formatChance(chance));

interface Props {
  orders: Row[];
  held: string[];
  onHold: (order: string) => void;
}

/** Each order's date and chance, before and after. */
export function ReplanOrders({ orders, held, onHold }: Props): ReactNode {
  const { book } = useBook();
  const standing = new Map(book?.orders.map((status) => [status.order, status]));
  const [shown, more] = usePaged(
    orders.toSorted((a, b) => placeOf(a) - placeOf(b)),
    PAGE,
  );
  return (
    <Panel title="Who gains and who loses" flush grow>
      <Table stickyHeader aria-label="Orders before and after" style={{ whiteSpace: "nowrap" }}>
        <Table.Thead>
          <Table.Tr>
            {["Order", "Promise", "Forecast", "Chance", "With this plan"].map((title) => (
              <Table.Th key={title}>{title}</Table.Th>
            ))}
            <Table.Th className="number">Moves</Table.Th>
            <Table.Th>Hold</Table.Th>
          </Table.Tr>
        </Table.Thead>
        <Table.Tbody>
          {shown.map((row) => {
            const { order, after, added, moves } = row;
            const before = row.before ?? standing.get(order);
            const lateDays = after?.lateDays ?? row.lateDays;
            const effect = effectOn(row);
            return (
              <Table.Tr key={order}>
                <Table.Td>
                  <b>{order}</b> {added && <span className="quiet">added</span>}
                </Table.Td>
                <Table.Td>{dateText(row.promise ?? standing.get(order)?.promise) ?? "–"}</Table.Td>
                <Table.Td>
                  <Shift before={dateText(before?.forecast)} after={dateText(after?.forecast ?? row.delivery)} />
                  {lateDays > 0 && <div className="bad">{formatDays(lateDays)} late</div>}
                </Table.Td>
                <Table.Td>
                  {after ? <Shift before={chanceText(before?.chance)} after={chanceText(after.chance) ?? "–"} /> : "…"}
                </Table.Td>
                <Table.Td>
                  <Group gap={6} wrap="nowrap">
                    {after && <StateBadge state={after.state} />}
                    {effect && <span className={effect === "worse" ? "bad" : "quiet"}>{effect}</span>}
                  </Group>
                </Table.Td>
                <Table.Td className="number">{moves ? formatNumber(moves) : "–"}</Table.Td>
                <Table.Td>
                  {before && (
                    <Checkbox
                      aria-label={`Hold ${order} where it is`}
                      checked={held.includes(order)}
                      onChange={() => onHold(order)}
                    />
                  )}
                </Table.Td>
              </Table.Tr>
            );
          })}
        </Table.Tbody>
      </Table>
      {more}
    </Panel>
  );
}
