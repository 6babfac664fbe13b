import type { Search } from "../../../shared/basics/search.ts";
import type { Tables } from "../../../shared/data/schema/tables.ts";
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
  simulate: (
    job: OrderJob & ShortlistOptions & { alternatives: Alternative[] },
    search: Search<SimulationProgress>,
  ): Promise<Simulation> => simulateShortlist(problemOf(job), job.alternatives, job, search),

  replay: (job: OrderJob & SimulationOptions & { lots: PlannedStarts; receipts?: string[]; run: number }): RunTrace =>
    traceRun(problemOf(job), job.lots, job.run, job),

  supplierRecords: ({ tables }: { tables: Tables }): SupplierHistory[] => supplierRecords(tables),
};
