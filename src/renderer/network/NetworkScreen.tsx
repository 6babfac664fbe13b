import { Button } from "@mantine/core";
import { type ReactNode, useMemo, useState } from "react";
import { RankingFailure } from "../alternatives/RankingFailure.tsx";
import { RestrictionChips } from "../alternatives/Restrictions.tsx";
import { EmptyState, NoOrder } from "../components/EmptyState.tsx";
import { Screen } from "../components/Layout.tsx";
import { LostPick } from "../components/LostPick.tsx";
import { useChoice, useOrder } from "../state/choices.ts";
import { goTo } from "../state/navigation.ts";
import { useProblem } from "../state/problem.ts";
import { useCompared, useSelection } from "../state/selection.ts";
import { AlternativePickers } from "./AlternativePickers.tsx";
import { Figures } from "./Figures.tsx";
import { Inspector } from "./Inspector.tsx";
import { sceneOf } from "./scene.ts";
import { Stage } from "./Stage.tsx";

export function NetworkScreen(): ReactNode {
  const order = useOrder();
  const { problem } = useProblem();
  const { configuration, loading, failure, obstacle } = useSelection();
  const other = useCompared().configuration;
  const fresh = useMemo(
    () => problem && configuration && sceneOf(problem, configuration, other),
    [problem, configuration, other],
  );
  // The last picture stays while a pin or a ban is ranked, and with it the button that has the focus.
  const [last, setLast] = useState(fresh);
  if (fresh && fresh !== last) setLast(fresh);
  const scene = fresh ?? (loading && last?.problem.order.name === order?.order ? last : undefined);
  const restricted = Object.values(useChoice("restrictions")).some((names) => names.length);
  const figures =
    problem && configuration ? (
      <Figures order={problem.order} configuration={configuration} />
    ) : (
      scene && <span role="status">Finding the best way again…</span>
    );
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
        <div className="network-body" aria-busy={!fresh}>
          <Stage scene={scene} />
          <Inspector scene={scene} />
        </div>
      ) : failure ? (
        <RankingFailure failure={failure} />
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
