/*
 * An AND/OR graph in flat arrays, and the cheapest way through it by dynamic programming. A node takes one of its
 * options, and an option takes all its children. The leaves are priced: each linking constraint of the Lagrangian
 * relaxation has one leaf that pays its price and one that earns it.
 */

export interface AndOrGraph {
  /** The linking constraints that are left, rising. The one in place p has the leaves 2p, which pays, and 2p + 1. */
  links: Int32Array;
  /** The options of inner node n are those from `firstOption[n]` up to `firstOption[n + 1]`, and children likewise. */
  firstOption: Int32Array;
  firstChild: Int32Array;
  /** Leaves are numbered first, then the inner nodes, each after its children. */
  children: Int32Array;
  costs: Float64Array;
  /** By option: the route that it stands for, or `NO_ROUTE`. */
  routes: Int32Array;
}

export const NO_ROUTE = -1;

export const payingLeaf = (link: number): number => ~(2 * link);
export const earningLeaf = (link: number): number => ~(2 * link + 1);

/** Takes the options of one node after another, children first. */
export class GraphBuilder {
  private readonly firstOption = [0];
  private readonly firstChild = [0];
  private readonly children: number[] = [];
  private readonly costs: number[] = [];
  private readonly routes: number[] = [];

  get size(): number {
    return this.children.length + this.costs.length;
  }

  addOption(cost: number, children: readonly number[], route = NO_ROUTE): void {
    for (const child of children) this.children.push(child);
    this.firstChild.push(this.children.length);
    this.costs.push(cost);
    this.routes.push(route);
  }

  /** Makes a node of the options added since the last one. */
  endNode(): number {
    return this.firstOption.push(this.costs.length) - 2;
  }

  /** A node that takes all these children. */
  sumOf(children: readonly number[]): number {
    this.addOption(0, children);
    return this.endNode();
  }

  build(linkCount: number): AndOrGraph {
    const children = new Int32Array(this.children);
    for (let at = 0; at < children.length; at++) {
      children[at] = children[at] < 0 ? ~children[at] : children[at] + 2 * linkCount;
    }
    return {
      links: new Int32Array(linkCount).map((_, link) => link),
      firstOption: new Int32Array(this.firstOption),
      firstChild: new Int32Array(this.firstChild),
      children,
      costs: new Float64Array(this.costs),
      routes: new Int32Array(this.routes),
    };
  }
}

export function lastNodeOf(graph: AndOrGraph): number {
  return graph.firstOption.length - 2;
}

/** The cheapest way through each node of a graph, at some prices. */
export class Valuation {
  readonly graph: AndOrGraph;
  private readonly leafCount: number;
  private readonly values: Float64Array;
  private readonly optionValues: Float64Array;
  private readonly best: Int32Array;
  private readonly path: Int32Array;

  constructor(graph: AndOrGraph) {
    const nodeCount = lastNodeOf(graph) + 1;
    this.graph = graph;
    this.leafCount = 2 * graph.links.length;
    this.values = new Float64Array(this.leafCount + nodeCount);
    this.optionValues = new Float64Array(graph.costs.length);
    this.best = new Int32Array(nodeCount);
    this.path = new Int32Array(nodeCount);
  }

  update(prices: Float64Array): void {
    const { firstOption, firstChild, children, costs } = this.graph;
    const { values, optionValues, best, leafCount } = this;
    for (let link = 0; link < prices.length; link++) {
      values[2 * link] = prices[link];
      values[2 * link + 1] = -prices[link];
    }
    for (let node = 0, option = 0, child = 0; node < best.length; node++) {
      let least = Infinity;
      let cheapest = option;
      for (const end = firstOption[node + 1]; option < end; option++) {
        let value = costs[option];
        for (const last = firstChild[option + 1]; child < last; child++) value += values[children[child]];
        optionValues[option] = value;
        if (value < least) {
          least = value;
          cheapest = option;
        }
      }
      values[leafCount + node] = least;
      best[node] = cheapest;
    }
  }

  valueOf(node: number): number {
    return this.values[this.leafCount + node];
  }

  /**
   * The options of the cheapest way through a node, good until the next call. Adds 1 to `imbalance` for each price that
   * it pays, and takes 1 off for each that it earns.
   */
  cheapest(root: number, imbalance?: Float64Array): Int32Array {
    const { firstChild, children } = this.graph;
    const { best, path, leafCount } = this;
    path[0] = best[root];
    let length = 1;
    for (let next = 0; next < length; next++) {
      for (let at = firstChild[path[next]], end = firstChild[path[next] + 1]; at < end; at++) {
        const child = children[at];
        if (child >= leafCount) path[length++] = best[child - leafCount];
        else if (imbalance) imbalance[child >> 1] += 1 - 2 * (child & 1);
      }
    }
    return path.subarray(0, length);
  }

