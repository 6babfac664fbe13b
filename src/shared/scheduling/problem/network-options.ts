import type { Evaluation } from "../../model/configuration.ts";
import { costOf, type Lot, lotOf, netNeed, ROUNDING, runsFor, withinMaxRuns } from "../../model/lots.ts";
import type { Item, Stroke } from "../../model/network.ts";
import { isLane, type TaskOptions, timeMakers } from "./choices.ts";
import { type SchedulingContext, type Task, taskOf } from "./project.ts";
import { sharesBySku } from "./shares.ts";

/*
 * Turns a network into the tasks among which a search chooses sources: an AND/OR graph, whose nodes are needs.
 * A lot's size depends on who uses it, so there are three kinds of node.
 *  - own: one lot at most uses the SKU. Each need that can arise is a node, and its lots are the true ones.
 *  - split: a bought part with several users. Each pays for its own pieces, and for a share of the fixed cost.
 *  - pooled: any other item with several users. It has one node, sized for the least that any of them needs.
 */

interface Need {
  node: number;
  item: Item;
  /** Net of stock, and of the receipts that are `taken`. */
  quantity: number;
  kind: "own" | "split" | "pooled";
  /** Above 0 for what is left of a need after that many receipts. */
  taken: number;
  /** The items up this chain of lanes that changed the need. To pass one again would count its stock twice. */
  passed: Item[];
  expansions: number;
}

/** How to treat the SKUs that have several users. */
interface Sharing {
  splits: boolean;
  shareOf(sku: string): number | undefined;
  /** The least that their users are taken to need together. */
  floorOf(sku: string): number;
}

/** A pooled need that has fallen this often is shrinking round a loop, and counts as none. */
const MOST_EXPANSIONS = 64;
/** Stock at many sites multiplies the needs. Past this many tasks, every item is pooled instead. */
const MOST_TASKS = 60_000;

/** No real schedule is earlier or cheaper than the best over these options, so they give bounds. */
export function leastChoices(context: SchedulingContext): TaskOptions {
  return choicesOf(context, { splits: true, shareOf: () => undefined, floorOf: () => 0 });
}

/** Options whose shared lots have the size that they would probably have, judged by one configuration. */
export function likelyChoices(context: SchedulingContext, { lots }: Evaluation): TaskOptions {
  const taken = new Map<string, { need: number; users: number }>();
  for (const { stroke, runs } of lots) {
    for (const { item, quantity } of isLane(stroke) ? [] : stroke.inputs) {
      const { need = 0, users = 0 } = taken.get(item.sku) ?? {};
      taken.set(item.sku, { need: need + quantity * runs, users: users + 1 });
    }
  }
  const usersOf = (sku: string): number => taken.get(sku)?.users ?? 1;
  return choicesOf(context, {
    splits: false,
    shareOf: (sku) => 1 / usersOf(sku),
    floorOf: (sku) => (usersOf(sku) > 1 ? taken.get(sku)!.need : 0),
  });
}

function choicesOf(context: SchedulingContext, sharing: Sharing): TaskOptions {
  let graph = new NeedGraph(context, sharing, false);
  if (!graph.expand(Math.max(MOST_TASKS, 2 * context.network.strokes.length))) {
    graph = new NeedGraph(context, sharing, true);
    graph.expand(Infinity);
  }
  const { needs, makers } = graph;
  const estimated = new Set(needs.filter(({ kind }) => kind !== "own").map(({ node }) => node));
  for (const node of estimated) for (const { inputs } of makers[node]) for (const input of inputs) estimated.add(input);
  // A true lot may be larger and take longer. Its output then waits less, so no holding can be counted on it.
  const stretches = needs.map(({ node, item }) => estimated.has(node) && item.makers.some((s) => s.timePerRun));
  for (const task of makers.flat()) task.rates = task.rates.map((rate, at) => (stretches[task.inputs[at]] ? 0 : rate));
  const shares = Float64Array.from(needs, (need) => graph.shareOf(need));
  return { context, fixed: false, exact: !estimated.size, root: 0, shares, ...timeMakers(context, makers) };
}

class NeedGraph {
  readonly needs: Need[] = [];
  readonly makers: Task[][] = [];
  private readonly context: SchedulingContext;
  private readonly sharing: Sharing;
  private readonly poolsAll: boolean;
  private readonly skus: ReturnType<typeof sharesBySku>;
  private readonly known = new Map<string, Need>();
  private readonly waiting = new Set<Need>();
  /** For each split stroke, whether its smallest lot is more than a user needs. */
  private readonly oversized = new Map<Stroke, boolean>();

