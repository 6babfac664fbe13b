import { startSearch } from "../src/main/workers/search.ts";
import { dateOf, dayOf } from "../src/shared/basics/dates.ts";
import { withPlans } from "../src/shared/book/ledger/ledger.ts";
import type { Tables } from "../src/shared/data/schema/tables.ts";
import { evaluateStrokes } from "../src/shared/model/configuration.ts";
import { frameProblem } from "../src/shared/model/problem.ts";
import { rank } from "../src/shared/ranking/rank.ts";
import { schedule } from "../src/shared/scheduling/scheduler.ts";
import { generateMachine } from "./machines.ts";

export const FIRST_DAY = "2027-03-01";
export const ORDERS = 30;
const DAYS_APART = 7;

/** Orders for the 300-part machine, a week apart, each committed around those before it and due on its planned day. */
export async function committedBook(): Promise<Tables> {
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
