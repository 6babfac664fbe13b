import type { Item } from "../../model/network.ts";
import { isLane } from "./choices.ts";

interface SkuInBill {
  /** How often one assembly of it takes each other SKU, at most. */
  parts: Map<SkuInBill, number>;
  /** The sites that can assemble it. */
  sites: number;
  parentsLeft: number;
  /** The most lots of one configuration that can take it. */
  users: number;
  holdsResources: boolean;
}

/**
 * For each SKU under the order's item, the share of its cost that one user bears: one over the most users that it can
 * have, so that the shares never add up to more than the cost. A SKU in or under a loop of bills gets a share of 0.
 * `bought` says that it is only ever bought and moved, with no resource.
 */
export function sharesBySku(root: Item): Map<string, { share: number; bought: boolean }> {
  const skus = new Map<string, SkuInBill>();
  const skuOf = ({ sku }: Item): SkuInBill => {
    if (!skus.has(sku)) skus.set(sku, { parts: new Map(), sites: 0, parentsLeft: 0, users: 0, holdsResources: false });
    return skus.get(sku)!;
  };
  const items = new Set([root]);
  for (const item of items) {
    const sku = skuOf(item);
    if (item.makers.some((stroke) => !isLane(stroke))) sku.sites++;
    for (const stroke of item.makers) {
      if (stroke.inputs.some((input) => input.item === root || input.item === item)) continue;
      if (stroke.uses.length) sku.holdsResources = true;
      for (const input of stroke.inputs) items.add(input.item);
      if (isLane(stroke)) continue;
      const counts = new Map<SkuInBill, number>();
      for (const part of stroke.inputs.map((input) => skuOf(input.item))) counts.set(part, (counts.get(part) ?? 0) + 1);
      for (const [part, count] of counts) {
        if (!sku.parts.has(part)) part.parentsLeft++;
        sku.parts.set(part, Math.max(count, sku.parts.get(part) ?? 0));
      }
    }
  }
  skuOf(root).users = 1;
  const counted = [...skus.values()].filter(({ parentsLeft }) => !parentsLeft);
  for (const { parts, sites, users } of counted) {
    for (const [part, count] of parts) {
      part.users += count * Math.min(sites, users);
      if (!--part.parentsLeft) counted.push(part);
    }
  }
  return new Map(
    Array.from(skus, ([name, { parts, parentsLeft, users, holdsResources }]) => [
      name,
      { share: parentsLeft ? 0 : 1 / (users || 1), bought: !parts.size && !holdsResources },
    ]),
  );
}