  constructor(context: SchedulingContext, sharing: Sharing, poolsAll: boolean) {
    this.context = context;
    this.sharing = sharing;
    this.poolsAll = poolsAll;
    const { item, quantity } = context.order;
    this.skus = sharesBySku(item);
    this.nodeOf(item, netNeed(item, quantity), 0, []);
  }

  /** Finds the makers of every need. False where there are more than `mostTasks`. */
  expand(mostTasks: number): boolean {
    let tasks = 0;
    for (const need of this.waiting) {
      this.waiting.delete(need);
      if (++need.expansions > MOST_EXPANSIONS) need.quantity = 0;
      const makers = (this.makers[need.node] = [...this.receiptTasks(need), ...this.lotTasks(need)]);
      if (need.expansions === 1 && (tasks += makers.length) > mostTasks) return false;
    }
    return true;
  }

  shareOf({ kind, item: { sku } }: Need): number {
    return kind === "pooled" ? (this.sharing.shareOf(sku) ?? this.skus.get(sku)!.share) : 1;
  }

  private nodeOf(item: Item, quantity: number, taken: number, passed: Item[]): number {
    const { share, bought } = this.skus.get(item.sku)!;
    const splits = this.sharing.splits && bought && share > 0;
    const kind = this.poolsAll ? "pooled" : share === 1 ? "own" : splits ? "split" : "pooled";
    if (kind === "pooled") passed = [];
    const key = `${item.index} ${taken} ${kind === "pooled" ? "" : quantity} ${passed.map(({ index }) => index).join()}`;
    let need = this.known.get(key);
    if (!need) {
      need = { node: this.needs.length, item, quantity: Infinity, kind, taken, passed, expansions: 0 };
      this.known.set(key, need);
      this.needs.push(need);
    }
    if (quantity < need.quantity || !need.expansions) {
      need.quantity = Math.min(quantity, need.quantity);
      this.waiting.add(need);
    }
    return need.node;
  }

  private lotTasks(need: Need): Task[] {
    const { item, quantity, passed, taken, node } = need;
    const { context, sharing } = this;
    const barred = [context.order.item, item, ...passed];
    return item.makers.flatMap((stroke) => {
      const runs = runsFor(stroke, quantity);
      if (!withinMaxRuns(stroke, runs) || stroke.inputs.some((input) => barred.includes(input.item))) return [];
      const lot = need.kind === "split" ? this.partOfLot(lotOf(stroke, runs), need) : lotOf(stroke, runs);
      return taskOf(context, lot, node, (input, gross) => {
        const net = netNeed(input, Math.max(gross, sharing.floorOf(input.sku)));
        if (!net) return undefined;
        const changes = item.stock > 0 || taken > 0 || gross !== quantity;
        const chain = changes ? [...passed, item].sort((a, b) => a.index - b.index) : passed;
        return this.nodeOf(input, net, 0, isLane(stroke) ? chain : []);
      });
    });
  }

  /** One user's part of a lot that several share. However they source it, their parts cost no more than the true lot. */
  private partOfLot({ stroke, duration, cost }: Lot, { item, quantity }: Need): Lot {
    const { share } = this.skus.get(item.sku)!;
    const runs = quantity / stroke.quantity;
    if (!this.oversized.has(stroke)) this.oversized.set(stroke, runs < share * runsFor(stroke, quantity));
    const byPiece = costOf(stroke, runs, 0) - (1 - share) * costOf(stroke, 0, 0);
    return { stroke, runs, duration, cost: this.oversized.get(stroke) ? share * cost : byPiece };
  }

  /** To take the first few receipts is a task of no duration, which waits for the last of them and for the rest. */
  private receiptTasks({ item, quantity, passed, taken, node }: Need): Task[] {
    const { context } = this;
    const tasks: Task[] = [];
    for (const receipt of taken ? [] : item.receipts) {
      const takes = tasks.length + 1;
      quantity -= receipt.quantity;
      const rest = quantity > ROUNDING ? this.nodeOf(item, quantity, takes, passed) : undefined;
      const stroke: Stroke = {
        ...context.network.strokes[0],
        name: receipt.name,
        kind: "transport",
        output: item,
        inputs: [{ item, quantity: 1 }],
        uses: [],
      };
      const lot = { stroke, runs: 0, duration: 0, cost: 0 };
      const task = taskOf({ ...context, padding: undefined }, lot, node, () => rest);
      task.head = Math.max(0, receipt.date - context.order.release);
      task.takes = takes;
      tasks.push(task);
      if (rest === undefined) break;
    }
    return tasks;
  }
}
