import { startSearch } from "../../../../src/main/workers/search.ts";
import { dayOf } from "../../../../src/shared/basics/dates.ts";
import { planBook, propose } from "../../../../src/shared/book/proposal.ts";
import { completeTables } from "../../../../src/shared/data/schema/tables.ts";
import { date, dice, randomTables, RELEASE } from "../cases.ts";

/** A search whose clock moves a little each time that it is read, so that results do not depend on the machine. */
export function countedSearch(reads, onProgress) {
  let count = 0;
  return { ...startSearch({ onProgress }), timeLimit: reads / 1000, elapsed: () => count++ / 1000 };
}

/** The solver takes the limit for real seconds. */
export const plan = async (tables, day, options = {}, reads = 60_000) =>
  planBook(tables, date(day), options, countedSearch(reads));

export const applied = (tables, day, result) => ({ ...tables, ...propose(tables, date(day), result).ledger });

/** Commits the named orders one after another, each on the first plan that is found for it. */
async function committed(tables, orders, reads = 0) {
  for (const order of orders) {
    const hold = tables.commitments.map(({ order }) => ({ order }));
    tables = applied(tables, 0, await plan(tables, 0, { add: [order], hold }, reads));
  }
  return tables;
}

/** Committed orders some days on: lots have begun, some of them late, a floor has broken down, and `New` is open. */
export async function disturbedBook(seed, { skus = 2, orders = 2 } = {}) {
  const { int, chance, pick } = dice(seed + 1000);
  let tables = randomTables(seed, { skus, receipts: seed % 3 === 0 });
  const names = Array.from({ length: orders }, (_, at) => `O${at + 1}`);
  tables.orders = [...names, "New"].map((order) => ({
    order,
    sku: "K0",
    site: "A",
    quantity: int(1, 2),
    release: date(int(0, 3)),
    ...(chance(90) && { due: date(int(4, 14)), latePenalty: pick([0, 2, 6, 30]) }),
  }));
  tables = await committed(tables, names);
  const today = int(1, 6);
  for (const row of tables.commitments)
    if (chance(40)) row.promised = date(dayOf(row.delivery) - dayOf(RELEASE) + int(0, 2));
  for (const { order, stroke, start, ready } of tables.lots) {
    if (start >= date(today) || chance(15)) continue;
    const last = tables.lots.findLast((lot) => lot.order === order).stroke === stroke;
    const done = ready <= date(today) && !last && chance(80);
    const late = !done && chance(50) && { ready: date(dayOf(ready) - dayOf(RELEASE) + int(1, 4)) };
    tables.progress.push({ order, stroke, start, done, ...late });
  }
  const from = today + int(0, 4);
  tables.bookings.push({
    resource: pick(["floor A", "floor B"]),
    from: date(from),
    to: date(from + int(0, 2)),
    amount: 2,
  });
  const options = { moveCost: pick([0, 1, 5]), keepSources: chance(40), add: chance(50) ? ["New"] : [] };
  return { tables, today, options };
}

/** Presses that each take a casting for 10 days and then the one bay for 10, committed back to back. */
export async function pressShop(count = 4) {
  const names = Array.from({ length: count }, (_, at) => `O${at + 1}`);
  const tables = completeTables({
    strokes: [
      { stroke: "cast", sku: "Casting", site: "A", supplier: "Foundry", cost: 100, leadTime: 10 },
      { stroke: "build", sku: "Press", site: "A", cost: 500, leadTime: 10 },
    ],
    inputs: [{ stroke: "build", sku: "Casting" }],
    items: [{ sku: "Casting", site: "A", holdingCost: 1 }],
    resources: [{ resource: "bay", site: "A" }],
    uses: [{ stroke: "build", resource: "bay" }],
    orders: names.map((order, at) => ({
      order,
      sku: "Press",
      site: "A",
      release: date(10 * at),
      due: date(20 + 10 * at),
      latePenalty: 50,
    })),
  });
  return committed(tables, names);
}
