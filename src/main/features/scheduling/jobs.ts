import type { Sources } from "../../../shared/model/configuration.ts";
import { exportModel, type ModelOptions } from "../../../shared/scheduling/export-model.ts";
import { type QuickFinish, quickFinish } from "../../../shared/scheduling/quick.ts";
import type { Schedule } from "../../../shared/scheduling/schedule.ts";
import { safeSchedule, type SafeScheduleOptions } from "../../../shared/quote/safe-schedule.ts";
import type { Search } from "../../../shared/basics/search.ts";
import { type OrderJob, problemOf } from "../../workers/order-job.ts";

export const schedulingJobs = {
  quickFinish: (job: OrderJob & { configurations: (Sources | string[])[] }): (QuickFinish | null)[] =>
    quickFinish(problemOf(job), job.configurations),
  schedule: (job: OrderJob & SafeScheduleOptions, search: Search<Schedule>): Promise<Schedule> =>
    safeSchedule(problemOf(job), job, search),
  scheduleModel: (job: OrderJob & ModelOptions, search: Search): Promise<string> =>
    exportModel(problemOf(job), job, search),
};
