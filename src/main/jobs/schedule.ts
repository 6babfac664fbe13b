import { exportModel, type ModelOptions } from "../../shared/schedule/export-model.ts";
import { type QuickFinish, quickFinish } from "../../shared/schedule/quick.ts";
import type { Schedule, ScheduleOptions } from "../../shared/schedule/schedule.ts";
import { schedule } from "../../shared/schedule/scheduler.ts";
import type { Search } from "../../shared/search.ts";
import { type OrderJob, problemOf } from "./order-job.ts";

export const scheduleJobs = {
  quickFinish: (job: OrderJob & { configurations: string[][] }): (QuickFinish | null)[] =>
    quickFinish(problemOf(job), job.configurations),
  schedule: (job: OrderJob & ScheduleOptions, search: Search<Schedule>): Promise<Schedule> =>
    schedule(problemOf(job), job, search),
  scheduleModel: (job: OrderJob & ModelOptions, search: Search): Promise<string> =>
    exportModel(problemOf(job), job, search),
};
