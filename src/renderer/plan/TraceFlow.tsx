import type { ReactNode } from "react";
import { groupBy } from "../../shared/basics/group.ts";
import type { Trace, TraceNode } from "../../shared/planning/production/plan.ts";
import { keyOfCells } from "../../shared/data/rows.ts";
import { sum } from "../../shared/planning/periods/series.ts";
import { formatNumber, plural } from "../components/format.ts";

/** A box, and the distance from one to the next, in pixels. */
const WIDTH = 236;
const HEIGHT = 38;
const ACROSS = 246;
const DOWN = 56;
/** A wider flow is easier to read as the table beside it. */
const MOST_ACROSS = 5;

export function nodeName({ type, stroke, supplier, customer, sku, site, period }: TraceNode): string {
  if (type === "lot") return supplier && !stroke!.includes(supplier) ? `${stroke} (${supplier})` : stroke!;
  if (type === "delivery") return `Deliver ${sku}${customer ? ` to ${customer}` : ""} from ${site}`;
  return `${type === "left" ? "Left in stock:" : period ? "Receipt of" : "Opening stock of"} ${sku} at ${site}`;
}

/** The way of the goods from its start downward. The lots of one stroke share a box. */
export function TraceFlow({ trace: { nodes, links, direction } }: { trace: Trace }): ReactNode {
  const keys = nodes.map((node) => keyOfCells(nodeName(node), node.depth));
  const steps = [...groupBy(nodes.keys(), (at) => keys[at])].map(([key, places]) => ({
    key,
    own: places.map((at) => nodes[at]),
  }));
  const levels = [...groupBy(steps, ({ own }) => own[0].depth).values()];
  const across = Math.max(...levels.map((level) => level.length));
  // The table beneath says the same, and stays legible at any width.
  if (across > MOST_ACROSS) return null;
  const boxes = new Map(
    levels.flatMap((level, row) =>
      level.map(
        ({ key, own }, at) => [key, { own, x: (at + (across - level.length) / 2) * ACROSS, y: row * DOWN }] as const,
      ),
    ),
  );
  const size = { width: (across - 1) * ACROSS + WIDTH, height: (levels.length - 1) * DOWN + HEIGHT };
  const paths = links.map(({ from, to }) => {
    const [upper, lower] = (direction === "forward" ? [from, to] : [to, from]).map((at) => boxes.get(keys[at])!);
    const x = upper.x + WIDTH / 2;
    const y = upper.y + HEIGHT;
    const toX = lower.x + WIDTH / 2;
    const middle = (y + lower.y) / 2;
    return `M${x} ${y}C${x} ${middle} ${toX} ${middle} ${toX} ${lower.y}`;
  });
  return (
    <div
      className="plan-flow"
      role="img"
      aria-label="The trace as a drawing. The table that follows lists its steps."
      tabIndex={0}
    >
      <div style={size}>
        <svg {...size}>
          <path d={[...new Set(paths)].join("")} />
        </svg>
        {[...boxes].map(([key, { own, x, y }]) => {
          const [first] = own;
          const when =
            own.length > 1 ? `in ${plural(own.length, first.type === "lot" ? "lot" : "part")}` : first.period;
          const units = `${formatNumber(sum(own, ({ traced }) => traced))} ${direction === "forward" ? nodes[0].sku : first.sku}`;
          return (
            <div
              key={key}
              title={nodeName(first)}
              data-start={!first.depth || undefined}
              style={{ left: x, top: y, width: WIDTH, height: HEIGHT }}
            >
              <div>{nodeName(first)}</div>
              <div className="quiet">{[units, when].filter(Boolean).join(", ")}</div>
            </div>
          );
        })}
      </div>
    </div>
  );
}
