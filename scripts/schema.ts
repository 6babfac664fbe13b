// Writes the files that follow from the schema. Run it after a change to any table: node scripts/schema.ts
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { format } from "prettier";
import { packageRoot } from "../src/main/package-root.ts";
import { layoutSql } from "../src/main/store/layout.ts";
import { readMigrations } from "../src/main/store/migrate.ts";
import { tablesPage } from "./tables-page.ts";

writeFileSync(join(packageRoot, "docs", "tables.md"), await format(tablesPage(), { parser: "markdown" }));

// A released migration never changes. From the second on they are written by hand, and a test compares their sum.
if (readMigrations().length <= 1) writeFileSync(join(packageRoot, "db", "001-tables.sql"), layoutSql());
