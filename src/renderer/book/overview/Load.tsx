import { Text } from "@mantine/core";
import type { ReactNode } from "react";
import type { ResourceLoad, WeekLoad } from "../../../shared/book/outlook/load.ts";
import { EmptyState } from "../../components/EmptyState.tsx";
import { formatNumber, formatPercent, formatShortDate } from "../../components/format.ts";
import { Panel } from "../../components/Layout.tsx";
import { usePaged } from "../../components/paging.tsx";

const PAGE = 40;

const wholePercent = (share: number): string => formatPercent(Math.round(100 * share) / 100);

function Week({ week: { load, booked, peak }, capacity }: { week: WeekLoad; capacity: number }): ReactNode {
  const isOver = peak > capacity * (1 + 1e-9);
  const detail = `At most ${formatNumber(peak)} of ${formatNumber(capacity)} on one day. Your own bookings take ${wholePercent(booked)}.`;
  return (
    <td title={detail} className={isOver ? "bad" : load ? undefined : "quiet"}>
      <div className="load-bar" aria-hidden>
        <div data-over={isOver || undefined} style={{ height: `${100 * (Math.min(1, load) - booked)}%` }} />
        <div data-booked style={{ height: `${100 * booked}%` }} />
      </div>
      {wholePercent(load)}
      {isOver && " !"}
    </td>
  );
}

/** The share of each resource that is taken, week by week. */
export function Load({ resources }: { resources: ResourceLoad[] }): ReactNode {
  const [shown, more] = usePaged(resources, PAGE);
  if (!resources.length) {
    return <EmptyState title="There are no resources">Add bays, floors or machines on the Data screen.</EmptyState>;
  }
  return (
    <Panel flush grow>
      <table className="load" aria-label="Load by week">
        <thead>
          <tr>
            <th scope="col">Week from</th>
            {resources[0].weeks.map(({ week }) => (
              <th key={week} scope="col">
                {formatShortDate(week)}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {shown.map(({ resource, capacity, weeks }) => (
            <tr key={resource}>
              <th scope="row">
                {resource}
                <div className="quiet">capacity {formatNumber(capacity)}</div>
              </th>
              {weeks.map((week) => (
                <Week key={week.week} week={week} capacity={capacity} />
              ))}
            </tr>
          ))}
        </tbody>
      </table>
      {more}
      <Text size="xs" c="dimmed" p="8px 12px" pos="sticky" left={0}>
        The orders' lots on their forecast days are blue, and your own bookings and breakdowns grey. A week marked “!”
        has a day on which begun lots hold more than there is.
      </Text>
    </Panel>
  );
}
