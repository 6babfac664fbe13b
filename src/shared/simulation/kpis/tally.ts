import { dateOf } from "../../basics/dates.ts";
import type { Problem } from "../../model/problem.ts";
import type { Player } from "../engine/player.ts";
import type { Measures, Run } from "../engine/run.ts";
import { DelayTally } from "./delays.ts";
import type { Outcome, Statistics } from "./outcome.ts";
import { quantile, quantileInterval, shareInterval, summarise } from "./statistics.ts";
import { Workload } from "./workload.ts";

/** Plays the runs one after another, and keeps what the KPIs need of the player's candidate. */
export class Tally {
  private readonly player: Player;
  private readonly run: Run;
  private readonly workload: Workload;
  private readonly delays: DelayTally;
  private readonly samples = new Map<keyof Measures, Float64Array>();
  private readonly mostRuns: number;
  private runs = 0;

  constructor(player: Player, mostRuns: number) {
    this.player = player;
    this.run = player.candidate!;
    this.workload = new Workload(this.run);
    this.delays = new DelayTally(this.run);
    this.mostRuns = mostRuns;
  }

  playUpTo(runs: number): void {
    for (; this.runs < runs; this.runs++) {
      this.player.play(this.runs + 1);
      this.run.requireDelivery();
      this.workload.record();
      this.delays.record();
      const figures = this.run.measure();
      for (const name of Object.keys(figures) as (keyof Measures)[]) {
        if (!this.samples.has(name)) this.samples.set(name, new Float64Array(this.mostRuns));
        this.samples.get(name)![this.runs] = figures[name];
      }
    }
  }

  /** Needs at least one run. */
  outcome(problem: Problem, service: number): Outcome {
    const { runs } = this;
    const { order, activities } = this.run.plan;
    const plannedDelivery = this.run.today + activities.at(-1)!.plannedReady - order.release;
    const statistics = Object.fromEntries(
      Array.from(this.samples, ([name, values]) => [name, summarise(values.subarray(0, runs))]),
    ) as Record<keyof Measures, Statistics>;
    const leadTimes = this.samples.get("leadTime")!.subarray(0, runs);
    const counts = new Map<number, number>();
    for (const leadTime of leadTimes) counts.set(leadTime, (counts.get(leadTime) ?? 0) + 1);
    const date = (leadTime: number): string => dateOf(order.release + Math.round(leadTime));
    const histogram = [...counts]
      .sort(([a], [b]) => a - b)
      .map(([leadTime, count]) => ({ leadTime, date: date(leadTime), runs: count }));
    const runsBy = (last: number): number => leadTimes.reduce((sum, leadTime) => sum + Number(leadTime <= last), 0);
    const runWith = (leadTime: number): number => leadTimes.indexOf(leadTime) + 1;

    const { mean, min, p50, p80, p95, max } = statistics.leadTime;
    const onTime = order.due === undefined ? null : runsBy(order.due - order.release);
    const sorted = leadTimes.toSorted();
    const safe = quantile(sorted, service);
    const delays = this.delays.delays(this.player.runs);
    return {
      ...statistics,
      delivery: { mean: date(mean), min: date(min), p50: date(p50), p80: date(p80), p95: date(p95), max: date(max) },
      promise: { service, date: date(safe), leadTime: safe, interval: quantileInterval(sorted, service) },
      histogram,
      onTime: onTime === null ? null : onTime / runs,
      onTimeInterval: onTime === null ? null : shareInterval(onTime, runs),
      onPlan: runsBy(plannedDelivery) / runs,
      plants: this.workload.plants(),
      resources: this.workload.resources(problem, histogram, delays),
      delays: delays.strokes,
      sampleRuns: { min: runWith(min), p50: runWith(p50), p95: runWith(p95), max: runWith(max) },
      lotsWithSpread: activities.filter(({ draws }) => draws.length).length,
    };
  }
}
