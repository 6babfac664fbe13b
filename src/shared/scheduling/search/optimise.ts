import { mustStop, type Search } from "../../basics/search.ts";
import { choicesOfProject } from "../problem/choices.ts";
import { type ReducedProblem, reduce, type CandidateSchedule } from "../problem/reduced-problem.ts";
import { CostSearch } from "./cost-search.ts";
import { type Relaxations, DeliverySearch } from "./delivery-search.ts";
import { picksOf, schedulePicks, shiftToSave } from "../heuristics/candidates.ts";
import { NEVER } from "../problem/resource-profile.ts";
import { construct, lateTimes, unhinderedTimes } from "../problem/passes.ts";
import { copyTimes, dueDay, leastTotal, penaltyOf, type Project, projectDelivery } from "../problem/project.ts";
import type { Incumbent } from "./incumbent.ts";

/* The scheduler's main loop: heuristics and exact methods take turns, with doubling effort, until the bound is met. */

/** With no proof in reach, the search ends after this many rounds in a row that bring nothing, but not before `LEAST_ROUNDS`. */
const IDLE_ROUNDS = 3;
const LEAST_ROUNDS = 9;
/** Past this round the effort stays the same, so that the methods keep taking turns. */
const TOP_ROUND = 10;

/** Offers a configuration's first schedules, made by priority rules. */
export function offerConstructed(project: Project, incumbent: Incumbent, unhindered = unhinderedTimes(project)): void {
  const times = construct(project, unhindered);
  incumbent.offer({ project, times });
  const delivery = projectDelivery(project, times);
  if (incumbent.goal === "earliest" || delivery === NEVER) return;
  const due = Math.min(dueDay(project.context.order) ?? 0, NEVER - 1);
  incumbent.offer({ project, times: shiftToSave(project, copyTimes(times)) });
  for (const deadline of new Set([delivery, Math.max(delivery, due)])) {
    incumbent.offer({ project, times: shiftToSave(project, lateTimes(project, times, deadline)) });
  }
}

export function relaxationsOf(project: Project, { goal }: Incumbent): Relaxations {
  const reduced = reduce(choicesOfProject(project), goal === "cheapest");
  return { least: reduced, likely: reduced };
}

/** Schedules one configuration, until the incumbent is proven or the search must stop. */
export async function optimiseProject(project: Project, incumbent: Incumbent, search: Search<unknown>): Promise<void> {
  const unhindered = unhinderedTimes(project);
  incumbent.boundDelivery(projectDelivery(project, unhindered));
  if (incumbent.goal === "cheapest")
    incumbent.boundCost(
      leastTotal(project.context.order, project.evaluation.cost, projectDelivery(project, unhindered)),
    );
  offerConstructed(project, incumbent, unhindered);
  // An order that needs no lot has just the one schedule.
  if (!project.tasks.length) incumbent.boundCost(incumbent.cost);
  if (!incumbent.proven && !mustStop(search)) await improve(relaxationsOf(project, incumbent), incumbent, search);
}

/** Takes the heuristics and the exact methods in turn, with doubling effort. The incumbent must hold a solution. */
export async function improve(
  relaxations: Relaxations,
  incumbent: Incumbent,
  search: Search<unknown>,
  afterRound?: (round: number) => Promise<void>,
): Promise<void> {
  const { goal, free } = incumbent;
  let cost: CostSearch | undefined;
  const keep = (reduced: ReducedProblem, candidate: CandidateSchedule): void => {
    if (cost) cost.keep(reduced, candidate);
    else
      incumbent.offer(schedulePicks(reduced.choices, picksOf(reduced, candidate), "earliest", incumbent.best!.project));
  };
  const delivery = new DeliverySearch(relaxations, incumbent, keep);
  const going = (): boolean => !incumbent.proven && !mustStop(search);
  for (let round = 0, idle = 0; going(); round++) {
    const { version } = incumbent;
    const effort = Math.min(round, TOP_ROUND);
    if (!cost && (free || goal === "cheapest") && incumbent.delivery < NEVER)
      cost = new CostSearch(relaxations, incumbent);
    // For the cheapest schedule an earlier one matters only where it is late.
    const { order } = relaxations.least.choices.context;
    const hurried = goal === "earliest" || !cost || penaltyOf(order, incumbent.delivery) > 0;
    if (going() && hurried && !incumbent.deliveryProven) delivery.anneal(effort, search);
    if (going()) cost?.anneal(effort, search);
    const provesDelivery = goal === "earliest" || !cost;
    if (going() && provesDelivery) await delivery.prove(effort, search);
    if (going()) await afterRound?.(round);
    const deliveryOpen = provesDelivery && delivery.proving;
    if (going() && !deliveryOpen) await cost?.prove(effort, search);
    idle = incumbent.version === version ? idle + 1 : 0;
    if (!deliveryOpen && !cost?.proving && idle >= IDLE_ROUNDS && round + 1 >= LEAST_ROUNDS) return;
  }
}
