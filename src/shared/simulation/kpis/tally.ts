import { dateOf } from "../../basics/dates.ts";
import { measure, type MeasureName } from "./kpis.ts";
import type { Playbook } from "../engine/simulation-model.ts";
import { Run } from "../engine/run.ts";
import type { Outcome, Statistics } from "../simulation.ts";
import { shareInterval, summarise } from "./statistics.ts";
import { Workload } from "./workload.ts";

/** Plays a playbook's runs one after another, and keeps what the KPIs need of them. */
export class Tally {
  private readonly run: Run;
  private readonly workload: Workload;
  private readonly samples = new Map<MeasureName, Float64Array>();
  private readonly mostRuns: number;
  private runs = 0;

  constructor(playbook: Playbook, mostRuns: number) {
    this.run = new Run(playbook);
    this.workload = new Workload(playbook);
    this.mostRuns = mostRuns;
  }

  playUpTo(runs: number): void {
    for (; this.runs < runs; this.runs++) {
      this.run.play(this.runs + 1);
      this.workload.record(this.run);
      const figures = measure(this.run);
      for (const name of Object.keys(figures) as MeasureName[]) {
        if (!this.samples.has(name)) this.samples.set(name, new Float64Array(this.mostRuns));
        this.samples.get(name)![this.runs] = figures[name];
      }
    }
  }

  /** Needs at least one run. */
  outcome(): Outcome {
    const { runs } = this;
    const { order, steps, plannedDelivery } = this.run.playbook;
    const statistics = Object.fromEntries(
      Array.from(this.samples, ([name, values]) => [name, summarise(values.subarray(0, runs))]),
    ) as Record<MeasureName, Statistics>;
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
    return {
      ...statistics,
      delivery: { mean: date(mean), min: date(min), p50: date(p50), p80: date(p80), p95: date(p95), max: date(max) },
      histogram,
      onTime: onTime === null ? null : onTime / runs,
      onTimeInterval: onTime === null ? null : shareInterval(onTime, runs),
      onPlan: runsBy(plannedDelivery) / runs,
      plants: this.workload.plants(),
      resources: this.workload.resources(histogram),
      delays: this.workload.delays(),
      sampleRuns: { min: runWith(min), p50: runWith(p50), p95: runWith(p95), max: runWith(max) },
      lotsWithSpread: steps.filter((step) => step.luck).length,
    };
  }
}
