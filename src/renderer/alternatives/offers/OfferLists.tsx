import { Anchor, Badge, Text } from "@mantine/core";
import { IconAlertTriangle, IconCheck } from "@tabler/icons-react";
import { memo, type ReactNode, useMemo, useState } from "react";
import type { Problem } from "../../../shared/model/problem.ts";
import type { Offer, Quote } from "../../../shared/quote/quote.ts";
import { keepsDue, mainOffers, rankOffers } from "../../../shared/quote/words/trade-offs.ts";
import { againstDue, harmedOrders } from "../../../shared/quote/words/wording.ts";
import { formatCostChange, formatDate, formatMoney, plural } from "../../components/format.ts";
import { useChoice } from "../../state/choices.ts";
import { keyOf } from "../../state/selection.ts";
import { type FigureColumn, COST_COLUMN, ListRow, ListTable, type RowState, useLetters } from "../ListRow.tsx";
import { Shortlist } from "../Lists.tsx";
import { TabbedViews } from "../TabbedViews.tsx";
import { WeightSlider } from "../WeightSlider.tsx";
import { Changes } from "./Changes.tsx";
import { formats } from "./formats.ts";

interface Props {
  problem: Problem;
  quote: Quote;
  selectedKey?: string;
}

const PROMISE_COLUMN: FigureColumn = {
  label: "Promise",
  width: 128,
  meaning: "The first date that holds at the service level, with the bookings, the other orders and delays.",
};
const MARGIN_COLUMN: FigureColumn = {
  label: "Margin",
  width: 86,
  meaning: "The selling price less the expected total cost, which includes late penalty and holding.",
};

/** Green only where the due date holds at the service level and nobody is harmed. */
export function DueNote({ quote, offer }: { quote: Quote; offer: Offer }): ReactNode {
  if (quote.due === undefined) return null;
  const kept = keepsDue(quote, offer);
  const Icon = kept ? IconCheck : IconAlertTriangle;
  return (
    <span className={!kept ? "bad" : offer.harms.length ? undefined : "good"} style={{ whiteSpace: "nowrap" }}>
      <Icon size={12} aria-hidden style={{ verticalAlign: -1 }} /> {againstDue(quote, offer, formats)}
    </span>
  );
}

const Row = memo(function Row(props: RowState & Omit<Props, "selectedKey"> & { offer: Offer }): ReactNode {
  const { problem, quote, offer, ...row } = props;
  const recommended = quote.offers[quote.recommended];
  const words = (
    <>
      {offer === recommended ? (
        <>
          <Badge component="span" variant="outline">
            Recommended
          </Badge>{" "}
          {offer.description}
        </>
      ) : (
        <Changes problem={problem} offer={offer} base={recommended} />
      )}
      {offer.harms.length > 0 && <div className="quiet bad">Puts {harmedOrders(offer)} at risk</div>}
    </>
  );
  return (
    <ListRow {...row} sources={offer} words={words}>
      <td className="number">
        {formatMoney(offer.cost)}
        {offer !== recommended && <div className="quiet">{formatCostChange(offer.cost, recommended.cost)}</div>}
      </td>
      <td className="number">
        <b>{formatDate(offer.promise)}</b>
        <div className="quiet">
          <DueNote quote={quote} offer={offer} />
        </div>
      </td>
      {offer.margin !== undefined && (
        <td className={offer.margin < 0 ? "number bad" : "number"}>{formatMoney(offer.margin)}</td>
      )}
    </ListRow>
  );
});

function Offers({ problem, quote, selectedKey, ranked }: Props & { ranked: boolean }): ReactNode {
  const weight = useChoice("weight");
  const letters = useLetters();
  const [unfolded, setUnfolded] = useState(false);
  const main = useMemo(() => new Set(mainOffers(quote)), [quote]);
  const ranking = rankOffers(quote.offers, weight);
  const shown = (ranked ? ranking : quote.offers).filter(
    (offer) => unfolded || main.has(offer) || offer === ranking[0] || keyOf(offer) === selectedKey,
  );
  const tabStop = shown.find((offer) => keyOf(offer) === selectedKey) ?? shown[0];
  const folded = quote.offers.length - shown.length;
  const columns = [COST_COLUMN, PROMISE_COLUMN, ...(quote.order.price === undefined ? [] : [MARGIN_COLUMN])];
  return (
    <>
      <ListTable name="Offers" against="the recommended offer" columns={columns}>
        {shown.map((offer) => (
          <Row
            key={offer.promise}
            problem={problem}
            quote={quote}
            offer={offer}
            label={String(ranking.indexOf(offer) + 1)}
            selected={keyOf(offer) === selectedKey}
            tabStop={offer === tabStop}
            letter={letters.get(keyOf(offer))}
          />
        ))}
      </ListTable>
      {folded > 0 && (
        <Text c="dimmed" size="xs" px="sm" py={5}>
          Left out: {plural(folded, "later offer")} that would save only a trifle.{" "}
          <Anchor component="button" inherit onClick={() => setUnfolded(true)}>
            Show all
          </Anchor>
        </Text>
      )}
    </>
  );
}

export function OfferLists(props: Props): ReactNode {
  const shortlisted = useChoice("shortlist").length;
  const tabs = {
    ranking: { label: "Ranking", view: <Offers {...props} ranked /> },
    dates: { label: "By date", view: <Offers {...props} ranked={false} /> },
    shortlist: { label: `Shortlist (${shortlisted})`, view: <Shortlist {...props} /> },
  };
  return (
    <section className="panel" data-grow aria-label="Lists of offers">
      <WeightSlider />
      <TabbedViews name="offers" tabs={tabs} />
    </section>
  );
}
