import { COST_TOLERANCE } from "../../model/lots.ts";
import type { ProjectSchedule } from "../../scheduling/heuristics/candidates.ts";
import { projectDelivery } from "../../scheduling/problem/project.ts";
import { NEVER } from "../../scheduling/problem/resource-profile.ts";
import { checkBound, proves } from "../../scheduling/search/incumbent.ts";

/** A schedule with its configuration's cost and its delivery, in days from the release. */
export interface DatedSchedule extends ProjectSchedule {
  cost: number;
  day: number;
}

/** The best schedules so far on cost and delivery, and what is proven about all the others. */
export class FrontBounds {
  /** From soonest to cheapest. */
  points: DatedSchedule[] = [];
  /** No schedule delivers before this day. */
  firstDay = 0;
  /** Counts the improvements. */
  version = 0;
  /** No configuration that is delivered by `day` costs less than `cost`. Days rise, and costs fall. */
  private bounds = [{ day: Infinity, cost: 0 }];

  /** The cheapest point that is delivered by this day. */
  pointBy(day: number): DatedSchedule | undefined {
    return this.points.findLast((point) => point.day <= day);
  }

  /** A configuration of this cost is of use only if it is delivered before this day. */
  dayToBeat(cost: number): number {
    return this.points.find((point) => point.cost <= cost + COST_TOLERANCE)?.day ?? NEVER;
  }

  offer(schedule: ProjectSchedule | undefined): void {
    if (!schedule) return;
    const { project, times } = schedule;
    const { cost } = project.evaluation;
    const day = projectDelivery(project, times);
    if (day >= this.dayToBeat(cost)) return;
    const kept = this.points.filter((point) => point.day < day || point.cost < cost - COST_TOLERANCE);
    this.points = [...kept, { project, times, cost, day }].sort((a, b) => a.day - b.day);
    this.version++;
  }

  boundBy(day: number): number {
    return this.bounds.find((bound) => bound.day >= day)!.cost;
  }

  /** Notes that no configuration that is delivered by this day costs less. */
  boundCost(day: number, cost: number): void {
    if (!(cost >= this.boundBy(day))) return;
    const kept = this.bounds.filter((bound) => bound.day > day || bound.cost > cost);
    this.bounds = [...kept, { day, cost }].sort((a, b) => a.day - b.day);
  }

  /** Notes that no schedule beats any of the points. */
  close(): void {
    this.firstDay = this.points[0].day;
    for (const [at, { cost }] of this.points.entries()) this.boundCost(this.lastDayOf(at), cost);
  }

  /** The share of the cost of delivering by this day that might still be saved. */
  gapBy(day: number): number {
    const cost = this.pointBy(day)?.cost;
    if (cost === undefined) return 0;
    const bound = this.boundBy(day);
    checkBound(bound, cost);
    return proves(bound, cost) ? 0 : 1 - bound / cost;
  }

  get gap(): number {
    return this.points.reduce((most, _, at) => Math.max(most, this.gapBy(this.lastDayOf(at))), 0);
  }

  get proven(): boolean {
    return this.firstDay >= this.points[0].day && !this.gap;
  }

  /** The last day on which this point is the cheapest known. */
  private lastDayOf(at: number): number {
    return (this.points[at + 1]?.day ?? Infinity) - 1;
  }
}
