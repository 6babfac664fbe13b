import { ActionIcon, Button, Group, Loader, Text, Tooltip } from "@mantine/core";
import { IconFocusCentered, IconMinus, IconPhotoDown, IconPlus } from "@tabler/icons-react";
import cytoscape, { type Core, type EventObjectNode } from "cytoscape";
import { type KeyboardEvent, type ReactNode, useEffect, useEffectEvent, useRef, useState } from "react";
import { download } from "../components/download.ts";
import { formatNumber } from "../components/format.ts";
import { usePalette } from "../components/palette.ts";
import type { Drawing, DrawnEdge, DrawnNode, Position } from "./drawing.ts";
import { layOut, SLOW_NODES } from "./layout.ts";
import "./network.css";
import { stylesheet } from "./styles.ts";
import { bringIntoView, fitAll, fitsLegibly, frame, zoomBy } from "./viewport.ts";

interface Props {
  drawing: Drawing;
  /** What the picture shows, for those who cannot see it. */
  label: string;
  /** The node to ring, and to keep in its place when the drawing changes around it. */
  current?: string;
  /** Always shows all of it, however small that makes the labels. */
  whole?: boolean;
  /** Progress over the drawing, which changes without a new layout. */
  stateOf?: (drawn: DrawnNode | DrawnEdge) => "active" | "done" | undefined;
  onPick?: (node: DrawnNode | undefined) => void;
  onFold?: (node: DrawnNode) => void;
  /** Goes back to a smaller drawing. Offered while a large one is laid out. */
  onStop?: () => void;
}

const STEP = 60;
const PANS: Record<string, Position> = {
  ArrowLeft: { x: STEP, y: 0 },
  ArrowRight: { x: -STEP, y: 0 },
  ArrowUp: { x: 0, y: STEP },
  ArrowDown: { x: 0, y: -STEP },
};

