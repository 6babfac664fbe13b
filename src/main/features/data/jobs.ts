import { checkLedger } from "../../../shared/book/check-book.ts";
import { checkNetwork } from "../../../shared/orders/check/check.ts";
import type { Fault } from "../../../shared/basics/faults.ts";
import type { Tables } from "../../../shared/data/schema/tables.ts";
import { validateTables } from "../../../shared/data/validate/validate.ts";

const MOST_FAULTS = 2_000;

export const dataJobs = {
  tableFaults({ tables, today }: { tables: Tables; today: string }): { count: number; faults: Fault[] } {
    let faults = validateTables(tables);
    if (faults[0]?.severity !== "error")
      faults = [...checkLedger(tables, today), ...checkNetwork(tables).findings, ...faults];
    return { count: faults.length, faults: faults.slice(0, MOST_FAULTS) };
  },
};
