import { dayOf } from "../basics/dates.ts";
import { groupBy } from "../basics/group.ts";
import type { Tables } from "../data/schema/tables.ts";
import type { Supply } from "./configuration.ts";
import { ROUNDING } from "./lots.ts";
import type { Item, Network } from "./network.ts";

/** Stock, or part of a receipt, that an order reserved and that is no longer there. */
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
 * A receipt that has left its table has turned into stock. Where too little is there, the latest deliveries lose.
 */
export function committedSupply(tables: Tables, network: Network): Map<string, CommittedSupply> {
  const stockLeft = new Map(tables.items.map((row) => [network.findItem(row.sku, row.site), row.stock ?? 0]));
  const receipts = new Map(tables.receipts.map((row) => [row.receipt, { ...row }]));
  const stockRows = groupBy(tables.reservations, (row) => row.order);
  const receiptRows = groupBy(tables.receiptReservations, (row) => row.order);
  const lotRows = groupBy(tables.lots, (row) => row.order);
  const progressRows = groupBy(tables.progress, (row) => row.order);

  const supplies = new Map<string, CommittedSupply>();
  for (const { order } of tables.commitments.toSorted((a, b) => dayOf(a.delivery) - dayOf(b.delivery))) {
    const supply: CommittedSupply = { stock: new Map(), receipts: new Map(), lost: [] };
    supplies.set(order, supply);
    const reserved = new Map<Item, number>();
    const reserve = (item: Item | undefined, quantity: number): void => {
      if (item) reserved.set(item, (reserved.get(item) ?? 0) + quantity);
    };
    for (const { sku, site, quantity } of stockRows.get(order) ?? []) reserve(network.findItem(sku, site), quantity);
    for (const { receipt: name, sku, site, quantity: wanted } of receiptRows.get(order) ?? []) {
      const item = network.findItem(sku, site);
      const row = receipts.get(name);
      if (!row) reserve(item, wanted);
      if (!row || !item) continue;
      const quantity = Math.min(wanted, row.quantity);
      row.quantity -= quantity;
      if (wanted - quantity > ROUNDING) supply.lost.push({ item, quantity: wanted - quantity, receipt: name });
      if (quantity <= ROUNDING) continue;
      const receipt = { name, quantity, date: dayOf(row.date), supplier: row.supplier };
      const taken = [...(supply.receipts.get(item) ?? []), receipt].sort((a, b) => a.date - b.date);
      supply.receipts.set(item, taken);
    }
    if (!reserved.size) continue;

    const begun = new Set(progressRows.get(order)?.map((row) => row.stroke));
    const used = new Map<Item, number>();
    for (const { stroke, runs } of lotRows.get(order) ?? []) {
      if (!begun.has(stroke)) continue;
      for (const { item, quantity } of network.findStroke(stroke)!.inputs) {
        used.set(item, (used.get(item) ?? 0) + quantity * runs);
      }
    }
    for (const [item, quantity] of reserved) {
      const claim = Math.max(0, quantity - (used.get(item) ?? 0));
      const there = Math.min(claim, stockLeft.get(item) ?? 0);
      stockLeft.set(item, (stockLeft.get(item) ?? 0) - there);
      supply.stock.set(item, quantity - (claim - there));
      if (claim - there > ROUNDING) supply.lost.push({ item, quantity: claim - there });
    }
  }
  return supplies;
}
