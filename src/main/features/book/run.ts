import { jobRunner } from "../../workers/pool.ts";
import type { bookJobs } from "./jobs.ts";

export const runBookJob = jobRunner<typeof bookJobs>();
