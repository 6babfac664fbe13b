import type { AggregateProblem } from "../../src/shared/planning/workforce/problem.ts";
import { Milp, type Term } from "../../src/shared/solvers/milp/milp.ts";

/** Equations 1-12 of Xue and Offodile (2021) as printed, in their letters, with the two overtime limits that they omit. */
export function paperWorkforceModel({ opening, periods }: AggregateProblem): Milp {
  const milp = new Milp();
  const whole = (cost: number, upper = Infinity, lower = 0): number =>
    milp.variable({ cost, lower, upper, integer: true });
  const constant = (value: number): number => milp.variable({ lower: value, upper: value });
  let before = {
    TR: opening.hours === undefined ? undefined : constant(opening.hours),
    types: opening.net.map((net) => ({ I: constant(Math.max(0, net)), B: constant(Math.max(0, -net)) })),
  };
  // prettier-ignore
  for (const p of periods) {
    const A = p.availability;
    const TR = milp.variable({ cost: p.idleCost, lower: p.minHours, upper: p.maxHours });
    const TO = milp.variable();
    const [H, F] = [p.hiringCost, p.layoffCost].map((cost) => milp.variable(cost === undefined ? { upper: 0 } : { cost }));
    const types = p.types.map((type, m) => {
      const [X, I] = [whole(type.cost), whole(type.holdingCost, Infinity, type.minStock)];
      const [S, B] = [whole(type.subcontractCost, type.subcontractLimit), whole(type.backorderCost, type.backorderLimit)];
      const [R, O] = [p.regularCost - p.idleCost, p.overtimeCost].map((cost) => milp.variable({ cost }));
      milp.equal([[before.types[m].I, 1], [X, 1], [S, 1], [I, -1], [B, 1], [before.types[m].B, -1]], type.demand);
      milp.equal([[X, type.unitHours], [R, -1], [O, -1]], 0);
      return { X, I, B, R, O, ...type };
    });
    const work = types.map(({ X, unitHours }): Term => [X, unitHours]);
    milp.atMost([...work, [TR, -A], [TO, -A]], 0);
    milp.atLeast([...work, [TR, -p.minUtilisation]], 0);
    milp.atMost([...types.map(({ R }): Term => [R, 1]), [TR, -A]], 0);
    if (before.TR !== undefined) milp.equal([[TR, 1], [before.TR, -1], [H, -1], [F, 1]], 0);
    milp.atMost(types.map(({ I, space }) => [I, space]), p.storageSpace);
    milp.atMost([[TO, 1], [TR, -p.overtimeShare]], 0);
    milp.atMost([...types.map(({ O }): Term => [O, 1]), [TO, -A]], 0);
    before = { TR, types };
  }
  return milp;
}
