import type { Search } from "../../shared/search.ts";
import { type Alternative, type ShortlistOptions, simulateShortlist } from "../../shared/simulate/shortlist.ts";
import type {
  PlannedStarts,
  Simulation,
  SimulationOptions,
  SimulationProgress,
  Trace,
} from "../../shared/simulate/simulation.ts";
import { traceRun } from "../../shared/simulate/trace.ts";
import { type OrderJob, problemOf } from "./order-job.ts";

export const simulateJobs = {
  simulate: (
    job: OrderJob & ShortlistOptions & { alternatives: Alternative[] },
    search: Search<SimulationProgress>,
  ): Promise<Simulation> => simulateShortlist(problemOf(job), job.alternatives, job, search),

  replay: (job: OrderJob & SimulationOptions & { lots: PlannedStarts; run: number }): Trace =>
    traceRun(problemOf(job), job.lots, job.run, job),
};
