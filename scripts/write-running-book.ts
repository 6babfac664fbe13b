// Rewrites examples/running-book by living through three months of invented orders for the milling machine:
// `node scripts/write-running-book.ts`.
import { mkdirSync, rmSync, writeFileSync } from "node:fs";
import { stringify } from "csv-stringify/sync";
import { readData } from "../src/main/files/read/read.ts";
import { startSearch } from "../src/main/workers/search.ts";
import { dateOf, dayOf, weekdayOf } from "../src/shared/basics/dates.ts";
import { commitOrder } from "../src/shared/book/ledger/commit.ts";
import { noteProgress } from "../src/shared/book/progress/note-progress.ts";
import type { ProgressNote } from "../src/shared/book/progress/progress-note.ts";
import { bookStatus } from "../src/shared/book/status.ts";
import { type AnyRow, tableNames, tableOf, type Tables } from "../src/shared/data/schema/tables.ts";
import { frameProblem } from "../src/shared/model/problem.ts";
import { rank } from "../src/shared/ranking/rank.ts";
import { schedule } from "../src/shared/scheduling/scheduler.ts";

const TODAY = "2027-04-12";
const FIRST_RELEASE = dayOf("2027-01-11");
const ORDERS = 20;
const DAYS_APART = 6;
/** They take turns. */
const PLANTS = ["Ulm", "Gyor", "Bilbao"];
const CUSTOMERS = [
  "Arvenna Aerostructures",
  "Moldavera Tooling",
  "Turbessa Energy",
  "Norlanda Rail",
  "Vistrano Pumps",
  "Kelvara Moulds",
  "Ostrena Marine",
];
/** Sales add this to the date that holds at the service level. */
const SPARE_DAYS = 3;

const example = (name: string): URL => new URL(`../examples/${name}/`, import.meta.url);
const later = (date: string, days: number): string => dateOf(dayOf(date) + days);

let tables: Tables = (await readData("examples/milling-machine")).tables;
tables = {
  ...tables,
  orders: [],
  settings: [{ planningDate: TODAY, moveCost: 50 }],
  bookings: [
    { resource: "Bilbao assembly bays", from: "2027-03-08", to: "2027-03-19", amount: 1, order: "crane service" },
  ],
};
const note = (today: string, ...notes: ProgressNote[]): void =>
  void (tables = noteProgress(tables, notes, today).tables);

for (let place = 0; place < ORDERS; place++) {
  const order = `SO-${1101 + place}`;
  const day = FIRST_RELEASE + place * DAYS_APART;
  const release = dateOf(weekdayOf(day) < 5 ? day : day + 7 - weekdayOf(day));
  const today = release < TODAY ? release : later(TODAY, -3);
  const customer = CUSTOMERS[place % CUSTOMERS.length];
  tables.orders.push({ order, sku: "MILL", site: "Customer", release, latePenalty: 600 + 300 * (place % 4), customer });
  if (place === 12) {
    const supplier = "Elektrona Trading";
    tables.receipts.push({
      receipt: "PO-7712",
      sku: "CNC",
      site: "Gyor",
      quantity: 1,
      date: later(TODAY, -4),
      supplier,
    });
  }
  const others = PLANTS.filter((plant) => plant !== PLANTS[place % PLANTS.length]);
  const problem = frameProblem(
    tables,
    { order, bans: others.map((plant) => `Build milling machine in ${plant}`) },
    today,
  );
  const [{ strokes, receipts }] = (await rank(problem, { top: 1 }, startSearch())).ranked;
  const plan = await schedule(problem, { strokes, receipts }, startSearch({ timeLimit: 0 }));
  tables = { ...tables, ...commitOrder(tables, { order, schedule: plan }, today) };
}

// The overdue receipt stays out of the way while all else goes to plan until yesterday.
const [{ receipt, date }] = tables.receipts;
note(TODAY, { kind: "receipt expected", receipt, date: TODAY }, { kind: "to plan", until: later(TODAY, -1) });
note(TODAY, { kind: "receipt expected", receipt, date });

const safeDates = new Map(bookStatus(tables, TODAY).orders.map(({ order, safeDate }) => [order, safeDate]));
for (const commitment of tables.commitments) {
  commitment.promised = later(safeDates.get(commitment.order) ?? commitment.delivery, SPARE_DAYS);
  tables.orders.find(({ order }) => order === commitment.order)!.due = commitment.promised;
}

const casting = tables.progress.find(
  ({ stroke, done, ready }) => stroke.startsWith("Buy bed casting") && !done && ready! > TODAY,
)!;
note(
  TODAY,
  { kind: "begun", order: casting.order, stroke: casting.stroke, ready: later(casting.ready!, 17), receipt: "PO-7731" },
  { kind: "breakdown", resource: "Ulm assembly bay", from: later(TODAY, 7), to: later(TODAY, 18) },
);
tables.strokes = tables.strokes.map((row) =>
  row.stroke === "Buy levelling foot from Norvik" ? { ...row, cost: 204 } : row,
);
tables.orders.push({
  order: "SO-1121",
  sku: "MILL",
  site: "Customer",
  release: TODAY,
  due: later(TODAY, 60),
  latePenalty: 20_000,
  customer: "Halvessa Turbines",
});

rmSync(example("running-book"), { recursive: true, force: true });
mkdirSync(example("running-book"));
for (const name of tableNames) {
  const rows: AnyRow[] = tables[name];
  const columns = Object.keys(tableOf(name).columns).filter((key) => rows.some((row) => row[key] !== undefined));
  const cast = {
    boolean: (yes: boolean) => (yes ? "yes" : "no"),
    number: (value: number) => String(Number(value.toPrecision(12))),
  };
  if (rows.length)
    writeFileSync(new URL(`${name}.csv`, example("running-book")), stringify(rows, { header: true, columns, cast }));
}
