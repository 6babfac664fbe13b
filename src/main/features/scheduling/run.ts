import { jobRunner } from "../../workers/pool.ts";
import type { schedulingJobs } from "./jobs.ts";

export const runSchedulingJob = jobRunner<typeof schedulingJobs>();
