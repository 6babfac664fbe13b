import { jobRunner } from "../../workers/pool.ts";
import type { filesJobs } from "./jobs.ts";

export const runFilesJob = jobRunner<typeof filesJobs>();
