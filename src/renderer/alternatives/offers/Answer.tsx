import { Button, Group, NativeSelect, Stack, Text, Title } from "@mantine/core";
import { type ReactNode, useMemo } from "react";
import type { Problem } from "../../../shared/model/problem.ts";
import type { Quote } from "../../../shared/quote/quote.ts";
import { answerOf, reasonOf, remediesOf, soonerOf } from "../../../shared/quote/words/wording.ts";
import { useSnapshot } from "../../api/snapshot.ts";
import { formatDate, formatPercent } from "../../components/format.ts";
import { notifyFailure } from "../../components/notify.tsx";
import { goTo } from "../../state/navigation.ts";
import { setServiceLevel, useServiceLevel } from "../../state/quote.ts";
import { formats } from "./formats.ts";

const USUAL_LEVELS = [0.5, 0.8, 0.9, 0.95, 0.98, 0.99];

function ServiceLevel(): ReactNode {
  const service = useServiceLevel();
  const levels = [...new Set([...USUAL_LEVELS, service])].sort((a, b) => a - b);
  const change = (level: number): void =>
    void setServiceLevel(level).catch((error: unknown) => notifyFailure("The service level was not saved", error));
  return (
    <Group gap="xs" wrap="nowrap" title="The share of runs in which a promise must hold. It holds for all orders.">
      <label htmlFor="service-level">Service level</label>
      <NativeSelect
        id="service-level"
        data={levels.map((level) => ({ value: String(level), label: formatPercent(level) }))}
        value={String(service)}
        onChange={(event) => change(Number(event.currentTarget.value))}
      />
    </Group>
  );
}

/** What to tell the customer. */
export function Answer({ problem, quote }: { problem: Problem; quote: Quote }): ReactNode {
  const commitment = useSnapshot().tables.commitments.find(({ order }) => order === problem.order.name);
  const next = useMemo(
    () => remediesOf(quote, formats).join(" ") || soonerOf(problem, quote, formats),
    [problem, quote],
  );
  const [soonest] = quote.offers;
  const othersInTheWay =
    (quote.obstacles?.ifOrdersMoved ?? soonest.promise) < soonest.promise || soonest.harms.length > 0;
  const replanHelps = othersInTheWay && (quote.verdict === "late" || quote.verdict === "harms others");
  return (
    <section className="answer" data-verdict={quote.verdict} aria-label="The answer">
      <div style={{ flex: 1, minWidth: 0 }}>
        {commitment && (
          <Text fw={600} className="warn">
            This order is already committed, {commitment.promised ? "and promised for" : "for delivery on"}{" "}
            {formatDate(commitment.promised ?? commitment.delivery)}. If it were planned afresh today:
          </Text>
        )}
        <Title order={2} fz="lg">
          {answerOf(quote, formats)}
        </Title>
        <Text>{reasonOf(quote, formats)}</Text>
        <Text c="dimmed" lineClamp={2}>
          {next}
        </Text>
      </div>
      <Stack gap={6} align="flex-end" flex="none">
        <ServiceLevel />
        {replanHelps && (
          <Button onClick={() => goTo("book", { action: "replan", add: commitment ? [] : [problem.order.name!] })}>
            Re-plan with this order
          </Button>
        )}
      </Stack>
    </section>
  );
}
