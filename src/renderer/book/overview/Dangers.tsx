import { Anchor, Group, Loader, Text } from "@mantine/core";
import { IconCircleCheck } from "@tabler/icons-react";
import type { ReactNode } from "react";
import { groupBy } from "../../../shared/basics/group.ts";
import type { OrderStatus } from "../../../shared/book/status.ts";
import { formatChance, formatMoney, formatPercent, plural, signed, withLocalDates } from "../../components/format.ts";
import { Panel } from "../../components/Layout.tsx";
import { usePaged } from "../../components/paging.tsx";
import { formatNearDate } from "../../state/today.ts";
import { StateBadge } from "../StateBadge.tsx";
import { isInDanger, type ShownBook, showSchedule } from "../status.ts";
import { AcceptCosts, NewPromise } from "../Troubles.tsx";

const PAGE = 30;
const NAMES_SHOWN = 4;

function Danger({ status }: { status: OrderStatus }): ReactNode {
  const { order, customer, state, promise, forecast, chance, troubles } = status;
  const facts = [
    promise && `Promised ${formatNearDate(promise)}`,
    forecast && `forecast ${formatNearDate(forecast)}`,
    chance !== undefined && `chance ${formatChance(chance)}`,
  ];
  return (
    <li className="danger">
      <Group wrap="nowrap" gap={8}>
        <Anchor component="button" fw={600} flex="none" onClick={() => showSchedule(order)}>
          {order}
        </Anchor>
        <Text c="dimmed" truncate flex={1}>
          {customer}
        </Text>
        <StateBadge state={state} />
      </Group>
      <Text>{withLocalDates(troubles[0].text)}</Text>
      <Group justify="space-between" gap={0}>
        <span className="quiet">{facts.filter(Boolean).join(" · ")}</span>
        {forecast && <NewPromise status={status} />}
      </Group>
    </li>
  );
}

/** A new price is no danger to a date, so it stands apart. One price usually touches several orders alike. */
function CostChanges({ orders }: { orders: OrderStatus[] }): ReactNode {
  const textOf = ({ troubles }: OrderStatus): string | undefined =>
    troubles.find(({ kind }) => kind === "cost changed")?.text;
  const changed = orders.filter(textOf);
  if (!changed.length) return null;
  const rise = changed.reduce((sum, { costChange }) => sum + costChange, 0);
  const accept = <AcceptCosts orders={changed.map(({ order }) => order)} label="Accept the new costs" />;
  return (
    <Panel title="A cost changed" actions={accept} flush>
      <div className="cost-changes" tabIndex={0}>
        <Text c="dimmed">
          {signed(rise, formatMoney)} in all, on {plural(changed.length, "order")}. It moves no date.
        </Text>
        {[...groupBy(changed, textOf)].map(([text, same]) => (
          <Text key={text}>
            <b>
              {same.length > NAMES_SHOWN ? plural(same.length, "order") : same.map(({ order }) => order).join(", ")}:
            </b>{" "}
            {text}
          </Text>
        ))}
      </div>
    </Panel>
  );
}

/** The promises that do not hold at the service level, the worst first, and why. */
export function Dangers({ book, updating }: { book: ShownBook; updating: boolean }): ReactNode {
  const dangers = book.orders.filter(isInDanger);
  const [shown, more] = usePaged(dangers, PAGE);
  const safe = book.orders.filter(({ state }) => state === "safe").length;
  const holds = `${safe === 1 ? "holds" : "hold"} in at least ${formatPercent(book.serviceLevel)} of simulated runs`;
  const working = updating && <Loader size={14} role="status" aria-label="Working out the chances" />;
  return (
    <div className="split-side">
      <Panel title={`Promises in danger${dangers.length ? `: ${dangers.length}` : ""}`} actions={working} flush grow>
        <ul className="dangers">
          {shown.map((status) => (
            <Danger key={status.order} status={status} />
          ))}
        </ul>
        {more}
        <Group p="8px 12px" gap={6} wrap="nowrap">
          {updating ? (
            <Text c="dimmed">Working out the chances…</Text>
          ) : safe ? (
            <>
              <IconCircleCheck size={18} className="good" aria-hidden />
              <Text>
                {dangers.length ? plural(safe, "other promise") : `None. ${plural(safe, "promise")}`} {holds}.
              </Text>
            </>
          ) : (
            !dangers.length && <Text c="dimmed">None: no committed order has a date to keep.</Text>
          )}
        </Group>
      </Panel>
      <CostChanges orders={book.orders} />
    </div>
  );
}
