import { jobRunner } from "../../workers/pool.ts";
import type { ordersJobs } from "./jobs.ts";

export const runOrdersJob = jobRunner<typeof ordersJobs>();
