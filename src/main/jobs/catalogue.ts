import { aggregateJobs } from "./aggregate.ts";
import { configureJobs } from "./configure.ts";
import { dataJobs } from "./data.ts";
import { filesJobs } from "./files.ts";
import { ordersJobs } from "./orders.ts";
import { planJobs } from "./plan.ts";
import { scheduleJobs } from "./schedule.ts";
import { simulateJobs } from "./simulate.ts";

/** All that runs in a worker. Each job is `(input, search: Search<Progress>) => result`, on plain data. */
export const jobs = {
  ...configureJobs,
  ...scheduleJobs,
  ...simulateJobs,
  ...planJobs,
  ...aggregateJobs,
  ...filesJobs,
  ...ordersJobs,
  ...dataJobs,
};

type Jobs = typeof jobs;
export type JobName = keyof Jobs;
export type JobInput<Name extends JobName> = Parameters<Jobs[Name]>[0];
export type JobResult<Name extends JobName> = Awaited<ReturnType<Jobs[Name]>>;
export type JobProgress<Name extends JobName> =
  Parameters<Jobs[Name]> extends [unknown, { report(progress: infer Progress): void }] ? Progress : never;
