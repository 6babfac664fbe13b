import { openBill } from "../configure/bill.ts";
import { listConfigurations } from "../configure/enumerate.ts";
import { rank } from "../configure/rank.ts";
import { type Configuration, evaluateStrokes } from "../model/configuration.ts";
import { PlanningError } from "../model/faults.ts";
import { COST_TOLERANCE } from "../model/lots.ts";
import { mustStop, type Search, secondsLeft, silent, within } from "../search.ts";
import { leastChoices, likelyChoices } from "./choices.ts";
import { coreOf } from "./core.ts";
import { realise } from "./drafts.ts";
import { NEVER } from "./load.ts";
import { improve, offerConstructed, optimiseProject } from "./optimise.ts";
import { unhinderedTimes } from "./passes.ts";
import { deliveryOf, leastTotal, type Project, projectOf, type Shop } from "./project.ts";
import { Standing } from "./standing.ts";

/** Lots, over all configurations, up to which each configuration is tried: early on, and as the last resort. */
const FEW_LOTS = 200_000;
const MANY_LOTS = 5_000_000;
const RANK_SECONDS = 8;

/** Chooses the configuration and its schedule together. The order must need some lot. */
export async function chooseAndSchedule(shop: Shop, standing: Standing, search: Search<unknown>): Promise<void> {
  const least = leastChoices(shop);
  const [fastest] = least.makers[least.root];
  standing.boundDelivery(fastest ? fastest.clock.ready(fastest.head, fastest.duration) : NEVER);
  const first = fastest && realise(least, [], "earliest");
  if (first) offerConstructed(first.project, standing);
  // The ranking also says why, where there is no configuration at all.
  if (standing.delivery >= NEVER)
    await offerRanked(shop, standing, search, Math.min(RANK_SECONDS, secondsLeft(search)));
  if (standing.proven || !standing.best) return;

  const likely = likelyChoices(shop, standing.best.project.evaluation);
  const leastCore = coreOf(least);
  const cores = { least: leastCore, likely: likely.makers[likely.root].length ? coreOf(likely) : leastCore };
  await improve(cores, standing, search, async (round) => {
    if (round === 0) await tryEach(shop, standing, search, FEW_LOTS);
    // Where parts are shared, the ranking's sources and bounds are better than the estimates here.
    if (round === 3 && least.shares.some((share) => share < 1))
      await offerRanked(shop, standing, search, Math.min(RANK_SECONDS, secondsLeft(search) / 4));
  });
  if (!standing.proven) await tryEach(shop, standing, search, MANY_LOTS);
  if (!standing.proven) await tryOne(standing.best.project, standing, within(search, 10));
}

async function offerRanked(shop: Shop, standing: Standing, search: Search<unknown>, seconds: number): Promise<void> {
  standing.onChange(true);
  const ranking = await rank(shop, { top: 5 }, silent(within(search, seconds))).catch((error: unknown) => {
    if (!standing.best || !(error instanceof PlanningError) || error.kind !== "stopped") throw error;
  });
  if (!ranking) return;
  const { ranked, front, frontExact, gap } = ranking;
  for (const { strokes } of [...ranked, ...front]) {
    offerConstructed(projectOf(shop, evaluateStrokes(shop, strokes)), standing);
  }
  if (gap === null || standing.delivery >= NEVER) return;
  // Calendars and bookings only add to a lead time, so the front bounds the cost at each date.
  const bounds = front.map(({ cost, leadTime }, at) => {
    const [least, from] = [cost * (1 - gap), at || frontExact ? leadTime : 0];
    if (standing.goal === "cheapest") return leastTotal(shop.order, least, Math.max(from, standing.deliveryBound));
    return from <= standing.delivery ? least : Infinity;
  });
  standing.boundCost(Math.min(standing.cost, ...bounds));
}

/** The value of the goal below which a configuration of this cost beats the best. */
function cutoffFor({ goal, delivery, cost }: Standing, ownCost: number): number {
  return goal === "cheapest" ? cost : Math.min(NEVER, delivery + (ownCost < cost - COST_TOLERANCE ? 1 : 0));
}

/** Whether the configuration is now proven to have no schedule that beats the best. */
async function tryOne(project: Project, standing: Standing, search: Search<unknown>): Promise<boolean> {
  const own = new Standing(standing.goal, false);
  own.cutoff = cutoffFor(standing, project.evaluation.cost);
  await optimiseProject(project, own, search);
  standing.offer(own.best);
  return own.proven;
}

/** Schedules every configuration that its bounds do not rule out, the most promising first, where there are few enough. */
async function tryEach(shop: Shop, standing: Standing, search: Search<unknown>, mostLots: number): Promise<void> {
  const cheapest = standing.goal === "cheapest";

  const hopeful = (bound: number, cost: number): boolean => bound < cutoffFor(standing, cost) - COST_TOLERANCE;
  const listed: Configuration[] = [];
  let lots = 0;
  for (const configuration of listConfigurations(openBill(shop), () => mustStop(search))) {
    if ((lots += configuration.strokes.length) > mostLots || mustStop(search)) return;
    const { cost, leadTime } = configuration;
    const day = Math.max(leadTime, standing.deliveryBound);
    if (hopeful(cheapest ? leastTotal(shop.order, cost, day) : day, cost)) listed.push(configuration);
  }

  if (mustStop(search)) return;
  const candidates: (Configuration & { bound: number })[] = [];
  for (const configuration of listed) {
    if (mustStop(search)) return;
    const project = projectOf(shop, evaluateStrokes(shop, configuration.strokes));
    const day = Math.max(deliveryOf(unhinderedTimes(project)), standing.deliveryBound);
    if (day < NEVER)
      candidates.push({ ...configuration, bound: cheapest ? leastTotal(shop.order, configuration.cost, day) : day });
  }
  let settled = true;
  for (const { strokes, cost, bound } of candidates.sort((a, b) => a.bound - b.bound || a.cost - b.cost)) {
    if (!hopeful(bound, cost)) continue;
    if (mustStop(search)) return;
    // One hard configuration must not take all the time from the rest.
    const share = within(search, secondsLeft(search) / 2);
    settled = (await tryOne(projectOf(shop, evaluateStrokes(shop, strokes)), standing, share)) && settled;
  }
  if (!settled) return;
  if (!cheapest || standing.delivery >= NEVER) standing.boundDelivery(standing.delivery);
  standing.boundCost(standing.cost);
}
