import { workforceJobs } from "../../features/workforce/jobs.ts";
import { rankingJobs } from "../../features/ranking/jobs.ts";
import { dataJobs } from "../../features/data/jobs.ts";
import { filesJobs } from "../../features/files/jobs.ts";
import { ordersJobs } from "../../features/orders/jobs.ts";
import { planningJobs } from "../../features/planning/jobs.ts";
import { schedulingJobs } from "../../features/scheduling/jobs.ts";
import { simulationJobs } from "../../features/simulation/jobs.ts";
import { bookJobs } from "../../features/book/jobs.ts";
import { replanJobs } from "../../features/replan/jobs.ts";
import { quoteJobs } from "../../features/quote/jobs.ts";

/** All that runs in a worker. Each job is `(input, search: Search<Progress>) => result`, on plain data. */
export const jobs = {
  ...rankingJobs,
  ...schedulingJobs,
  ...simulationJobs,
  ...bookJobs,
  ...replanJobs,
  ...quoteJobs,
  ...planningJobs,
  ...workforceJobs,
  ...filesJobs,
  ...ordersJobs,
  ...dataJobs,
};
