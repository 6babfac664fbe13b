import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { startSearch } from "../../src/main/workers/search.ts";
import { dateOf, dayOf } from "../../src/shared/basics/dates.ts";
import { noteProgress } from "../../src/shared/book/progress/note-progress.ts";
import { planBook } from "../../src/shared/book/proposal.ts";
import type { Tables } from "../../src/shared/data/schema/tables.ts";
import type { BookPlan } from "../../src/shared/scheduling/multi-project/book-plan.ts";
import { committedBook, FIRST_DAY, ORDERS } from "../committed-book.ts";
import { formatSeconds, type Suite, timed } from "../measure.ts";

const DAYS_LIVED = 21;
const TODAY = dateOf(dayOf(FIRST_DAY) + DAYS_LIVED);
const MOVE_COST = 25;
const SECONDS = 15;
const TIMES = 10;
const GB = 2 ** 30;
const COMMAND = join(import.meta.dirname, "../../src/main/hosts/cli/main.ts");
/** Makes the command print its peak memory, workers included, as it ends. */
const REPORT_MEMORY = "data:text/javascript,process.on('exit',()=>console.error(process.resourceUsage().maxRSS))";

const later = (date: string, days: number): string => dateOf(dayOf(date) + days);
const megabytes = (bytes: number): string => `${Math.round(bytes / 2 ** 20)} MB`;
const shown = (cost: number): string => Math.round(cost).toLocaleString("en-US");

/** Every tenth lot under way is 10 days late, and each resource is down for a week. */
function disturbed(committed: Tables): Tables {
  const { tables } = noteProgress(committed, [{ kind: "to plan" }], TODAY);
  const progress = tables.progress.map((row, at) =>
    row.done || at % 10 ? row : { ...row, ready: later(row.ready ?? TODAY, 10) },
  );
  const down = tables.resources.map(({ resource, capacity }) => ({
    resource,
    from: later(TODAY, 30),
    to: later(TODAY, 36),
    amount: capacity,
  }));
  return { ...tables, progress, bookings: [...tables.bookings, ...down] };
}

/** The same orders again and again, each time after the last delivery. */
function repeated(tables: Tables, times: number): Tables {
  const span = Math.max(...tables.commitments.map(({ delivery }) => dayOf(delivery))) - dayOf(FIRST_DAY);
  const copies = <Row extends { order?: string }>(rows: Row[], dates: (keyof Row)[]): Row[] =>
    Array.from({ length: times }, (_, copy) =>
      rows.flatMap((row) => {
        if (!copy) return row;
        const moved = dates.flatMap((key) => (row[key] ? [[key, later(row[key] as string, copy * span)]] : []));
        return row.order === undefined
          ? []
          : { ...row, ...(Object.fromEntries(moved) as Partial<Row>), order: `${row.order}/${copy}` };
      }),
    ).flat();
  return {
    ...tables,
    orders: copies(tables.orders, ["release", "due"]),
    commitments: copies(tables.commitments, ["delivery", "promised"]),
    lots: copies(tables.lots, ["start", "ready"]),
    bookings: copies(tables.bookings, ["from", "to"]),
  };
}

async function firstPlan(tables: Tables): Promise<{ plan: BookPlan; seconds: number; bytes: number }> {
  gc!();
  const before = process.memoryUsage().heapUsed;
  const { value, seconds } = await timed(() =>
    planBook(tables, TODAY, { moveCost: MOVE_COST }, startSearch({ timeLimit: 0 })),
  );
  return { plan: value, seconds, bytes: process.memoryUsage().heapUsed - before };
}

/** From the start of the process to its end. */
async function command(file: string, ...flags: string[]): Promise<{ plan: BookPlan; seconds: number; bytes: number }> {
  const call = [
    COMMAND,
    "replan",
    file,
    "--today",
    TODAY,
    "--move-cost",
    `${MOVE_COST}`,
    "--time-limit",
    `${SECONDS}`,
    "--json",
  ];
  const { value, seconds } = await timed(() =>
    spawnSync(process.execPath, ["--import", REPORT_MEMORY, ...call, ...flags], { encoding: "utf8", maxBuffer: GB }),
  );
  if (value.status !== 0) throw new Error(value.stderr);
  return {
    plan: JSON.parse(value.stdout) as BookPlan,
    seconds,
    bytes: 1024 * Number(value.stderr.trim().split("\n").at(-1)),
  };
}

const suite: Suite = async function* () {
  const tables = disturbed(await committedBook());
  const size = `${ORDERS} orders of the 300-part machine (${shown(tables.lots.length)} lots)`;
  const first = await firstPlan(tables);
  yield {
    work: `A first verified plan for ${size}, after delays and a breakdown`,
    result: `${formatSeconds(first.seconds)}, ${megabytes(first.bytes)} of heap`,
    target: "1 s",
    met: first.seconds <= 1,
  };
  const large = await firstPlan(repeated(tables, TIMES));
  yield {
    work: `The same for ${TIMES * ORDERS} orders`,
    result: `${formatSeconds(large.seconds)}, ${megabytes(large.bytes)} of heap`,
    target: "15 times the time and memory",
    met: large.seconds <= 15 * first.seconds && large.bytes <= 15 * first.bytes,
  };

  const folder = mkdtempSync(join(tmpdir(), "strokeplan-bench-"));
  const file = join(folder, "book.json");
  writeFileSync(file, JSON.stringify({ format: "strokeplan/1", ...tables }));
  for (const flags of [["--keep-sources"], []]) {
    const { plan, seconds, bytes } = await command(file, ...flags);
    yield {
      work: `\`replan ${[...flags, "--time-limit", SECONDS].join(" ")}\` on the ${ORDERS} orders, with chances before and after`,
      result: `cost with moves ${shown(plan.objective)}, in ${formatSeconds(seconds)} and ${megabytes(bytes)}`,
      baseline: `pushing lots back in their turn: ${shown(first.plan.objective)}`,
      target: "within 5% over the limit, under 1 GB",
      met: seconds <= 1.05 * SECONDS && bytes < GB,
    };
  }
  rmSync(folder, { recursive: true });
};

export default suite;
