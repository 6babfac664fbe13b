import { ResourceProfile } from "../../scheduling/problem/resource-profile.ts";
import { lateChain } from "./delays.ts";
import type { Playbook } from "../engine/simulation-model.ts";
import type { Run } from "../engine/run.ts";
import type { Outcome, PlantWorkload, ResourceWorkload, StrokeDelay } from "../simulation.ts";

/** Sums over the runs, for each lot and each resource: how much it works, and how often it delays the order. */
export class Workload {
  private readonly playbook: Playbook;
  private runs = 0;
  private readonly ofSteps: { workDays: number; delays: number; overrun: number }[];
  private readonly ofResources: { unitDays: number; waitDays: number; delays: number; lastDelay: number }[];

  constructor(playbook: Playbook) {
    this.playbook = playbook;
    this.ofSteps = playbook.steps.map(() => ({ workDays: 0, delays: 0, overrun: 0 }));
    this.ofResources = playbook.network.resources.map(() => ({ unitDays: 0, waitDays: 0, delays: 0, lastDelay: 0 }));
  }

  record(run: Run): void {
    const { duration, able, start, ready, waitedFor } = run;
    const { playbook, ofSteps, ofResources } = this;
    this.runs++;
    for (const { node, uses } of playbook.steps) {
      ofSteps[node].workDays += duration[node];
      if (!uses.length) continue;
      for (const { resource, amount } of uses)
        ofResources[resource.index].unitDays += amount * (ready[node] - start[node]);
      ofResources[waitedFor[node]].waitDays += start[node] - able[node];
    }
    for (const node of lateChain(run)) {
      const overrun = duration[node] - playbook.steps[node].lot.duration;
      if (overrun > 0) {
        ofSteps[node].delays++;
        ofSteps[node].overrun += overrun;
      }
      if (start[node] === able[node]) continue;
      const sums = ofResources[waitedFor[node]];
      if (sums.lastDelay !== this.runs) sums.delays++;
      sums.lastDelay = this.runs;
    }
  }

  plants(): PlantWorkload[] {
    const plants = new Map<string, PlantWorkload>();
    for (const { node, lot } of this.playbook.steps) {
      if (lot.stroke.kind !== "assembly") continue;
      const { site } = lot.stroke.output;
      const plant = plants.get(site) ?? { site, assemblies: 0, workDays: 0 };
      plant.assemblies++;
      plant.workDays += this.ofSteps[node].workDays / this.runs;
      plants.set(site, plant);
    }
    return [...plants.values()].sort((a, b) => b.workDays - a.workDays);
  }

  resources(histogram: Outcome["histogram"]): ResourceWorkload[] {
    const { runs, playbook } = this;
    const bookings = new ResourceProfile(playbook);
    const used = new Set(playbook.steps.flatMap(({ lot }) => lot.stroke.uses.map(({ resource }) => resource)));
    const workloads = Array.from(used, (resource): ResourceWorkload => {
      const { name, site, capacity, index } = resource;
      const free = bookings.free(resource, histogram.at(-1)!.leadTime);
      let [day, bookedSoFar, booked, offered] = [0, 0, 0, 0];
      for (const { leadTime, runs: count } of histogram) {
        for (; day < leadTime; day++) bookedSoFar += capacity - Math.max(0, free[day]);
        booked += count * bookedSoFar;
        offered += count * capacity * leadTime;
      }
      const { unitDays, waitDays, delays } = this.ofResources[index];
      return {
        resource: name,
        site,
        unitDays: unitDays / runs,
        utilisation: offered && unitDays / offered,
        booked: offered && booked / offered,
        waitDays: waitDays / runs,
        delayShare: delays / runs,
      };
    });
    return workloads.sort((a, b) => b.utilisation - a.utilisation);
  }

  delays(): StrokeDelay[] {
    const delays = this.playbook.steps.flatMap(({ node, lot }): StrokeDelay[] => {
      const { delays: times, overrun } = this.ofSteps[node];
      const { name, output, supplier } = lot.stroke;
      const { sku, site } = output;
      return times ? [{ stroke: name, sku, site, supplier, share: times / this.runs, days: overrun / times }] : [];
    });
    return delays.sort((a, b) => b.share - a.share || b.days - a.days);
  }
}
