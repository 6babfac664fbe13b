import { groupBy } from "../../basics/group.ts";
import { Milp, type Term, type Variable } from "../../solvers/milp/milp.ts";
import { type ItemGroup, strokesOf } from "../problem/bill.ts";
import type { AndOrGraph } from "./and-or-graph.ts";
import { fitsLotModel, latestReady, LotModel, type OutsideDemand } from "./lot-model.ts";
import type { Relaxation } from "./relaxation.ts";
import type { TimeExpandedTree } from "./time-expanded-tree.ts";
import { hasSupply, idsOf } from "../problem/sources.ts";

/** A MILP for the cheapest configuration within one deadline. */
export interface DeadlineMilp {
  milp: Milp;
  /** The most runs that a lot in it can have. */
  largestLot: number;
  /** The indices of the strokes that a solution takes. */
  strokesOf(values: Float64Array): number[];
}

/** The whole order in the model's own terms. It takes any shape of network. Undefined where its lots are too large. */
export function wholeModel({ bill, rangeOf }: Relaxation, deadline: number): DeadlineMilp | undefined {
  if (!fitsLotModel(bill, bill.groups, rangeOf)) return undefined;
  const milp = new Milp();
  const model = new LotModel(milp, bill, bill.groups, rangeOf);
  const { item, quantity } = bill.order;
  const demands = [{ item, need: quantity, days: deadline, active: [milp.variable({ lower: 1, upper: 1 })] }];
  model.serve(demands);
  if (deadline < Infinity) model.meetDeadlines(demands, latestReady(bill, rangeOf));
  return {
    milp,
    largestLot: model.largestLot,
    strokesOf: (values) => model.sourcesOf(values),
  };
}

/** The shared groups whose lots do not simply add up, and all that is shared and linked to them. */
export function lumpyGroups({ bill, lumpy }: Relaxation): ItemGroup[] {
  const shared = bill.groups.filter((group) => group.shared);
  const links = shared.flatMap((group) => group.below.map((below) => ({ group, below })));
  const above = groupBy(links, ({ below }) => below);
  const found = new Set(
    shared.filter((group) => group.items.some(hasSupply) || strokesOf(bill, group).some((s) => lumpy.has(s))),
  );
  for (const group of found) {
    for (const below of group.below) found.add(below);
    for (const link of above.get(group) ?? []) found.add(link.group);
  }
  return [...found];
}

/**
 * One unit of flow down what is left of the timed tree. Each use of a shared stroke needs that stroke open, as in
 * facility location. Lumpy groups get the model's own lots as well, fed by the flow that enters them.
 */
export function flowModel(
  relaxation: Relaxation,
  tree: TimeExpandedTree,
  forest: AndOrGraph,
): DeadlineMilp | undefined {
  const { bill, rangeOf } = relaxation;
  const lumpy = lumpyGroups(relaxation);
  if (!fitsLotModel(bill, lumpy, rangeOf)) return undefined;
  const milp = new Milp();
  const lotModel = new LotModel(milp, bill, lumpy, rangeOf);
  const { firstOption, firstChild, children, claims, nodeIds, optionIds } = forest;
  const isLumpy = new Set(lumpy);
  const taken = new Map(Array.from(lotModel.lots, ([stroke, lot]) => [stroke, lot.taken]));
  const inflows = Array.from(nodeIds, (): Term[] => []);
  const claimFlows = new Map<number, Term[]>();
  const runFlows = new Map(Array.from(lotModel.lots, ([stroke, lot]) => [stroke, [lot.runs]]));
  const demands: OutsideDemand[] = [];
  const sources: [id: number, Variable][] = [];

  for (let node = nodeIds.length - 1; node >= 0; node--) {
    const { place, days } = tree.nodes[nodeIds[node]];
    const [{ item, need }, several] = place.subproblem.demands;
    const group = bill.groupOf(item);
    const active: Variable[] = [];
    for (let option = firstOption[node]; option < firstOption[node + 1]; option++) {
      const way = tree.ways[optionIds[option]];
      const { lot } = way;
      const sized = lot && runFlows.get(lot.stroke);
      const flow = milp.variable({
        cost: sized ? 0 : forest.costs[option],
        upper: 1,
        integer: !several && !group.shared,
      });
      active.push(flow);
      sized?.push([flow, -lot!.runs]);
      for (let child = firstChild[option]; child < firstChild[option + 1]; child++)
        inflows[children[child]].push([flow, -1]);
      if (claims[option] >= 0) {
        if (!taken.has(lot!.stroke)) taken.set(lot!.stroke, milp.binary(relaxation.fixedCostOf(lot!.stroke)));
        if (!claimFlows.has(claims[option])) claimFlows.set(claims[option], [[taken.get(lot!.stroke)!, -1]]);
        claimFlows.get(claims[option])!.push([flow, 1]);
      } else if (!group.shared) for (const id of idsOf(way)) sources.push([id, flow]);
    }
    milp.equal([...active.map((flow): Term => [flow, 1]), ...inflows[node]], node === nodeIds.length - 1 ? 1 : 0);
    if (!several && !place.inside && isLumpy.has(group)) demands.push({ item, need, days, active });
  }

  for (const terms of claimFlows.values()) milp.atMost(terms, 0);
  for (const terms of runFlows.values()) milp.atLeast(terms, -1e-6);
  for (const rivals of groupBy(taken, ([stroke]) => stroke.output).values()) {
    milp.atMost(
      rivals.map(([, variable]) => [variable, 1]),
      1,
    );
  }
  lotModel.serve(demands);
  const slower = relaxation.slowerGroups();
  // Elsewhere the flow has the true days.
  if (lumpy.some(({ position }) => slower[position])) lotModel.meetDeadlines(demands, latestReady(bill, rangeOf));
  for (const [stroke, variable] of taken) sources.push([stroke.index, variable]);
  return {
    milp,
    largestLot: lotModel.largestLot,
    strokesOf: (values) => [
      ...sources.flatMap(([id, variable]) => (values[variable] > 0.5 ? id : [])),
      ...lotModel.sourcesOf(values),
    ],
  };
}
