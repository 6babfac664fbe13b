import { Milp, type Term, type Variable } from "../../solvers/milp/milp.ts";
import { type AggregateProblem, type PeriodDecision, SLACK } from "./problem.ts";

/** A rule that the nearest plan may break, where there is no plan. */
export interface Excess {
  rule: "demand" | "closingStock" | "storageSpace" | "minUtilisation" | "minHours" | "maxHours";
  period: number;
  type?: number;
  variable: Variable;
}

export interface WorkforceModel {
  milp: Milp;
  excesses: Excess[];
  decisionsOf(values: Float64Array): PeriodDecision[];
  /** Whole units that keep up with a plan in fractions. */
  roundUp(relaxed: Float64Array): Map<Variable, number>;
}

/**
 * Equations 1-12 of Xue and Offodile (2021), with overtime limited by its share of the available hours. Hours are summed
 * over the types, as they cost the same for each. With `nearest`, rules may be broken and only that has a cost.
 */
export function workforceModel(
  { opening, periods }: AggregateProblem,
  reserved: readonly number[],
  nearest = false,
): WorkforceModel {
  const milp = new Milp();
  const excesses: Excess[] = [];
  const paid = (cost: number, upper = Infinity, more = {}): Variable =>
    milp.variable({ cost: nearest ? 0 : cost, upper, ...more });
  // Whole demand leaves whole stock. Told so, the solver finds good plans much sooner.
  const counted = opening.net.map(
    (net, m) => Number.isInteger(net) && periods.every(({ types }) => Number.isInteger(types[m].demand)),
  );
  let hoursBefore: Term[] = [];
  const netBefore: Term[][] = opening.net.map(() => []);

  const columns = periods.map((terms, t) => {
    // Of equal shortages the latest is named, since that is when the plan runs out.
    const earliness = 1 + (periods.length - t) / periods.length / 10;
    const excess = (rule: Excess["rule"], weight: number, sign: number, type?: number): Term[] => {
      if (!nearest) return [];
      const variable = milp.variable({ cost: weight * earliness });
      excesses.push({ rule, period: t, type, variable });
      return [[variable, sign]];
    };
    const { availability, overtimeShare, hiringCost, layoffCost } = terms;
    const hours = paid(terms.idleCost);
    const regular = paid(terms.regularCost - terms.idleCost);
    const overtime = paid(terms.overtimeCost);

    const stored: Term[] = [];
    const types = terms.types.map((type, m) => {
      const made = paid(type.cost, Infinity, { integer: true });
      const subcontracted = paid(type.subcontractCost, type.subcontractLimit, { integer: true });
      const integer = counted[m];
      const stock = paid(type.holdingCost, Infinity, { integer });
      const owed = paid(type.backorderCost, integer ? Math.floor(type.backorderLimit + SLACK) : type.backorderLimit, {
        integer,
      });
      const unmet = excess("demand", type.unitHours, 1, m);
      // prettier-ignore
      milp.equal([...netBefore[m], [made, 1], [subcontracted, 1], [stock, -1], [owed, 1], ...unmet], type.demand - (t ? 0 : opening.net[m]));
      if (type.minStock) milp.atLeast([[stock, 1], ...excess("closingStock", type.unitHours / 2, 1, m)], type.minStock);
      // prettier-ignore
      netBefore[m] = [[stock, 1], [owed, -1]];
      stored.push([stock, type.space]);
      return { made, subcontracted };
    });

    const work = types.map(({ made }, m): Term => [made, terms.types[m].unitHours]);
    const heavy = 100 * periods.length;
    // prettier-ignore
    {
      milp.equal([...work, [regular, -1], [overtime, -1]], 0);
      milp.atMost([[regular, 1], [hours, -availability]], 0);
      milp.atMost([[overtime, 1], [hours, -availability * overtimeShare]], 0);
      if (reserved[t]) milp.atMost([...work, [hours, -availability * (1 + overtimeShare)]], -reserved[t]);
      if (terms.minUtilisation) milp.atLeast([...work, [hours, -terms.minUtilisation], ...excess("minUtilisation", heavy, 1)], 0);
      if (terms.minHours) milp.atLeast([[hours, 1], ...excess("minHours", heavy, 1)], terms.minHours);
      if (terms.maxHours < Infinity) milp.atMost([[hours, 1], ...excess("maxHours", heavy, -1)], terms.maxHours);
      if (terms.storageSpace < Infinity) milp.atMost([...stored, ...excess("storageSpace", heavy * heavy, -1)], terms.storageSpace);
      if (t || opening.hours !== undefined) {
        const [hired, laidOff] = [hiringCost, layoffCost].map((cost) => paid(cost ?? 0, cost === undefined ? 0 : Infinity));
        milp.equal([[hours, 1], ...hoursBefore, [hired, -1], [laidOff, 1]], t ? 0 : opening.hours!);
      }
    }
    hoursBefore = [[hours, -1]];
    return { hours, types };
  });

  const whole = (value: number): number => Math.round(value) || 0;
  return {
    milp,
    excesses,
    decisionsOf: (values) =>
      columns.map(({ hours, types }) => ({
        hours: Math.max(0, values[hours]),
        made: types.map(({ made }) => whole(values[made])),
        subcontracted: types.map(({ subcontracted }) => whole(values[subcontracted])),
      })),
    roundUp(relaxed) {
      const start = new Map<Variable, number>();
      opening.net.forEach((_, m) => {
        let wanted = 0;
        let supplied = 0;
        for (const { made, subcontracted } of columns.map(({ types }) => types[m])) {
          wanted += relaxed[made] + relaxed[subcontracted];
          const units = Math.max(0, Math.ceil(wanted - SLACK) - supplied);
          const outside = Math.min(units, Math.floor(relaxed[subcontracted] + SLACK));
          start.set(subcontracted, outside).set(made, units - outside);
          supplied += units;
        }
      });
      return start;
    },
  };
}