/** A drawing on a Cytoscape canvas that fills its parent. */
export function Canvas({ drawing, label, current, whole, stateOf, onPick, onFold, onStop }: Props): ReactNode {
  const palette = usePalette();
  const container = useRef<HTMLDivElement>(null);
  const core = useRef<Core>(null);
  const [drawn, setDrawn] = useState<Drawing>();
  const [failed, setFailed] = useState<Drawing>();

  const onPointer = useEffectEvent((type: string, { target, cy }: EventObjectNode) => {
    const node = (target as unknown) === cy ? undefined : drawn?.nodes.find(({ id }) => id === target.id());
    if (type === "onetap") onPick?.(node);
    else if (type === "dbltap" && node?.fold) onFold?.(node);
    const over = type === "mouseout" ? undefined : node;
    container.current!.title = over
      ? [over.title ?? over.lines[0], over.about ?? over.lines.slice(1)].flat().join("\n")
      : "";
    container.current!.style.cursor = over && onPick ? "pointer" : "";
  });
  const keepInView = useEffectEvent((cy: Core) => {
    const node = cy.getElementById(current ?? "");
    if (node.nonempty()) bringIntoView(cy, node);
  });
  const refit = useEffectEvent((cy: Core) => {
    if (cy.resize().nodes().empty()) return;
    if (whole || fitsLegibly(cy)) fitAll(cy);
    keepInView(cy);
  });
  const place = useEffectEvent((cy: Core, elements: cytoscape.ElementDefinition[]) => {
    const anchor = (): Position | undefined => cy.getElementById(current ?? "").renderedPosition();
    const before = anchor();
    cy.batch(() => {
      cy.elements().remove();
      cy.add(elements);
    });
    const after = anchor();
    if (whole) fitAll(cy);
    else if (before && after && !fitsLegibly(cy)) cy.panBy({ x: before.x - after.x, y: before.y - after.y });
    else frame(cy);
    keepInView(cy);
  });

  useEffect(() => {
    const cy = cytoscape({
      container: container.current,
      ...{ minZoom: 0.03, maxZoom: 2.5, autoungrabify: true, autounselectify: true, boxSelectionEnabled: false },
    });
    core.current = cy;
    cy.on("onetap dbltap mouseover mouseout", (event) => onPointer(event.type, event as EventObjectNode));
    const observer = new ResizeObserver(() => refit(cy));
    observer.observe(container.current!);
    return () => {
      observer.disconnect();
      cy.destroy();
    };
  }, []);

  useEffect(() => void core.current!.style(stylesheet(palette)), [palette]);

  useEffect(() => {
    const wanted = new AbortController();
    layOut(drawing, wanted.signal).then(
      (elements) => {
        if (wanted.signal.aborted) return;
        place(core.current!, elements);
        setDrawn(drawing);
      },
      () => setFailed(drawing),
    );
    return () => wanted.abort();
  }, [drawing]);

  useEffect(() => {
    const cy = core.current!;
    cy.nodes(".current").removeClass("current");
    cy.getElementById(current ?? "").addClass("current");
    keepInView(cy);
  }, [drawn, current]);

  useEffect(() => {
    if (!drawn || !stateOf) return;
    const cy = core.current!;
    const mark = (id: string, state?: string): void => {
      for (const name of ["active", "done"]) cy.getElementById(id).toggleClass(name, state === name);
    };
    cy.batch(() => {
      for (const node of drawn.nodes) mark(node.id, stateOf(node));
      for (const [index, edge] of drawn.edges.entries()) mark(`edge ${index}`, stateOf(edge));
    });
  }, [drawn, stateOf]);

  const onKeyDown = (event: KeyboardEvent): void => {
    const cy = core.current!;
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    if (event.key in PANS) cy.panBy(PANS[event.key]);
    else if (["+", "=", "-"].includes(event.key)) zoomBy(cy, event.key === "-" ? 0.8 : 1.25);
    else if (event.key === "0") fitAll(cy);
    else return;
    event.preventDefault();
  };
  const save = (): void => {
    const size = { maxWidth: 4000, maxHeight: 12_000 };
    download(
      "network.png",
      core.current!.png({ output: "blob", full: true, bg: palette.surface, ...size }),
      "image/png",
    );
  };
  const busy = drawn !== drawing && failed !== drawing;
  return (
    <div className="network-canvas" aria-busy={busy}>
      <div
        ref={container}
        role="img"
        aria-label={`${label}. Arrow keys move it, plus and minus zoom.`}
        tabIndex={0}
        onKeyDown={onKeyDown}
      />
      <ActionIcon.Group className="network-tools">
        <Tool label="Zoom in" onClick={() => zoomBy(core.current!, 1.25)} icon={<IconPlus size={15} />} />
        <Tool label="Zoom out" onClick={() => zoomBy(core.current!, 0.8)} icon={<IconMinus size={15} />} />
        <Tool label="Fit the picture" onClick={() => fitAll(core.current!)} icon={<IconFocusCentered size={15} />} />
        <Tool label="Save the picture" onClick={save} icon={<IconPhotoDown size={15} />} />
      </ActionIcon.Group>
      {busy && (
        <Group className="network-notice" gap="xs">
          <Loader size="xs" />
          {drawing.nodes.length > SLOW_NODES && (
            <>
              <Text role="status">Drawing {formatNumber(drawing.nodes.length)} boxes…</Text>
              {onStop && (
                <Button
                  variant="default"
                  onClick={() => {
                    container.current!.focus();
                    onStop();
                  }}
                >
                  Stop
                </Button>
              )}
            </>
          )}
        </Group>
      )}
      {failed === drawing && (
        <Text className="network-notice bad" role="alert">
          This much cannot be drawn. Fold some of it, or use the list.
        </Text>
      )}
    </div>
  );
}

function Tool({ label, icon, onClick }: { label: string; icon: ReactNode; onClick: () => void }): ReactNode {
  return (
    <Tooltip label={label}>
      <ActionIcon variant="default" aria-label={label} onClick={onClick}>
        {icon}
      </ActionIcon>
    </Tooltip>
  );
}
