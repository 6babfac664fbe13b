import { Alert, Button, Checkbox, Group, MultiSelect, NumberInput, Pill, Text, Title } from "@mantine/core";
import { type ReactNode, useState } from "react";
import type { Proposal } from "../../../shared/book/proposal.ts";
import { settingsOf } from "../../../shared/data/settings.ts";
import { useAction } from "../../api/action.ts";
import { call } from "../../api/client.ts";
import { useSearch } from "../../api/search.ts";
import { useSnapshot } from "../../api/snapshot.ts";
import { undoable } from "../../api/undo.ts";
import { EmptyState } from "../../components/EmptyState.tsx";
import { FailureAlert } from "../../components/FaultList.tsx";
import { formatMoney, plural, withLocalDates } from "../../components/format.ts";
import { Panel, Screen } from "../../components/Layout.tsx";
import { ProofBadge, SearchBar, StaleNotice } from "../../components/SearchBar.tsx";
import { ReplanActions } from "./ReplanActions.tsx";
import { ReplanOrders } from "./ReplanOrders.tsx";
import { verdictOf } from "./verdict.ts";
import { changeView, type ReplanChoices } from "../view-state.ts";

/** Seconds for "Search longer". */
const LONGER_SEARCH = 60;

type Hold = NonNullable<ReplanChoices["hold"]>[number];

interface OptionsProps {
  options: ReplanChoices;
  onChange: (change: ReplanChoices) => void;
}

function Options({ options, onChange }: OptionsProps): ReactNode {
  const { tables } = useSnapshot();
  const committed = new Set(tables.commitments.map(({ order }) => order));
  const open = tables.orders.map(({ order }) => order).filter((order) => !committed.has(order));
  const usualCost = settingsOf(tables).moveCost;
  const [typed, setTyped] = useState<string | number>(options.moveCost ?? usualCost);
  const setMoveCost = (): void => {
    const moveCost = typed === "" || Number(typed) === usualCost ? undefined : Number(typed);
    if (moveCost !== options.moveCost) onChange({ moveCost });
  };
  return (
    <Group gap="6px 18px" flex="none">
      <MultiSelect
        aria-label="Open orders to add"
        placeholder={open.length ? "Add open orders" : "No open order to add"}
        searchable
        clearable={false}
        disabled={!open.length && !options.add?.length}
        miw={240}
        maw={520}
        limit={100}
        styles={{ pillsList: { maxHeight: 60, overflowY: "auto" } }}
        data={open}
        value={options.add ?? []}
        onChange={(add) => onChange({ add })}
      />
      <Checkbox
        label="Allow for delays"
        title="Leaves each order the slack that its risk asks for. Without it, the plan is the cheapest on paper."
        checked={options.safe ?? false}
        onChange={(event) => onChange({ safe: event.currentTarget.checked || undefined })}
      />
      <Checkbox
        label="Keep suppliers and plants"
        checked={options.keepSources ?? false}
        onChange={(event) => onChange({ keepSources: event.currentTarget.checked || undefined })}
      />
      <Checkbox
        label="Make no other order late"
        checked={options.keepPromises ?? false}
        onChange={(event) => onChange({ keepPromises: event.currentTarget.checked || undefined })}
      />
      <Group gap={6} title="A lot is moved only where that saves more than this.">
        <label htmlFor="move-cost">Cost of a move</label>
        <NumberInput
          id="move-cost"
          w={80}
          allowNegative={false}
          value={typed}
          onChange={setTyped}
          onBlur={setMoveCost}
          onKeyDown={({ key }) => key === "Enter" && setMoveCost()}
        />
      </Group>
    </Group>
  );
}

function Cautions({ proposal: { unplanned, warnings } }: { proposal: Proposal }): ReactNode {
  const lines = [...unplanned.map(({ order, why }) => `${order} has no plan. ${why}`), ...warnings];
  if (!lines.length) return null;
  return (
    <Alert color="yellow" py={6} flex="none" mah={110} tabIndex={0} style={{ overflow: "auto" }}>
      {lines.map((line) => (
        <Text key={line}>{withLocalDates(line)}</Text>
      ))}
    </Alert>
  );
}

