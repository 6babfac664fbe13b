import { itemKey } from "../data/items.ts";
import type { Tables } from "../data/schema/tables.ts";
import type { Supply } from "./configuration.ts";
import { heldOf, holdingsOf, receiptOf } from "./holdings.ts";
import { ROUNDING } from "./lots.ts";
import type { Item, Network } from "./network.ts";

/** Stock that an order reserved and has not used, and that is no longer there. */
export interface LostSupply {
  item: Item;
  quantity: number;
  receipt?: string;
}

export interface CommittedSupply extends Supply {
  lost: LostSupply[];
}

/**
 * What each committed order can still count on of what it reserved, with what its begun lots have used up, and the
 * receipts that are kept for it. Where stock falls short, the latest deliveries go without.
 */
export function committedSupply(tables: Tables, network: Network): Map<string, CommittedSupply> {
  const holdings = holdingsOf(tables);
  const stockLeft = new Map(tables.items.map((row) => [itemKey(row), row.stock ?? 0]));
  const supplies = new Map<string, CommittedSupply>();
  for (const { order } of tables.commitments.toSorted((a, b) => a.delivery.localeCompare(b.delivery))) {
    const supply: CommittedSupply = { stock: new Map(), receipts: new Map(), lost: [] };
    supplies.set(order, supply);
    for (const [key, holding] of holdings.stock.get(order) ?? []) {
      const { sku, site, reserved, used } = holding;
      const item = reserved ? network.findItem(sku, site) : undefined;
      if (!item) continue;
      const unused = Math.min(heldOf(holding), Math.max(0, reserved - used));
      const there = Math.min(unused, stockLeft.get(key) ?? 0);
      stockLeft.set(key, (stockLeft.get(key) ?? 0) - there);
      const lost = unused - there > ROUNDING ? unused - there : 0;
      if (lost) supply.lost.push({ item, quantity: lost });
      if (reserved - lost > ROUNDING) supply.stock.set(item, reserved - lost);
    }
  }
  for (const share of holdings.receipts) {
    const { sku, site, order: keptFor } = share.row;
    const item = network.findItem(sku, site)!;
    const shares = new Map(share.reserved);
    if (keptFor !== undefined && share.free > ROUNDING) shares.set(keptFor, (shares.get(keptFor) ?? 0) + share.free);
    for (const [order, quantity] of shares) {
      const receipts = supplies.get(order)?.receipts;
      receipts?.set(item, [...(receipts.get(item) ?? []), receiptOf(share, quantity)]);
    }
  }
  return supplies;
}
