import { noteProgress as withProgress } from "../../../shared/book/progress/note-progress.ts";
import { dataError } from "../../../shared/basics/faults.ts";
import { type ProgressNote, progressNote } from "../../../shared/book/progress/progress-note.ts";
import { type BookStatus, bookStatus, type StatusOptions } from "../../../shared/book/status.ts";
import type { Tables } from "../../../shared/data/schema/tables.ts";
import { validated } from "../../api/validated.ts";
import { today } from "../../clock.ts";

export type { BookStatus, ProgressNote };

/** Each committed order's promise, forecast, chance and troubles, each resource's load, and the day's work. */
export function book(tables: Partial<Tables>, options: StatusOptions = {}): BookStatus {
  const complete = validated(tables);
  return bookStatus(complete, today(complete), options);
}

/** New tables in which these things have happened, and what was noted, in sentences. The given tables stay as they are. */
export function noteProgress(tables: Partial<Tables>, notes: ProgressNote[]): { tables: Tables; notes: string[] } {
  const complete = validated(tables);
  const checked = notes.map((note, at) => {
    const { data, error } = progressNote.safeParse(note);
    if (data) return data;
    const [{ path, message }] = error.issues;
    throw dataError(`Note ${at + 1} has a wrong "${path.join(".")}".`, `${message}.`);
  });
  return withProgress(complete, checked, today(complete));
}
