import { Tooltip, UnstyledButton } from "@mantine/core";
import type { ReactNode } from "react";
import type { Ranking } from "../../shared/ranking/ranking.ts";
import type { Configuration } from "../../shared/model/configuration.ts";
import type { Order } from "../../shared/model/problem.ts";
import {
  formatCount,
  formatDate,
  formatDays,
  formatMoney,
  formatNumber,
  formatShortDate,
} from "../components/format.ts";
import { Stat } from "../components/Layout.tsx";
import { keyOf, select } from "../state/selection.ts";
import { type Finish, FRONT_DATED, isKnown, marginInWords } from "./finishes.ts";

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

interface CardProps {
  label: string;
  value: string;
  hint: string;
  tone?: "good" | "bad";
  /** What a click selects. */
  strokes?: string[];
  selectedKey?: string;
}

function Card({ strokes, selectedKey, ...stat }: CardProps): ReactNode {
  if (!strokes) {
    return (
      <div className="headline">
        <Stat {...stat} />
      </div>
    );
  }
  return (
    <UnstyledButton className="headline" aria-pressed={keyOf(strokes) === selectedKey} onClick={() => select(strokes)}>
      <Stat {...stat} />
    </UnstyledButton>
  );
}

const UNDATED = { value: "…", hint: "Checking bookings and days off" };

/** The answers that a customer on the phone waits for. Each selects its alternative. */
export function Headlines({ ranking, order, finishOf, selectedKey }: Props): ReactNode {
  const { front, ranked, frontExact } = ranking;
  const known = [...front.slice(0, FRONT_DATED), ...ranked];
  const pending = known.some(({ strokes }) => finishOf(strokes) === undefined);
  const dated = known
    .flatMap((configuration) => {
      const finish = finishOf(configuration.strokes);
      return isKnown(finish) ? [{ ...configuration, ...finish }] : [];
    })
    .sort((a, b) => a.cost - b.cost);
  const onTime = dated.find(({ lateDays }) => lateDays === 0);
  const earliest = dated.toSorted((a, b) => a.delivery.localeCompare(b.delivery)).at(0);
  const [fastest, cheapest] = [front[0], front.at(-1)!];

  const finishes = ({ strokes }: Configuration): string => {
    const finish = finishOf(strokes);
    if (!isKnown(finish)) return "";
    return order.due === undefined
      ? `, finishes ${formatShortDate(finish.delivery)}`
      : `, ${marginInWords(finish, order.due)}`;
  };
  const byCost = (shown: Configuration): Omit<CardProps, "label"> => ({
    strokes: shown.strokes,
    value: formatMoney(shown.cost),
    hint: `Takes ${formatDays(shown.leadTime)}${finishes(shown)}`,
  });
  const found = frontExact ? "" : " found";
  const none = pending ? UNDATED : { value: "None found", hint: "Schedule can search further", tone: "bad" as const };
  const cards: CardProps[] = [
    { label: `Cheapest${found}`, ...byCost(cheapest) },
    {
      label: `Shortest lead time${found}`,
      strokes: fastest.strokes,
      value: formatDays(fastest.leadTime),
      hint: `Costs ${formatMoney(fastest.cost)}${finishes(fastest)}`,
    },
    {
      label: "Earliest finish found",
      ...(earliest
        ? {
            strokes: earliest.strokes,
            value: formatDate(earliest.delivery),
            hint: `Costs ${formatMoney(earliest.cost)}${order.due === undefined ? "" : finishes(earliest)}`,
          }
        : none),
    },
  ];
  if (order.due !== undefined) {
    cards.push({ label: "Cheapest found on time", ...(onTime ? { ...byCost(onTime), tone: "good" } : none) });
  }
  return (
    <div className="headlines">
      <Count ranking={ranking} />
      {cards.map((card, index) => (
        <Card key={index} {...card} selectedKey={selectedKey} />
      ))}
    </div>
  );
}
