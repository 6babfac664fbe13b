// Writes a workspace of the latest format, with rows in every table, and those rows as JSON: node scripts/fixture.ts
// Run it once for each format, before its release. Every later version must read these files.
import { existsSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { packageRoot } from "../src/main/package-root.ts";
import { readMigrations } from "../src/main/workspace/migrate.ts";
import { createWorkspace, openWorkspace } from "../src/main/workspace/workspace.ts";
import { sampleTables } from "./sample-tables.ts";

const folder = join(packageRoot, "test", "fixtures");
const stem = join(folder, `format-${readMigrations().length}`);
const tables = sampleTables();
if (existsSync(`${stem}.strokeplan`)) throw new Error(`${stem}.strokeplan exists. A new format needs a new migration.`);
createWorkspace(`${stem}.strokeplan`, { ...tables, holidays: tables.holidays.slice(1, 2).concat(tables.holidays) });
const workspace = openWorkspace(`${stem}.strokeplan`);
// So that its history holds a change to take back.
workspace.write(() => tables);
workspace.writeNote("window", "order", tables.orders[0].order);
workspace.close();
writeFileSync(`${stem}.json`, `${JSON.stringify(tables, undefined, 1)}\n`);
