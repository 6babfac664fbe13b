import type { Failure } from "../../main/hosts/http/protocol.ts";
import type { RouteResult } from "../../main/hosts/http/routes.ts";
import type { ProgressNote } from "../../shared/book/progress/progress-note.ts";
import type { OrderStatus } from "../../shared/book/status.ts";
import { call } from "../api/client.ts";
import { useCall } from "../api/queries.ts";
import { useSnapshot } from "../api/snapshot.ts";
import { undoable } from "../api/undo.ts";
import { openOrder } from "../state/choices.ts";
import { goTo } from "../state/navigation.ts";

export type ShownBook = RouteResult<"book">;

/** The work lists always come for a week, so that every screen shares one answer and one simulation. */
export const DAYS_AHEAD = 7;

/** From about here the simulation takes long enough to be worth showing the forecasts first. */
const MANY_LOTS = 3000;

interface BookAnswer {
  book?: ShownBook;
  failure?: Failure;
  /** The book is still that of an earlier revision, or lacks its chances. */
  updating: boolean;
}

/** The state of the order book, as `strokeplan book` reports it. */
export function useBook(wanted = true): BookAnswer {
  const { tables } = useSnapshot();
  const days = DAYS_AHEAD;
  const isLarge = wanted && tables.lots.length > MANY_LOTS;
  const quick = useCall("book", isLarge ? { days, chances: false } : undefined, { keepLast: true });
  const full = useCall("book", wanted ? { days } : undefined, { keepLast: true });
  const isAhead = quick.data && (!full.data || quick.data.revision > full.data.revision);
  return { book: isAhead ? quick.data : full.data, failure: full.failure, updating: full.loading };
}

export function isInDanger({ state }: Pick<OrderStatus, "state">): boolean {
  return state === "plan broken" || state === "late" || state === "at risk";
}

/** Past this many, a count says more than a sentence for each. */
const MOST_NOTES_TOLD = 2;

export function noteProgress(notes: ProgressNote[], summary?: string): Promise<{ revision: number }> {
  return undoable(() => call("noteProgress", { notes }), notes.length > MOST_NOTES_TOLD ? summary : undefined);
}

export function showSchedule(order: string): void {
  void openOrder(order).then(() => goTo("schedule"));
}
