import { dateOf, dayOf, isDate } from "../../basics/dates.ts";
import { dataError, PlanningError } from "../../basics/faults.ts";
import { itemKey, itemName } from "../../data/items.ts";
import { looseName } from "../../data/rows.ts";
import type { Row, Tables } from "../../data/schema/tables.ts";
import { unitsOf } from "../../data/units.ts";
import { frameBook } from "../../model/book.ts";
import { holdingsOf, type ReceiptShares } from "../../model/holdings.ts";
import { ROUNDING } from "../../model/lots.ts";
import { listInWords } from "../../model/words.ts";
import { plainTables } from "../../model/plain-tables.ts";
import { deliveredOrders, lotRowsOf, recipesOf } from "../../model/progress.ts";
import { forecast } from "../../simulation/book-simulation.ts";
import { committedPlans } from "../../simulation/engine/planned-book.ts";
import { refuseDelivered, requireCommitment } from "../ledger/commit.ts";
import type { ProgressNote } from "./progress-note.ts";
import { type Arrival, type GoodsReceived, receive } from "../ledger/receipts.ts";
import { type Settled, settleProgress } from "./settle-progress.ts";
import { count } from "../wording.ts";

type Note<Kind extends ProgressNote["kind"]> = Extract<ProgressNote, { kind: Kind }>;
type Progress = Row<"progress">;

/** The tables after these things have happened, in turn, and what was noted, in sentences. Any bad note refuses all. */
export function noteProgress(tables: Tables, notes: readonly ProgressNote[], today: string): Settled {
  const diary = new Diary(tables, today);
  for (const note of notes) diary.add(note);
  try {
    const settled = settleProgress(tables, diary.tables(), today, diary.arrivals);
    return { tables: settled.tables, notes: [...diary.said, ...settled.notes] };
  } catch (error) {
    if (!(error instanceof PlanningError)) throw error;
    // The row that these name was never written.
    throw new PlanningError(
      error.kind,
      error.faults.map(({ severity, message, fix }) => ({ severity, message, fix })),
    );
  }
}

/** The tables while notes are being added to them. */
class Diary {
  readonly arrivals: Arrival[] = [];
  readonly said: string[] = [];
  private rest: Tables;
  private readonly today: string;
  private readonly lots: ReturnType<typeof lotRowsOf>;
  private readonly progress: Map<Row<"lots"> | Progress, Progress>;

  constructor(tables: Tables, today: string) {
    this.rest = tables;
    this.today = today;
    this.lots = lotRowsOf(tables);
    this.progress = new Map(tables.progress.map((row) => [this.lots.get(row.order)?.get(row.stroke) ?? row, row]));
  }

  tables(): Tables {
    return { ...this.rest, progress: [...this.progress.values()] };
  }

  add(note: ProgressNote): void {
    for (const [key, value] of Object.entries(note)) {
      if (!/^(start|ready|date|until|from|to)$/.test(key) || value === undefined || isDate(String(value))) continue;
      throw dataError(`"${value}" is not a date.`, "Write it as YYYY-MM-DD.");
    }
    switch (note.kind) {
      case "begun":
      case "expected":
      case "done":
        return this.tick(note);
      case "undo":
        return this.undo(note);
      case "to plan":
        return this.toPlan(note);
      case "delivered":
        return this.deliver(note);
      case "received":
        return this.receive(note);
      case "receipt expected":
        return this.redateReceipt(note);
      case "breakdown":
        return this.breakDown(note);
    }
  }

  private lot(order: string, stroke: string): Row<"lots"> {
    requireCommitment(this.rest, order);
    const own = this.lots.get(order);
    const lot = own?.get(stroke);
    if (lot) return lot;
    const like = [...(own?.keys() ?? [])].filter((name) => looseName(name).includes(looseName(stroke)));
    const names = like.slice(0, 4).map((name) => `"${name}"`);
    const fix = names.length ? `Did you mean ${names.join(" or ")}?` : "Its lists name its lots.";
    throw dataError(`Order "${order}" has no lot of "${stroke}".`, fix);
  }

  private past(date: string | undefined): string {
    if (date === undefined || date <= this.today) return date ?? this.today;
    throw dataError(`${date} is after today, ${this.today}.`, "Note only what has happened.");
  }

  private tick(note: Note<"begun" | "expected" | "done">): void {
    const { order, stroke } = note;
    const lot = this.lot(order, stroke);
    const known = this.progress.get(lot);
    const name = `"${stroke}" of ${order}`;
    if (known?.done && note.kind !== "done") {
      throw dataError(`${name} is done already.`, "If it is not, take that tick back first.");
    }
    if (note.kind === "done") {
      const ready = note.ready ?? (known?.done ? known.ready : undefined) ?? this.today;
      const start = note.start ?? known?.start ?? (lot.start < ready ? lot.start : ready);
      this.progress.set(lot, { ...known, order, stroke, start, ready, done: true });
      return void this.said.push(`${name} was done on ${ready}.`);
    }
    if (note.kind === "expected") {
      if (!known && lot.start > this.today) {
        const message = `${name} has not begun: it is planned for ${lot.start}.`;
        throw dataError(message, "Note that it has begun, with its expected day. Or change the stroke's lead time.");
      }
      this.progress.set(lot, { ...(known ?? { order, stroke, start: lot.start }), ready: note.ready });
      return void this.said.push(`${name} is now expected on ${note.ready}, and was planned for ${lot.ready}.`);
    }
    const start = note.start ?? known?.start ?? this.today;
    const ready = note.ready ?? (start === known?.start ? known.ready : undefined);
    const receipt = note.receipt ?? known?.receipt;
    this.progress.set(lot, { order, stroke, start, ...(ready && { ready }), ...(receipt && { receipt }) });
    this.said.push(`${name} began on ${start}.`);
  }

