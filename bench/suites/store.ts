import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { createWorkspace, openWorkspace, type Snapshot } from "../../src/main/workspace/workspace.ts";
import { applyChanges } from "../../src/shared/data/edit/edit.ts";
import type { Tables } from "../../src/shared/data/schema/tables.ts";
import { validateTables } from "../../src/shared/data/validate/validate.ts";
import { generateMachine } from "../machines.ts";
import { type Figure, formatSeconds, timed } from "../measure.ts";

const EDITS = 20;

function raiseOneCost({ tables }: Snapshot, at: number): Partial<Tables> {
  const before = tables.strokes[at];
  return applyChanges(tables, [{ table: "strokes", at, before, after: { ...before, cost: (before.cost ?? 0) + 1 } }])
    .tables;
}

export default async function* store(): AsyncGenerator<Figure> {
  const folder = mkdtempSync(join(tmpdir(), "strokeplan-"));
  try {
    for (const parts of [460, 4600]) {
      const tables = generateMachine({ parts });
      const size = `${tables.strokes.length.toLocaleString("en-US")} strokes`;
      const path = join(folder, `${parts}.strokeplan`);
      const checking = await timed(() => validateTables(tables));
      yield { work: `Validate ${size}`, result: formatSeconds(checking.seconds) };

      const making = await timed(() => createWorkspace(path, tables));
      const opening = await timed(() => {
        const workspace = openWorkspace(path);
        workspace.read();
        return workspace;
      });
      yield { work: `Open and read a workspace of ${size}`, result: formatSeconds(opening.seconds) };

      const editing = await timed(() => {
        for (let edit = 0; edit < EDITS; edit++)
          opening.value.write((current) => raiseOneCost(current, (edit * parts) / 2));
      });
      opening.value.close();
      yield {
        work: `Check and save one cell among ${size}`,
        result: formatSeconds(editing.seconds / EDITS),
        baseline: `${formatSeconds(making.seconds)} to check and save all`,
      };
    }
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
