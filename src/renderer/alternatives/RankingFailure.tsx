import { Alert, Button, Group, Text } from "@mantine/core";
import { type ReactNode, useMemo } from "react";
import type { Failure } from "../../main/hosts/http/protocol.ts";
import { avoidSuppliers } from "../../shared/ranking/explain/avoid.ts";
import { listInWords } from "../../shared/model/words.ts";
import { useSnapshot } from "../api/snapshot.ts";
import { FailureAlert } from "../components/FaultList.tsx";
import { formatNumber } from "../components/format.ts";
import { today } from "../state/today.ts";
import { changeChoices, useChoice } from "../state/choices.ts";
import { goTo } from "../state/navigation.ts";
import { useOrderRequest, useProblem } from "../state/problem.ts";
import { liftRestrictions } from "../state/restrictions.ts";

const MOST_NAMED = 8;

/** Why the current order has no quote or ranking, and the way on. */
export function RankingFailure({ failure, retry }: { failure: Failure; retry?: () => void }): ReactNode {
  const { tables } = useSnapshot();
  const request = useOrderRequest();
  const restrictions = useChoice("restrictions");
  const restricted = Object.values(restrictions).some((names) => names.length);
  const infeasible = failure.kind === "infeasible";
  const framed = useProblem().problem !== undefined;
  const avoidance = useMemo(
    () =>
      infeasible && framed && request?.bannedSuppliers?.length ? avoidSuppliers(tables, request, today()) : undefined,
    [infeasible, framed, tables, request],
  );
  if (!avoidance) {
    const cause = restricted ? "with these pins and bans" : "as the data stands";
    return (
      <FailureAlert
        failure={failure}
        title={infeasible ? `Order ${request?.order} cannot be delivered ${cause}` : undefined}
      >
        {failure.kind === "stopped" || failure.kind === "bug" ? (
          <Button onClick={retry ?? (() => goTo("alternatives"))}>
            {retry ? "Search again" : "See the alternatives"}
          </Button>
        ) : restricted ? (
          <Button onClick={liftRestrictions}>Lift all pins and bans</Button>
        ) : (
          <Button onClick={() => goTo("orders")}>Show the data check</Button>
        )}
      </FailureAlert>
    );
  }

  const { bans, kept } = avoidance;
  const named =
    kept.length > MOST_NAMED ? [...kept.slice(0, MOST_NAMED), `${formatNumber(kept.length - MOST_NAMED)} more`] : kept;
  const replaceBan = (strokes: string[]): void =>
    changeChoices(() => ({
      restrictions: { ...restrictions, bannedSuppliers: [], bans: [...restrictions.bans, ...strokes] },
    }));
  const title = `Order ${request?.order} cannot be delivered without ${listInWords(restrictions.bannedSuppliers)}`;
  return (
    <Alert color="red" flex="none" title={title}>
      <Text>No other source is left for {listInWords(named)}.</Text>
      <Group mt="sm">
        {bans.length > 0 && (
          <Button onClick={() => replaceBan(bans)}>
            Ban for all but {kept.length > 1 ? "those parts" : "that part"}
          </Button>
        )}
        <Button variant={bans.length ? "default" : "filled"} onClick={() => replaceBan([])}>
          Lift the ban
        </Button>
      </Group>
    </Alert>
  );
}
