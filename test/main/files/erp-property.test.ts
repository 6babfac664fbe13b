import * as fc from "fast-check";
import { expect, test } from "vitest";
import { completeTables } from "../../../src/shared/data/schema/tables.ts";
import { frontOf, read } from "./support.ts";

/** Item 0 is the product. Each later item goes into one or two earlier ones, and is bought where nothing goes into it. */
const networks = fc
  .array(
    fc.record({
      parents: fc.array(fc.nat(), { minLength: 1, maxLength: 2 }),
      quantity: fc.integer({ min: 1, max: 6 }),
      byWeight: fc.boolean(),
      offers: fc.array(fc.tuple(fc.integer({ min: 1, max: 90 }), fc.integer({ min: 1, max: 6 })), {
        minLength: 1,
        maxLength: 2,
      }),
    }),
    { minLength: 2, maxLength: 7 },
  )
  .map((parts) => {
    const lines = parts.flatMap(({ parents, quantity }, at) =>
      [...new Set(parents.map((parent) => parent % (at + 1)))].map((parent) => ({ parent, part: at + 1, quantity })),
    );
    const bought = parts.flatMap((part, at) =>
      lines.some(({ parent }) => parent === at + 1) ? [] : { ...part, part: at + 1 },
    );
    return { lines, bought };
  });

const QUANTITY = 4;
const sku = (item) => `P${item}`;

function plainTables({ lines, bought }) {
  const site = "Plant";
  const made = [...new Set(lines.map(({ parent }) => parent))].map((item) => ({
    stroke: `make ${item}`,
    sku: sku(item),
    site,
  }));
  const offers = bought.flatMap(({ part, offers }) =>
    offers.map(([cost, weeks], at) => ({
      stroke: `buy ${part} ${at}`,
      sku: sku(part),
      site,
      cost,
      leadTime: 7 * weeks,
    })),
  );
  return completeTables({
    strokes: [...made, ...offers],
    inputs: lines.map(({ parent, part, quantity }) => ({ stroke: `make ${parent}`, sku: sku(part), quantity })),
  });
}

/** The lines depth first, each with its level, its outline number and its total for one product. */
function exploded(lines, parent = 0, number = [], total = 1) {
  return lines
    .filter((line) => line.parent === parent)
    .flatMap((line, at) => {
      const own = { ...line, number: [...number, at + 1], level: number.length + 1, total: total * line.quantity };
      return [own, ...exploded(lines, line.part, own.number, own.total)];
    });
}

/** The lines in blocks, with the parent's cells on the first row of each. The quantities are for a batch of 2. */
function blocks(lines, head, line) {
  const sorted = lines.toSorted((a, b) => a.parent - b.parent);
  return sorted.map((each, at) => {
    const cells = head(each.parent, each.parent ? 1 : 2);
    const isFirst = each.parent !== sorted[at - 1]?.parent;
    return [
      ...(isFirst ? cells : cells.map(() => "")),
      ...line({ ...each, quantity: each.quantity * (each.parent ? 1 : 2) }),
    ];
  });
}

