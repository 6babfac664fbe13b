import { itemKey } from "../data/items.ts";
import type { Tables } from "../data/schema/tables.ts";
import type { Supply } from "./configuration.ts";
import { heldOf, holdingsOf, receiptOf } from "./holdings.ts";
import { ROUNDING } from "./lots.ts";
import type { Item, Network } from "./network.ts";
import { plainTables } from "./plain-tables.ts";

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
 * What each committed order can still count on of what it reserved, with what its begun lots have used up.
 * Where stock falls short, the latest deliveries go without.
 */
export function committedSupply(written: Tables, network: Network): Map<string, CommittedSupply> {
  const tables = plainTables(written);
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
    const item = network.findItem(share.row.sku, share.row.site)!;
    for (const [order, quantity] of share.reserved) {
      const receipts = supplies.get(order)?.receipts;
      receipts?.set(item, [...(receipts.get(item) ?? []), receiptOf(share, quantity)]);
    }
  }
  return supplies;
}
