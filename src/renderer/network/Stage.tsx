import { Button, Checkbox, NativeSelect, SegmentedControl, Space } from "@mantine/core";
import { useViewportSize } from "@mantine/hooks";
import { IconArrowBackUp } from "@tabler/icons-react";
import { type ReactNode, useMemo } from "react";
import { buildHypergraph } from "../../shared/orders/hypergraph/hypergraph.ts";
import { ArcVector } from "./ArcVector.tsx";
import { Canvas } from "./Canvas.tsx";
import { drawHypergraph } from "./draw-hypergraph.ts";
import { drawSites } from "./draw-sites.ts";
import { drawStrokes } from "./draw-strokes.ts";
import { DrawingList } from "./DrawingList.tsx";
import type { Detail } from "./fold-bill.ts";
import { Legend } from "./Legend.tsx";
import { PartSearch } from "./PartSearch.tsx";
import { lotsOf, type Scene } from "./scene.ts";
import { drawBranch, itemOf, pick, showOverview, toggleFold, useView, type View } from "./view-state.ts";

const VIEWS: Record<View, { label: string; about: string; rowHeight: number }> = {
  sites: { label: "Sites", about: "Suppliers, plants and the flows between them", rowHeight: 24 },
  strokes: { label: "Strokes", about: "The bill, from bought parts to the product", rowHeight: 48 },
  hypergraph: { label: "Hypergraph", about: "The order's hypergraph", rowHeight: 22 },
};
const DETAILS: Record<Detail, string> = { overview: "Overview", assemblies: "All assemblies", parts: "All parts" };
/** The height of all that stands above and below the picture. */
const SURROUND = 200;

/** The picture, or its list, with the controls and the legend. */
export function Stage({ scene }: { scene: Scene }): ReactNode {
  const { view, asList, detail, unused, current, ...state } = useView();
  const { problem } = scene;
  const height = useViewportSize().height || window.innerHeight;
  const rows = Math.max(6, Math.floor((height - SURROUND) / VIEWS[view].rowHeight));
  const folds = state.folds[view];
  const sought = itemOf(problem, state.sought);
  const branch = itemOf(problem, state.root);
  const root = branch && (view === "hypergraph" || lotsOf(scene, branch).length) ? branch : undefined;
  const graph = useMemo(() => (view === "hypergraph" ? buildHypergraph(problem) : undefined), [view, problem]);
  const drawing = useMemo(() => {
    const options = { folds: folds ?? new Map<string, boolean>(), rows, unused, detail, root, sought };
    return graph ? drawHypergraph(scene, graph, options) : (view === "sites" ? drawSites : drawStrokes)(scene, options);
  }, [scene, graph, view, folds, rows, unused, detail, root, sought]);
  const partial = view !== "sites" && itemOf(problem, drawing.nodes[0].subject) !== problem.order.item;

  return (
    <section className="panel" data-grow aria-label="The selected alternative">
      <div className="panel-head" style={{ flexWrap: "wrap" }}>
        <SegmentedControl
          aria-label="View"
          value={view}
          data={Object.entries(VIEWS).map(([value, { label }]) => ({ value, label }))}
          onChange={(value) => useView.setState({ view: value as View })}
        />
        {view === "strokes" && (
          <NativeSelect
            size="xs"
            aria-label="Detail"
            value={detail}
            data={Object.entries(DETAILS).map(([value, label]) => ({ value, label }))}
            onChange={({ target }) =>
              useView.setState({ detail: target.value as Detail, folds: {}, sought: undefined })
            }
          />
        )}
        {view !== "hypergraph" && !scene.other && (
          <Checkbox
            label="Unused"
            checked={unused}
            onChange={({ target }) => useView.setState({ unused: target.checked })}
          />
        )}
        {partial && (
          <Button variant="default" leftSection={<IconArrowBackUp size={14} />} onClick={() => drawBranch(undefined)}>
            Whole order
          </Button>
        )}
        <Space flex={1} />
        <PartSearch scene={scene} />
        <SegmentedControl
          aria-label="Show as"
          value={asList ? "List" : "Picture"}
          data={["Picture", "List"]}
          onChange={(value) => useView.setState({ asList: value === "List" })}
        />
      </div>
      <div className="network-stage">
        {asList ? (
          <DrawingList drawing={drawing} label={VIEWS[view].about} current={current} />
        ) : (
          <Canvas
            key={view}
            drawing={drawing}
            label={VIEWS[view].about}
            current={current}
            onPick={pick}
            onFold={toggleFold}
            onStop={detail !== "overview" || folds ? showOverview : undefined}
          />
        )}
      </div>
      {graph && <ArcVector graph={graph} scene={scene} />}
      {!asList && <Legend view={view} drawing={drawing} />}
    </section>
  );
}