/** A new plan for the book, as a proposal. Nothing is written until it is applied. */
export function Replan({ opened, options }: { opened: number; options: ReplanChoices }): ReactNode {
  const search = useSearch("replan", options, { auto: "once", identity: [opened, options] });
  const { result: proposal, best } = search;
  const applying = useAction();
  const holds = options.hold ?? [];
  const change = (some: ReplanChoices): void => changeView({ replan: { opened, options: { ...options, ...some } } });
  const toggleHold = (hold: Hold): void => {
    const others = holds.filter(({ order, stroke }) => order !== hold.order || stroke !== hold.stroke);
    const all = others.length < holds.length ? others : [...holds, hold];
    change({ hold: all.length ? all : undefined });
  };
  const close = (): void => {
    search.stop();
    changeView({ replan: undefined });
  };
  const verdict = proposal && verdictOf(proposal);
  const apply = async (): Promise<void> => {
    await undoable(() => call("applyReplan", { id: proposal!.id }), `The re-plan is applied: ${verdict!.changes}.`);
    changeView({ replan: undefined, tab: "today" });
  };

  const actions = (
    <>
      <Button variant="default" onClick={close}>
        Back to the book
      </Button>
      <Button
        color={verdict?.harms ? "red" : undefined}
        disabled={!verdict || verdict.isEmpty || search.stale}
        loading={applying.busy}
        onClick={() => applying.run(apply)}
      >
        {verdict?.harms ? "Apply all the same" : "Apply this plan"}
      </Button>
    </>
  );
  const lotHolds = holds.filter(({ stroke }) => stroke !== undefined);
  return (
    <Screen title="Re-plan" subtitle="A proposal. Nothing changes until you apply it." actions={actions}>
      <Options options={options} onChange={change} />
      {lotHolds.length > 0 && (
        <Group gap={6} flex="none">
          <span className="quiet">Held where they are:</span>
          {lotHolds.map((hold) => (
            <Pill
              key={JSON.stringify(hold)}
              withRemoveButton
              removeButtonProps={{ "aria-label": `Let go of ${hold.stroke}`, "aria-hidden": false, tabIndex: 0 }}
              onRemove={() => toggleHold(hold)}
            >
              {hold.order}: {hold.stroke}
            </Pill>
          ))}
        </Group>
      )}
      <StaleNotice search={search} />
      <FailureAlert failure={search.failure ?? applying.failure}>
        <Button variant="default" onClick={() => search.start()}>
          Re-plan again
        </Button>
        {search.failure && holds.length > 0 && (
          <Button variant="default" onClick={() => change({ hold: undefined })}>
            Let go of all that is held
          </Button>
        )}
      </FailureAlert>
      {!search.failure && (
        <Panel>
          <Group wrap="nowrap" justify="space-between" mih={48}>
            <div role="status" aria-label="What the plan does">
              <Title order={2} fz="lg">
                {verdict?.headline ?? "Looking for the best plan"}
              </Title>
              {verdict?.harms && <Text className="bad">{verdict.harms}</Text>}
              {best && (
                <Text c="dimmed">
                  {verdict
                    ? verdict.price
                    : `So far: ${plural(best.moves, "move")}, and a total cost of ${formatMoney(best.totalCost)}.`}
                </Text>
              )}
            </div>
            <SearchBar search={search} label={best ? "Improving" : "Searching"}>
              {proposal && (
                <ProofBadge proven={proposal.status === "optimal"} gap={proposal.gap} detail={proposal.proof} />
              )}
              {proposal?.status === "feasible" && (
                <Button variant="default" flex="none" onClick={() => search.start({ timeLimit: LONGER_SEARCH })}>
                  Search longer
                </Button>
              )}
            </SearchBar>
          </Group>
        </Panel>
      )}
      {proposal && <Cautions proposal={proposal} />}
      {best && !search.failure && (
        <div className="replan-body">
          <ReplanOrders
            orders={best.orders}
            held={holds.flatMap(({ order, stroke }) => (stroke === undefined ? order : []))}
            onHold={(order) => toggleHold({ order })}
          />
          {proposal ? (
            <ReplanActions actions={proposal.actions} onHold={toggleHold} />
          ) : (
            <Panel grow>
              <EmptyState title="The changes and chances come when the search ends">
                Stop takes the best plan so far.
              </EmptyState>
            </Panel>
          )}
        </div>
      )}
    </Screen>
  );
}
