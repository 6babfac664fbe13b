import { dateOf, dayOf } from "../../src/shared/basics/dates.ts";
import { committedSchedule } from "../../src/shared/book/committed.ts";
import { noteProgress } from "../../src/shared/book/progress/note-progress.ts";
import { bookStatus } from "../../src/shared/book/status.ts";
import { committedBook, FIRST_DAY, ORDERS } from "../committed-book.ts";
import { formatSeconds, type Suite, timed } from "../measure.ts";

/** A third of the orders are under way by then, and none is delivered. */
const DAYS_LIVED = 63;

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
