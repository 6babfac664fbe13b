import type { Problem } from "../../model/problem.ts";
import { ResourceProfile } from "../../scheduling/problem/resource-profile.ts";
import type { Run } from "../engine/run.ts";
import type { OrderDelays, Outcome, PlantWorkload, ResourceWorkload } from "./outcome.ts";

/** Sums, over the runs of one order, the work that it gives each plant and each resource. */
export class Workload {
  private readonly run: Run;
  private runs = 0;
  private readonly assemblies: { node: number; site: string; workDays: number }[];
  /** By the resource's index. */
  private readonly ofResources: { unitDays: number; waitDays: number }[] = [];

  constructor(run: Run) {
    const { activities } = run.plan;
    this.run = run;
    this.assemblies = activities.flatMap(({ lot }, node) =>
      lot?.stroke.kind === "assembly" ? [{ node, site: lot.stroke.output.site, workDays: 0 }] : [],
    );
    for (const { lot } of activities) {
      for (const { resource } of lot?.stroke.uses ?? [])
        this.ofResources[resource.index] = { unitDays: 0, waitDays: 0 };
    }
  }

  record(): void {
    const { run, ofResources } = this;
    const { activities, offsets, able, start, ready, waitedFor } = run.dispatcher;
    this.runs++;
    for (const assembly of this.assemblies) assembly.workDays += run.workDays(assembly.node);
    for (let at = offsets[run.place]; at < offsets[run.place + 1]; at++) {
      for (const { resource, amount } of activities[at].uses) {
        ofResources[resource.index].unitDays += amount * (ready[at] - start[at]);
      }
      if (start[at] > able[at]) ofResources[waitedFor[at]].waitDays += start[at] - able[at];
    }
  }

  plants(): PlantWorkload[] {
    const plants = new Map<string, PlantWorkload>();
    for (const { site, workDays } of this.assemblies) {
      const plant = plants.get(site) ?? { site, assemblies: 0, workDays: 0 };
      plant.assemblies++;
      plant.workDays += workDays / this.runs;
      plants.set(site, plant);
    }
    return [...plants.values()].sort((a, b) => b.workDays - a.workDays);
  }

  /** The problem's bookings include those of the other committed orders. */
  resources(problem: Problem, histogram: Outcome["histogram"], delays: OrderDelays): ResourceWorkload[] {
    const { runs } = this;
    const bookings = new ResourceProfile(problem);
    const used = problem.network.resources.filter(({ index }) => this.ofResources[index]);
    const workloads = used.map((resource): ResourceWorkload => {
      const { name, site, capacity, index } = resource;
      const free = bookings.free(resource, histogram.at(-1)!.leadTime);
      let day = 0;
      let bookedSoFar = 0;
      let booked = 0;
      let offered = 0;
      for (const { leadTime, runs: count } of histogram) {
        for (; day < leadTime; day++) bookedSoFar += capacity - Math.max(0, free[day]);
        booked += count * bookedSoFar;
        offered += count * capacity * leadTime;
      }
      const { unitDays, waitDays } = this.ofResources[index];
      return {
        resource: name,
        site,
        unitDays: unitDays / runs,
        utilisation: offered && unitDays / offered,
        booked: offered && booked / offered,
        waitDays: waitDays / runs,
        delayShare: delays.resources.find((delay) => delay.resource === name)?.share ?? 0,
      };
    });
    return workloads.sort((a, b) => b.utilisation - a.utilisation);
  }
}
