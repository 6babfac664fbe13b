import { checkNetwork } from "../../shared/check/check.ts";
import type { CheckReport } from "../../shared/check/report.ts";
import type { Tables } from "../../shared/model/tables.ts";
import { type AlternativeLists, alternativeSheets } from "../files/alternatives.ts";

export const ordersJobs = {
  checkOrder: ({ tables, order }: { tables: Tables; order: string }): CheckReport => checkNetwork(tables, { order }),

  async alternativesWorkbook({
    tables,
    lists,
    today,
  }: {
    tables: Tables;
    lists: AlternativeLists;
    today: string;
  }): Promise<Uint8Array> {
    const { writeWorkbook } = await import("../files/workbook.ts");
    return writeWorkbook(alternativeSheets(tables, lists, today));
  },
};
