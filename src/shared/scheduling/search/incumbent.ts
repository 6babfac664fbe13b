import { COST_TOLERANCE } from "../../model/lots.ts";
import type { ProofStatus } from "../explain/describe.ts";
import type { ProjectSchedule } from "../heuristics/candidates.ts";
import { NEVER } from "../problem/resource-profile.ts";
import { projectDelivery, totalCostOf } from "../problem/project.ts";
import type { Goal } from "../schedule.ts";
import { countDays } from "../explain/waits.ts";

/** How near a bound must come to prove a cost. The solver's own tolerance is 1e-6. */
export function proves(bound: number, cost: number): boolean {
  return cost < Infinity && bound >= cost - 2e-6 - 1e-10 * cost;
}

/** A bound above a value that was reached is a bug, and must never be shown as a proof. */
export function checkBound(bound: number, reached: number): void {
  if (bound > reached + 1e-4 + 1e-7 * reached) throw new Error("A schedule beats the bound that was proven.");
}

/** The best schedule so far, and what is proven about all the others. */
export class Incumbent {
  readonly goal: Goal;
  /** The configuration is to be chosen too, and there is more than one. */
  free: boolean;
  best?: ProjectSchedule;
  delivery = Infinity;
  /** The total cost for the goal `cheapest`, and the configuration's for `earliest`. */
  cost = Infinity;
  /** No schedule delivers before this day. */
  deliveryBound = 0;
  /** No schedule costs less. For `earliest`, none that delivers as early as the best. */
  costBound = 0;
  /** The delivery, or for `cheapest` the total cost, that another configuration has reached. Only a lower one is of use. */
  cutoff = Infinity;
  /** Counts the improvements. */
  version = 0;
  /** `urgent` comes before a step that may be long and cannot be interrupted. */
  onChange: (urgent?: boolean) => void = () => {};

  constructor(goal: Goal, free: boolean) {
    this.goal = goal;
    this.free = free;
  }

  get deliveryProven(): boolean {
    return this.deliveryBound >= Math.min(this.delivery, this.goal === "earliest" ? this.cutoff : Infinity);
  }

  get proven(): boolean {
    if (this.deliveryBound >= NEVER) return true;
    if (this.goal === "cheapest") return proves(this.costBound, Math.min(this.cost, this.cutoff));
    return this.deliveryProven && (!this.free || proves(this.costBound, this.cost));
  }

  offer(solution: ProjectSchedule | undefined): void {
    if (!solution) return;
    const { project, times } = solution;
    const delivery = projectDelivery(project, times);
    const cost =
      delivery === NEVER ? Infinity : this.goal === "cheapest" ? totalCostOf(project, times) : project.evaluation.cost;
    const byCost = Math.abs(cost - this.cost) > COST_TOLERANCE ? cost - this.cost : 0;
    const byDelivery = delivery - this.delivery;
    if ((this.goal === "cheapest" ? byCost || byDelivery : byDelivery || byCost) >= 0) return;
    this.best = solution;
    this.delivery = delivery;
    this.cost = cost;
    this.version++;
    this.onChange();
  }

  boundDelivery(day: number): void {
    this.deliveryBound = Math.max(this.deliveryBound, day);
    this.onChange();
  }

  boundCost(cost: number): void {
    this.costBound = Math.max(this.costBound, cost);
    this.onChange();
  }

  verdict(): ProofStatus {
    const { goal, free, delivery, cost } = this;
    if (goal === "earliest") checkBound(this.deliveryBound, delivery);
    checkBound(this.costBound, cost);
    const none = `No schedule of ${free ? "any" : "this"} configuration`;
    const costGap = cost > 0 ? Math.max(0, 1 - this.costBound / cost) : 0;
    const saving = `up to ${Math.max(0.1, Math.ceil(costGap * 1000) / 10)}% less`;
    if (this.proven) {
      const earliest = `${none} delivers earlier${free ? ", and no cheaper configuration delivers as early" : ""}.`;
      return { status: "optimal", gap: 0, proof: goal === "cheapest" ? `${none} costs less in total.` : earliest };
    }
    const open = (gap: number, proof: string): ProofStatus => ({ status: "feasible", gap, proof });
    if (goal === "cheapest") return open(costGap, `The best found. Another schedule might cost ${saving} in total.`);
    if (this.deliveryProven)
      return open(costGap, `${none} delivers earlier. One that is as early might cost ${saving}.`);
    const days = delivery - this.deliveryBound;
    return open(days / delivery, `The best found. Another schedule might deliver up to ${countDays(days)} earlier.`);
  }
}
