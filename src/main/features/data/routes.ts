import { z } from "zod";
import { type Rename, renameChanges } from "../../../shared/data/edit/rename.ts";
import { applyEdit } from "../../../shared/book/progress/follow-edit.ts";
import type { Change } from "../../../shared/data/edit/edit.ts";
import { dataError } from "../../../shared/basics/faults.ts";
import { tableNames, type Tables } from "../../../shared/data/schema/tables.ts";
import { quoted } from "../../../shared/data/validate/cell.ts";
import { today } from "../../clock.ts";
import { runDataJob } from "./run.ts";
import { renameInNotes } from "./rename-notes.ts";
import { route } from "../../api/route.ts";
import { workspaceAt } from "../../api/session.ts";

const row = z.record(z.string(), z.union([z.string(), z.number(), z.boolean(), z.undefined()])).optional();
const place = z.number().int().nonnegative().optional();
const change = z.object({ table: z.enum(tableNames), before: row, after: row, at: place, to: place });
const rename = z.object({ entity: z.string(), from: z.string(), to: z.string() });

export const dataRoutes = {
  /**
   * Applies row changes to the latest tables in one transaction. `applied`, replayed on the tables of revision `base`,
   * gives those of `revision`. With `path`, the edit is refused if another workspace has been opened meanwhile.
   * `rename` says that the changes rename something, so that saved choices follow.
   */
  edit: route(
    z.object({ changes: z.array(change), path: z.string().optional(), rename: rename.optional() }),
    ({ changes, path, rename }, { session }) => {
      const workspace = workspaceAt(session, path);
      let base = 0;
      let applied: Change[] = [];
      const { revision } = workspace.write((current) => {
        const edited = applyEdit(current.tables, changes, today(current.tables));
        base = current.revision;
        applied = edited.applied;
        if (rename) {
          refuseHalfRename({ ...current.tables, ...edited.tables }, rename);
          renameInNotes(workspace, rename);
        }
        return edited.tables;
      });
      return { base, revision, applied };
    },
  ),

  /** The first errors and warnings of the tables and of their network, and how many there are. */
  tableFaults: route(z.object({}), async (_, { session, signal }) => {
    const { tables, revision } = session.workspace.read();
    return { revision, ...(await runDataJob("tableFaults", { tables, today: today(tables) }, { signal })) };
  }),
};

/** A row that another program added under the old name would be left behind, and no reference would show it. */
function refuseHalfRename(tables: Tables, rename: Rename): void {
  if (!renameChanges(tables, rename).length) return;
  throw dataError(
    `More rows have come to use ${quoted(rename.from)} meanwhile. Nothing was saved.`,
    "Rename it again.",
  );
}
