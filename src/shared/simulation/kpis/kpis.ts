import type { Outcome } from "./outcome.ts";

/** One row of the comparison. */
export interface Kpi {
  label: string;
  help: string;
  /** A `date` is given as days from the release. A `chance` is better when higher, and all else when lower. */
  unit: "chance" | "date" | "days" | "money";
  /** Null where it does not apply. */
  of: (outcome: Outcome) => number | null;
  interval?: (outcome: Outcome) => [number, number] | null;
  /** Its weight in the score until the planner sets another. Absent where it cannot be weighted. */
  weight?: number;
}

// prettier-ignore
export const kpis = {
  onTime: { label: "Chance of on time", unit: "chance", weight: 1, of: (o) => o.onTime, interval: (o) => o.onTimeInterval, help: "The share of runs delivered by the due date." },
  promise: { label: "Date to promise", unit: "date", weight: 1, of: (o) => o.promise.leadTime, interval: (o) => o.promise.interval, help: "The first date that holds at the service level." },
  worst: { label: "Delivery in the worst run", unit: "date", of: (o) => o.leadTime.max, help: "The latest of these runs. More runs may find a later one." },
  p80: { label: "Delivery (80%)", unit: "date", of: (o) => o.leadTime.p80, help: "80 runs in 100 deliver by this date." },
  p50: { label: "Delivery (50%)", unit: "date", of: (o) => o.leadTime.p50, help: "Half of the runs deliver by this date." },
  leadTime: { label: "Mean lead time, with waits", unit: "days", weight: 0, of: (o) => o.leadTime.mean, interval: (o) => o.leadTime.interval, help: "Calendar days from release to delivery." },
  lateDays: { label: "Mean days late", unit: "days", weight: 0, of: (o) => (o.onTime === null ? null : o.lateDays.mean), help: "Days after the due date. A run on time counts as 0." },
  machineCost: { label: "Mean machine cost", unit: "money", weight: 0, of: (o) => o.machineCost.mean, help: "Purchases, transports and assemblies, with resources paid for the days they take." },
  penalty: { label: "Mean penalty", unit: "money", of: (o) => o.penalty.mean, help: "The late penalty for each day after the due date." },
  holding: { label: "Mean holding cost", unit: "money", of: (o) => o.holding.mean, help: "The cost of parts, and of the product, that wait." },
  totalCost: { label: "Mean total cost", unit: "money", weight: 2, of: (o) => o.totalCost.mean, help: "Machine cost, penalty and holding together." },
  totalCostP95: { label: "Total cost (95%)", unit: "money", of: (o) => o.totalCost.p95, help: "95 runs in 100 cost no more than this." },
  workload: { label: "Work at the busiest plant", unit: "days", weight: 0, of: (o) => Math.max(0, ...o.plants.map((plant) => plant.workDays)), help: "Working days of assembly, added up, at the plant that has most." },
} satisfies Record<string, Kpi>;

export type KpiName = keyof typeof kpis;

export const kpiList = Object.entries(kpis) as [KpiName, Kpi][];
