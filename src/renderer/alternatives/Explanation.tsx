import { Badge, Table, Text } from "@mantine/core";
import { useDebouncedValue } from "@mantine/hooks";
import { type ReactNode, useMemo } from "react";
import type { Failure } from "../../main/hosts/http/protocol.ts";
import { describeDifference, partName } from "../../shared/model/words.ts";
import type { Explanation } from "../../shared/ranking/ranking.ts";
import type { Configuration, Evaluation } from "../../shared/model/configuration.ts";
import { dayOf } from "../../shared/basics/dates.ts";
import type { QuickFinish } from "../../shared/scheduling/quick.ts";
import { useCall } from "../api/queries.ts";
import { FailureAlert } from "../components/FaultList.tsx";
import { formatCostChange, formatDays, formatMoney, formatShortDate } from "../components/format.ts";
import { useOrderRequest, useProblem } from "../state/problem.ts";
import { select, sourcesOf, workOut } from "../state/selection.ts";
import { Phrases } from "./AlternativeTable.tsx";
import { type Finish, isKnown, useFinishes } from "./finishes.ts";

interface Explained {
  data?: Explanation;
  failure?: Failure;
  waiting: boolean;
}

/** Asked for once the selection has come to rest. */
export function useExplanation(configuration: Configuration | undefined): Explained {
  const request = useOrderRequest();
  const input = useMemo(
    () => request && configuration && { ...request, ...sourcesOf(configuration) },
    [request, configuration],
  );
  const [rested] = useDebouncedValue(input, 150);
  return { ...useCall("explain", rested === input ? input : undefined), waiting: !configuration };
}

export function Note({ children }: { children: ReactNode }): ReactNode {
  return (
    <Text c="dimmed" p="sm">
      {children}
    </Text>
  );
}

function Pending({ failure, waiting }: Explained): ReactNode {
  if (waiting) return <Note>This shows once the search ends, or you pick an alternative.</Note>;
  return failure ? <FailureAlert failure={failure} /> : <Note>Working it out…</Note>;
}

/** A day off the lead time is no day off the finish where the work then waits for a floor. */
function FinishChange({ finish, before }: { finish: QuickFinish; before: Finish }): ReactNode {
  const gained = isKnown(before) ? dayOf(before.delivery) - dayOf(finish.delivery) : undefined;
  const change = gained ? `${formatDays(Math.abs(gained))} ${gained > 0 ? "sooner" : "later"}` : "no sooner";
  return (
    <div className={gained !== undefined && gained <= 0 ? "quiet warn" : "quiet"}>
      Finishes {formatShortDate(finish.delivery)}
      {gained !== undefined && `, ${change}`}
    </div>
  );
}

export function Speedups(props: {
  explanation: Explained;
  evaluation: Evaluation;
  finish: Finish;
  front: Configuration[];
}): ReactNode {
  const { explanation, evaluation, finish: before, front } = props;
  const { problem } = useProblem();
  const finishOf = useFinishes(explanation.data?.speedups.map(({ configuration }) => configuration) ?? []);
  if (!explanation.data) return <Pending {...explanation} />;
  if (!explanation.data.speedups.length) return <Note>No change was found that shortens its lead time.</Note>;
  return (
    <Table
      className="alternatives"
      stickyHeader
      highlightOnHover
      aria-label="Changes that save days, cheapest day first"
    >
      <Table.Thead>
        <Table.Tr>
          <Table.Th>Change</Table.Th>
          <Table.Th className="number">Saves</Table.Th>
          <Table.Th className="number">Cost a day</Table.Th>
        </Table.Tr>
      </Table.Thead>
      <Table.Tbody>
        {explanation.data.speedups.map(({ configuration, added, daysSaved, extraCost, costPerDay }, index) => {
          const { cost, leadTime } = configuration;
          const faster = workOut(problem, configuration).evaluation;
          const finish = finishOf(configuration);
          // A speed-up keeps all that it can, so the front may have the same days for less.
          const cheapest = front.findLast((point) => point.leadTime <= leadTime)?.cost ?? cost;
          return (
            <Table.Tr key={index} onClick={() => select(configuration)}>
              <Table.Td>
                <button className="row-button">
                  <Phrases phrases={faster ? describeDifference(faster, evaluation) : added} />
                  {isKnown(finish) && <FinishChange finish={finish} before={before} />}
                  {cost - cheapest >= 1 && (
                    <div className="quiet">
                      With more changes, as fast for {formatMoney(cost - cheapest)} less: see Cheapest to fastest
                    </div>
                  )}
                </button>
              </Table.Td>
              <Table.Td className="number">{formatDays(daysSaved)}</Table.Td>
              <Table.Td className="number">
                {formatMoney(Math.abs(costPerDay) >= 10 ? Math.round(costPerDay) : costPerDay)}
                <div className="quiet">{formatCostChange(evaluation.cost + extraCost, evaluation.cost)} in all</div>
              </Table.Td>
            </Table.Tr>
          );
        })}
      </Table.Tbody>
    </Table>
  );
}

export function SoleSources({ explanation }: { explanation: Explained }): ReactNode {
  if (!explanation.data) return <Pending {...explanation} />;
  const parts = explanation.data.soleSources.toSorted((a, b) => Number(b.critical) - Number(a.critical));
  if (!parts.length) return <Note>Every part that is bought has a second source.</Note>;
  return (
    <Table stickyHeader aria-label="Parts with one supplier">
      <Table.Thead>
        <Table.Tr>
          <Table.Th>Part</Table.Th>
          <Table.Th>Its only supplier</Table.Th>
        </Table.Tr>
      </Table.Thead>
      <Table.Tbody>
        {parts.map((part, index) => (
          <Table.Tr key={index}>
            <Table.Td>
              {partName(part)} {part.critical && <Badge color="yellow">Sets the lead time</Badge>}
            </Table.Td>
            <Table.Td>{part.supplier ?? "Not named"}</Table.Td>
          </Table.Tr>
        ))}
      </Table.Tbody>
    </Table>
  );
}
