import type { Day } from "../../basics/dates.ts";
import { PlanningError } from "../../basics/faults.ts";
import type { Tables } from "../../data/schema/tables.ts";
import { type Book, type BookOrder, type Commitment, type CommittedLot, frameBook } from "../../model/book.ts";
import type { Lot } from "../../model/lots.ts";
import { forecast } from "../../simulation/book-simulation.ts";
import { committedPlans, type PlannedBook } from "../../simulation/engine/planned-book.ts";
import { futureProgress } from "../progress/settle-progress.ts";

/* The book as it stands, with the days that each lot gets if nothing more goes wrong. Every report starts from this. */

export interface LotOutlook {
  lot: Lot;
  /** As it was committed. */
  planned: CommittedLot;
  start: Day;
  ready: Day;
  /** The resource that keeps it from starting sooner. */
  waitedFor?: string;
}

export interface OrderOutlook {
  order: BookOrder;
  commitment: Commitment;
  /** Each comes after the lots that feed it. */
  lots: LotOutlook[];
  /** Absent where a lot never finds room. */
  delivery?: Day;
}

export interface Outlook {
  book: Book;
  plans: PlannedBook;
  orders: OrderOutlook[];
}

export function outlookOf(tables: Tables, today: string): Outlook {
  const faults = futureProgress(tables, today);
  if (faults.length) throw new PlanningError("data", faults);
  const book = frameBook(tables, today);
  const plans = committedPlans(book);
  const orders = forecast(plans).map(({ delivery, delivered, lots }, place): OrderOutlook => {
    const order = book.orders[place];
    const commitment = order.commitment!;
    return {
      order,
      commitment,
      lots: commitment.evaluation.lots.map((lot, at) => ({
        lot,
        planned: commitment.lots.get(lot.stroke.output)!,
        ...lots[at],
        ...(lot.begun && { start: lot.begun.start, ready: lot.begun.ready }),
      })),
      delivery: delivered ? delivery : undefined,
    };
  });
  return { book, plans, orders };
}
