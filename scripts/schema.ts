// Writes the manual's page of tables from the schema. Run it after a change to any table: node scripts/schema.ts
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { format } from "prettier";
import { packageRoot } from "../src/main/package-root.ts";
import { tablesPage } from "./tables-page.ts";

writeFileSync(join(packageRoot, "docs", "tables.md"), await format(tablesPage(), { parser: "markdown" }));
