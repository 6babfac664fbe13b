import { groupBy } from "../../basics/group.ts";
import type { Item, Network, Stroke } from "../../model/network.ts";
import type { TransportProposal } from "./report.ts";

export type Proposer = (item: Item) => TransportProposal[];

const MOST_PROPOSALS = 5;

/** Gives a function that proposes transports to an item from the other sites that have its SKU. */
export function transportProposer(network: Network, reach: Float64Array): Proposer {
  const bySku = groupBy(network.items, ({ sku }) => sku);
  const laneOf = (from: string, to: string): string => JSON.stringify([from, to]);
  const transports = network.strokes.filter(
    (each) => each.kind === "transport" && each.inputs.length && !each.unusable,
  );
  const lanes = groupBy(transports, ({ inputs, output }) => laneOf(inputs[0].item.site, output.site));
  const unitCost = ({ cost, fixedCost, quantity }: Stroke): number => (cost + fixedCost) / quantity;
  for (const strokes of lanes.values()) strokes.sort((a, b) => unitCost(a) - unitCost(b));
  const proposed = new Set<string>();

  const propose = ({ sku, site: to }: Item, from: string): TransportProposal => {
    const base = `Move ${sku} from ${from} to ${to}`;
    let name = base;
    for (let copy = 2; network.findStroke(name) || proposed.has(name); copy++) name = `${base} (${copy})`;
    proposed.add(name);
    const lane = lanes.get(laneOf(from, to));
    const like = lane?.[lane.length >> 1];
    const stroke: TransportProposal["stroke"] = { stroke: name, sku, site: to, kind: "transport" };
    if (like) {
      Object.assign(stroke, { cost: like.cost / like.quantity, leadTime: like.leadTime });
      if (like.fixedCost) stroke.fixedCost = like.fixedCost;
      if (like.timePerRun) stroke.timePerRun = like.timePerRun / like.quantity;
    }
    return { sku, from, to, stroke, input: { stroke: name, sku, site: from }, like: like?.name };
  };

  return (item) => {
    const originates = ({ makers }: Item): boolean => makers.some(({ kind }) => kind !== "transport");
    const arrives = (from: Item): boolean =>
      item.makers.some(({ kind, inputs }) => kind === "transport" && inputs[0]?.item === from);
    const merit = (from: Item): number =>
      (reach[from.index] === Infinity ? 8 : reach[from.index] > 0 ? 4 : 0) +
      (lanes.has(laneOf(from.site, item.site)) ? 2 : 0) +
      Number(originates(from));
    return (bySku.get(item.sku) ?? [])
      .filter((from) => from.site !== item.site && !arrives(from) && (reach[from.index] > 0 || originates(from)))
      .sort((a, b) => merit(b) - merit(a))
      .slice(0, MOST_PROPOSALS)
      .map(({ site }) => propose(item, site));
  };
}