  private lastLot(order: string): Row<"lots"> | undefined {
    requireCommitment(this.rest, order);
    const product = itemKey(this.rest.orders.find((row) => row.order === order)!);
    const maker = this.rest.strokes.find((row) => this.lots.get(order)?.has(row.stroke) && itemKey(row) === product);
    return maker && this.lots.get(order)!.get(maker.stroke);
  }

  private setDelivered(order: string, deliveredOn: string | undefined): void {
    const commitments = this.rest.commitments.map((row) => (row.order === order ? { ...row, deliveredOn } : row));
    this.rest = { ...this.rest, commitments };
    this.said.push(deliveredOn ? `${order} was delivered on ${deliveredOn}.` : `${order} is back in the book.`);
  }

  private undo({ order, stroke }: Note<"undo">): void {
    if (stroke === undefined && !deliveredOrders(this.tables()).has(order)) {
      throw dataError(`Order "${order}" is not delivered.`, "Name the lot whose tick is to be taken back.");
    }
    const lot = stroke === undefined ? this.lastLot(order) : this.lot(order, stroke);
    if (!lot) return this.setDelivered(order, undefined);
    const known = this.progress.get(lot);
    const name = `"${lot.stroke}" of ${order}`;
    if (!known) throw dataError(`${name} has not begun, so there is no tick to take back.`, "Check the lot's name.");
    const recipes = recipesOf(this.rest);
    const { key } = recipes.get(lot.stroke)!.output;
    const users = [...this.lots.get(order)!.values()]
      .filter(
        (other) =>
          this.progress.get(other)?.done && recipes.get(other.stroke)!.inputs.some((input) => input.key === key),
      )
      .map((other) => `"${other.stroke}"`);
    if (users.length && known.done) {
      throw dataError(`${name} went into ${listInWords(users)}, which is done.`, "Take that tick back first.");
    }
    if (known.done) this.progress.set(lot, { ...known, done: undefined });
    else this.progress.delete(lot);
    this.said.push(
      known.done
        ? `${name} is under way again, and expected on ${known.ready ?? lot.ready}.`
        : `${name} has not begun.`,
    );
  }

  private deliver({ order, date }: Note<"delivered">): void {
    refuseDelivered(this.tables(), order);
    const lot = this.lastLot(order);
    const day = this.past(date);
    if (lot) return this.tick({ kind: "done", order, stroke: lot.stroke, ready: day });
    const own = this.shares().filter(({ reserved }) => reserved.has(order));
    this.takeIn(own.map(({ row }) => ({ receipt: row.receipt, order, date: row.date < day ? row.date : day })));
    this.setDelivered(order, day);
  }

  /** Plays the book from its first unticked day, so that a lot which a known delay held up is not ticked too soon. */
  private toPlan({ order: only, until }: Note<"to plan">): void {
    if (only !== undefined) requireCommitment(this.rest, only);
    const last = this.past(until);
    const lastDay = dayOf(last);
    const tables = this.tables();
    const delivered = deliveredOrders(tables);
    const dates = tables.lots
      .filter((lot) => !delivered.has(lot.order) && !this.progress.get(lot)?.done)
      .map((lot) => this.progress.get(lot)?.start ?? lot.start);
    const first = [
      ...dates,
      ...tables.commitments.filter((row) => !delivered.has(row.order)).map((row) => row.delivery),
    ].reduce((a, b) => (a < b ? a : b), last);
    const book = committedPlans(frameBook(tables, first));
    const fromStock: { order: string; date: string }[] = [];
    let begun = 0;
    let done = 0;
    forecast(book).forEach(({ order: { name, item }, lots, delivery }, place) => {
      if (only !== undefined && name !== only) return;
      const order = name!;
      if (!lots.length && !this.lots.has(order)) {
        const planned = Math.max(delivery, dayOf(requireCommitment(tables, order).delivery));
        if (planned <= lastDay) fromStock.push({ order, date: dateOf(planned) });
      }
      lots.forEach(({ start, ready }, at) => {
        const lot = this.lots.get(order)!.get(book.orders[place].lots[at].lot.stroke.name)!;
        const known = this.progress.get(lot);
        // The last lot closes the order, so it also waits for receipts of the product itself.
        const doneOn =
          at === lots.length - 1 && book.orders[place].lots[at].lot.stroke.output === item ? delivery : ready;
        const isDone = doneOn <= lastDay;
        if (known?.done || start > lastDay || (known && !isDone)) return;
        const row = { ...known, order, stroke: lot.stroke, start: dateOf(start) };
        this.progress.set(
          lot,
          isDone ? { ...row, ready: dateOf(doneOn), done: true } : { ...row, ready: dateOf(ready) },
        );
        begun += Number(!known);
        done += Number(isDone);
      });
    });
    const due = this.shares(tables).filter(
      ({ row, reserved, free }) =>
        row.date <= last && (only === undefined ? free > ROUNDING || reserved.size : reserved.has(only)),
    );
    this.takeIn(
      due.map(({ row }) => ({ receipt: row.receipt, date: row.date, order: only })),
      tables,
    );
    const names = due.map(({ row }) => row.receipt);
    const received = names.length
      ? ` Received: ${names.slice(0, 10).join(", ")}${names.length > 10 ? ", …" : ""}.`
      : "";
    this.said.push(`Up to ${last}, ${count(begun, "lot")} began and ${done} finished as planned.${received}`);
    for (const note of fromStock) this.deliver({ kind: "delivered", ...note });
  }

