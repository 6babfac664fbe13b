import type { ReactNode } from "react";
import { usePalette } from "../components/palette.ts";
import { DIFFERENCE_SIGNS, type Drawing, type DrawnNode, isDifference, type Mark, MARK_WORDS } from "./drawing.ts";
import { markColours } from "./styles.ts";
import type { View } from "./view-state.ts";

type Shape = DrawnNode["shape"];

const SHAPE_WORDS: Record<View, Partial<Record<Shape, string>>> = {
  sites: { purchase: "Supplier", site: "Plant or customer" },
  strokes: { purchase: "Bought", transport: "Moved", assembly: "Built", stock: "In stock or on order" },
  hypergraph: {
    purchase: "Source",
    assembly: "Operation: all arcs",
    selection: "Selection: one arc",
    stock: "No stroke",
  },
};

const PILL = "M7 2h10a5 5 0 0 1 0 10H7A5 5 0 0 1 7 2z";
const BOX = "M2 2h20v10H2z";
const OUTLINES: Record<Shape, string> = {
  purchase: PILL,
  stock: `${PILL}M7 4.5h10a2.500 2.500 0 0 1 0 5H7a2.500 2.500 0 0 1 0-5z`,
  assembly: BOX,
  site: BOX,
  transport: "M2 2h16l4 5-4 5H2z",
  selection: "M6 2h12l4 5-4 5H6L2 7z",
};
const DASHES: Partial<Record<Mark, string>> = { unused: "1.5 2", phantom: "4 2", dropped: "4 2" };

/** Only what the drawing holds. */
export function Legend({ view, drawing: { nodes, edges } }: { view: View; drawing: Drawing }): ReactNode {
  const palette = usePalette();
  const colours = { ...markColours(palette), phantom: palette.dimmed };
  const present = new Set<string>([
    ...nodes.map((node) => node.shape),
    ...[...nodes, ...edges].flatMap((one) => one.marks),
  ]);
  const shapes = (Object.keys(SHAPE_WORDS[view]) as Shape[]).filter((shape) => present.has(shape));
  const marks = (Object.keys(MARK_WORDS) as Mark[]).filter((mark) => present.has(mark));
  return (
    <ul className="network-foot" aria-label="Legend">
      {shapes.map((shape) => (
        <li key={shape}>
          <svg width={24} height={14} aria-hidden>
            <path d={OUTLINES[shape]} fill="none" stroke={OUTLINES[shape] === BOX ? palette.accent : palette.dimmed} />
          </svg>
          {SHAPE_WORDS[view][shape]}
        </li>
      ))}
      {marks.map((mark) => (
        <li key={mark}>
          <svg width={24} height={14} aria-hidden>
            <path
              d={BOX}
              fill="none"
              stroke={colours[mark]}
              strokeDasharray={DASHES[mark]}
              strokeWidth={mark === "unused" || mark === "phantom" ? 1.2 : 2.5}
            />
          </svg>
          {isDifference(mark) && `${DIFFERENCE_SIGNS[mark]} `}
          {MARK_WORDS[mark]}
          {mark === "critical" && view !== "hypergraph" && ", before bookings"}
        </li>
      ))}
      <li style={{ marginLeft: "auto" }}>
        Click for details{nodes.some((node) => node.fold) && ", double-click to open ▸ or fold"}
      </li>
    </ul>
  );
}
