import { existsSync } from "node:fs";
import { completeTables, type Tables } from "../../shared/data/schema/tables.ts";
import type { Fault } from "../../shared/basics/faults.ts";
import { aliasFor, type Mapping, mappingOf, withMappings } from "../../shared/sheets/columns/layout.ts";
import { compareTables, type ImportMode, mergeTables, type TableChanges } from "../../shared/sheets/merge/merge.ts";
import { createWorkspace, openWorkspace, type Workspace } from "../workspace/workspace.ts";
import { type Reading, type ReadOptions, readSoundSheets, unpackPaths } from "./read/read.ts";

export interface ImportOptions extends ReadOptions {
  /** Default: merge. */
  mode?: ImportMode;
  /** Only says what would change. */
  preview?: boolean;
}

export interface ImportResult {
  changes: TableChanges[];
  warnings: Fault[];
}

export function rememberedMappings(workspace: Workspace): Mapping[] {
  return (workspace.readNote("import", "mappings") ?? []) as Mapping[];
}

export function rememberMappings(workspace: Workspace, mappings: Mapping[]): void {
  if (!mappings.length) return;
  workspace.writeNote("import", "mappings", withMappings(rememberedMappings(workspace), mappings));
}

/** The sheets on which a `--map` had an effect, as mappings. */
function mappingsFrom({ layouts }: Reading, options: ReadOptions): Mapping[] {
  const mapped = layouts.filter(
    ({ shape, headers }) => shape && headers.some((header) => aliasFor(header, options) !== undefined),
  );
  return mapped.map(mappingOf);
}

/** Imports files into a workspace, which is made if it is not there. All or nothing. */
export async function importData(paths: string[], into: string, options: ImportOptions = {}): Promise<ImportResult> {
  const { mode = "merge", preview = false } = options;
  const unpacked = await unpackPaths(paths, options.encoding);
  let workspace = existsSync(into) ? openWorkspace(into, { readOnly: preview }) : undefined;
  try {
    let before: Tables = workspace?.read().tables ?? completeTables();
    // What is said now goes before what was remembered.
    const mappings = workspace && !options.aliases ? rememberedMappings(workspace) : undefined;
    const reading = await readSoundSheets(unpacked, { mappings, ...options }, workspace && { tables: before, mode });
    let after = reading.tables;
    if (!preview) {
      if (!workspace) {
        try {
          createWorkspace(into, after);
        } catch (error) {
          // Another process may have made it since.
          if (!existsSync(into)) throw error;
          workspace = openWorkspace(into);
        }
      }
      workspace?.write(({ tables }) => (after = mergeTables((before = tables), reading.incoming, mode)));
      if (options.aliases) rememberMappings((workspace ??= openWorkspace(into)), mappingsFrom(reading, options));
    }
    return { changes: compareTables(before, after), warnings: reading.faults };
  } finally {
    workspace?.close();
  }
}
