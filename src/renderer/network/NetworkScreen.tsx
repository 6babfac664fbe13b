import { Button } from "@mantine/core";
import { type ReactNode, useMemo } from "react";
import { RestrictionChips } from "../alternatives/Restrictions.tsx";
import { EmptyState, NoOrder } from "../components/EmptyState.tsx";
import { FailureAlert } from "../components/FaultList.tsx";
import { formatDays, formatMoney } from "../components/format.ts";
import { Screen } from "../components/Layout.tsx";
import { LostPick } from "../components/LostPick.tsx";
import { useChoice, useOrder } from "../state/choices.ts";
import { goTo } from "../state/navigation.ts";
import { useProblem } from "../state/problem.ts";
import { useCompared, useSelection } from "../state/selection.ts";
import { AlternativePickers } from "./AlternativePickers.tsx";
import { Inspector } from "./Inspector.tsx";

import { sceneOf } from "./scene.ts";
import { Stage } from "./Stage.tsx";

export function NetworkScreen(): ReactNode {
  const order = useOrder();
  const { problem } = useProblem();
  const { configuration, loading, failure, obstacle } = useSelection();
  const other = useCompared().configuration;
  const scene = useMemo(
    () => problem && configuration && sceneOf(problem, configuration.strokes, other?.strokes),
    [problem, configuration, other],
  );
  const restricted = Object.values(useChoice("restrictions")).some((names) => names.length);
  const figures =
    configuration && `Costs ${formatMoney(configuration.cost)}, takes ${formatDays(configuration.leadTime)}`;
  return (
    <Screen
      title="Network"
      subtitle={figures}
      actions={configuration && <AlternativePickers selected={configuration} />}
    >
      {!order && <NoOrder />}
      {restricted && <RestrictionChips />}
      {scene && <LostPick obstacle={obstacle} />}
      {scene ? (
        <div className="network-body">
          <Stage scene={scene} />
          <Inspector scene={scene} />
        </div>
      ) : failure ? (
        <FailureAlert failure={failure} title="There is nothing to draw for this order" />
      ) : loading ? (
        <EmptyState loading title="Finding the best way to deliver this order" />
      ) : (
        order && (
          <EmptyState
            title="No alternative is selected"
            actions={<Button onClick={() => goTo("alternatives")}>See the alternatives</Button>}
          >
            Pick one from the ranking, and it is drawn here.
          </EmptyState>
        )
      )}
    </Screen>
  );
}
