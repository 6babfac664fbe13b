import { z } from "zod";
import { applyChanges, type Change } from "../../shared/model/edit.ts";
import { dataError } from "../../shared/model/faults.ts";
import { tableNames } from "../../shared/model/tables.ts";
import { route } from "./route.ts";

const row = z.record(z.string(), z.union([z.string(), z.number(), z.boolean(), z.undefined()])).optional();
const place = z.number().int().nonnegative().optional();
const change = z.object({ table: z.enum(tableNames), before: row, after: row, at: place, to: place });

export const dataRoutes = {
  /**
   * Applies row changes to the latest tables in one transaction. `applied`, replayed on the tables of revision `base`,
   * gives those of `revision`. With `path`, the edit is refused if another workspace has been opened meanwhile.
   */
  edit: route(z.object({ changes: z.array(change), path: z.string().optional() }), ({ changes, path }, { session }) => {
    const { workspace } = session;
    if (path !== undefined && path !== workspace.path) {
      throw dataError(`${path} is no longer the open workspace. Nothing was saved.`, "Open it again.");
    }
    let base = 0;
    let applied: Change[] = [];
    const { revision } = workspace.write((current) => {
      const edited = applyChanges(current.tables, changes);
      [base, applied] = [current.revision, edited.applied];
      return edited.tables;
    });
    return { base, revision, applied };
  }),
};
