import { limits } from "../limits.ts";
import { itemName, kindFromInputs, type StrokeKind } from "../items.ts";
import type { Row } from "../schema/tables.ts";
import { quoted } from "./cell.ts";
import type { Check, Rule } from "./check.ts";
import { conversionRules } from "./conversion-rules.ts";

function checkStrokeRanges({ eachChanged, error }: Check): void {
  eachChanged("strokes", (row, index) => {
    const { stroke, leadTime = 0, leadTimeMin, leadTimeMax, minRuns = 0, maxRuns, minQuantity = 0, maxQuantity } = row;
    const refuse = (column: string, what: string, fix: string): void =>
      error("strokes", index, column, `Stroke ${quoted(stroke)} has ${what}.`, fix);
    if (leadTimeMin != null && leadTimeMin > leadTime) {
      const what = `a lead time min of ${leadTimeMin}, above its lead time of ${leadTime}`;
      refuse("leadTimeMin", what, "Lower the minimum, or raise the lead time.");
    }
    if (leadTimeMax != null && leadTimeMax < leadTime) {
      const what = `a lead time max of ${leadTimeMax}, below its lead time of ${leadTime}`;
      refuse("leadTimeMax", what, "Raise the maximum, or lower the lead time.");
    }
    if (maxRuns != null && maxRuns < minRuns) {
      const what = `max runs of ${maxRuns}, below its min runs of ${minRuns}`;
      refuse("maxRuns", what, "Raise max runs, or empty it for no limit.");
    }
    if (maxQuantity != null && maxQuantity < minQuantity) {
      const what = `a max quantity of ${maxQuantity}, below its min quantity of ${minQuantity}`;
      refuse("maxQuantity", what, "Raise the max quantity, or empty it for no limit.");
    }
  });
}

function checkDates({ eachChanged, error, warning }: Check): void {
  eachChanged("bookings", ({ resource, from, to }, index) => {
    if (from <= to) return;
    const message = `A booking of ${quoted(resource)} ends on ${to}, before it starts on ${from}.`;
    error("bookings", index, "to", message, "Swap the dates, or correct one.");
  });
  for (const table of ["strokes", "inputs"] as const) {
    eachChanged(table, ({ sku, validFrom, validTo }, index) => {
      if (!validFrom || !validTo || validFrom <= validTo) return;
      const message = `The row of ${quoted(sku)} is valid to ${validTo}, before it is valid from ${validFrom}.`;
      error(table, index, "validTo", message, "Swap the dates, or correct one.");
    });
  }
  eachChanged("lots", ({ stroke, start, ready }, index) => {
    if (start <= ready) return;
    const message = `The lot of ${quoted(stroke)} is ready on ${ready}, before it starts on ${start}.`;
    error("lots", index, "ready", message, "Release its order, and commit it again.");
  });
  eachChanged("orders", ({ order, release, due }, index) => {
    if (!release || !due || release <= due) return;
    const message = `Order ${quoted(order)} is due on ${due}, before its release on ${release}, so it will be late.`;
    warning("orders", index, "due", message, "Check both dates.");
  });
}

function inputsByStroke({ each }: Check): Map<string, Row<"inputs">[]> {
  const inputs = new Map<string, Row<"inputs">[]>();
  each("inputs", (row) => {
    if (!inputs.get(row.stroke)?.push(row)) inputs.set(row.stroke, [row]);
  });
  return inputs;
}

const INPUTS_OF: Record<StrokeKind, string> = {
  purchase: "A purchase has no input",
  transport: "A transport has one input, the same SKU at another site",
  assembly: "An assembly has inputs other than its own SKU",
};

function checkKinds(check: Check): void {
  let inputs: Map<string, Row<"inputs">[]> | undefined;
  check.each("strokes", (row, index) => {
    if (!row.kind) return;
    inputs ??= inputsByStroke(check);
    const taken = (inputs.get(row.stroke) ?? []).map(({ sku, site = row.site }) => ({ item: { sku, site } }));
    const [first] = taken;
    const oneItem = taken.every(({ item }) => item.sku === first.item.sku && item.site === first.item.site);
    const found = kindFromInputs({ output: row, inputs: oneItem ? taken.slice(0, 1) : taken });
    if (found === row.kind) return;
    const has = first ? `takes ${itemName(first.item)}${oneItem ? "" : " and more"}` : "has no input";
    const message = `Stroke ${quoted(row.stroke)} is marked as ${row.kind}, but ${has}.`;
    check.warning("strokes", index, "kind", message, `${INPUTS_OF[row.kind]}: correct its inputs, or empty its kind.`);
  });
}

/** Counts levels by SKU, so that transports add none, and does not follow a loop. */
function checkBillDepth(check: Check): void {
  const { strokes } = check.tables;
  // No bill has more levels than there are SKUs.
  if (strokes.length <= limits.billDepth || new Set(strokes.map(({ sku }) => sku)).size <= limits.billDepth) return;
  const inputs = inputsByStroke(check);
  const bills = new Map<string, { index: number; parts: string[]; next: number; depth?: number }>();
  check.each("strokes", ({ stroke, sku }, index) => {
    for (const input of inputs.get(stroke) ?? []) {
      if (input.sku === sku) continue;
      if (!bills.get(sku)?.parts.push(input.sku)) bills.set(sku, { index, parts: [input.sku], next: 0 });
    }
  });
  for (const root of bills.values()) {
    const path = root.next ? [] : [root];
    while (path.length) {
      const bill = path[path.length - 1];
      if (bill.next < bill.parts.length) {
        const part = bills.get(bill.parts[bill.next++]);
        if (part && !part.next) path.push(part);
        continue;
      }
      bill.depth = 1 + bill.parts.reduce((most, part) => Math.max(most, bills.get(part)?.depth ?? 0), 0);
      path.pop();
      if (bill.depth <= limits.billDepth) continue;
      const { sku } = check.tables.strokes[bill.index];
      const message = `The bill of ${quoted(sku)} is deeper than the limit of ${limits.billDepth} levels.`;
      return check.error("strokes", bill.index, "sku", message, "Join chains of steps into single strokes.");
    }
  }
}

export const orderRules: Rule[] = [
  { reads: ["strokes"], run: checkStrokeRanges },
  { reads: ["strokes", "inputs", "bookings", "lots", "orders"], run: checkDates },
  { reads: ["strokes", "inputs"], warnsOnly: true, run: checkKinds },
  { reads: ["strokes", "inputs"], columns: ["stroke", "sku"], run: checkBillDepth },
  ...conversionRules,
];
