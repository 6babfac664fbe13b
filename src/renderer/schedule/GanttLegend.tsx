import type { ReactNode } from "react";
import { PROGRESS } from "./GanttCells.tsx";

const block = (className: string, kind?: string): ReactNode => (
  <rect className={className} data-kind={kind} y={1} width={16} height={10} rx={2} />
);

const KEYS: Record<string, ReactNode> = {
  Purchase: block("gantt-bar", "purchase"),
  Transport: block("gantt-bar", "transport"),
  Assembly: block("gantt-bar", "assembly"),
  Booked: block("gantt-booked"),
  "Day off": block("gantt-off"),
  Capacity: <path className="gantt-capacity" d="M0 6h16" />,
};

const PLAN_KEYS = {
  Waits: <path className="gantt-wait" d="M0 6h16" />,
  Slack: <path className="gantt-slack" d="M0 6h15m0 -4v8" />,
};
const PROGRESS_KEYS = { "As planned": <path className="gantt-planned" d="M0 6h16" /> };

const CHAIN_MARKS = [
  { mark: "◆", words: "Critical" },
  { mark: "◇", words: "Feeds it" },
];

/** A chart of progress has marks for what has happened, where a plan has slack and a critical chain. */
export function GanttLegend({ progress }: { progress: boolean }): ReactNode {
  return (
    <div className="gantt-legend" aria-hidden>
      {Object.entries({ ...KEYS, ...(progress ? PROGRESS_KEYS : PLAN_KEYS) }).map(([label, mark]) => (
        <span key={label}>
          <svg width={16} height={12}>
            {mark}
          </svg>
          {label}
        </span>
      ))}
      {(progress ? Object.values(PROGRESS) : CHAIN_MARKS).map(({ mark, words }) => (
        <span key={mark}>
          <span className="gantt-mark" data-state={progress ? words.toLowerCase() : undefined}>
            {mark}
          </span>
          {words}
        </span>
      ))}
    </div>
  );
}
