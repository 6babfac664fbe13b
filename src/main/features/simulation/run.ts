import { jobRunner } from "../../workers/pool.ts";
import type { simulationJobs } from "./jobs.ts";

export const runSimulationJob = jobRunner<typeof simulationJobs>();
