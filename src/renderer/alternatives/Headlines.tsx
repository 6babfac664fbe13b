import { Tooltip, UnstyledButton } from "@mantine/core";
import type { ReactNode } from "react";
import type { Ranking } from "../../shared/ranking/ranking.ts";
import type { Configuration } from "../../shared/model/configuration.ts";
import { formatCount, formatDays, formatMoney, formatNumber } from "../components/format.ts";
import { Stat } from "../components/Layout.tsx";
import { keyOf, select } from "../state/selection.ts";

interface Props {
  ranking: Ranking;
  selectedKey?: string;
}

function Count({ ranking: { count, countExact, front } }: Pick<Props, "ranking">): ReactNode {
  const digits =
    count.length > 400
      ? `a number of ${formatNumber(count.length)} digits`
      : BigInt(count).toLocaleString(navigator.language);
  const worth = `${formatNumber(front.length)} ${front.length === 1 ? "is" : "are"} best for ${front.length === 1 ? "its" : "their"} lead time`;
  return (
    <Tooltip
      label={countExact ? `Exactly ${digits}` : "Shared parts make an exact count too slow, so this is an estimate."}
      style={{ overflowWrap: "anywhere" }}
    >
      <div className="headline" tabIndex={0}>
        <Stat
          label={countExact ? "Ways to deliver" : "Ways to deliver, estimated"}
          value={formatCount(count, countExact)}
          hint={worth}
        />
      </div>
    </Tooltip>
  );
}

/** The count, and the two ends of the front. Each end selects its alternative. */
export function Headlines({ ranking, selectedKey }: Props): ReactNode {
  const { front, frontExact } = ranking;
  const fastest = front[0];
  const cheapest = front.at(-1)!;
  const card = (shown: Configuration, label: string, value: string, hint: string): ReactNode => (
    <UnstyledButton className="headline" aria-pressed={keyOf(shown) === selectedKey} onClick={() => select(shown)}>
      <Stat label={frontExact ? label : `${label} found`} value={value} hint={hint} />
    </UnstyledButton>
  );
  return (
    <div className="headlines">
      <Count ranking={ranking} />
      {card(cheapest, "Cheapest", formatMoney(cheapest.cost), `Takes ${formatDays(cheapest.leadTime)}`)}
      {card(fastest, "Shortest lead time", formatDays(fastest.leadTime), `Costs ${formatMoney(fastest.cost)}`)}
      <div className="headline quiet">
        This view ranks on cost and lead time alone. It sees no bookings, days off or delays, so none of its dates is
        one to promise.
      </div>
    </div>
  );
}