  /** How much dearer the cheapest way through the last node gets if it has to take an option, or a leaf. */
  reducedCosts(): { options: Float64Array; leaves: Float64Array } {
    const { firstOption, firstChild, children } = this.graph;
    const { values, optionValues, leafCount } = this;
    const reaching = new Float64Array(values.length).fill(Infinity, 0, -1);
    const options = new Float64Array(optionValues.length);
    for (let node = this.best.length - 1; node >= 0; node--) {
      const base = reaching[leafCount + node] - values[leafCount + node];
      for (let option = firstOption[node]; option < firstOption[node + 1]; option++) {
        const extra = (options[option] = base + optionValues[option]);
        for (let at = firstChild[option], end = firstChild[option + 1]; at < end; at++) {
          if (extra < reaching[children[at]]) reaching[children[at]] = extra;
        }
      }
    }
    return { options, leaves: reaching };
  }
}

/**
 * What can be reached from `root` by the options marked in `open`, with `root` as its last node. A link whose price
 * nothing can pay any more is left out, unless it is an equation. Undefined where no way is left. Changes `open`.
 */
export function cut(graph: AndOrGraph, root: number, open: Uint8Array, isEquation: Uint8Array): AndOrGraph | undefined {
  const { links, firstOption, firstChild, children } = graph;
  const leafCount = 2 * links.length;
  const solvable = new Uint8Array(leafCount + root + 1).fill(1, 0, leafCount);
  for (let node = 0; node <= root; node++) {
    for (let option = firstOption[node]; option < firstOption[node + 1]; option++) {
      let all = open[option];
      for (let at = firstChild[option]; all && at < firstChild[option + 1]; at++) all = solvable[children[at]];
      open[option] = all;
      solvable[leafCount + node] |= all;
    }
  }
  if (!solvable[leafCount + root]) return undefined;

  const reached = new Uint8Array(solvable.length).fill(1, -1);
  let nodeCount = 0;
  let optionCount = 0;
  let childCount = 0;
  for (let node = root; node >= 0; node--) {
    if (!reached[leafCount + node]) continue;
    nodeCount++;
    for (let option = firstOption[node]; option < firstOption[node + 1]; option++) {
      if (!open[option]) continue;
      optionCount++;
      for (let at = firstChild[option]; at < firstChild[option + 1]; at++, childCount++) reached[children[at]] = 1;
    }
  }

  const renumbered = new Int32Array(solvable.length).fill(-1);
  const linksLeft = new Int32Array(links.length);
  let linkCount = 0;
  for (let place = 0; place < links.length; place++) {
    if (!reached[2 * place] && !(reached[2 * place + 1] && isEquation[links[place]])) continue;
    renumbered[2 * place] = 2 * linkCount;
    renumbered[2 * place + 1] = 2 * linkCount + 1;
    linksLeft[linkCount++] = links[place];
  }
  const part: AndOrGraph = {
    links: linksLeft.slice(0, linkCount),
    firstOption: new Int32Array(nodeCount + 1),
    firstChild: new Int32Array(optionCount + 1),
    children: new Int32Array(childCount),
    costs: new Float64Array(optionCount),
    routes: new Int32Array(optionCount),
  };
  nodeCount = optionCount = childCount = 0;
  for (let node = 0; node <= root; node++) {
    if (!reached[leafCount + node]) continue;
    const first = optionCount;
    for (let option = firstOption[node]; option < firstOption[node + 1]; option++) {
      if (!open[option]) continue;
      for (let at = firstChild[option]; at < firstChild[option + 1]; at++) {
        if (renumbered[children[at]] >= 0) part.children[childCount++] = renumbered[children[at]];
      }
      part.costs[optionCount] = graph.costs[option];
      part.routes[optionCount] = graph.routes[option];
      part.firstChild[++optionCount] = childCount;
    }
    // A node that only passes on to one inner node, or adds nothing at all, is left out.
    const childrenHere = childCount - part.firstChild[first];
    const isIdle = node < root && optionCount === first + 1 && !part.costs[first] && part.routes[first] === NO_ROUTE;
    if (isIdle && (!childrenHere || (childrenHere === 1 && part.children[childCount - 1] >= 2 * linkCount))) {
      if (childrenHere) renumbered[leafCount + node] = part.children[--childCount];
      optionCount--;
      continue;
    }
    renumbered[leafCount + node] = 2 * linkCount + nodeCount;
    part.firstOption[++nodeCount] = optionCount;
  }
  return {
    ...part,
    firstOption: part.firstOption.subarray(0, nodeCount + 1),
    costs: part.costs.subarray(0, optionCount),
    routes: part.routes.subarray(0, optionCount),
  };
}
