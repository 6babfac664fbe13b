import { SegmentedControl } from "@mantine/core";
import type { ReactNode } from "react";
import type { SearchStatus } from "../api/search.ts";
import { EmptyState } from "../components/EmptyState.tsx";
import { Screen } from "../components/Layout.tsx";
import { changeChoices, useChoice, useOrder } from "../state/choices.ts";
import { useProblem } from "../state/problem.ts";
import { RankingFailure } from "./RankingFailure.tsx";
import { RestrictionChips, RestrictionPicker } from "./Restrictions.tsx";

interface Props {
  search: SearchStatus;
  retry: () => void;
  status: ReactNode;
  exports: ReactNode;
  /** Nothing until the search has a first answer. */
  children: ReactNode;
}

const VIEWS = [
  { value: "quote", label: "Quote" },
  {
    value: "paper",
    label: <span title="The paper's ranking, on cost and lead time alone">Without bookings or risk</span>,
  },
];

/** What the two views share: the switch between them, pins and bans, and what is shown in place of an answer. */
export function Frame({ search, retry, status, exports, children }: Props): ReactNode {
  const order = useOrder()!;
  const paperView = useChoice("paperView");
  const failure = useProblem().failure ?? (search.stale ? undefined : search.failure);
  const actions = (
    <>
      {status}
      <SegmentedControl
        aria-label="View"
        flex="none"
        data={VIEWS}
        value={paperView ? "paper" : "quote"}
        onChange={(view) => changeChoices(() => ({ paperView: view === "paper" }))}
      />
      <RestrictionPicker />
      {exports}
    </>
  );
  return (
    <Screen title="Alternatives" subtitle={<RestrictionChips />} actions={actions}>
      {failure && <RankingFailure failure={failure} retry={retry} />}
      {children || (!failure && <EmptyState loading title={`Looking for the ways to deliver ${order.order}`} />)}
    </Screen>
  );
}
