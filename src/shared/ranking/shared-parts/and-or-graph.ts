/**
 * An AND/OR tree in flat arrays. A node takes one of its options, and an option takes all its children.
 * Children come before their parents, and a node may serve several parents of which at most one is taken.
 */
export interface AndOrGraph {
  /** The options of node n are those from `firstOption[n]` up to `firstOption[n + 1]`, and children likewise. */
  firstOption: ArrayLike<number>;
  firstChild: ArrayLike<number>;
  children: ArrayLike<number>;
  costs: ArrayLike<number>;
  /** By option: the claim on a shared stroke that it makes, or -1. */
  claims: ArrayLike<number>;
  /** What each node and option is in the timed tree that this was cut from. */
  nodeIds: ArrayLike<number>;
  optionIds: ArrayLike<number>;
}

/** The cheapest way through each node of a forest, at some prices for the claims. */
export class Valuation {
  readonly forest: AndOrGraph;
  readonly nodeValues: Float64Array;
  readonly optionValues: Float64Array;
  private readonly best: Int32Array;

  constructor(forest: AndOrGraph) {
    this.forest = forest;
    this.nodeValues = new Float64Array(forest.nodeIds.length);
    this.optionValues = new Float64Array(forest.optionIds.length);
    this.best = new Int32Array(forest.nodeIds.length);
  }

  update(prices: Float64Array): void {
    const { firstOption, firstChild, children, costs, claims } = this.forest;
    const { nodeValues, optionValues, best } = this;
    for (let node = 0, option = 0, child = 0; node < best.length; node++) {
      let least = Infinity;
      for (const end = firstOption[node + 1]; option < end; option++) {
        let value = claims[option] < 0 ? costs[option] : costs[option] + prices[claims[option]];
        for (const last = firstChild[option + 1]; child < last; child++) value += nodeValues[children[child]];
        optionValues[option] = value;
        if (value < least) {
          least = value;
          best[node] = option;
        }
      }
      nodeValues[node] = least;
    }
  }

  /** The options of the cheapest way through a node. */
  cheapest(root: number): number[] {
    const { firstChild, children } = this.forest;
    const options = [this.best[root]];
    for (const option of options) {
      for (let child = firstChild[option]; child < firstChild[option + 1]; child++)
        options.push(this.best[children[child]]);
    }
    return options;
  }

  /** By option: how much dearer the cheapest way through the last node gets if it has to take that option. */
  regrets(): Float64Array {
    const { firstOption, firstChild, children } = this.forest;
    const { nodeValues, optionValues } = this;
    const reaching = new Float64Array(nodeValues.length).fill(Infinity, 0, -1);
    const regrets = new Float64Array(optionValues.length);
    for (let node = nodeValues.length - 1; node >= 0; node--) {
      for (let option = firstOption[node]; option < firstOption[node + 1]; option++) {
        const regret = (regrets[option] = reaching[node] + optionValues[option] - nodeValues[node]);
        for (let child = firstChild[option]; child < firstChild[option + 1]; child++) {
          if (regret < reaching[children[child]]) reaching[children[child]] = regret;
        }
      }
    }
    return regrets;
  }
}

/** What can be reached from `root` by options that are kept, `root` being its last node. Undefined where nothing can. */
export function cut(
  forest: AndOrGraph,
  root: number,
  keep: (option: number) => boolean = () => true,
): AndOrGraph | undefined {
  const { firstOption, firstChild, children } = forest;
  const open = new Uint8Array(firstOption[root + 1]);
  const solvable = new Uint8Array(root + 1);
  for (let node = 0; node <= root; node++) {
    for (let option = firstOption[node]; option < firstOption[node + 1]; option++) {
      let all = keep(option);
      for (let child = firstChild[option]; all && child < firstChild[option + 1]; child++)
        all = solvable[children[child]] > 0;
      if (all) open[option] = solvable[node] = 1;
    }
  }
  if (!solvable[root]) return undefined;

  const reached = new Uint8Array(root + 1).fill(1, root);
  let [nodeCount, optionCount, childCount] = [0, 0, 0];
  for (let node = root; node >= 0; node--) {
    if (!reached[node]) continue;
    nodeCount++;
    for (let option = firstOption[node]; option < firstOption[node + 1]; option++) {
      if (!open[option]) continue;
      optionCount++;
      for (let child = firstChild[option]; child < firstChild[option + 1]; child++, childCount++)
        reached[children[child]] = 1;
    }
  }

  const part = {
    firstOption: new Int32Array(nodeCount + 1),
    firstChild: new Int32Array(optionCount + 1),
    children: new Int32Array(childCount),
    costs: new Float64Array(optionCount),
    claims: new Int32Array(optionCount),
    nodeIds: new Int32Array(nodeCount),
    optionIds: new Int32Array(optionCount),
  };
  const renumbered = new Int32Array(root + 1);
  [nodeCount, optionCount, childCount] = [0, 0, 0];
  for (let node = 0; node <= root; node++) {
    if (!reached[node]) continue;
    for (let option = firstOption[node]; option < firstOption[node + 1]; option++) {
      if (!open[option]) continue;
      for (let child = firstChild[option]; child < firstChild[option + 1]; child++) {
        part.children[childCount++] = renumbered[children[child]];
      }
      part.costs[optionCount] = forest.costs[option];
      part.claims[optionCount] = forest.claims[option];
      part.optionIds[optionCount] = forest.optionIds[option];
      part.firstChild[++optionCount] = childCount;
    }
    renumbered[node] = nodeCount;
    part.nodeIds[nodeCount] = forest.nodeIds[node];
    part.firstOption[++nodeCount] = optionCount;
  }
  return part;
}
