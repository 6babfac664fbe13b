import { Divider, Group } from "@mantine/core";
import type { ReactNode } from "react";
import { dayOf } from "../../shared/basics/dates.ts";
import type { Schedule } from "../../shared/scheduling/schedule.ts";
import { formatDate, formatDays, formatMoney, plural } from "../components/format.ts";
import { Panel, Stat } from "../components/Layout.tsx";

const KINDS = { purchase: "Purchases", transport: "Transports", assembly: "Assemblies" };

function Lateness({ schedule: { due, delivery, lateDays } }: { schedule: Schedule }): ReactNode {
  if (due === undefined) return <Stat label="Due" value="No date" />;
  const spare = dayOf(due) - dayOf(delivery);
  const value = lateDays ? `${formatDays(lateDays)} late` : spare ? `${formatDays(spare)} early` : "No day to spare";
  return (
    <Stat
      label="Against the due date"
      value={value}
      tone={lateDays ? "bad" : spare ? undefined : "warn"}
      hint={`Due ${formatDate(due)}`}
    />
  );
}

interface Props {
  schedule: Schedule;
  /** How sure the date is. */
  odds: ReactNode;
  children: ReactNode;
}

/** The date, and the total cost with its parts. */
export function Summary({ schedule, odds, children }: Props): ReactNode {
  const { release, delivery, lots, penalty, holding, totalCost } = schedule;
  return (
    <Panel>
      <Group gap="4px 18px" align="flex-start" role="group" aria-label="Date and cost">
        <Stat
          label="Delivery"
          value={formatDate(delivery)}
          hint={`${formatDays(dayOf(delivery) - dayOf(release))} from the start`}
        />
        <Lateness schedule={schedule} />
        {odds}
        <Divider orientation="vertical" />
        <Stat label="Total cost" value={formatMoney(totalCost)} hint={plural(lots.length, "lot")} />
        <dl className="cost-parts">
          {Object.entries(KINDS).map(([kind, label]) => (
            <Part
              key={kind}
              label={label}
              cost={lots.reduce((sum, lot) => sum + (lot.kind === kind ? lot.cost : 0), 0)}
            />
          ))}
          <Part label="Holding" cost={holding} />
          <Part label="Late penalty" cost={penalty} tone={penalty ? "bad" : undefined} />
        </dl>
        <Group ml="auto" style={{ alignSelf: "center" }}>
          {children}
        </Group>
      </Group>
    </Panel>
  );
}

function Part({ label, cost, tone }: { label: string; cost: number; tone?: string }): ReactNode {
  return (
    <div>
      <dt>{label}</dt>
      <dd className={tone}>{formatMoney(cost)}</dd>
    </div>
  );
}
