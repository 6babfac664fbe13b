import type { Search } from "../../../shared/basics/search.ts";
import type { Tables } from "../../../shared/data/schema/tables.ts";
import { safeSchedule } from "../../../shared/quote/safe-schedule.ts";
import { type Alternative, type ShortlistOptions, simulateShortlist } from "../../../shared/simulation/shortlist.ts";
import type {
  Simulation,
  SimulationOptions,
  SimulationProgress,
  RunTrace,
} from "../../../shared/simulation/simulation.ts";
import type { PlannedStarts } from "../../../shared/simulation/engine/planned-book.ts";
import { type SupplierHistory, supplierRecords } from "../../../shared/simulation/supplier-record.ts";
import { traceRun } from "../../../shared/simulation/trace.ts";
import { type OrderJob, problemOf } from "../../workers/order-job.ts";

export const simulationJobs = {
  /** With `service`, an alternative that has no schedule gets the one that holds at that level. */
  simulate: (
    job: OrderJob & ShortlistOptions & { alternatives: Alternative[]; service?: number },
    search: Search<SimulationProgress>,
  ): Promise<Simulation> =>
    simulateShortlist(problemOf(job), job.alternatives, job, search, (problem, options, within) =>
      safeSchedule(problem, { ...options, service: job.service }, within),
    ),

  replay: (job: OrderJob & SimulationOptions & { lots: PlannedStarts; receipts?: string[]; run: number }): RunTrace =>
    traceRun(problemOf(job), job.lots, job.run, job),

  supplierRecords: ({ tables }: { tables: Tables }): SupplierHistory[] => supplierRecords(tables),
};
