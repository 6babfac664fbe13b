import { jobRunner } from "../../workers/pool.ts";
import type { quoteJobs } from "./jobs.ts";

export const runQuoteJob = jobRunner<typeof quoteJobs>();
