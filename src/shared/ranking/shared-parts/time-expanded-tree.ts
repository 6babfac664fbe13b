import { groupBy } from "../../basics/group.ts";
import type { Stroke } from "../../model/network.ts";
import { type ItemGroup, strokesOf } from "../problem/bill.ts";
import { type AndOrGraph, earningLeaf, GraphBuilder, payingLeaf } from "./and-or-graph.ts";
import type { Relaxation } from "./relaxation.ts";
import { emptyRoute, type PartRequirement, type SupplyRoute, type RouteTree } from "./routes.ts";
import { type SupplyColumn, columnsFor } from "./supply-table.ts";

/*
 * Turns the tree of routes into the AND/OR graph of the Lagrangian relaxation. Its demand side has a node for each
 * requirement and each number of days left, so that a deadline is a choice of root. Its supply side has a node for each
 * shared item, which opens at most one stroke as in facility location, or for each part with a table of columns.
 * A link says that the demand side takes something only where the supply side offers it.
 */

export interface TimeExpandedTree {
  graph: AndOrGraph;
  routes: SupplyRoute[];
  /** Each deadline from `from` days on has this node for its root, until the next. The last has no end. */
  roots: { from: number; node: number }[];
  links: Links;
}

export interface Links {
  /** Even shares of the costs, to start from. */
  prices: Float64Array;
  /** About how far a price may have to move. */
  scales: Float64Array;
  /** Both sides agree on it in every configuration, so its price may be negative. */
  isEquation: Uint8Array;
}

/** Options and children in a graph that still fits in memory, and is priced in milliseconds. */
const MOST_ENTRIES = 4_000_000;
/** Tables may take this much of it. A part whose lots do add up gains less from one, and gets one only while there are few. */
const MOST_TABLE_ENTRIES = 1_200_000;
const FEW_TABLE_ENTRIES = 300_000;
/** Routes of a part differ by about a quarter of its cost, so a cost of four fixed costs doubles a price's step. */
const COSTS_PER_STEP = 4;

/** Undefined where it would be too large, or `stop` came first. */
export function expandInTime(
  relaxation: Relaxation,
  tree: RouteTree,
  stop: () => boolean,
): TimeExpandedTree | undefined {
  return new Expansion(relaxation, stop).run(tree);
}

class Expansion {
  private readonly relaxation: Relaxation;
  private readonly stop: () => boolean;
  private readonly builder = new GraphBuilder();
  private readonly routeIds = new Map<SupplyRoute, number>();
  private readonly links: { price: number; scale: number; isEquation: boolean }[] = [];
  /** For each shared stroke, the link of each use that may take it. */
  private readonly strokeLinks = new Map<Stroke, Map<number, number>>();
  private readonly supplyNodes: number[] = [];
  private readonly leadTimes = new Map<PartRequirement, number[]>();
  private readonly nodes = new Map<PartRequirement, Map<number, number>>();
  private readonly usualFixedCost: number;
  private entriesForDays = 0;
  private failed = false;

  constructor(relaxation: Relaxation, stop: () => boolean) {
    this.relaxation = relaxation;
    this.stop = stop;
    const { bill } = relaxation;
    const shared = bill.groups.flatMap((group) => (group.shared ? strokesOf(bill, group) : []));
    this.usualFixedCost = shared.reduce((sum, stroke) => sum + relaxation.fixedCostOf(stroke), 0) / shared.length || 1;
  }

  run({ root, boughtParts }: RouteTree): TimeExpandedTree | undefined {
    const { builder, relaxation, links } = this;
    const parts = Array.from(boughtParts, ([group, requirements]) => ({
      group,
      requirements,
      room: relaxation.addsUp(group) ? FEW_TABLE_ENTRIES : MOST_TABLE_ENTRIES,
      stake: Math.max(0, ...requirements.map(costSpreadOf)),
    }));
    for (const { group, requirements, room } of parts.sort((a, b) => b.room - a.room || b.stake - a.stake)) {
      if (builder.size > room || this.stop()) continue;
      const isCertain = (use: number): boolean =>
        alwaysHas(
          root,
          requirements.filter((one) => one.use === use),
        );
      const columns = columnsFor(relaxation.bill, group, requirements, isCertain);
      if (columns) this.addTable(group, requirements, columns);
    }
    const tops = this.leadTimesOf(root).map((from) => ({ from, node: this.nodeFor(root, from) }));
    if (this.failed) return undefined;
    this.addFacilities();
    const supply = builder.sumOf(this.supplyNodes);
    const roots = tops.map(({ from, node }) => ({ from, node: builder.sumOf([node, supply]) }));
    return {
      graph: builder.build(links.length),
      routes: [...this.routeIds.keys()],
      roots,
      links: {
        prices: Float64Array.from(links, ({ price }) => price),
        scales: Float64Array.from(links, ({ scale }) => scale),
        isEquation: Uint8Array.from(links, ({ isEquation }) => Number(isEquation)),
      },
    };
  }