// prettier-ignore
const BILLS = {
  indented: (lines) => ["Level,SKU,Qty,Unit", [0, "P0", 1, "pcs"], ...exploded(lines).map((l) => [l.level, sku(l.part), l.quantity, l.unit])],
  parentChild: (lines) => ["Parent,Component,Quantity,UOM", ...lines.toReversed().map((l) => [sku(l.parent), sku(l.part), l.quantity, l.unit])],
  erpNext: (lines) => ["ID,Item,Quantity,Item Code (Items),Qty (Items),UOM (Items)", ...blocks(lines, (item, batch) => [`BOM-${item}`, sku(item), batch], (l) => [sku(l.part), l.quantity, l.unit])],
  odoo: (lines) => ["Product,Quantity,BoM Type,BoM Lines/Component,BoM Lines/Quantity,BoM Lines/Product Unit of Measure", ...blocks(lines, (item, batch) => [`[${sku(item)}] Name`, batch, "Manufacture this product"], (l) => [`[${sku(l.part)}] Name`, l.quantity, l.unit])],
  explorer: (lines) => ["Item Code,Item Name,BOM,Qty,UOM,BOM Level,Scrap", ...exploded(lines).map((l) => [sku(l.part), "Name", "", l.total, l.unit, l.level - 1, ""])],
  invenTree: (lines) => ["Assembly,Component,Quantity,Units,Component.Ipn,BOM Level,Total Quantity", ...exploded(lines).map((l) => [100 + l.parent, 100 + l.part, l.quantity, l.unit, sku(l.part), l.level, l.total])],
  sap: (lines) => ["Explosion level,Item Number,Component number,Comp. Qty (CUn),Component unit", ...exploded(lines).map((l) => [".".repeat(l.level) + l.level, `00${l.number.at(-1)}0`, sku(l.part), l.quantity, l.unit])],
  cad: (lines) => ["ITEM NO.,PART NUMBER,QTY.,UNIT", ...exploded(lines).map((l) => [l.number.join("."), sku(l.part), l.quantity, l.unit])],
  adventureWorks: (lines) => ["ProductAssemblyID,ComponentID,StartDate,EndDate,UnitMeasureCode,PerAssemblyQty", ["", "P0", "2020-01-01", "", "EA", 1],
    ...lines.flatMap((l) => [[sku(l.parent), sku(l.part), "2020-01-01", "2020-12-31", l.unit, 99], [sku(l.parent), sku(l.part), "2021-01-01", "", l.unit, l.quantity]])],
};

/** A kilo in other units. */
const WEIGHTS = [
  ["kg", 1],
  ["g", 1000],
  ["Tonne", 0.001],
  ["lb", 1 / 0.45359237],
];
const RATES = [
  ["EUR", 1],
  ["SEK", 0.08],
  ["USD", 1.25],
];
const styles = fc.record({
  billed: fc.constantFrom(...WEIGHTS),
  priced: fc.constantFrom(...WEIGHTS),
  currency: fc.nat(2),
  per: fc.constantFrom(1, 100),
  discount: fc.constantFrom(0, 20),
  time: fc.constantFrom(
    (weeks) => 7 * weeks,
    (weeks) => `${weeks} weeks`,
    (weeks) => `${5 * weeks} business days`,
    (weeks) => `${weeks - 1}-${weeks + 1} wks`,
  ),
});

function filesOf({ lines, bought }, layout, { billed, priced, currency, per, discount, time }) {
  const weighed = new Set(bought.flatMap(({ part, byWeight }) => (byWeight ? part : [])));
  const written = lines.map((line) =>
    weighed.has(line.part)
      ? { ...line, quantity: line.quantity * billed[1], unit: billed[0] }
      : { ...line, unit: "Nos" },
  );
  const offers = bought.flatMap(({ part, byWeight, offers }) =>
    offers.map(([cost, weeks], at) => {
      const [code, rate] = RATES[(currency + at) % RATES.length];
      const [unit, inOne] = byWeight ? priced : ["EA", 1];
      return [
        `S${at}`,
        sku(part),
        (cost * per) / inOne / rate / (1 - discount / 100),
        per,
        unit,
        code,
        discount,
        time(weeks),
      ];
    }),
  );
  return {
    "export 1.csv": BILLS[layout](written).join("\n"),
    "export 2.csv": [
      "Vendor,Material,Net price,Price unit,Order unit,Currency,Discount (%),Delivery time",
      ...offers,
    ].join("\n"),
    "currencies.csv": ["Currency,Rate", ...RATES].join("\n"),
  };
}

test.each(Object.keys(BILLS))("a network ranks the same in the layout %s, in any unit and currency", async (layout) => {
  const order = { sku: "P0", site: "Plant", quantity: QUANTITY };
  const property = fc.asyncProperty(networks, styles, async (network, style) => {
    const got = await read(filesOf(network, layout, style), { product: "P0" });
    expect(await frontOf(got, order)).toEqual(await frontOf({ tables: plainTables(network) }, order));
  });
  await fc.assert(property, { seed: 13, numRuns: 25 });
});
