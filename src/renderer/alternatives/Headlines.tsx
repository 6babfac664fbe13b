import { Tooltip, UnstyledButton } from "@mantine/core";
import type { ReactNode } from "react";
import type { Ranking } from "../../shared/configure/ranking.ts";
import type { Configuration } from "../../shared/model/configuration.ts";
import type { Order } from "../../shared/model/problem.ts";
import { formatCount, formatDate, formatDays, formatMoney, formatNumber } from "../components/format.ts";
import { Stat } from "../components/Layout.tsx";
import { keyOf, select } from "../state/selection.ts";
import { type Finish, isKnown } from "./finishes.ts";

interface Props {
  ranking: Ranking;
  order: Order;
  finishOf: (strokes: string[]) => Finish;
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

/** The answers that a customer on the phone waits for. Each selects its alternative. */
export function Headlines({ ranking, order, finishOf, selectedKey }: Props): ReactNode {
  const { front, ranked, frontExact } = ranking;
  const dated = [...front, ...ranked].flatMap((configuration) => {
    const finish = finishOf(configuration.strokes);
    return isKnown(finish) ? [{ configuration, ...finish }] : [];
  });
  const byCost = dated.toSorted((a, b) => a.configuration.cost - b.configuration.cost);
  const onTime = order.due === undefined ? undefined : byCost.find(({ lateDays }) => lateDays === 0);
  const earliest = byCost.toSorted((a, b) => a.delivery.localeCompare(b.delivery))[0];

  const card = (
    label: string,
    configuration: Configuration | undefined,
    value: (shown: Configuration) => string,
    tone?: "good" | "bad",
  ): ReactNode => {
    if (!configuration) {
      return (
        <div className="headline">
          <Stat label={label} value="…" hint="Checking bookings and calendars" />
        </div>
      );
    }
    const finish = finishOf(configuration.strokes);
    const date =
      isKnown(finish) &&
      `Finishes ${formatDate(finish.delivery)}${finish.lateDays ? `, ${formatDays(finish.lateDays)} late` : ""}`;
    return (
      <UnstyledButton
        className="headline"
        aria-pressed={keyOf(configuration.strokes) === selectedKey}
        onClick={() => select(configuration.strokes)}
      >
        <Stat label={label} value={value(configuration)} hint={date || "\u00a0"} tone={tone} />
      </UnstyledButton>
    );
  };
  const costFirst = ({ cost, leadTime }: Configuration): string => `${formatMoney(cost)} in ${formatDays(leadTime)}`;
  const timeFirst = ({ cost, leadTime }: Configuration): string => `${formatDays(leadTime)} for ${formatMoney(cost)}`;
  const found = frontExact ? "" : " found";
  const missed = order.due !== undefined && earliest !== undefined;

  return (
    <div className="headlines">
      <Count ranking={ranking} />
      {card(`Cheapest${found}`, front.at(-1), costFirst)}
      {card(`Fastest${found}`, front[0], timeFirst)}
      {onTime
        ? card("Cheapest found that meets the due date", onTime.configuration, costFirst, "good")
        : card(
            missed ? "None found on time. Earliest found" : "Earliest finish found",
            earliest?.configuration,
            costFirst,
            missed ? "bad" : undefined,
          )}
    </div>
  );
}
