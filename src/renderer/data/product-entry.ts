import type { Change } from "../../shared/data/edit/edit.ts";
import type { Tables } from "../../shared/data/schema/tables.ts";
import { type FormRow, judgeRows, type Texts } from "./form-rows.ts";

/** A product as it stands in the form: built at one plant, from bought parts. */
export interface ProductEntry {
  /** `sku`, `site`, `cost` and `leadTime` of the assembly, the plant's `workdays`, and the `capacity` of its floor. */
  product: Texts;
  /** `sku`, `quantity`, `supplier`, `cost` and `leadTime`. Two rows for one part are two offers. */
  parts: Texts[];
}

export interface ProductCheck {
  changes: Change[];
  /** What is wrong with each field, by `product KEY` or `part N KEY`. */
  faults: Map<string, string>;
}

/** The rows that an entry adds, and what is wrong with it. */
export function judgeProduct(tables: Tables, { product, parts }: ProductEntry): ProductCheck {
  const text = (texts: Texts, key: string): string => texts[key]?.trim() ?? "";
  const [sku, site] = ["sku", "site"].map((key) => text(product, key));
  const stroke = `Build ${sku} in ${site}`;
  const rows: FormRow[] = [{ place: "product", table: "strokes", texts: { ...product, stroke } }];
  const missing = new Map<string, string>();
  const need = (place: string, texts: Texts, keys: string[]): void => {
    for (const key of keys) if (!text(texts, key)) missing.set(`${place} ${key}`, "Fill this in.");
  };
  need("product", product, ["sku", "site", "leadTime"]);
  if (!tables.sites.some((row) => row.site === site)) rows.push({ place: "product", table: "sites", texts: product });
  if (text(product, "capacity")) {
    const resource = `${site} assembly`;
    if (!tables.resources.some((row) => row.resource === resource)) {
      rows.push({ place: "product", table: "resources", texts: { resource, site, capacity: product.capacity } });
    }
    rows.push({ place: "product", table: "uses", texts: { stroke, resource } });
  }

  const quantities = new Map<string, string>();
  parts.forEach((part, at) => {
    const place = `part ${at}`;
    if (!Object.keys(part).some((key) => text(part, key))) return;
    const [name, supplier, quantity] = ["sku", "supplier", "quantity"].map((key) => text(part, key));
    if (name === sku) missing.set(`${place} sku`, "A product is no part of itself.");
    if (!quantities.has(name)) {
      quantities.set(name, quantity || "1");
      rows.push({ place, table: "inputs", texts: { stroke, sku: name, quantity } });
    } else if (quantity && quantity !== quantities.get(name)) {
      missing.set(`${place} quantity`, `An earlier row says ${quantities.get(name)}.`);
    }
    const hasSource = tables.strokes.some((row) => row.sku === name && row.site === site);
    if (hasSource && !supplier && !text(part, "cost") && !text(part, "leadTime")) return;
    // An empty price or time would count as 0, and give a quote that looks right.
    need(place, part, ["sku", "cost", "leadTime"]);
    const purchase = `Buy ${name}${supplier && ` from ${supplier}`} for ${site}`;
    rows.push({ place, table: "strokes", texts: { ...part, quantity: "", stroke: purchase, site } });
  });
  if (!quantities.size) missing.set("part 0 sku", "Name a part.");

  const { changes, faults } = judgeRows(tables, rows);
  const shown = Array.from(faults, ([field, { message, fix }]): [string, string] =>
    field.endsWith(" stroke")
      ? [field.replace(/stroke$/, field.startsWith("part") ? "supplier" : "sku"), "This is there already."]
      : [field, `${message} ${fix}`],
  );
  return { changes, faults: new Map([...shown, ...missing]) };
}
