import { frameProblem, type OrderRequest } from "../../shared/model/problem.ts";
import type { Tables } from "../../shared/model/tables.ts";
import { exportModel, type ModelOptions } from "../../shared/schedule/export-model.ts";
import { type QuickFinish, quickFinish } from "../../shared/schedule/quick.ts";
import type { Schedule, ScheduleOptions } from "../../shared/schedule/schedule.ts";
import { schedule } from "../../shared/schedule/scheduler.ts";
import type { Search } from "../../shared/search.ts";

interface Framing {
  tables: Tables;
  request: OrderRequest;
  today: string;
}

export const scheduleJobs = {
  quickFinish: ({
    tables,
    request,
    today,
    configurations,
  }: Framing & { configurations: string[][] }): (QuickFinish | null)[] =>
    quickFinish(frameProblem(tables, request, today), configurations),

  schedule: (
    { tables, request, today, ...options }: Framing & ScheduleOptions,
    search: Search<Schedule>,
  ): Promise<Schedule> => schedule(frameProblem(tables, request, today), options, search),

  scheduleModel: ({ tables, request, today, ...options }: Framing & ModelOptions, search: Search): Promise<string> =>
    exportModel(frameProblem(tables, request, today), options, search),
};
