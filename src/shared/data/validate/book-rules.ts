import { keyOfCells } from "../rows.ts";
import { quoted } from "./cell.ts";
import type { Check, Rule } from "./check.ts";

function checkProgress({ tables, each, error }: Check): void {
  if (!tables.progress.length) return;
  const lots = new Set(tables.lots.map(({ order, stroke }) => keyOfCells(order, stroke)));
  const committed = new Set(tables.commitments.map(({ order }) => order));
  const strokes = new Set(tables.strokes.map(({ stroke }) => stroke));
  each("progress", ({ order, stroke, start, ready, done }, index) => {
    // An unknown order or stroke has its error already.
    if (committed.has(order) && strokes.has(stroke) && !lots.has(keyOfCells(order, stroke))) {
      const message = `Order ${quoted(order)} has no lot of ${quoted(stroke)}.`;
      error("progress", index, "stroke", message, "Name one of its committed lots, or delete the row.");
    }
    if (ready === undefined || start <= ready) return;
    const when = `${done ? "done" : "expected"} on ${ready}, before it began on ${start}`;
    error(
      "progress",
      index,
      "ready",
      `${quoted(stroke)} of order ${quoted(order)} is ${when}.`,
      "Correct one of the dates.",
    );
  });
}

function checkSettings({ each, error }: Check): void {
  each("settings", ({ serviceLevel }, index) => {
    if (index > 0)
      error(
        "settings",
        index,
        undefined,
        "The settings have more than one row.",
        "Keep one row, with all the settings in it.",
      );
    if (serviceLevel === 0)
      error(
        "settings",
        index,
        "serviceLevel",
        "A service level of 0 calls every date safe.",
        "Give a share such as 0.95.",
      );
  });
}

function checkKeptReceipts({ tables, each, warning }: Check): void {
  const orders = new Set(tables.orders.map(({ order }) => order));
  each("receipts", ({ receipt, order }, index) => {
    if (order === undefined || orders.has(order)) return;
    const message = `Receipt ${quoted(receipt)} is kept for order ${quoted(order)}, which is not in the orders table.`;
    warning("receipts", index, "order", message, "No other order can take it. Empty the cell to free it.");
  });
}

export const bookRules: Rule[] = [
  { reads: ["progress", "lots"], run: checkProgress },
  { reads: ["settings"], run: checkSettings },
  { reads: ["receipts", "orders"], warnsOnly: true, run: checkKeptReceipts },
];