  /** The lead times that a requirement's solutions have, rising. More days than one of these change nothing. */
  private leadTimesOf(requirement: PartRequirement): number[] {
    if (this.leadTimes.has(requirement)) return this.leadTimes.get(requirement)!;
    const days = new Set<number>();
    for (const { span, below, fronts } of this.failed ? [] : requirement.routes) {
      const inputs = [
        ...below.map(({ requirement, offset }) => this.leadTimesOf(requirement).map((day) => day + offset)),
        ...fronts.map((front) => front.map(({ leadTime }) => leadTime)),
      ];
      const soonest = inputs.reduce((most, [first = Infinity]) => Math.max(most, first), span);
      if (soonest < Infinity) days.add(soonest);
      for (const input of inputs) for (const day of input) if (day > soonest) days.add(day);
    }
    this.failed ||= (this.entriesForDays += days.size) > MOST_ENTRIES;
    const rising = [...days].sort((a, b) => a - b);
    this.leadTimes.set(requirement, rising);
    return rising;
  }

  /** `days` is one of the requirement's lead times. */
  private nodeFor(requirement: PartRequirement, days: number): number {
    const { builder } = this;
    if (!this.nodes.has(requirement)) this.nodes.set(requirement, new Map());
    const nodes = this.nodes.get(requirement)!;
    if (nodes.has(days)) return nodes.get(days)!;
    if ((this.failed ||= builder.size > MOST_ENTRIES || (!nodes.size && this.stop()))) return 0;

    if (requirement.routes.every(({ below, fronts }) => !below.length && !fronts.length)) {
      // Each node takes the routes of its own lead time, or the node before it, so that a route is priced only once.
      const bySpan = groupBy(requirement.routes, ({ span }) => span);
      let sooner: number | undefined;
      for (const span of this.leadTimesOf(requirement)) {
        if (sooner !== undefined) builder.addOption(0, [sooner]);
        for (const route of bySpan.get(span)!) this.addRoute(route, route.cost, []);
        nodes.set(span, (sooner = builder.endNode()));
      }
      return nodes.get(days)!;
    }
    const options: { route: SupplyRoute; cost: number; children: number[] }[] = [];
    for (const route of requirement.routes) {
      const { span, below, fronts } = route;
      const allowed = below.map(({ requirement, offset }) =>
        longestWithin(this.leadTimesOf(requirement), days - offset),
      );
      let cost = route.cost;
      for (const front of fronts) cost += front.findLast(({ leadTime }) => leadTime <= days)?.cost ?? Infinity;
      if (span > days || cost === Infinity || allowed.includes(undefined)) continue;
      options.push({
        route,
        cost,
        children: below.map(({ requirement }, at) => this.nodeFor(requirement, allowed[at]!)),
      });
    }
    for (const { route, cost, children } of options) this.addRoute(route, cost, children);
    nodes.set(days, builder.endNode());
    return nodes.get(days)!;
  }

  private addRoute(route: SupplyRoute, cost: number, children: number[]): void {
    const { routeIds, strokeLinks } = this;
    for (const stroke of route.shared) {
      if (!strokeLinks.has(stroke)) strokeLinks.set(stroke, new Map());
      const byUse = strokeLinks.get(stroke)!;
      if (!byUse.has(route.use))
        byUse.set(
          route.use,
          this.links.push({ price: 0, scale: scaleFor(route.cost, this.usualFixedCost), isEquation: false }) - 1,
        );
      children.push(payingLeaf(byUse.get(route.use)!));
    }
    if (!routeIds.has(route)) routeIds.set(route, routeIds.size);
    this.builder.addOption(cost, children, routeIds.get(route));
  }

