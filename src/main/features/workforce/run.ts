import { jobRunner } from "../../workers/pool.ts";
import type { workforceJobs } from "./jobs.ts";

export const runWorkforceJob = jobRunner<typeof workforceJobs>();
