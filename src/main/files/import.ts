import { existsSync } from "node:fs";
import { basename } from "node:path";
import { completeTables } from "../../shared/data/schema/tables.ts";
import type { Fault } from "../../shared/basics/faults.ts";
import { aliasFor, type Mapping, mappingOf, withMappings } from "../../shared/sheets/columns/layout.ts";
import { compareTables, type ImportMode, type TableChanges } from "../../shared/sheets/merge/merge.ts";
import { today } from "../clock.ts";
import { followBook } from "./follow-book.ts";
import { createWorkspace, openWorkspace, type Workspace } from "../workspace/workspace.ts";
import {
  type Reading,
  type ReadOptions,
  plainFaults,
  readSheets,
  requireSound,
  unpackPaths,
  withAnswers,
} from "./read/read.ts";
import { type ImportReview, reviewImport } from "./review.ts";

export interface ImportOptions extends ReadOptions {
  /** Default: merge. */
  mode?: ImportMode;
  /** Only says what would change. */
  preview?: boolean;
}

export interface ImportResult {
  changes: TableChanges[];
  warnings: Fault[];
  review: ImportReview;
  /** How many commitments the workspace had, and keeps. */
  commitments: number;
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

/** What the history calls an import. */
export function describeImport(names: string[]): string {
  return `Import of ${names.length > 3 ? `${names.length} files` : names.map((name) => basename(name)).join(", ")}`;
}

/** Imports files into a workspace, which is made if it is not there. All or nothing. */
export async function importData(paths: string[], into: string, options: ImportOptions = {}): Promise<ImportResult> {
  const { mode = "merge", preview = false } = options;
  const unpacked = await unpackPaths(paths, options.encoding);
  let workspace = existsSync(into) ? openWorkspace(into, { readOnly: preview }) : undefined;
  try {
    const snapshot = workspace?.read();
    let before = snapshot?.tables ?? completeTables();
    // What is said now goes before what was remembered.
    const mappings = workspace && !options.aliases ? rememberedMappings(workspace) : undefined;
    const target = workspace && { tables: before, mode };
    const told = await withAnswers(unpacked, { mappings, ...options }, target);
    let reading = requireSound(followBook(told.reading, before));
    if (!preview) {
      const description = describeImport(paths);
      if (!workspace) {
        try {
          createWorkspace(into, reading.tables, description, { validate: false });
        } catch (error) {
          // Another process may have made it since.
          if (!existsSync(into)) throw error;
          workspace = openWorkspace(into);
        }
      }
      workspace?.write(({ tables, revision }) => {
        if (revision === snapshot?.revision) return reading.tables;
        before = tables;
        reading = requireSound(followBook(readSheets(unpacked, told.options, { tables, mode }), tables));
        return reading.tables;
      }, description);
      if (options.aliases) rememberMappings((workspace ??= openWorkspace(into)), mappingsFrom(reading, options));
    }
    const { tables: after, layouts } = reading;
    return {
      changes: compareTables(before, after),
      warnings: plainFaults(reading),
      commitments: before.commitments.length,
      review: reviewImport(layouts, before, after, today(after)),
    };
  } finally {
    workspace?.close();
  }
}
