import { daysIn, isCurrency } from "../cells/numbers.ts";
import { type ShapeName, shapeNames, shapeOf } from "./shapes.ts";

/** A name without its case, accents, spaces and punctuation. */
export function simplify(name: string): string {
  return name
    .normalize("NFKD")
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]/gu, "");
}

/** What ERPs call our columns. Each counts only in a table that has the column, and yields to its proper header. */
// prettier-ignore
const OTHER_HEADERS: Record<string, string> = {
  stroke: "stroke id, stroke name",
  sku: "part, part no, part number, item, item no, item number, item code, material, material number, article, product, " +
    "component, artikel, artikelnummer, teilenummer, artículo, referencia",
  site: "plant, location, factory, werk, standort, planta",
  supplier: "vendor, supplier name, vendor name, lieferant, proveedor, fournisseur, fornitore",
  quantity: "qty, qty per, quantity per, menge, cantidad, quantité, quantità",
  cost: "price, unit price, unit cost, net price, preis, kosten, precio, coste, prix, prezzo",
  fixedCost: "setup cost, fixkosten",
  leadTime: "delivery time, planned delivery time, lieferzeit, plazo, délai",
  leadTimeMin: "min lead time",
  leadTimeMax: "max lead time",
  description: "part name, item name, bezeichnung, descripción, désignation",
  stock: "on hand, bestand",
  due: "due date",
  release: "release date",
  order: "order no, order number, order id, auftrag, pedido",
  level: "lvl, bom level, explosion level, stufe, ebene, nivel, niveau, livello",
  minQuantity: "moq, min qty, minimum quantity, minimum order quantity, min order qty, mindestmenge",
  pricePer: "price unit, preiseinheit",
  packSize: "pack, order multiple",
  inputSku: "input, input part, component sku",
  inputQuantity: "input qty, component qty, component quantity",
};

const OTHER_SHAPE_NAMES: Partial<Record<ShapeName, string[]>> = {
  bill: ["bom", "bill of materials", "stückliste"],
  prices: ["supplier prices", "preisliste"],
};

export interface HeaderMatch {
  key: string;
  /** Whether the header is the column's own name or label. */
  proper: boolean;
  /** The days that a bare number stands for. */
  unit: number;
}

const dictionaries = new Map<ShapeName, Map<string, HeaderMatch>>();

function dictionaryOf(shape: ShapeName): Map<string, HeaderMatch> {
  let dictionary = dictionaries.get(shape);
  if (dictionary) return dictionary;
  dictionaries.set(shape, (dictionary = new Map<string, HeaderMatch>()));
  const columns = Object.entries(shapeOf(shape).columns);
  for (const [key] of columns) {
    for (const other of OTHER_HEADERS[key]?.split(",") ?? []) {
      dictionary.set(simplify(other), { key, proper: false, unit: 1 });
    }
  }
  for (const [key, { label }] of columns) dictionary.set(simplify(label), { key, proper: true, unit: 1 });
  for (const [key] of columns) dictionary.set(simplify(key), { key, proper: true, unit: 1 });
  return dictionary;
}

/** Parts `Lead time (weeks)`, `Cost [€]` or `lead_time_days` into a name and a unit. */
function splitUnit(header: string): { name: string; unit: string } | undefined {
  const match = /^(.+?)\s*[([](?:in )?([^()[\]]+)[)\]][\s*:]*$/s.exec(header);
  const [, name, unit] = match ?? /^(.+?)(?:[\s_]in)?[\s_,/]+([^\s_,/]+)$/s.exec(header) ?? [];
  return name ? { name, unit } : undefined;
}

/** The days that a bare number stands for under this header. */
export function unitOf(header: string): number {
  return daysIn(splitUnit(header)?.unit ?? "") ?? 1;
}

/** The column that a header names. A unit that would change its meaning, as in `Cost (k€)`, leaves it unmatched. */
export function matchHeader(shape: ShapeName, header: string): HeaderMatch | undefined {
  if (header.length > 100) return undefined;
  const dictionary = dictionaryOf(shape);
  const whole = dictionary.get(simplify(header));
  const split = whole ? undefined : splitUnit(header);
  const match = split && dictionary.get(simplify(split.name));
  if (!match) return whole;
  const { type } = shapeOf(shape).columns[match.key];
  const days = type === "days" ? daysIn(split.unit) : undefined;
  if (days) return { ...match, unit: days };
  const harmless = /^(?:required|optional|pcs|units|y(?:es)?\/no?)$/i.test(split.unit);
  return harmless || (type === "number" && isCurrency(split.unit)) ? match : undefined;
}

/** The table that a sheet's or a file's name stands for. */
export function shapeNamed(name: string): ShapeName | undefined {
  const simple = simplify(name.replace(/\.(?:csv|tsv|txt|xls[xm])$/i, ""));
  const namesOf = (shape: ShapeName): string[] =>
    [shape, shapeOf(shape).label, ...(OTHER_SHAPE_NAMES[shape] ?? [])].map(simplify);
  return (
    shapeNames.find((shape) => namesOf(shape).includes(simple)) ??
    shapeNames.find((shape) => namesOf(shape).includes(`${simple}s`))
  );
}

/** Of `names`, one that `word` is probably a slip for: it starts the same, or is within two letters. */
export function nearest(word: string, names: string[]): string | undefined {
  const simple = simplify(word);
  const surplus = (a: string, b: string): number => [...b].reduce((rest, letter) => rest.replace(letter, ""), a).length;
  const slip = (name: string): boolean => name[0] === simple[0] && surplus(simple, name) + surplus(name, simple) <= 2;
  const longestFirst = names.toSorted((a, b) => b.length - a.length);
  return names.find((name) => slip(simplify(name))) ?? longestFirst.find((name) => simple.startsWith(simplify(name)));
}
