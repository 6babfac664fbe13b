import { useElementSize } from "@mantine/hooks";
import { type ReactNode, useCallback, useMemo } from "react";
import type { Problem } from "../../shared/model/problem.ts";
import { Canvas } from "./Canvas.tsx";
import { drawSites } from "./draw-sites.ts";
import type { DrawnEdge, DrawnNode } from "./drawing.ts";
import { sceneOf } from "./scene.ts";

interface Props extends Problem {
  /** The configuration. Keep the same arrays between frames, or it is laid out again. */
  strokes: string[];
  receipts?: string[];
  /** The strokes under way, and those that have finished. */
  active?: ReadonlySet<string>;
  done?: ReadonlySet<string>;
}

/** The suppliers, plants and flows of one configuration, with its progress. Fills its parent. */
export function SiteView({ network, order, today, strokes, receipts, active, done }: Props): ReactNode {
  const { ref, height } = useElementSize();
  const rows = Math.floor(height / 27);
  const drawing = useMemo(() => {
    const scene = sceneOf({ network, order, today }, { strokes, receipts });
    // A run has a critical path of its own, and progress needs the colour.
    return scene && drawSites({ ...scene, critical: new Set() }, { folds: new Map(), rows, unused: false });
  }, [network, order, today, strokes, receipts, rows]);
  const stateOf = useCallback(
    (drawn: DrawnNode | DrawnEdge) => {
      if (drawn.strokes.some(({ name }) => active?.has(name))) return "active";
      return drawn.strokes.length && drawn.strokes.every(({ name }) => done?.has(name)) ? "done" : undefined;
    },
    [active, done],
  );
  return (
    <div ref={ref} style={{ height: "100%" }}>
      {drawing && (
        <Canvas drawing={drawing} label="Suppliers, plants and the flows between them" stateOf={stateOf} whole />
      )}
    </div>
  );
}
