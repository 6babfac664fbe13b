import type { ReactNode } from "react";

const block = (className: string, kind?: string): ReactNode => (
  <rect className={className} data-kind={kind} y={1} width={16} height={10} rx={2} />
);

const KEYS: Record<string, ReactNode> = {
  Purchase: block("gantt-bar", "purchase"),
  Transport: block("gantt-bar", "transport"),
  Assembly: block("gantt-bar", "assembly"),
  Booked: block("gantt-booked"),
  "Day off": block("gantt-off"),
  Waits: <path className="gantt-wait" d="M0 6h16" />,
  Slack: <path className="gantt-slack" d="M0 6h15m0 -4v8" />,
  Capacity: <path className="gantt-capacity" d="M0 6h16" />,
};

export function GanttLegend(): ReactNode {
  return (
    <div className="gantt-legend" aria-hidden>
      {Object.entries(KEYS).map(([label, mark]) => (
        <span key={label}>
          <svg width={16} height={12}>
            {mark}
          </svg>
          {label}
        </span>
      ))}
      <span>
        <span className="gantt-mark">◆</span>
        Critical
      </span>
      <span>
        <span className="gantt-mark">◇</span>Feeds it
      </span>
    </div>
  );
}
