import type { StylesheetJson } from "cytoscape";
import type { Palette } from "../components/palette.ts";
import type { Difference } from "./drawing.ts";

export const FONT_SIZE = 12.5;

let family: string | undefined;

/** The page's own font, without the quotes that Cytoscape refuses. */
export function fontFamily(): string {
  return (family ??= getComputedStyle(document.body).fontFamily.replace(/["']/g, ""));
}

/** Each also has a sign or a line of its own. Two can share a colour: a comparison has no critical path. */
export function markColours({ series, faint }: Palette): Record<Difference | "critical" | "unused", string> {
  return { critical: series[1], unused: faint, added: series[2], dropped: series[3], changed: series[1] };
}

export function stylesheet(palette: Palette): StylesheetJson {
  const { text, dimmed, surface, accent, grid, series, good } = palette;
  const colours = markColours(palette);
  const tint = (colour: string, opacity: number): object => ({
    "background-color": colour,
    "background-opacity": opacity,
  });
  const line = (colour: string): object => ({ "line-color": colour, "target-arrow-color": colour });
  const font = { "font-family": fontFamily(), color: text };
  const rules: Record<string, object> = {
    node: {
      ...font,
      ...tint(surface, 1),
      ...{ label: "data(label)", width: "data(width)", height: "data(height)", shape: "round-rectangle" },
      ...{ "font-size": FONT_SIZE, "line-height": 1.18, "text-wrap": "wrap", "text-valign": "center" },
      ...{ "border-width": 1.2, "border-color": dimmed, "corner-radius": 11, "min-zoomed-font-size": 4 },
    },
    "node.assembly, node.site": { ...tint(accent, 0.13), "border-color": accent, "corner-radius": 2 },
    "node.site": { "font-size": 13, "corner-radius": 6 },
    "node.transport": { shape: "polygon", "shape-polygon-points": "-1 -1 0.8 -1 1 0 0.8 1 -1 1", ...tint(grid, 1) },
    "node.selection": {
      shape: "polygon",
      "shape-polygon-points": "-1 0 -0.86 -1 0.86 -1 1 0 0.86 1 -0.86 1",
      ...tint(series[5], 0.14),
    },
    "node.stock": { ...tint(grid, 1), "border-style": "double", "border-width": 3 },
    "node.phantom": { "border-style": "dashed", "font-style": "italic" },
    edge: {
      ...font,
      ...line(dimmed),
      ...{ width: 1.5, "curve-style": "straight", "target-arrow-shape": "triangle", "arrow-scale": 0.8, "z-index": 1 },
      ...{ "font-size": 10, "min-zoomed-font-size": 5, events: "no" },
    },
    "edge.bent, edge.level": { "source-label": "data(label)", "source-text-offset": 24, "source-text-margin-y": -7 },
    "edge.bent": {
      ...{ "curve-style": "round-segments", "segment-radii": 5, "edge-distances": "node-position" },
      ...{ "segment-weights": "data(shares)", "segment-distances": "data(distances)" },
    },
    "edge.supply": {
      "curve-style": "round-taxi",
      "taxi-direction": "rightward",
      "taxi-turn": 40,
      "taxi-radius": 8,
      width: 2,
    },
    "edge.lane": {
      ...{ "curve-style": "bezier", "control-point-step-size": 84, width: "mapData(weight, 0, 1, 2, 6)" },
      ...{
        "source-label": "data(label)",
        "source-text-offset": "data(labelOffset)",
        "font-size": 12,
        "text-background-color": surface,
        "text-background-opacity": 1,
      },
      "text-background-padding": 2,
    },
    "edge.choice": { "line-style": "dashed", "target-arrow-fill": "hollow" },
    "node.unused": { ...tint(surface, 1), color: dimmed, "border-color": colours.unused, "border-style": "dotted" },
    "edge.unused": { ...line(colours.unused), color: dimmed, width: 1.2, "line-style": "dotted", "z-index": 0 },
    "node.critical": { "border-color": colours.critical, "border-width": 3 },
    "edge.critical": { ...line(colours.critical), "z-index": 2 },
    "edge.critical[^weight]": { width: 3.5, "arrow-scale": 0.65 },
    "edge.critical.lane": { "target-arrow-shape": "triangle-tee" },
  };
  for (const mark of ["added", "dropped", "changed"] as const) {
    const style = mark === "dropped" ? "dashed" : "solid";
    rules[`node.${mark}`] = {
      ...tint(colours[mark], 0.14),
      "border-color": colours[mark],
      "border-width": 2.5,
      "border-style": style,
    };
    rules[`edge.${mark}`] = { ...line(colours[mark]), "line-style": style, "z-index": 2 };
  }
  rules["node.done"] = { ...tint(good, 0.16), "border-color": good };
  rules["edge.done"] = line(good);
  rules["node.active"] = { ...tint(series[1], 0.3), "border-color": series[1], "border-width": 4 };
  rules["edge.active"] = { ...line(series[1]), "line-style": "dashed", width: 5, "z-index": 3 };
  rules["node.current"] = { "outline-color": accent, "outline-width": 3, "outline-offset": 2 };
  return Object.entries(rules).map(([selector, style]) => ({ selector, style }));
}
