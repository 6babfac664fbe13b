import { dayOf } from "../../basics/dates.ts";
import { limits } from "../limits.ts";
import { itemName } from "../items.ts";
import type { AnyRow, Row, TableName } from "../schema/tables.ts";
import { quoted } from "./cell.ts";
import type { Check, Rule } from "./check.ts";
import { keyOfCells } from "../rows.ts";

function checkPeriods({ each, error, warning }: Check): void {
  const rows: (Row<"periods"> & { index: number })[] = [];
  each("periods", (row, index) => rows.push({ ...row, index }));
  if (rows.length > limits.periods) {
    const message = `There are ${rows.length} periods, past the limit of ${limits.periods}.`;
    return error("periods", rows[limits.periods].index, undefined, message, "Use longer periods, or fewer.");
  }
  const dated = rows.filter((row) => row.start).sort((a, b) => dayOf(a.start!) - dayOf(b.start!));
  const undated = rows.find((row) => !row.start);
  if (dated.length && undated) {
    // No error: dates are typed in one at a time.
    const message = `Period ${quoted(undated.period)} has no start, so the dates of the others do not count.`;
    return warning("periods", undated.index, "start", message, "Give every period a start.");
  }
  dated.slice(1).forEach(({ period, start, index }, at) => {
    const before = dated[at];
    if (dayOf(start!) >= dayOf(before.start!) + (before.days ?? 1)) return;
    const message = `Period ${quoted(period)} starts on ${start}, before ${quoted(before.period)} has ended.`;
    error("periods", index, "start", message, "Move its start, or shorten the period before it.");
  });
}

export function checkRepeats({ each, error, rowOf }: Check, table: TableName, columns: string[]): void {
  const seen = new Map<string, number>();
  each(table, (row, index) => {
    const key = keyOfCells(...columns.map((column) => (row as AnyRow)[column] as string | undefined));
    const first = seen.get(key);
    if (first === undefined) return void seen.set(key, index);
    const message = `This row has the same ${columns.join(", ")} as row ${rowOf(table, first) ?? first + 1}.`;
    error(table, index, undefined, message, "Keep one of the two.");
  });
}

function checkStockRules({ each, error }: Check): void {
  const check = (table: TableName, index: number, row: Row<"items">, least: number, most = Infinity): void => {
    if (least <= most) return;
    const message = `${itemName(row)} must have at least ${least} in stock, and may have at most ${most}.`;
    error(table, index, "maxStock", message, "Raise the max stock, or lower the safety or closing stock.");
  };
  const usual = new Map<string, Row<"items">>();
  each("items", (row, index) => {
    if (row.safetyStock === undefined && row.maxStock === undefined) return;
    usual.set(keyOfCells(row.sku, row.site), row);
    check("items", index, row, Math.max(row.safetyStock ?? 0, row.closingStock ?? 0), row.maxStock);
  });
  each("itemPeriods", (row, index) => {
    const item = usual.get(keyOfCells(row.sku, row.site));
    check("itemPeriods", index, row, row.safetyStock ?? item?.safetyStock ?? 0, row.maxStock ?? item?.maxStock);
  });
}

/** A misspelt name here would leave a limit or a cost out of the plan without a word. */
function checkNames({ each, tables, warning }: Check): void {
  if (![tables.demand, tables.freight, tables.supplierLimits, tables.itemPeriods].some((rows) => rows.length)) return;
  const items = new Set<string>();
  for (const { sku, site } of [...tables.strokes, ...tables.items]) {
    items.add(keyOfCells(sku, site)).add(keyOfCells(sku, undefined)).add(keyOfCells(undefined, site));
  }
  const warned = new Set<string>();
  const warn = (table: TableName, index: number, column: string, message: string): void => {
    if (!warned.has(table + message)) warning(table, index, column, message, "Check the spelling.");
    warned.add(table + message);
  };
  for (const table of ["demand", "itemPeriods", "freight"] as const) {
    each(table, ({ sku, site }, index) => {
      if (items.has(keyOfCells(sku, site))) return;
      const what = [sku && `SKU ${quoted(sku)}`, site && `site ${quoted(site)}`].filter(Boolean).join(" at ");
      warn(table, index, sku ? "sku" : "site", `Neither the strokes nor the items have ${what}.`);
    });
  }
  const customers = new Set(tables.demand.map((row) => row.customer));
  each("freight", ({ customer }, index) => {
    if (!customers.has(customer)) warn("freight", index, "customer", `Customer ${quoted(customer)} has no demand.`);
  });
  const supplied = new Set(
    tables.strokes.flatMap(({ supplier, sku }) => [keyOfCells(supplier, sku), keyOfCells(supplier, undefined)]),
  );
  each("supplierLimits", ({ supplier, sku }, index) => {
    if (supplied.has(keyOfCells(supplier, sku))) return;
    warn(
      "supplierLimits",
      index,
      "supplier",
      `No stroke has supplier ${quoted(supplier)}${sku ? ` and SKU ${quoted(sku)}` : ""}, so this limits nothing.`,
    );
  });
}

export const planRules: Rule[] = [
  { reads: ["periods"], run: checkPeriods },
  { reads: ["freight"], run: (check) => checkRepeats(check, "freight", ["site", "customer", "sku", "period"]) },
  { reads: ["supplierLimits"], run: (check) => checkRepeats(check, "supplierLimits", ["supplier", "sku", "period"]) },
  { reads: ["items", "itemPeriods"], run: checkStockRules },
  {
    reads: ["strokes", "items", "demand", "freight", "supplierLimits", "itemPeriods"],
    warnsOnly: true,
    run: checkNames,
  },
];