  private addFacilities(): void {
    for (const rivals of groupBy(this.strokeLinks, ([stroke]) => stroke.output).values()) {
      this.builder.addOption(0, []);
      for (const [stroke, byUse] of rivals) {
        const fixedCost = this.relaxation.fixedCostOf(stroke);
        for (const link of byUse.values()) this.links[link].price = fixedCost / byUse.size;
        this.builder.addOption(fixedCost, Array.from(byUse.values(), earningLeaf));
      }
      this.supplyNodes.push(this.builder.endNode());
    }
  }

  /**
   * Replaces the routes of a part by its columns. A requirement has a link for each day by which it can be ready, and
   * being ready by one day takes the links of all later days too.
   */
  private addTable(group: ItemGroup, requirements: PartRequirement[], columns: SupplyColumn[]): void {
    const { builder, links } = this;
    const shares = new Map(requirements.map((requirement) => [requirement, new Map<number, number>()]));
    for (const { cost, served } of columns) {
      const total = served.reduce((sum, { requirement }) => sum + requirement.need, 0);
      for (const { requirement, ready } of served) {
        const least = shares.get(requirement)!;
        least.set(ready, Math.min(least.get(ready) ?? Infinity, (cost * requirement.need) / total));
      }
    }
    const ids = strokesOf(this.relaxation.bill, group).map(({ index }) => index);
    const earnings = new Map<PartRequirement, Map<number, number>>();
    for (const [requirement, shareByDay] of shares) {
      const days = [...shareByDay.keys()].sort((a, b) => a - b);
      let least = Infinity;
      const prices = days.map((day) => (least = Math.min(least, shareByDay.get(day)!)));
      const route = { ...emptyRoute(requirement.use), ids };
      const paying = new Map<number, number>();
      const earning = new Map<number, number>();
      for (let at = days.length - 1; at >= 0; at--) {
        const isEquation = at === days.length - 1;
        const link =
          links.push({
            price: prices[at] - (prices[at + 1] ?? 0),
            scale: scaleFor(prices[at], this.usualFixedCost),
            isEquation,
          }) - 1;
        const later = (nodes: Map<number, number>): number[] => (isEquation ? [] : [nodes.get(days[at + 1])!]);
        if (isEquation) this.addRoute(route, 0, [payingLeaf(link)]);
        else builder.addOption(0, [payingLeaf(link), ...later(paying)]);
        paying.set(days[at], builder.endNode());
        earning.set(days[at], builder.sumOf([earningLeaf(link), ...later(earning)]));
      }
      this.leadTimes.set(requirement, days);
      this.nodes.set(requirement, paying);
      earnings.set(requirement, earning);
    }
    for (const { cost, served } of columns) {
      builder.addOption(
        cost,
        served.map(({ requirement, ready }) => earnings.get(requirement)!.get(ready)!),
      );
    }
    this.supplyNodes.push(builder.endNode());
  }
}

/** The more a user's routes differ in cost, the further short the bound falls by opening a part's strokes by halves. */
function costSpreadOf({ routes }: PartRequirement): number {
  const least = routes.reduce((cheapest, { cost }) => Math.min(cheapest, cost), Infinity);
  return routes.reduce((spread, { cost }) => Math.max(spread, cost - least), 0);
}

/** The price of a link of a dear part has further to go, so it takes longer steps. */
function scaleFor(cost: number, usualFixedCost: number): number {
  return 1 + cost / (COSTS_PER_STEP * usualFixedCost);
}

/** Whether every way through the tree meets one of these requirements. */
function alwaysHas(root: PartRequirement, wanted: PartRequirement[]): boolean {
  const known = new Map(wanted.map((requirement) => [requirement, true]));
  const has = (requirement: PartRequirement): boolean => {
    if (!known.has(requirement)) {
      const always = ({ below }: SupplyRoute): boolean => below.some((input) => has(input.requirement));
      known.set(requirement, requirement.routes.every(always));
    }
    return known.get(requirement)!;
  };
  return has(root);
}

/** The longest of these lead times within a deadline. */
function longestWithin(days: number[], deadline: number): number | undefined {
  let low = 0;
  let high = days.length;
  while (low < high) {
    const middle = (low + high) >> 1;
    if (days[middle] <= deadline) low = middle + 1;
    else high = middle;
  }
  return days[low - 1];
}
