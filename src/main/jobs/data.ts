import { checkNetwork } from "../../shared/check/check.ts";
import type { Fault } from "../../shared/model/faults.ts";
import type { Tables } from "../../shared/model/tables.ts";
import { validateTables } from "../../shared/model/validate.ts";

const MOST_FAULTS = 2_000;

export const dataJobs = {
  tableFaults({ tables }: { tables: Tables }): { count: number; faults: Fault[] } {
    let faults = validateTables(tables);
    if (faults[0]?.severity !== "error") faults = [...checkNetwork(tables).findings, ...faults];
    return { count: faults.length, faults: faults.slice(0, MOST_FAULTS) };
  },
};
