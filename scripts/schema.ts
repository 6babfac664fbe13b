// Writes the files that follow from the schema. Run it after a change to any table: node scripts/schema.ts
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { packageRoot } from "../src/main/package-root.ts";
import { layoutSql } from "../src/main/store/layout.ts";

writeFileSync(join(packageRoot, "db", "001-tables.sql"), layoutSql());
