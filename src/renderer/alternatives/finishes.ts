import { useEffect, useEffectEvent } from "react";
import { create } from "zustand";
import { type Day, dayOf } from "../../shared/basics/dates.ts";
import type { Problem } from "../../shared/model/problem.ts";
import type { QuickFinish } from "../../shared/scheduling/quick.ts";
import { call } from "../api/client.ts";
import { formatDays } from "../components/format.ts";
import { useOpenProblem } from "../state/problem.ts";
import { keyOf, type Named, sourcesOf } from "../state/worked.ts";

/** Null where the bookings leave no room, "unknown" where it could not be worked out, and undefined until it is. */
export type Finish = QuickFinish | null | "unknown" | undefined;

const BATCH = 60;
const PAUSE_MS = 120;

const finishesByProblem = new WeakMap<Problem, Map<string, Finish>>();

// One call at a time for all lists, since they overlap.
const useAsking = create(() => ({ asking: false }));

async function ask(problem: Problem, wanted: readonly Named[]): Promise<void> {
  if (useAsking.getState().asking) return;
  useAsking.setState({ asking: true });
  const batch = new Map(wanted.slice(0, BATCH).map((one) => [keyOf(one), sourcesOf(one)]));
  const input = { order: problem.order.name!, configurations: [...batch.values()] };
  const answers = await call("quickFinish", input).catch(() => undefined);
  const finishes = finishesByProblem.get(problem) ?? new Map<string, Finish>();
  [...batch.keys()].forEach((key, index) => finishes.set(key, answers ? answers[index] : "unknown"));
  finishesByProblem.set(problem, finishes);
  useAsking.setState({ asking: false });
}

/** Quick finish dates for these configurations, the first ones first. Each is asked for once. */
export function useFinishes(configurations: readonly Named[]): (named: Named) => Finish {
  const { problem } = useOpenProblem();
  const { asking } = useAsking();
  const known = problem && finishesByProblem.get(problem);
  const missing = configurations.filter((one) => !known?.has(keyOf(one)));
  const due = missing.length > 0 && !asking;
  const askForMissing = useEffectEvent(() => problem && void ask(problem, missing));
  useEffect(() => {
    const timer = due ? setInterval(() => askForMissing(), PAUSE_MS) : undefined;
    return () => clearInterval(timer);
  }, [due]);
  return (named) => known?.get(keyOf(named));
}

export function isKnown(finish: Finish): finish is QuickFinish {
  return typeof finish === "object" && finish !== null;
}

/** Undefined until it is known. */
export function isLate(finish: Finish): boolean | undefined {
  return isKnown(finish) ? finish.lateDays > 0 : finish === null || undefined;
}

/** How the finish stands to the due date, if nothing slips. */
export function marginInWords({ delivery, lateDays }: QuickFinish, due: Day): string {
  const spare = due - dayOf(delivery);
  return lateDays ? `${formatDays(lateDays)} late` : `${spare ? formatDays(spare) : "no day"} to spare`;
}
