import { groupBy } from "../../basics/group.ts";
import { durationOf, sizeLot } from "../../model/lots.ts";
import type { Item, Stroke } from "../../model/network.ts";
import type { Point } from "../findings.ts";
import { type ItemGroup, strokesOf } from "../problem/bill.ts";
import { hasSupply, idsOf } from "../problem/sources.ts";
import type { Relaxation } from "./relaxation.ts";

/*
 * Unfolds an order into a tree, in which each user of a shared part has a copy of it. For each need in that tree it
 * lists the routes: the lanes that bring the item, and the purchase or assembly at their start.
 */

/** One user's need for one item, or the inputs of one lot taken together. */
export interface PartRequirement {
  /** The line of the bill that it stands for. The requirements of one use exclude each other. */
  use: number;
  /** Absent for the inputs of a lot, which have a single route. */
  item?: Item;
  need: number;
  routes: SupplyRoute[];
}

export interface SupplyRoute {
  use: number;
  /** How many assemblies lie above it. */
  level: number;
  /** The numbers of its sources. For a shared part, of every stroke that it may stand for. */
  ids: number[];
  /** The purchase or assembly at its start, if it has one. */
  origin?: Stroke;
  /** It is a decision above the shared parts, where lots are exact. */
  exact: boolean;
  /** The shared strokes that have to be open for it. */
  shared: Stroke[];
  /** Without the fixed costs of those. */
  cost: number;
  /** Its own days, whatever its inputs take. */
  span: number;
  /** What has to be ready `offset` days before its end. */
  below: { requirement: PartRequirement; offset: number }[];
  /** The fronts of the inputs that have nothing shared below them. */
  fronts: Point[][];
}

/** Past these the tree is no help: sharing upon sharing has multiplied it, or there are too many sites or levels. */
const MOST_ROUTES = 400_000;
const MOST_STEPS_FOR_ONE = 30_000;
const MOST_LEVELS = 60;
const MOST_LANES = 20;
const USES_PER_GROUP = 30;
/** Between more sites than this, a bought part's route is followed for two lanes, and the rest is underestimated. */
const FEW_SITES = 4;
const LANES_FOLLOWED = 2;

export class RouteTree {
  readonly root: PartRequirement;
  /** The tree would be too large, time ran out, or a stroke takes two items of its own loop. It is then unfinished. */
  failed = false;
  /** The requirements for each shared group that takes from no other. */
  readonly boughtParts = new Map<ItemGroup, PartRequirement[]>();
  private readonly relaxation: Relaxation;
  private readonly frontOf: (item: Item, need: number) => Point[] | undefined;
  private readonly stop: () => boolean;
  private readonly known = new Map<string, PartRequirement>();
  private readonly uses = new Map<string, number>();
  private routeCount = 0;

  constructor(relaxation: Relaxation, frontOf: RouteTree["frontOf"], stop: () => boolean) {
    this.relaxation = relaxation;
    this.frontOf = frontOf;
    this.stop = stop;
    const { item, quantity } = relaxation.bill.order;
    this.root = this.requirementFor(0, item, quantity, 0);
  }

  private requirementFor(use: number, item: Item, need: number, level: number): PartRequirement {
    const key = `${use} ${item.index} ${need}`;
    if (this.known.has(key)) return this.known.get(key)!;
    const { bill } = this.relaxation;
    const group = bill.groupOf(item);
    const requirement: PartRequirement = { use, item, need, routes: [] };
    this.known.set(key, requirement);
    const tooLarge = this.routeCount > MOST_ROUTES || this.uses.size > USES_PER_GROUP * bill.groups.length;
    if ((this.failed ||= tooLarge || level > MOST_LEVELS || this.stop())) return requirement;
    const routes = this.routesTo(use, item, need, level);
    requirement.routes = group.shared ? routes : undominated(routes);
    this.routeCount += requirement.routes.length;
    if (group.shared && !group.below.length) {
      if (!this.boughtParts.get(group)?.push(requirement)) this.boughtParts.set(group, [requirement]);
    }
    return requirement;
  }

