import { groupBy } from "../../basics/group.ts";
import type { Stroke } from "../../model/network.ts";
import { type AndOrGraph, cut, lastNodeOf, NO_ROUTE } from "./and-or-graph.ts";
import { type PriceList, Pricing } from "./lagrangian.ts";
import type { SupplyRoute } from "./routes.ts";
import type { TimeExpandedTree } from "./time-expanded-tree.ts";

/*
 * Branch and bound for the cheapest configuration within one deadline. A node is a part of the time-expanded tree.
 * Prices bound it and shrink it. Where they stall, it is split on the decision that they were least sure of. Once one
 * way is left above the shared parts, what lies below is solved exactly.
 */

/** What the search needs to know of real configurations. */
export interface BestKnown {
  /** The lowest cost known within the deadline, or a cost above any where none is. */
  target(): number;
  /** The most that a configuration can cost if it is to beat that. */
  ceiling(): number;
  /** Tries to make a good configuration of these routes. */
  tryRoutes(routes: SupplyRoute[]): void;
  /** Finds the best among all that these routes allow, which agree above the shared parts. Says whether it could. */
  solveAmong(routes: SupplyRoute[]): boolean;
}

/** Between two looks for a better configuration and for options to drop, which together cost about as much. */
const STEPS_PER_ROUND = 20;
/** A node is split once a round closes less than this share of its gap. The root's prices serve all, so it gets longer. */
const ROOT_PROGRESS = 0.03;
const NODE_PROGRESS = 0.15;
const LEAST_ROOT_ROUNDS = 4;
const LEAST_NODE_ROUNDS = 2;
/** The steps aim this share above the best known cost. Aimed right at it, a bound would only ever creep up to it. */
const OVERSHOOT = 0.0002;
/** A decision counts this much less for each assembly above it, since those higher up move more. */
const LEVEL_WEIGHT = 0.3;
/** The doubt about a decision that the prices never changed, so that the highest of those is split first. */
const LEAST_DOUBT = 0.1;
/** With more open nodes the search goes depth first, which keeps its memory bounded. */
const MOST_OPEN = 40;

interface OpenNode {
  bound: number;
  /** Undefined where no way is left. */
  open(): Pricing | undefined;
}

export class BranchAndBound {
  /** The first node, whose prices are a good start for a deadline nearby. */
  root: Pricing | undefined;
  private readonly tree: TimeExpandedTree;
  private readonly incumbent: BestKnown;
  private readonly waiting: OpenNode[] = [];
  private current: { pricing: Pricing; bound: number; rounds: number } | undefined;
  /** The lowest bound of a node that could be neither split nor solved. */
  private unresolved = Infinity;

  constructor(tree: TimeExpandedTree, deadline: number, start: PriceList, incumbent: BestKnown) {
    const { graph, links, roots } = tree;
    this.tree = tree;
    this.incumbent = incumbent;
    const top = roots.findLast(({ from }) => from <= deadline);
    const part = top && cut(graph, top.node, new Uint8Array(graph.costs.length).fill(1), links.isEquation);
    this.root = part && new Pricing(part, links, start);
    this.current = this.root && { pricing: this.root, bound: -Infinity, rounds: 0 };
  }

  /** No configuration that beats the incumbent costs less. Infinity where there is none. */
  get bound(): number {
    const least = Math.min(this.unresolved, this.current?.bound ?? Infinity, ...this.waiting.map(({ bound }) => bound));
    return least > this.incumbent.ceiling() ? Infinity : least;
  }

  get isAtRoot(): boolean {
    return this.current !== undefined && this.current.pricing === this.root;
  }

  get hasWork(): boolean {
    return this.current !== undefined || this.waiting.length > 0;
  }

