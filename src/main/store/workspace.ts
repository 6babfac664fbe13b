import type { Tables } from "../../shared/model/tables.ts";

/** The tables at one moment. Treat them as read-only: they are shared between readers. */
export interface Snapshot {
  tables: Tables;
  /** Rises with each change to the tables, by any process. */
  revision: number;
}

/** An open workspace file. */
export interface Workspace {
  readonly path: string;
  /** Cheap while nothing has changed. */
  read(): Snapshot;
  /**
   * One transaction. `change` sees the latest tables under the write lock, and returns the ones that it replaces.
   * The result is validated. If that fails, or `change` throws, nothing is written.
   */
  write(change: (current: Snapshot) => Partial<Tables>): Snapshot;
  /** JSON kept beside the tables, such as an order's shortlist. Saving it does not raise the revision. */
  readNote(topic: string, key: string): unknown;
  /** `undefined` deletes the note. */
  writeNote(topic: string, key: string, value: unknown): void;
  close(): void;
}
