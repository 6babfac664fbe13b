import { mustStop, type Search } from "../search.ts";
import { choicesOfProject } from "./choices.ts";
import { type Core, coreOf, type Draft } from "./core.ts";
import { CostSearch } from "./cost-search.ts";
import { type Cores, DeliverySearch } from "./delivery-search.ts";
import { picksOf, realise, settle } from "./drafts.ts";
import { NEVER } from "./load.ts";
import { construct, lateTimes, unhinderedTimes } from "./passes.ts";
import { copyTimes, deliveryOf, leastTotal, type Project } from "./project.ts";
import type { Standing } from "./standing.ts";

/** With no proof in reach, the search ends after this many rounds in a row that bring nothing, but not before `LEAST_ROUNDS`. */
const IDLE_ROUNDS = 3;
const LEAST_ROUNDS = 9;
/** Past this round the effort stays the same, so that the methods keep taking turns. */
const TOP_ROUND = 10;

/** Offers a configuration's constructive schedules. */
export function offerConstructed(project: Project, standing: Standing, unhindered = unhinderedTimes(project)): void {
  const times = construct(project, unhindered);
  standing.offer({ project, times });
  if (standing.goal === "earliest" || deliveryOf(times) === NEVER) return;
  const { release, due = release } = project.shop.order;
  standing.offer({ project, times: settle(project, copyTimes(times)) });
  for (const deadline of new Set([
    deliveryOf(times),
    Math.max(deliveryOf(times), Math.min(due - release, NEVER - 1)),
  ])) {
    standing.offer({ project, times: settle(project, lateTimes(project, times, deadline)) });
  }
}

export function coresOfProject(project: Project, { goal }: Standing): Cores {
  const core = coreOf(choicesOfProject(project), goal === "cheapest");
  return { least: core, likely: core };
}

/** Schedules one configuration, until the standing is proven or the search must stop. */
export async function optimiseProject(project: Project, standing: Standing, search: Search<unknown>): Promise<void> {
  const unhindered = unhinderedTimes(project);
  standing.boundDelivery(deliveryOf(unhindered));
  if (standing.goal === "cheapest")
    standing.boundCost(leastTotal(project.shop.order, project.evaluation.cost, deliveryOf(unhindered)));
  offerConstructed(project, standing, unhindered);
  // An order that stock covers has just the one schedule.
  if (!project.tasks.length) standing.boundCost(standing.cost);
  if (!standing.proven && !mustStop(search)) await improve(coresOfProject(project, standing), standing, search);
}

/** Takes the heuristics and the exact methods in turn, with doubling effort. The standing must hold a solution. */
export async function improve(
  cores: Cores,
  standing: Standing,
  search: Search<unknown>,
  afterRound?: (round: number) => Promise<void>,
): Promise<void> {
  const { goal, free } = standing;
  let cost: CostSearch | undefined;
  const keep = (core: Core, draft: Draft): void => {
    if (cost) cost.keep(core, draft);
    else standing.offer(realise(core.choices, picksOf(core, draft), "earliest", standing.best!.project));
  };
  const delivery = new DeliverySearch(cores, standing, keep);
  const going = (): boolean => !standing.proven && !mustStop(search);
  for (let round = 0, idle = 0; going(); round++) {
    const { version } = standing;
    const effort = Math.min(round, TOP_ROUND);
    if (!cost && (free || goal === "cheapest") && standing.delivery < NEVER) cost = new CostSearch(cores, standing);
    // For the cheapest schedule an earlier one matters only where it is late.
    const { release, due = Infinity, latePenalty } = cores.least.choices.shop.order;
    const hurried = goal === "earliest" || !cost || (latePenalty > 0 && release + standing.delivery > due);
    if (going() && hurried && !standing.deliveryProven) delivery.anneal(effort, search);
    if (going()) cost?.anneal(effort, search);
    const provesDelivery = goal === "earliest" || !cost;
    if (going() && provesDelivery) await delivery.prove(effort, search);
    if (going()) await afterRound?.(round);
    const deliveryOpen = provesDelivery && delivery.proving;
    if (going() && !deliveryOpen) await cost?.prove(effort, search);
    idle = standing.version === version ? idle + 1 : 0;
    if (!deliveryOpen && !cost?.proving && idle >= IDLE_ROUNDS && round + 1 >= LEAST_ROUNDS) return;
  }
}
