import { jobRunner } from "../../workers/pool.ts";
import type { rankingJobs } from "./jobs.ts";

export const runRankingJob = jobRunner<typeof rankingJobs>();
