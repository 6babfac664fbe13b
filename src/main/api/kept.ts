import { randomUUID } from "node:crypto";
import { dataError } from "../../shared/basics/faults.ts";

const KEPT_PLANS = 16;

/** The plans last used. A plan runs to megabytes, so the window names it by an id instead of sending it back. */
export class KeptPlans<Kept> {
  private readonly plans = new Map<string, Kept>();

  keep(plan: Kept): string {
    const id = randomUUID();
    this.plans.set(id, plan);
    if (this.plans.size > KEPT_PLANS) this.plans.delete(this.plans.keys().next().value!);
    return id;
  }

  recall(id: string): Kept {
    const plan = this.plans.get(id);
    if (!plan) throw dataError("This plan is no longer kept.", "Plan again.");
    this.plans.delete(id);
    this.plans.set(id, plan);
    return plan;
  }
}
