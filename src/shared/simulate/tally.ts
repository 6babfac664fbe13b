import { dateOf } from "../model/dates.ts";
import { lateChain } from "./delays.ts";
import { measure, type MeasureName } from "./kpis.ts";
import type { Playbook } from "./playbook.ts";
import { Run } from "./run.ts";
import type { Outcome, PlantWorkload, ResourceWorkload, Statistics, StrokeDelay } from "./simulation.ts";
import { shareInterval, summarise } from "./statistics.ts";

/** Plays a playbook's runs one after another, and keeps what the KPIs need of them. */
export class Tally {
  private readonly run: Run;
  private readonly mostRuns: number;
  private runs = 0;
  private readonly samples = new Map<MeasureName, Float64Array>();
  /** Sums over the runs, for each step and for each floor. */
  private readonly ofSteps: { workDays: number; delays: number; overrun: number }[];
  private readonly ofFloors: {
    unitDays: number;
    booked: number;
    waitDays: number;
    delays: number;
    lastDelay: number;
  }[];

  constructor(playbook: Playbook, mostRuns: number) {
    this.run = new Run(playbook);
    this.mostRuns = mostRuns;
    this.ofSteps = playbook.steps.map(() => ({ workDays: 0, delays: 0, overrun: 0 }));
    this.ofFloors = playbook.floors.map(() => ({ unitDays: 0, booked: 0, waitDays: 0, delays: 0, lastDelay: 0 }));
  }

  playUpTo(runs: number): void {
    while (this.runs < runs) {
      this.run.play(++this.runs);
      this.recordMeasures();
      this.recordWorkload();
      this.recordDelays();
    }
  }

  private recordMeasures(): void {
    const figures = measure(this.run);
    for (const name of Object.keys(figures) as MeasureName[]) {
      if (!this.samples.has(name)) this.samples.set(name, new Float64Array(this.mostRuns));
      this.samples.get(name)![this.runs - 1] = figures[name];
    }
  }

  private recordWorkload(): void {
    const { playbook, duration, able, start, ready, waitedFor, delivery } = this.run;
    const { steps, floors } = playbook;
    for (let place = 0; place < steps.length; place++) {
      this.ofSteps[place].workDays += duration[place];
      for (const { floor, amount } of steps[place].uses) {
        this.ofFloors[floor].unitDays += amount * (ready[place] - start[place]);
      }
      if (start[place] > able[place]) this.ofFloors[waitedFor[place]].waitDays += start[place] - able[place];
    }
    floors.forEach((floor, place) => (this.ofFloors[place].booked += floor.booked(delivery)));
  }

  private recordDelays(): void {
    const { playbook, duration, able, start, waitedFor } = this.run;
    for (const place of lateChain(this.run)) {
      const overrun = duration[place] - playbook.steps[place].lot.duration;
      if (overrun > 0) {
        this.ofSteps[place].delays++;
        this.ofSteps[place].overrun += overrun;
      }
      if (start[place] === able[place]) continue;
      const floor = this.ofFloors[waitedFor[place]];
      if (floor.lastDelay !== this.runs) floor.delays++;
      floor.lastDelay = this.runs;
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
    const runsBy = (last: number): number => leadTimes.reduce((sum, leadTime) => sum + Number(leadTime <= last), 0);
    const runWith = (leadTime: number): number => leadTimes.indexOf(leadTime) + 1;

    const { mean, min, p50, p80, p95, max } = statistics.leadTime;
    const onTime = order.due === undefined ? null : runsBy(order.due - order.release);
    return {
      ...statistics,
      delivery: { mean: date(mean), min: date(min), p50: date(p50), p80: date(p80), p95: date(p95), max: date(max) },
      histogram: [...counts]
        .sort(([a], [b]) => a - b)
        .map(([leadTime, count]) => ({ leadTime, date: date(leadTime), runs: count })),
      onTime: onTime === null ? null : onTime / runs,
      onTimeInterval: onTime === null ? null : shareInterval(onTime, runs),
      onPlan: runsBy(plannedDelivery) / runs,
      plants: this.plants(),
      resources: this.resources(mean),
      delays: this.delays(),
      sampleRuns: { min: runWith(min), p50: runWith(p50), p95: runWith(p95), max: runWith(max) },
      lotsWithSpread: steps.filter((step) => step.luck).length,
    };
  }

  private plants(): PlantWorkload[] {
    const plants = new Map<string, PlantWorkload>();
    this.run.playbook.steps.forEach(({ lot: { stroke } }, place) => {
      if (stroke.kind !== "assembly") return;
      const { site } = stroke.output;
      const plant = plants.get(site) ?? { site, assemblies: 0, workDays: 0 };
      plant.assemblies++;
      plant.workDays += this.ofSteps[place].workDays / this.runs;
      plants.set(site, plant);
    });
    return [...plants.values()].sort((a, b) => b.workDays - a.workDays);
  }

  private resources(meanLeadTime: number): ResourceWorkload[] {
    const { runs } = this;
    const workloads = this.run.playbook.floors.map(({ resource }, place): ResourceWorkload => {
      const { unitDays, booked, waitDays, delays } = this.ofFloors[place];
      const offered = resource.capacity * meanLeadTime * runs;
      return {
        resource: resource.name,
        site: resource.site,
        unitDays: unitDays / runs,
        utilisation: offered && unitDays / offered,
        booked: offered && booked / offered,
        waitDays: waitDays / runs,
        delayShare: delays / runs,
      };
    });
    return workloads.sort((a, b) => b.utilisation - a.utilisation);
  }

  private delays(): StrokeDelay[] {
    const delays = this.run.playbook.steps.flatMap(({ lot: { stroke } }, place): StrokeDelay[] => {
      const { delays: times, overrun } = this.ofSteps[place];
      const { name, output, supplier } = stroke;
      const { sku, site } = output;
      return times ? [{ stroke: name, sku, site, supplier, share: times / this.runs, days: overrun / times }] : [];
    });
    return delays.sort((a, b) => b.share - a.share || b.days - a.days);
  }
}
