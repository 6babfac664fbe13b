import type { ReactNode } from "react";
import type { Schedule } from "../../shared/scheduling/schedule.ts";
import type { SimulationResult } from "../../shared/simulation/simulation.ts";
import { keepsDue } from "../../shared/simulation/kpis/outcome.ts";
import { isShaky } from "../../shared/simulation/report/wording.ts";
import { useCall } from "../api/queries.ts";
import { Stat } from "../components/Layout.tsx";
import { formats } from "../simulate/formats.ts";
import { useSettings } from "./plans.ts";

interface Props {
  order: string;
  /** Absent while it may still change. */
  schedule?: Schedule;
}

/** Nobody asked for these runs, so they must not take long. */
const MOST_RUNS = 10_000;

/** The schedule played with the runs and seed of the Simulate screen, and no what-ifs. */
function useOdds({ order, schedule }: Props): { odds?: SimulationResult; loading: boolean } {
  const [settings] = useSettings();
  const { seed } = settings;
  const replications = settings.replications && Math.min(settings.replications, MOST_RUNS);
  const alternatives = schedule && [{ label: order, strokes: schedule.strokes, receipts: schedule.receipts, schedule }];
  const { data, loading } = useCall("simulate", alternatives && { order, seed, replications, alternatives });
  const result = data?.results[0];
  // Without spreads every run is the same, and "100%" would claim too much.
  return { odds: result?.lotsWithSpread ? result : undefined, loading };
}

const promise = (odds: SimulationResult): string =>
  `${formats.date(odds.promise.date)}${isShaky(odds) ? " or later" : ""}`;

/** A scheduled date holds only if nothing slips, so its chance stands beside it. */
export function OddsStat({ order, schedule }: Props): ReactNode {
  // A schedule that was made for a service level has been simulated already.
  const service = schedule?.service;
  const { odds, loading } = useOdds({ order, schedule: service ? undefined : schedule });
  if (service) {
    return (
      <Stat
        label="Chance of on time"
        value={formats.share(service.onTime)}
        tone={service.kept ? "good" : "bad"}
        hint={service.promise && `Promise ${formats.date(service.promise)}`}
      />
    );
  }
  if (!odds) return (loading || !schedule) && <Stat label="Chance of on time" value="…" />;
  if (odds.onTime === null)
    return <Stat label={`Date to promise (${formats.share(odds.promise.service)})`} value={promise(odds)} />;
  return (
    <Stat
      label="Chance of on time"
      value={formats.share(odds.onTime)}
      tone={keepsDue(odds) ? "good" : "bad"}
      hint={`Promise ${promise(odds)}`}
    />
  );
}