  /** Follows the lanes back from an item, depth first, never passing a site twice. */
  private routesTo(use: number, target: Item, targetNeed: number, level: number): SupplyRoute[] {
    const { relaxation } = this;
    const { bill } = relaxation;
    const group = bill.groupOf(target);
    const shortcut = shortcutFor(relaxation, group);
    const routes: SupplyRoute[] = [];
    const passed: Item[] = [];
    let steps = 0;
    const follow = (item: Item, gross: number, offset: number, sofar: SupplyRoute): void => {
      if ((this.failed ||= ++steps > MOST_STEPS_FOR_ONE || passed.length > MOST_LANES)) return;
      passed.push(item);
      for (const { id: receipts, arrival, need } of bill.receiptChoicesOf(item, gross)) {
        const span = Math.max(sofar.span, offset + arrival);
        if (!need) routes.push({ ...sofar, ids: [...sofar.ids, ...idsOf({ receipts })], span });
        const cutShort = shortcut && passed.length > LANES_FOLLOWED;
        const makers = need ? bill.makersOf(item) : [];
        const further = cutShort ? shortcut.purchases.filter(({ output }) => !passed.includes(output)) : [];
        for (const stroke of [...makers, ...further]) {
          const inside = stroke.inputs.filter((input) => bill.groupOf(input.item) === group);
          if (inside.some((input) => cutShort || passed.includes(input.item))) continue;
          this.failed ||= inside.length > 1;
          const lot = group.shared ? relaxation.shareOf(stroke, need) : sizeLot(stroke, need);
          if (!lot) continue;
          const skipped = stroke.output === item ? undefined : shortcut;
          const start = offset + lot.duration + (skipped?.days ?? 0);
          const route: SupplyRoute = {
            ...sofar,
            ids: skipped?.ids ?? [...sofar.ids, ...idsOf({ lot, receipts })],
            origin: inside.length ? undefined : stroke,
            shared: group.shared ? [...sofar.shared, stroke] : sofar.shared,
            cost: sofar.cost + lot.cost + need * (skipped?.unitCost ?? 0),
            span: Math.max(span, start),
          };
          if (stroke.inputs.length > inside.length) {
            const requirement = this.inputsOf(`${use} ${sofar.below.length}`, stroke, lot.runs, level + 1);
            route.below = [...sofar.below, { requirement, offset: start }];
          }
          if (inside.length) follow(inside[0].item, inside[0].quantity * lot.runs, start, route);
          else routes.push(route);
        }
      }
      passed.pop();
    };
    follow(target, targetNeed, 0, { ...emptyRoute(use), level, exact: !group.shared });
    return routes;
  }

  /** What a lot takes from other groups than its own. */
  private inputsOf(user: string, stroke: Stroke, runs: number, level: number): PartRequirement {
    const key = `${user}: ${stroke.index} ${runs}`;
    if (this.known.has(key)) return this.known.get(key)!;
    const { bill } = this.relaxation;
    const route = emptyRoute(-1);
    const lines = new Set<string>();
    for (const { item, quantity } of stroke.inputs) {
      if (bill.groupOf(item) === bill.groupOf(stroke.output)) continue;
      if (!bill.groupOf(item).reachesShared) {
        const front = this.frontOf(item, quantity * runs);
        if (front) route.fronts.push(front);
        else this.failed = true;
        continue;
      }
      // The same SKU is the same use wherever it is assembled, unless one stroke takes it from two sites.
      let line = `${user} ${item.sku}`;
      while (lines.has(line)) line = ` ${line}`;
      lines.add(line);
      if (!this.uses.has(line)) this.uses.set(line, this.uses.size + 1);
      route.below.push({
        requirement: this.requirementFor(this.uses.get(line)!, item, quantity * runs, level),
        offset: 0,
      });
    }
    const requirement: PartRequirement = { use: -1, item: undefined, need: 0, routes: [route] };
    this.known.set(key, requirement);
    return requirement;
  }
}

export function emptyRoute(use: number): SupplyRoute {
  return {
    use,
    level: 0,
    ids: [],
    origin: undefined,
    exact: false,
    shared: [],
    cost: 0,
    span: 0,
    below: [],
    fronts: [],
  };
}

/** Of two routes from the same lot, one that is no cheaper and no faster is never needed for the front. */
function undominated(routes: SupplyRoute[]): SupplyRoute[] {
  const offsetOf = ({ below }: SupplyRoute): number => below[0]?.offset ?? 0;
  const alike = groupBy(routes, (route) => (route.below.length > 1 ? route : route.below[0]?.requirement));
  return [...alike.values()].flatMap((rivals) => {
    const kept: SupplyRoute[] = [];
    for (const route of rivals.sort((a, b) => a.cost - b.cost || a.span - b.span)) {
      if (!kept.some((other) => other.span <= route.span && offsetOf(other) <= offsetOf(route))) kept.push(route);
    }
    return kept;
  });
}

/** The least that any further lanes add to a route. Only for a bought part at many sites, whose lanes just move it. */
function shortcutFor(
  relaxation: Relaxation,
  group: ItemGroup,
): { ids: number[]; purchases: Stroke[]; unitCost: number; days: number } | undefined {
  if (!group.shared || group.below.length || group.items.length <= FEW_SITES || group.items.some(hasSupply)) return;
  const strokes = strokesOf(relaxation.bill, group);
  const lanes = strokes.filter(({ inputs }) => inputs.length);
  if (lanes.some(({ inputs, quantity }) => inputs.length > 1 || inputs[0].quantity !== quantity)) return;
  return {
    ids: strokes.map(({ index }) => index),
    purchases: strokes.filter(({ inputs }) => !inputs.length),
    unitCost: lanes.reduce((least, lane) => Math.min(least, relaxation.runCostOf(lane) / lane.quantity), Infinity),
    days: lanes.reduce((least, lane) => Math.min(least, durationOf(lane, 0)), Infinity),
  };
}
