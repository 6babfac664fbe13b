import { checkNetwork } from "../../../shared/orders/check/check.ts";
import type { CheckReport } from "../../../shared/orders/check/report.ts";
import type { Tables } from "../../../shared/data/schema/tables.ts";
import { type AlternativeLists, alternativeSheets } from "./alternative-sheets.ts";

export const ordersJobs = {
  checkOrder: ({ tables, order, today }: { tables: Tables; order: string; today: string }): CheckReport =>
    checkNetwork(tables, { order }, today),

  async alternativesWorkbook({
    tables,
    lists,
    today,
  }: {
    tables: Tables;
    lists: AlternativeLists;
    today: string;
  }): Promise<Uint8Array> {
    const { writeWorkbook } = await import("../../files/write/workbook.ts");
    return writeWorkbook(alternativeSheets(tables, lists, today));
  },
};
