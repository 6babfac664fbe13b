import { Button, Group, NativeSelect, Table, Text } from "@mantine/core";
import { memo, type ReactNode, useState } from "react";
import type { Problem } from "../../../shared/model/problem.ts";
import { describeDifference } from "../../../shared/model/words.ts";
import type { Offer, Quote } from "../../../shared/quote/quote.ts";
import { mainOffers } from "../../../shared/quote/words/trade-offs.ts";
import { harmedOrders } from "../../../shared/quote/words/wording.ts";
import { useCall } from "../../api/queries.ts";
import {
  formatCostChange,
  formatDate,
  formatDays,
  formatMoney,
  formatPercent,
  formatShortDate,
} from "../../components/format.ts";
import { goTo } from "../../state/navigation.ts";
import { compareWith, select, sourcesOf, workOut } from "../../state/selection.ts";
import { Phrases } from "../AlternativeTable.tsx";
import { Note } from "../Explanation.tsx";

interface Props {
  problem: Problem;
  quote: Quote;
  offer: Offer;
}

function phrasesOf(problem: Problem, offer: Offer, base: Offer): string[] {
  const own = workOut(problem, offer).evaluation;
  const other = workOut(problem, base).evaluation;
  return own && other ? describeDifference(own, other) : [];
}

/** The few decisions in which an offer differs from another. */
export const Changes = memo(function Changes(props: { problem: Problem; offer: Offer; base: Offer }): ReactNode {
  return <Phrases phrases={phrasesOf(props.problem, props.offer, props.base)} />;
});

function costADay(sooner: Offer, later: Offer): string {
  const cost = (sooner.cost - later.cost) / (later.days - sooner.days);
  return formatMoney(Math.abs(cost) >= 10 ? Math.round(cost) : cost);
}

function NoSooner({ quote, offer }: Omit<Props, "problem">): ReactNode {
  const { data } = useCall("offer", { order: quote.order.name!, ...sourcesOf(offer), starts: offer.starts });
  const chain = data?.schedule.criticalChain.map(({ text }) => text) ?? [];
  return (
    <>
      <Text c="dimmed" px="sm" pt="xs">
        No way was found to promise a sooner date at {formatPercent(quote.service)}.
        {chain.length > 0 && " These steps set this one:"}
      </Text>
      <Sentences sentences={chain} />
    </>
  );
}

/** The offers that can promise a sooner date, nearest first. */
export function SoonerOffers({ problem, quote, offer }: Props): ReactNode {
  const sooner = mainOffers(quote).filter(({ days }) => days < offer.days);
  if (!sooner.length) return <NoSooner quote={quote} offer={offer} />;
  return (
    <Table className="alternatives" stickyHeader highlightOnHover aria-label="Changes that gain days">
      <Table.Thead>
        <Table.Tr>
          <Table.Th>Change</Table.Th>
          <Table.Th className="number">Gains</Table.Th>
          <Table.Th className="number">Costs</Table.Th>
        </Table.Tr>
      </Table.Thead>
      <tbody>
        {sooner.reverse().map((other) => (
          <tr key={other.promise} onClick={() => select(other)}>
            <td>
              <button className="row-button">
                <Changes problem={problem} offer={other} base={offer} />
                {other.harms.length > 0 && <div className="quiet bad">Puts {harmedOrders(other)} at risk</div>}
              </button>
            </td>
            <td className="number">
              {formatDays(offer.days - other.days)}
              <div className="quiet">{formatShortDate(other.promise)}</div>
            </td>
            <td className="number">
              {formatCostChange(other.cost, offer.cost)}
              <div className="quiet">{costADay(other, offer)} a day</div>
            </td>
          </tr>
        ))}
      </tbody>
    </Table>
  );
}

/** The selected offer against any other: days, cost and every change. */
export function Comparison({ problem, quote, offer }: Props): ReactNode {
  const [promise, setPromise] = useState<string>();
  const others = quote.offers.filter((other) => other !== offer);
  const wanted = promise ?? quote.offers[quote.recommended].promise;
  const base =
    others.find((other) => other.promise === wanted) ?? others.find(({ days }) => days > offer.days) ?? others.at(-1);
  if (!base) return <Note>There is no other offer to compare it with.</Note>;
  const gained = base.days - offer.days;
  const time = gained ? `${formatDays(Math.abs(gained))} ${gained > 0 ? "sooner" : "later"}` : "The same date";
  const money = `${formatMoney(Math.abs(offer.cost - base.cost))} ${offer.cost < base.cost ? "less" : "more"}`;
  const drawBoth = (): void => {
    select(offer);
    compareWith(base);
    goTo("network");
  };
  return (
    <>
      <Group gap={6} p="xs" wrap="nowrap">
        <NativeSelect
          aria-label="Compare with"
          flex={1}
          data={others.map((one) => ({
            value: one.promise,
            label: `Against ${formatDate(one.promise)}, for ${formatMoney(one.cost)}`,
          }))}
          value={base.promise}
          onChange={(event) => setPromise(event.currentTarget.value)}
        />
        <Button variant="default" onClick={drawBoth}>
          Draw both
        </Button>
      </Group>
      <Text px="sm" fw={600}>
        {time}, for {money}, with these changes:
      </Text>
      <Sentences sentences={phrasesOf(problem, offer, base)} />
    </>
  );
}

export function Sentences({ sentences }: { sentences: string[] }): ReactNode {
  return (
    <ul className="sentences">
      {sentences.map((sentence) => (
        <li key={sentence}>{sentence}</li>
      ))}
    </ul>
  );
}
