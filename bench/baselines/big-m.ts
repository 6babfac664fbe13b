import { openBill, strokesOf } from "../../src/shared/ranking/problem/bill.ts";
import { latestReady, lotRanges } from "../../src/shared/ranking/problem/lot-ranges.ts";
import { Milp, type Term } from "../../src/shared/solvers/milp/milp.ts";
import { costOf, durationOf } from "../../src/shared/model/lots.ts";
import type { Problem } from "../../src/shared/model/problem.ts";

/**
 * The textbook MILP for the cheapest configuration within a deadline: a binary and a number of runs for each stroke,
 * a balance for each item, and ready days linked by big-M rows. For networks with no run times and no minimums.
 */
export function bigMModel(problem: Problem, deadline: number): Milp {
  const bill = openBill(problem);
  const rangeOf = lotRanges(bill);
  const horizon = Math.min(deadline, latestReady(bill, rangeOf)[0]);
  const milp = new Milp();
  const items = bill.groups.flatMap((group) => group.items);
  const rows = new Map(
    items.map((item) => [
      item,
      { ready: milp.variable({ upper: horizon }), made: [] as Term[], balance: [] as Term[] },
    ]),
  );
  for (const stroke of bill.groups.flatMap((group) => strokesOf(bill, group))) {
    const duration = durationOf(stroke, 1);
    const taken = milp.binary(costOf(stroke, 0, duration));
    const runs = milp.variable({ cost: stroke.cost });
    const output = rows.get(stroke.output)!;
    milp.atMost(
      [
        [runs, 1],
        [taken, -rangeOf(stroke).most],
      ],
      0,
    );
    milp.atLeast(
      [
        [output.ready, 1],
        [taken, -duration],
      ],
      0,
    );
    output.made.push([taken, 1]);
    output.balance.push([runs, stroke.quantity]);
    for (const { item, quantity } of stroke.inputs) {
      const input = rows.get(item)!;
      input.balance.push([runs, -quantity]);
      milp.atLeast(
        [
          [output.ready, 1],
          [input.ready, -1],
          [taken, -horizon - duration],
        ],
        -horizon,
      );
    }
  }
  for (const [item, { made, balance }] of rows) {
    milp.atMost(made, 1);
    milp.atLeast(balance, (item === problem.order.item ? problem.order.quantity : 0) - item.stock);
  }
  return milp;
}
