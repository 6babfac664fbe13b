// Rewrites examples/machine-300: `node bench/write-machine.ts`.
import { mkdirSync, writeFileSync } from "node:fs";
import { stringify } from "csv-stringify/sync";
import { type AnyRow, tableNames, tableOf } from "../src/shared/data/schema/tables.ts";
import { generateMachine } from "./machines.ts";

const folder = new URL("../examples/machine-300/", import.meta.url);
const tables = { ...generateMachine(), settings: [{ planningDate: "2027-03-01" }] };
mkdirSync(folder, { recursive: true });
for (const name of tableNames) {
  const rows: AnyRow[] = tables[name];
  const columns = Object.keys(tableOf(name).columns).filter((key) => rows.some((row) => key in row));
  if (rows.length) writeFileSync(new URL(`${name}.csv`, folder), stringify(rows, { header: true, columns }));
}