  private shares(tables = this.tables()): ReceiptShares[] {
    return tables.receipts.length ? holdingsOf(plainTables(tables)).receipts : [];
  }

  private takeIn(deliveries: GoodsReceived[], tables = this.tables()): void {
    const received = receive(tables, deliveries);
    this.rest = received.tables;
    this.arrivals.push(...received.arrivals);
  }

  private receipt(name: string): { row: Row<"receipts">; share: ReceiptShares } {
    const row = this.rest.receipts.find(({ receipt }) => receipt === name);
    if (!row)
      throw dataError(`There is no open receipt "${name}".`, "Check its name. It may have been received already.");
    return { row, share: this.shares().find((share) => share.row.receipt === name)! };
  }

  private receive({ receipt, quantity, date: given }: Note<"received">): void {
    const { row, share } = this.receipt(receipt);
    const date = this.past(given);
    if (quantity !== undefined && !(quantity > 0 && quantity <= row.quantity + ROUNDING)) {
      const fix = `Give a quantity above 0 and up to ${row.quantity}. If more has come, raise the receipt first.`;
      throw dataError(`Receipt "${receipt}" is for ${row.quantity}, not ${quantity}.`, fix);
    }
    const isPart = quantity !== undefined && quantity < row.quantity - ROUNDING;
    const lots = share.lots.filter(({ done }) => !done);
    if (isPart && lots.length) {
      const message = `Receipt "${receipt}" is the lot "${lots[0].stroke}" of ${lots[0].order}, which is done only as a whole.`;
      throw dataError(message, "Note the day on which the rest is expected, and tick it off then.");
    }
    const size = unitsOf(this.rest).sizeOf(row.sku, row.unit) ?? 1;
    this.takeIn([{ receipt, date, quantity: isPart ? quantity * size : undefined }]);
    this.said.push(
      `Received ${quantity ?? row.quantity}${row.unit ? ` ${row.unit}` : ""} of ${itemName(row)} on ${date}, by ${receipt}.`,
    );
    // What is left of the row belongs to lots that were ticked off before, and are in stock already.
    if (!isPart && !lots.length)
      this.rest = { ...this.rest, receipts: this.rest.receipts.filter((other) => other.receipt !== receipt) };
    for (const { order, stroke } of lots) this.tick({ kind: "done", order, stroke, ready: date });
  }

  private redateReceipt({ receipt, date }: Note<"receipt expected">): void {
    const { row, share } = this.receipt(receipt);
    this.rest = {
      ...this.rest,
      receipts: this.rest.receipts.map((other) => (other === row ? { ...row, date } : other)),
    };
    this.said.push(`Receipt ${receipt} is now expected on ${date}, not ${row.date}.`);
    for (const { order, stroke, done } of share.lots)
      if (!done) this.tick({ kind: "expected", order, stroke, ready: date });
  }

  private breakDown({ resource, from = this.today, to, amount }: Note<"breakdown">): void {
    const { resources, bookings, uses } = this.rest;
    const row = resources.find((other) => other.resource === resource);
    if (!row) {
      const names = resources.slice(0, 8).map((other) => `"${other.resource}"`);
      throw dataError(
        `There is no resource "${resource}".`,
        `Name one such as ${names.join(", ") || "those of the resources table"}.`,
      );
    }
    const booking = { resource, from, to, amount: amount ?? row.capacity ?? 1, order: BREAKDOWN };
    this.rest = { ...this.rest, bookings: [...bookings, booking] };
    this.said.push(`${amount === undefined ? "All" : amount} of ${resource} is out of use from ${from} to ${to}.`);
    const holders = new Set(uses.filter((use) => use.resource === resource).map(({ stroke }) => stroke));
    for (const { order, stroke, start, ready = to, done } of this.progress.values()) {
      if (done || !holders.has(stroke) || start > to || ready <= from) continue;
      this.said.push(`"${stroke}" of ${order} is under way there. If it is held up, note its new expected day.`);
    }
  }
}

/** The label of the booking that a breakdown writes. */
const BREAKDOWN = "breakdown";
