// A pump shop that is small enough to work out by hand, and a planner who uses it.
import { startSearch } from "../../../src/main/workers/search.ts";
import { commitOrder } from "../../../src/shared/book/ledger/commit.ts";
import { followImport } from "../../../src/shared/book/progress/follow-import.ts";
import { noteProgress } from "../../../src/shared/book/progress/note-progress.ts";
import { planBook, propose } from "../../../src/shared/book/proposal.ts";
import { bookStatus } from "../../../src/shared/book/status.ts";
import { completeTables } from "../../../src/shared/data/schema/tables.ts";
import { buildNetwork } from "../../../src/shared/model/build-network.ts";
import { frameInBook } from "../../../src/shared/book/frame-in-book.ts";
import { schedule } from "../../../src/shared/scheduling/scheduler.ts";
import { mergeTables } from "../../../src/shared/sheets/merge/merge.ts";
import { date } from "../scheduling/cases.ts";

export { date };

/** A pump takes a casting (10 days), 4 bolts (2 days, in packs of 10) and the only bay for 5 days. Every day is worked. */
export function pumpShop() {
  return completeTables({
    strokes: [
      { stroke: "buy casting", sku: "casting", site: "A", supplier: "Foundry", cost: 190, leadTime: 10 },
      { stroke: "buy bolts", sku: "bolt", site: "A", quantity: 10, cost: 5, leadTime: 2 },
      { stroke: "build", sku: "pump", site: "A", cost: 100, leadTime: 5 },
    ],
    inputs: [
      { stroke: "build", sku: "casting" },
      { stroke: "build", sku: "bolt", quantity: 4 },
    ],
    resources: [{ resource: "bay" }],
    uses: [{ stroke: "build", resource: "bay" }],
    orders: ["O1", "O2", "O3"].map((order, at) => ({ order, sku: "pump", site: "A", due: date(20 + 5 * at) })),
  });
}

const ALL = { strokes: ["build", "buy casting", "buy bolts"] };

/** Days count from the first Monday. */
export class Planner {
  day = 0;

  constructor(tables = pumpShop()) {
    this.tables = tables;
  }

  on(day) {
    this.day = day;
    return this;
  }

  get today() {
    return date(this.day);
  }

  async decide(order, options = ALL) {
    const problem = frameInBook(this.tables, { order }, this.today);
    return { order, schedule: await schedule(problem, options, startSearch({ timeLimit: 0 })) };
  }

  async commit(order, options) {
    return this.write(commitOrder(this.tables, await this.decide(order, options), this.today));
  }

  /** The search's clock ticks each time it is read, so that the plan does not depend on the machine's speed. */
  async replan(options = {}, ticks = 300) {
    let now = 0;
    const search = { ...startSearch({ timeLimit: ticks / 1000 }), elapsed: () => now++ / 1000 };
    const plan = await planBook(this.tables, this.today, options, search);
    return this.write(propose(this.tables, this.today, plan).ledger);
  }

  write(changed) {
    this.tables = { ...this.tables, ...changed };
    return this;
  }

  note(...notes) {
    return this.write(noteProgress(this.tables, notes, this.today).tables);
  }

  import(given, mode = "merge") {
    const incoming = completeTables(given);
    return this.write(followImport(this.tables, mergeTables(this.tables, incoming, mode), incoming, this.today).tables);
  }

  count(stock) {
    return this.import({ items: Object.entries(stock).map(([sku, stock]) => ({ sku, site: "A", stock })) });
  }

  status(order) {
    const status = bookStatus(this.tables, this.today);
    return order ? status.orders.find((each) => each.order === order) : status;
  }

  stock(sku) {
    return this.tables.items.find((row) => row.sku === sku)?.stock ?? 0;
  }

  /** What a new order could take: stock, and the units of each receipt. */
  free(sku, order = "O3") {
    const { stock, receipts } = buildNetwork(this.tables, order).findItem(sku, "A");
    return [stock, ...receipts.map(({ quantity }) => quantity)];
  }
}

export const tick = (kind, stroke, more) => ({ kind, order: "O1", stroke, ...more });
export const TO_PLAN = { kind: "to plan" };
