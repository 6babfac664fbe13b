import { startSearch } from "../../src/main/workers/search.ts";
import { dateOf, dayOf } from "../../src/shared/basics/dates.ts";
import { withPlans } from "../../src/shared/book/ledger.ts";
import { noteProgress } from "../../src/shared/book/note-progress.ts";
import { bookStatus } from "../../src/shared/book/status.ts";
import type { Tables } from "../../src/shared/data/schema/tables.ts";
import { evaluateStrokes } from "../../src/shared/model/configuration.ts";
import { frameProblem } from "../../src/shared/model/problem.ts";
import { rank } from "../../src/shared/ranking/rank.ts";
import { schedule } from "../../src/shared/scheduling/scheduler.ts";
import { committedSchedule } from "../../src/shared/book/committed.ts";
import { generateMachine } from "../machines.ts";
import { formatSeconds, type Suite, timed } from "../measure.ts";

const FIRST_DAY = "2027-03-01";
const ORDERS = 30;
const DAYS_APART = 7;
/** A third of the orders are under way by then, and none is delivered. */
const DAYS_LIVED = 63;

/** Orders for the 300-part machine, a week apart, each committed around those before it and due on its planned day. */
async function committedBook(): Promise<Tables> {
  const machine = generateMachine();
  const [first] = machine.orders;
  let tables: Tables = { ...machine, items: machine.items.map((row) => ({ ...row, stock: 0 })), orders: [first] };
  const [{ strokes }] = (await rank(frameProblem(tables, {}, FIRST_DAY), { top: 1 }, startSearch({ timeLimit: 10 })))
    .ranked;
  tables.orders = [];
  for (let place = 0; place < ORDERS; place++) {
    const order = `SO-${100 + place}`;
    tables.orders.push({ ...first, order, release: dateOf(dayOf(FIRST_DAY) + place * DAYS_APART) });
    const problem = frameProblem(tables, { order }, FIRST_DAY);
    const plan = await schedule(problem, { strokes }, startSearch({ timeLimit: 0 }));
    const evaluation = evaluateStrokes(problem, strokes);
    tables = { ...tables, ...withPlans(tables, [{ ...plan, order, evaluation, promised: plan.delivery }], FIRST_DAY) };
  }
  return tables;
}

const suite: Suite = async function* () {
  const committed = await committedBook();
  const today = dateOf(dayOf(FIRST_DAY) + DAYS_LIVED);
  const lived = await timed(() => noteProgress(committed, [{ kind: "to plan" }], today).tables);
  const tables = lived.value;
  const size = `${ORDERS} orders of the 300-part machine (${tables.lots.length.toLocaleString("en-US")} lots)`;

  const dates = await timed(() => bookStatus(tables, today, { chances: false }));
  const inTurn = await timed(() => tables.commitments.map(({ order }) => committedSchedule(tables, order)));
  yield {
    work: `The book of ${size}: forecasts, troubles, load and the day's work`,
    result: formatSeconds(dates.seconds),
    baseline: `verifying each order in turn: ${formatSeconds(inTurn.seconds)}`,
    target: "1 s",
    met: dates.seconds <= 1,
  };
  const whole = await timed(() => bookStatus(tables, today));
  yield {
    work: "The same with each order's chance, from 1,000 runs, and its likeliest delay",
    result: formatSeconds(whole.seconds),
    target: "3 s",
    met: whole.seconds <= 3,
  };
  const { order, stroke } = tables.progress.find(({ done }) => !done)!;
  const tick = await timed(() => noteProgress(tables, [{ kind: "done", order, stroke }], today));
  yield {
    work: "Tick one lot off in that book",
    result: formatSeconds(tick.seconds),
    baseline: `all went to plan, ${tables.progress.length.toLocaleString("en-US")} lots: ${formatSeconds(lived.seconds)}`,
  };
};

export default suite;
