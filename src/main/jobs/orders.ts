import { checkNetwork } from "../../shared/check/check.ts";
import type { CheckReport } from "../../shared/check/report.ts";
import type { Tables } from "../../shared/model/tables.ts";

export const ordersJobs = {
  checkOrder: ({ tables, order }: { tables: Tables; order: string }): CheckReport => checkNetwork(tables, { order }),
};
