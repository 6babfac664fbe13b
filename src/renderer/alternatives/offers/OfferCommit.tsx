import { Alert, Text, Textarea } from "@mantine/core";
import { type ReactNode, useState } from "react";
import { create } from "zustand";
import { limits } from "../../../shared/data/limits.ts";
import type { Offer, Quote } from "../../../shared/quote/quote.ts";
import { keepsDue } from "../../../shared/quote/words/trade-offs.ts";
import { againstDue, describeHarm, groundsForOffer } from "../../../shared/quote/words/wording.ts";
import { call } from "../../api/client.ts";
import { useCall } from "../../api/queries.ts";
import { useSnapshot } from "../../api/snapshot.ts";
import { undoable } from "../../api/undo.ts";
import { DateField } from "../../components/DateField.tsx";
import { FailureAlert } from "../../components/FaultList.tsx";
import { formatDate, formatMoney, formatPercent } from "../../components/format.ts";
import { FormDialog } from "../../components/FormDialog.tsx";
import { goTo } from "../../state/navigation.ts";
import { select, sourcesOf } from "../../state/selection.ts";
import { formats } from "./formats.ts";

/** It is fixed as the dialog opens, so that a search that goes on cannot change what is booked. */
interface Proposal {
  quote: Quote;
  offer: Offer;
}

const useProposal = create<{ proposal?: Proposal }>(() => ({}));
const close = (): void => useProposal.setState({ proposal: undefined });

export function proposeCommit(quote: Quote, offer: Offer): void {
  useProposal.setState({ proposal: { quote, offer } });
}

function CommitDialog({ quote, offer: picked }: Proposal): ReactNode {
  const order = quote.order.name!;
  const { commitments } = useSnapshot().tables;
  const [earlier] = useState(() => commitments.find((row) => row.order === order));
  // Simulated again, with all the runs and on the book as it is now.
  const { data, failure } = useCall("offer", { order, ...sourcesOf(picked), starts: picked.starts });
  const offer = data?.offer ?? picked;
  const [typed, setTyped] = useState<string>();
  const promised = typed ?? offer.promise;
  const [reason, setReason] = useState<string>();
  const grounds = reason ?? groundsForOffer(offer, picked === quote.offers[quote.recommended], formats);
  const commit = async (): Promise<void> => {
    const decision = { order, schedule: data!.schedule, reason: grounds, promised, replace: earlier !== undefined };
    await undoable(
      () => call("commit", decision).then(leave),
      `${order} is committed${promised && `, and promised for ${formatDate(promised)}`}.`,
    );
  };
  // Before the new data arrives, or this screen would quote the order again.
  const leave = <Written,>(written: Written): Written => {
    select(offer);
    close();
    goTo("orders");
    return written;
  };
  return (
    <FormDialog
      title={`Commit ${order}`}
      size="lg"
      action={offer.harms.length ? "Commit all the same" : earlier ? "Replace the commitment" : "Commit"}
      danger={offer.harms.length > 0}
      disabled={failure !== undefined}
      waiting={!data && !failure}
      write={commit}
      onClose={close}
    >
      {offer.harms.length > 0 && (
        <Alert color="red" title="This puts other promises at risk">
          {offer.harms.map((harm) => (
            <Text key={harm.order}>{describeHarm(harm, formats)}</Text>
          ))}
        </Alert>
      )}
      <Text>
        <b>{formatDate(offer.promise)}</b> holds in {formats.share(offer.chance)} of runs
        {!keepsDue(quote, offer) && <b className="bad">, and is {againstDue(quote, offer, formats)}</b>}. The cost is{" "}
        <b>{formatMoney(offer.cost)}</b>. {data && !offer.harms.length && "No other order's promise is put at risk. "}
        Committing books its floors and reserves its stock and receipts. You can release it again.
      </Text>
      {earlier && (
        <Alert color="yellow">
          This takes the place of the commitment for {formatDate(earlier.promised ?? earlier.delivery)}.
        </Alert>
      )}
      <DateField
        label="Date promised to the customer"
        empty="None is noted"
        value={promised}
        remark={promised < offer.promise ? `, which holds in under ${formatPercent(quote.service)} of runs` : ""}
        onChange={setTyped}
      />
      <Textarea
        label="Why this offer?"
        description="Kept with the order, for whoever asks later."
        data-autofocus
        rows={3}
        maxLength={limits.cellCharacters}
        value={grounds}
        onChange={(event) => setReason(event.currentTarget.value)}
      />
      <FailureAlert failure={failure} />
    </FormDialog>
  );
}

export function OfferCommit(): ReactNode {
  const { proposal } = useProposal();
  return proposal && <CommitDialog {...proposal} />;
}
