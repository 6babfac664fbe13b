import type { Uses } from "../../scheduling/problem/resource-profile.ts";
import type { Run } from "../engine/run.ts";
import type { OrderDelays, StrokeDelay } from "./outcome.ts";

/** What makes a run's delivery later than planned. */
interface LateChain {
  /** The order's own activities. */
  nodes: Set<number>;
  /** Each resource that one of them waited for, with the places of the other orders whose lots ended that wait. */
  waits: Map<number, Set<number>>;
}

/**
 * The chain goes back from the order's last activity, through each one that starts late, to the inputs that came last
 * and to the order's own late lots whose room it waited for. It is the run's critical path, cut off where it is on plan.
 */
export function lateChain(run: Run): LateChain {
  const { activities, contested } = run.plan;
  const { start, able, duration, waitedFor, firstReadyOn, nextReady, owner, offsets } = run.dispatcher;
  const nodes = new Set<number>();
  const waits = new Map<number, Set<number>>();
  if (run.delivery > activities[activities.length - 1].plannedReady) nodes.add(activities.length - 1);
  for (const node of nodes) {
    const { plannedStart, inputs, calendar } = activities[node];
    let lastInput = plannedStart + 1;
    for (const input of inputs) lastInput = Math.max(lastInput, run.ready(input));
    for (const input of inputs) if (run.ready(input) === lastInput) nodes.add(input);
    if (!run.wait(node)) continue;
    const at = run.dispatched(node);
    const others = waits.get(waitedFor[at]) ?? new Set<number>();
    waits.set(waitedFor[at], others);
    for (let day = start[at]; day > able[at] && calendar.firstStart(day, duration[at]) === start[at]; day--) {
      for (let other = firstReadyOn[day]; other >= 0; other = nextReady[other]) {
        const { uses, plannedReady } = run.dispatcher.activities[other];
        if (!holds(uses, waitedFor[at])) continue;
        if (owner[other] !== run.place) others.add(owner[other]);
        else if (day > plannedReady) nodes.add(contested[other - offsets[run.place]]);
      }
    }
  }
  return { nodes, waits };
}

const holds = (uses: Uses, index: number): boolean => uses.some(({ resource }) => resource.index === index);

/** Counts, over the runs of one order, how often each lot and each resource delays it. */
export class DelayTally {
  private readonly run: Run;
  private runs = 0;
  private readonly times: Int32Array;
  private readonly overrun: Float64Array;
  /** By the resource's index. `behind` counts by the other order's place. */
  private readonly waits = new Map<number, { times: number; behind: Map<number, number> }>();

  constructor(run: Run) {
    this.run = run;
    this.times = new Int32Array(run.plan.activities.length);
    this.overrun = new Float64Array(run.plan.activities.length);
  }

  record(): void {
    const { run } = this;
    const { nodes, waits } = lateChain(run);
    this.runs++;
    for (const node of nodes) {
      const { duration, behind } = run.plan.activities[node];
      const overrun = run.duration(node) - duration + behind;
      if (overrun <= 0) continue;
      this.times[node]++;
      this.overrun[node] += overrun;
    }
    for (const [resource, others] of waits) {
      const sums = this.waits.get(resource) ?? { times: 0, behind: new Map<number, number>() };
      this.waits.set(resource, sums);
      sums.times++;
      for (const other of others) sums.behind.set(other, (sums.behind.get(other) ?? 0) + 1);
    }
  }

  /** `all` are the runs of the orders that were played together. */
  delays(all: readonly Run[]): OrderDelays {
    const { activities } = this.run.plan;
    const strokes = activities.flatMap(({ source }, node): StrokeDelay[] => {
      const times = this.times[node];
      if (!source || !times) return [];
      const { name, item, supplier } = source;
      const { sku, site } = item;
      return [{ stroke: name, sku, site, supplier, share: times / this.runs, days: this.overrun[node] / times }];
    });
    const names = new Map(
      activities.flatMap(({ uses }) => uses.map(({ resource }) => [resource.index, resource.name])),
    );
    const resources = Array.from(this.waits, ([index, { times, behind }]) => {
      const most = [...behind].sort((a, b) => b[1] - a[1]).at(0);
      return { resource: names.get(index)!, share: times / this.runs, behind: most && all[most[0]].plan.order.name };
    });
    return {
      strokes: strokes.sort((a, b) => b.share - a.share || b.days - a.days),
      resources: resources.sort((a, b) => b.share - a.share),
    };
  }
}
