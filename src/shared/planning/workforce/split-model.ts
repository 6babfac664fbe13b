import { Milp, type Term } from "../../solvers/milp/milp.ts";
import { sum } from "../periods/series.ts";
import type { AggregatePeriod } from "./aggregate.ts";
import { familyRanges, type PeriodTerms, SLACK, type SplitDecision } from "./problem.ts";

export interface SplitModel {
  milp: Milp;
  decisionOf(values: Float64Array): Omit<SplitDecision, "reservedHours">;
}

/** Equations 13-23 of Xue and Offodile (2021), for a period as the workforce plan left it. */
export function splitModel(terms: PeriodTerms, planned: AggregatePeriod, mayBackorder: boolean): SplitModel {
  const milp = new Milp();
  const free = (cost: number, hours: number): Term => [milp.variable({ cost, upper: Math.max(0, hours) }), 1];
  const units = (cost: number, most: number): number =>
    milp.variable({ cost, upper: Math.max(0, Math.floor(most + SLACK)), integer: true });
  const absorbed = [
    free(terms.regularCost - terms.idleCost, planned.regularCapacity - planned.regularHours),
    free(terms.overtimeCost, planned.overtimeCapacity - planned.overtimeHours),
  ];

  const types = terms.types.map((type, m) => {
    const { made, subcontracted, backorders } = planned.types[m];
    const outside = units(type.subcontractCost - type.cost, Math.min(made, type.subcontractLimit - subcontracted));
    // The paper credits a backorder with its production cost. That is only put off, so it must not sway the choice.
    const late = units(type.backorderCost, mayBackorder ? Math.min(made, type.backorderLimit - backorders) : 0);
    absorbed.push([outside, type.unitHours], [late, type.unitHours]);
    const quantities = familyRanges(type.families, made).map(([lower, upper], f) => {
      const { setupHours } = type.families[f];
      const quantity = milp.variable({ lower, upper, integer: true });
      const setup = milp.binary(terms.setupHourCost * setupHours);
      // prettier-ignore
      {
        milp.atMost([[quantity, 1], [setup, -upper]], 0);
        milp.atLeast([[quantity, 1], [setup, -1]], 0);
      }
      absorbed.push([setup, -setupHours]);
      return quantity;
    });
    const parts = [outside, late, ...quantities].map((variable): Term => [variable, 1]);
    milp.between(quantities.length ? made : 0, parts, made);
    return { outside, late, quantities };
  });
  // Units are whole, so they may release a little more than the setups take.
  milp.between(0, absorbed, Math.max(...terms.types.map((type) => type.unitHours)) * (1 - 1e-4));

  return {
    milp,
    decisionOf(values) {
      const whole = (variable: number): number => Math.round(values[variable]) || 0;
      return {
        quantities: types.map(({ quantities }) => quantities.map(whole)),
        addedSubcontracted: types.map(({ outside }) => whole(outside)),
        addedBackorders: types.map(({ late }) => whole(late)),
      };
    },
  };
}

/** The split with the fewest setup hours, whether or not they fit: the hours are its objective. */
export function leastSetupsModel(terms: PeriodTerms, planned: AggregatePeriod): Milp {
  const types = terms.types.map((type) => ({ ...type, subcontractLimit: 0 }));
  const roomy = { ...planned, regularCapacity: planned.regularHours + allSetupHours(terms) };
  const hoursOnly = { ...terms, types, regularCost: 0, idleCost: 0, overtimeCost: 0, setupHourCost: 1 };
  return splitModel(hoursOnly, roomy, false).milp;
}

export function allSetupHours({ types }: PeriodTerms): number {
  return sum(types, ({ families }) => sum(families, (family) => family.setupHours));
}
