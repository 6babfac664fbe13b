import { readFile } from "node:fs/promises";
import type { Fault } from "../../shared/model/faults.ts";
import { completeTables, type Tables } from "../../shared/model/tables.ts";

export interface ReadResult {
  tables: Tables;
  warnings: Fault[];
}

export async function readData(path: string): Promise<ReadResult> {
  return { tables: completeTables(JSON.parse(await readFile(path, "utf8")) as Partial<Tables>), warnings: [] };
}