  /** One round of prices on one node. */
  advance(): void {
    const { incumbent } = this;
    const node = (this.current ??= this.next());
    if (!node) return;
    const { pricing } = node;
    const before = pricing.bound;
    pricing.improve(STEPS_PER_ROUND, incumbent.target() * (1 + OVERSHOOT));
    node.bound = Math.max(node.bound, pricing.bound);
    const { usage, graph } = pricing;
    if (node.bound <= incumbent.ceiling()) incumbent.tryRoutes(this.routesOf(graph, pricing.cheapest()));
    this.current = undefined;
    if (node.bound > incumbent.ceiling() || !pricing.prune(incumbent.ceiling())) return;

    const left = this.routesOf(pricing.graph, pricing.graph.routes.keys());
    const undecided = [
      ...groupBy(
        left.filter(({ exact }) => exact),
        ({ use }) => use,
      ).values(),
    ].filter((rivals) => rivals.length > 1);
    const atRoot = pricing === this.root;
    const progress = (pricing.bound - before) / (incumbent.target() - before);
    const stalled =
      ++node.rounds >= (atRoot ? LEAST_ROOT_ROUNDS : LEAST_NODE_ROUNDS) &&
      !(progress > (atRoot ? ROOT_PROGRESS : NODE_PROGRESS));
    if (!undecided.length && incumbent.solveAmong(left)) return;
    if (!stalled) {
      this.current = node;
      return;
    }
    const taken = new Map<SupplyRoute, number>();
    usage.forEach((count, option) => {
      const route = count ? this.tree.routes[graph.routes[option]] : undefined;
      if (route) taken.set(route, (taken.get(route) ?? 0) + count);
    });
    const split = leastSure(undecided.length ? undecided.map(byOrigin) : bySharedStroke(left), taken);
    if (!split) this.unresolved = Math.min(this.unresolved, node.bound);
    for (const banned of split ?? [])
      this.waiting.push({ bound: node.bound, open: () => this.without(pricing, banned) });
  }

  private next(): BranchAndBound["current"] {
    const { waiting } = this;
    while (waiting.length) {
      const lowest = Math.min(...waiting.map(({ bound }) => bound));
      const at = waiting.length > MOST_OPEN ? -1 : waiting.findLastIndex(({ bound }) => bound === lowest);
      const [node] = waiting.splice(at, 1);
      const pricing = node.bound <= this.incumbent.ceiling() ? node.open() : undefined;
      if (pricing) return { pricing, bound: node.bound, rounds: 0 };
    }
    return undefined;
  }

  private without({ graph, best }: Pricing, banned: SupplyRoute[]): Pricing | undefined {
    const { routes, links } = this.tree;
    const out = new Set(banned);
    const open = new Uint8Array(graph.routes.length);
    for (let option = 0; option < open.length; option++) {
      open[option] = Number(graph.routes[option] === NO_ROUTE || !out.has(routes[graph.routes[option]]));
    }
    const part = cut(graph, lastNodeOf(graph), open, links.isEquation);
    return part && new Pricing(part, links, best);
  }

  private routesOf(graph: AndOrGraph, options: Iterable<number>): SupplyRoute[] {
    const routes = new Set<SupplyRoute>();
    for (const option of options)
      if (graph.routes[option] !== NO_ROUTE) routes.add(this.tree.routes[graph.routes[option]]);
    return [...routes];
  }
}

/** Sets of routes, of which a configuration takes from at most one. */
type Decision = SupplyRoute[][];

/** Where an assembly is built comes first, and only then how it travels. */
function byOrigin(rivals: SupplyRoute[]): Decision {
  const origins = [...groupBy(rivals, ({ origin }) => origin).values()];
  return origins.length > 1 ? origins : rivals.map((route) => [route]);
}

/** For each shared item that has several strokes left, the routes that take each. */
function bySharedStroke(routes: SupplyRoute[]): Decision[] {
  const takers = new Map<Stroke, SupplyRoute[]>();
  for (const route of routes) {
    for (const stroke of route.shared) if (!takers.get(stroke)?.push(route)) takers.set(stroke, [route]);
  }
  const byItem = groupBy(takers, ([stroke]) => stroke.output);
  return [...byItem.values()].filter((rivals) => rivals.length > 1).map((rivals) => rivals.map(([, theirs]) => theirs));
}

/** The routes to ban in each of two branches: the likeliest side of a decision, and then all its other sides. */
function leastSure(decisions: Decision[], taken: Map<SupplyRoute, number>): SupplyRoute[][] | undefined {
  let split: SupplyRoute[][] | undefined;
  let mostDoubt = -1;
  for (const sides of decisions) {
    const counts = sides.map((side) => side.reduce((sum, route) => sum + (taken.get(route) ?? 0), 0));
    const likeliest = counts.reduce((best, count, at) => (count > counts[best] ? at : best), 0);
    const doubt =
      counts.reduce((sum, count) => sum + count, LEAST_DOUBT - counts[likeliest]) * LEVEL_WEIGHT ** sides[0][0].level;
    if (doubt < mostDoubt) continue;
    mostDoubt = doubt;
    split = [sides[likeliest], sides.toSpliced(likeliest, 1).flat()];
  }
  return split;
}
