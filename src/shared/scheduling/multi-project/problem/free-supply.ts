import type { Book, BookOrder } from "../../../model/book.ts";
import { type Evaluation, evaluateChoice, type Flaw, receiptsFor, stockFor } from "../../../model/configuration.ts";
import { ROUNDING } from "../../../model/lots.ts";
import type { Item } from "../../../model/network.ts";
import type { ExtraSupply } from "../book-plan.ts";
import { addTakes, receiptKey, stockKey, type Takes, withSupplyLeft } from "./sources.ts";

/* Stock and receipts may come free after a commit. What the added orders leave of them goes to the committed ones. */

/** What the order would take of the free supply that is left, for these items. A receipt must be in time for its lot. */
function extraFor(order: BookOrder, items: Item[], taken: Takes): ExtraSupply[] | undefined {
  const left = (key: string, quantity: number): number => quantity - (taken.get(key) ?? 0);
  const offers = items.flatMap((item): ExtraSupply[] => {
    const { sku, site } = item;
    const by = Math.max(order.release, order.commitment!.lots.get(item)?.ready ?? Infinity);
    const receipts = item.receipts.filter(({ date }) => date <= by);
    return [
      { sku, site, quantity: left(stockKey(item), item.stock) },
      ...receipts.map((free) => ({ sku, site, receipt: free.name, quantity: left(receiptKey(free), free.quantity) })),
    ].filter(({ quantity }) => quantity > ROUNDING);
  });
  if (!offers.length) return [];
  const offered = withExtra(order, offers);
  const { evaluation, flaws } = offered.commitment!;
  if (flaws.some(({ flaw, item }) => flaw === "begun unused" && !order.begun.get(item)!.begun.spare)) return undefined;
  return offers.flatMap((offer) => {
    const item = order.network.findItem(offer.sku, offer.site)!;
    const { receipt: name } = offer;
    const takes =
      name === undefined
        ? Math.min(stockFor(offered, item), evaluation.grossNeeds.get(item) ?? 0)
        : (evaluation.receipts.find(({ receipt }) => receipt.name === name)?.quantity ?? 0);
    const own =
      name === undefined
        ? stockFor(order, item)
        : (receiptsFor(order, item).find((receipt) => receipt.name === name)?.quantity ?? 0);
    return takes - own > ROUNDING ? { ...offer, quantity: takes - own } : [];
  });
}

/**
 * Shares out what the added orders have not `taken`, the earliest promise first. It stands in for open lots where
 * `mayReplace` agrees, and else covers only what an order is short of.
 */
export function shareFreeSupply(
  book: Book,
  taken: Takes,
  mayReplace: (order: BookOrder) => boolean,
): Map<string, ExtraSupply[]> {
  const extras = new Map<string, ExtraSupply[]>();
  const dueOf = ({ due }: BookOrder): number => due ?? Number.MAX_VALUE;
  for (const order of book.orders.filter(({ commitment }) => commitment).sort((a, b) => dueOf(a) - dueOf(b))) {
    const { evaluation, lots } = order.commitment!;
    const items = [...evaluation.grossNeeds.keys()].filter(
      (item) =>
        (item.stock || item.receipts.length) && !order.begun.has(item) && (!lots.has(item) || mayReplace(order)),
    );
    // A whole assembly from stock may leave its begun parts without a use. Then only parts are taken.
    const parts = items.filter((item) => !lots.get(item)?.stroke.inputs.length);
    const extra = extraFor(order, items, taken) ?? extraFor(order, parts, taken);
    if (!extra?.length) continue;
    extras.set(order.name, extra);
    addTakes(taken, extraTakes(order, extra));
  }
  return extras;
}

function extraTakes({ network }: BookOrder, extra: ExtraSupply[]): Takes {
  const keyOf = ({ sku, site, receipt: name }: ExtraSupply): string =>
    name === undefined ? stockKey(network.findItem(sku, site)!) : receiptKey({ name });
  return new Map(extra.map((supply) => [keyOf(supply), supply.quantity]));
}

function withExtra(order: BookOrder, extra: ExtraSupply[]): BookOrder {
  const stock = new Map(order.supply!.stock);
  const receipts = new Map(order.supply!.receipts);
  for (const { sku, site, receipt: name, quantity } of extra) {
    const item = order.network.findItem(sku, site)!;
    if (name === undefined) {
      stock.set(item, (stock.get(item) ?? 0) + quantity);
      continue;
    }
    const own = receipts.get(item) ?? [];
    const reserved = own.find((receipt) => receipt.name === name);
    const receipt = {
      ...item.receipts.find((free) => free.name === name)!,
      quantity: quantity + (reserved?.quantity ?? 0),
    };
    receipts.set(
      item,
      [...own.filter((other) => other !== reserved), receipt].sort((a, b) => a.date - b.date),
    );
  }
  const richer = { ...order, supply: { stock, receipts } };
  const { lots, flaws: earlier } = order.commitment!;
  const flaws = earlier.filter(({ flaw }) => flaw === "begun too small" || flaw === "begun unused");
  const note = (flaw: Flaw): void => void flaws.push(flaw);
  const evaluation = evaluateChoice(
    richer,
    (item) => lots.get(item)?.stroke,
    () => true,
    note,
  ) as Evaluation;
  return { ...richer, commitment: { ...order.commitment!, evaluation, flaws } };
}

/** The book in which committed orders have this much more, and the added ones are offered so much less. */
export function withExtraSupply(book: Book, extras: Map<string, ExtraSupply[]>): Book {
  const taken: Takes = new Map();
  for (const order of book.orders) addTakes(taken, extraTakes(order, extras.get(order.name) ?? []));
  const orders = book.orders.map((order) => {
    if (!order.commitment) return withSupplyLeft(order, taken);
    return extras.has(order.name) ? withExtra(order, extras.get(order.name)!) : order;
  });
  return { ...book, orders };
}
