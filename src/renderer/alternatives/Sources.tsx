import { ActionIcon, Table } from "@mantine/core";
import { IconBan, IconPin, IconPinFilled } from "@tabler/icons-react";
import { memo, type ReactNode } from "react";
import type { Evaluation } from "../../shared/model/configuration.ts";
import { partName } from "../../shared/model/words.ts";
import { formatDate, formatDays, formatMoney, formatNumber } from "../components/format.ts";
import { usePaged } from "../components/paging.tsx";
import { useChoice } from "../state/choices.ts";
import { useOpenProblem } from "../state/problem.ts";
import { toggleRestriction } from "../state/restrictions.ts";

const PAGE = 30;

/** The receipts that an alternative takes, and its strokes, dearest first, to pin or ban. */
export const Sources = memo(function Sources({ evaluation }: { evaluation: Evaluation }): ReactNode {
  const { pins } = useChoice("restrictions");
  const { problem } = useOpenProblem();
  const lots = evaluation.lots.toSorted((a, b) => b.cost - a.cost);
  const [shown, more] = usePaged(lots, PAGE);
  return (
    <>
      <Table aria-label="Strokes of the selected alternative, dearest first">
        <Table.Tbody>
          {evaluation.receipts.map(({ item, receipt, quantity }) => (
            <Table.Tr key={`receipt ${receipt.name}`}>
              <Table.Td>
                {formatNumber(quantity)} × {partName(item)} on order: {receipt.name}
                <div className="quiet">
                  {[receipt.supplier, `due in on ${formatDate(receipt.date)}`].filter(Boolean).join(" · ")}
                </div>
              </Table.Td>
              <Table.Td className="number quiet" colSpan={2}>
                No further cost
              </Table.Td>
            </Table.Tr>
          ))}
          {shown.map(({ stroke: { name, supplier }, cost, duration }) => {
            const sources = problem?.network.findStroke(name)?.output.makers.length ?? 1;
            const pinned = pins.includes(name);
            return (
              <Table.Tr key={name}>
                <Table.Td>
                  {name}
                  <div className="quiet">
                    {[supplier, formatDays(duration), sources > 1 && `1 of ${sources} sources`]
                      .filter(Boolean)
                      .join(" · ")}
                  </div>
                </Table.Td>
                <Table.Td className="number">{formatMoney(cost)}</Table.Td>
                <Table.Td className="number" w={76} pl={0}>
                  {sources > 1 && (
                    <ActionIcon
                      aria-label={`Pin ${name}`}
                      title="Pin: use no other source"
                      aria-pressed={pinned}
                      onClick={() => toggleRestriction("pins", name)}
                    >
                      {pinned ? <IconPinFilled size={16} color="var(--accent)" /> : <IconPin size={16} />}
                    </ActionIcon>
                  )}
                  <ActionIcon
                    aria-label={`Ban ${name}`}
                    title="Ban: do without it"
                    onClick={() => toggleRestriction("bans", name)}
                  >
                    <IconBan size={16} />
                  </ActionIcon>
                </Table.Td>
              </Table.Tr>
            );
          })}
        </Table.Tbody>
      </Table>
      {more}
    </>
  );
});
