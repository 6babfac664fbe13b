import { parse } from "node:path";
import { z } from "zod";
import { route } from "./route.ts";

const nothing = z.object({});
const note = z.object({ topic: z.string(), key: z.string() });

export const workspaceRoutes = {
  snapshot: route(nothing, (_, { session: { workspace } }) => ({
    ...workspace.read(),
    path: workspace.path,
    name: parse(workspace.path).name,
  })),

  /** Cheap enough to poll. The snapshot is out of date when either field differs from its own. */
  revision: route(nothing, (_, { session: { workspace } }) => ({
    revision: workspace.revision(),
    path: workspace.path,
  })),

  /** Null where there is no such note. */
  readNote: route(note, ({ topic, key }, { session }): unknown => session.workspace.readNote(topic, key) ?? null),

  /** A value that is null or absent deletes the note. */
  writeNote: route(note.extend({ value: z.unknown().optional() }), ({ topic, key, value }, { session }) => {
    session.workspace.writeNote(topic, key, value ?? undefined);
    return null;
  }),
};
