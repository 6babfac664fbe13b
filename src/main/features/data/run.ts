import { jobRunner } from "../../workers/pool.ts";
import type { dataJobs } from "./jobs.ts";

export const runDataJob = jobRunner<typeof dataJobs>();
