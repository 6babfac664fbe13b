import type { Sources } from "../../../shared/model/configuration.ts";
import { exportModel, type ModelOptions } from "../../../shared/scheduling/export-model.ts";
import { type QuickFinish, quickFinish } from "../../../shared/scheduling/quick.ts";
import type { Schedule, ScheduleOptions } from "../../../shared/scheduling/schedule.ts";
import { schedule } from "../../../shared/scheduling/scheduler.ts";
import type { Search } from "../../../shared/basics/search.ts";
import { type OrderJob, problemOf } from "../../workers/order-job.ts";

export const schedulingJobs = {
  quickFinish: (job: OrderJob & { configurations: (Sources | string[])[] }): (QuickFinish | null)[] =>
    quickFinish(problemOf(job), job.configurations),
  schedule: (job: OrderJob & ScheduleOptions, search: Search<Schedule>): Promise<Schedule> =>
    schedule(problemOf(job), job, search),
  scheduleModel: (job: OrderJob & ModelOptions, search: Search): Promise<string> =>
    exportModel(problemOf(job), job, search),
};
