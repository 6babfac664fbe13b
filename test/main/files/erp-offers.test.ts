import { testCases } from "./erp-cases.ts";

const BILL = "Level,SKU,Qty | 0,LAMP,1 | 1,CLIP,10";
/** One lamp takes 10 clips. */
const lamp = (prices, front, { bill = BILL, others, next, ...more } = {}) => ({
  files: { "bill.csv": bill, ...(prices && { "prices.csv": prices }), ...others },
  next: typeof next === "string" ? { "prices.csv": next } : next,
  order: ["LAMP"],
  front,
  ...more,
});
const GRAMS = "Level,SKU,Qty,Unit | 0,LAMP,1,pcs | 1,CLIP,250,g";
const PIECES = "Level,SKU,Qty,Unit | 0,LAMP,1,pcs | 1,CLIP,130,pcs";
const TIMED = "Level,SKU,Qty,Cost,Lead time | 0,LAMP,1,, | 1,CLIP,10,,40";
const many = (count, row) => Array.from({ length: count }, (_, at) => row(at)).join(" | ");

testCases({
  "a price for 100 in the header": lamp("SKU,Supplier,Price per 100 | CLIP,K,30", [[0, 3]]),
  "a price by the kilo in the header": lamp("SKU,Supplier,Price (EUR/kg) | CLIP,K,40", [[0, 10]], { bill: GRAMS }),
  "a unit under Price unit": lamp("SKU,Supplier,Price,Price unit | CLIP,K,40,kg", [[0, 10]], { bill: GRAMS }),
  "a pack of one kilo": lamp("SKU,Supplier,Price,Unit,Pack size | CLIP,K,40,kg,1", [[0, 40]], { bill: GRAMS }),
  "a minimum by weight": lamp("SKU,Supplier,Price,Unit,MOQ | CLIP,K,40,kg,500 g", [[0, 20]], { bill: GRAMS }),
  "a price with no unit for a part in grams": lamp("SKU,Supplier,Price | CLIP,K,2", [[0, 500]], {
    bill: GRAMS,
    says: /price is read as that of one g/,
  }),
  "weight against volume": lamp("SKU,Supplier,Price,Unit | CLIP,K,2,l", [], {
    bill: GRAMS,
    refused: /"CLIP".*"g".*"l"/,
  }),
  "a box that names its size": lamp("SKU,Supplier,Price,Unit | CLIP,K,9,Box of 100", [[0, 18]], { bill: PIECES }),
  "a conversion factor": lamp("SKU,Supplier,Price,UOM,Conversion factor | CLIP,K,9,Box,50", [[0, 27]], {
    bill: PIECES,
  }),
  "a pallet of boxes": lamp("SKU,Supplier,Price,Unit | CLIP,K,9,pallet", [[0, 18]], {
    bill: PIECES,
    others: { "units.csv": "SKU,Unit,Quantity,Of | ,pallet,4,boxes | CLIP,box,25,ea" },
  }),
  "currency signs in the cells": lamp("SKU,Supplier,Price | CLIP,K,€3 | CLIP,L,$4", [[0, 20]], {
    others: { "rates.csv": "Currency,Rate | EUR,1 | USD,0.5" },
  }),
  "a sign against the currency column": lamp("SKU,Supplier,Price,Currency | CLIP,K,€3,SEK", [], {
    refused: /in EUR, but its row is in SEK/,
  }),
  "a second currency in a later list": lamp("SKU,Supplier,Price (EUR) | CLIP,K,3", [], {
    next: "SKU,Supplier,Price (SEK) | CLIP,L,9",
    refused: /SEK has no rate/,
    errors: 2,
  }),
  "a currency in the header of a holding cost": lamp("SKU,Supplier,Price (EUR) | CLIP,K,3", [], {
    others: { "items.csv": "SKU,Site,Holding cost (SEK) | CLIP,Plant,1" },
    refused: /SEK has no rate/,
  }),
  "a price of 0 beside a real one": lamp("SKU,Supplier,Price | CLIP,K,0 | CLIP,L,2", [[0, 20]], { says: /price of 0/ }),
  "a price that a later one ends": lamp(
    "SKU,Supplier,Price,Valid from | CLIP,K,1,2025-01-01 | CLIP,K,2,2026-01-01 | CLIP,K,0.5,2028-01-01",
    [[0, 20]],
  ),
  "one offer with two prices": lamp("SKU,Supplier,Price | CLIP,K,1 | CLIP,K,2", [], {
    refused: /with 2 here, and with 1 in row 2/,
  }),
  "breaks that name their part once": lamp(
    "SKU,Supplier,Price,MOQ,Price unit,Lead time | CLIP,K,300,1,100,4 | ,,200,10,,",
    [[4, 20]],
  ),
  "a list from each supplier": lamp("SKU,Supplier,Price | CLIP,K,3", [[0, 20]], {
    others: { "L.csv": "Part,Vendor,Price | CLIP,L,2" },
  }),
  "a range in a header's unit": lamp("SKU,Supplier,Price,Lead time (weeks) | CLIP,K,1,2-4", [[21, 10]]),
  "business days in the header": lamp("SKU,Supplier,Price,Lead time (working days) | CLIP,K,1,15", [[21, 10]]),
  "a price list outranks the bill": lamp("SKU,Supplier,Price,Lead time | CLIP,K,2,5", [[5, 20]], {
    bill: "Level,SKU,Qty,Cost,Lead time | 0,LAMP,1,, | 1,CLIP,10,1,40",
    says: /cost of "CLIP" here, 1, is not used: prices.csv, row 2 says 2/,
  }),
  "an item master": lamp("SKU,Supplier,Price | CLIP,K,2", [[9, 12]], {
    others: { "items.csv": "Item code,Lead time,On hand | CLIP,9,4" },
  }),
  "prices with no supplier": lamp("SKU,Price,Lead time | CLIP,2,5", [[5, 20]]),
  "a lead time that came with an earlier bill": lamp(undefined, [[40, 20]], {
    bill: TIMED,
    next: "SKU,Supplier,Price | CLIP,K,2",
  }),
  "a lead time that comes with a later bill": lamp("SKU,Supplier,Price | CLIP,K,2", [[40, 20]], {
    next: { "bill.csv": TIMED },
  }),
  "an offer takes the place of the bill's cost": lamp(undefined, [[0, 20]], {
    bill: "Level,SKU,Qty,Cost | 0,LAMP,1, | 1,CLIP,10,1",
    next: "SKU,Supplier,Price | CLIP,K,2",
  }),
  "a new price keeps its price unit and minimum": lamp(
    "SKU,Supplier,Price,Price unit,MOQ | CLIP,K,30,100,50",
    [[0, 20]],
    {
      next: "SKU,Supplier,Price | CLIP,K,40",
      says: /for 100 units/,
    },
  ),
  "a new pack keeps the price of one": lamp("SKU,Supplier,Price,Pack size | CLIP,K,3,10", [[0, 75]], {
    next: "SKU,Supplier,Price,Pack size | CLIP,K,3,25",
  }),
  "a new list leaves other suppliers alone": lamp(
    "SKU,Supplier,Price,Lead time | CLIP,K,3,2 | CLIP,L,1,9",
    [
      [2, 40],
      [9, 10],
    ],
    { next: "SKU,Supplier,Price | CLIP,K,4" },
  ),
  "new breaks keep the lead time": lamp("SKU,Supplier,Price,Lead time | CLIP,K,3,7", [[7, 20]], {
    next: "SKU,Supplier,Price,MOQ | CLIP,K,4,1 | CLIP,K,2,10",
  }),
  "next year's price leaves this year's": lamp("SKU,Supplier,Price | CLIP,K,3", [[0, 30]], {
    next: "SKU,Supplier,Price,Valid from | CLIP,K,1,2028-01-01",
  }),
  "a price that has begun ends the old one": lamp("SKU,Supplier,Price | CLIP,K,3", [[0, 50]], {
    next: "SKU,Supplier,Price,Valid from | CLIP,K,5,2027-02-01",
  }),
  "a new price for a lapsed offer": lamp("SKU,Supplier,Price,Valid to | CLIP,K,3,2026-01-01", [[0, 40]], {
    next: "SKU,Supplier,Price | CLIP,K,4",
  }),
  "new lead times alone": lamp("SKU,Supplier,Price,Lead time | CLIP,K,3,4-6 weeks", [[7, 30]], {
    next: "SKU,Supplier,Lead time | CLIP,K,7",
  }),
  "a price for a pack": lamp("SKU,Supplier,Pack price,Pack size | CLIP,K,12,4", [[0, 36]]),
  "a currency before the price": lamp("SKU,Supplier,USD price | CLIP,K,2", [[0, 10]], {
    others: { "currencies.csv": "Currency,Rate | USD,0.5" },
  }),
  "a net price beside its discount": lamp("SKU,Supplier,List price,Discount %,Net price | CLIP,K,4,50,2", [[0, 20]]),
  "a price in the bill and a lead time in the list": lamp(
    "SKU,Supplier,Price,Lead time | CLIP,K,,ca. 2 weeks",
    [[14, 30]],
    {
      bill: "Level,SKU,Qty,Cost | 0,LAMP,1, | 1,CLIP,10,3",
    },
  ),
  "a new price that names no supplier": lamp("SKU,Supplier,Price,Pack size | CLIP,K,3,25", [[0, 100]], {
    next: "SKU,Price | CLIP,4",
  }),
  "an offer for an assembly, with its time in the bill": lamp("SKU,Supplier,Price | CLIP,K,3", [[30, 30]], {
    bill: "Level,SKU,Qty,Lead time | 0,LAMP,1, | 1,CLIP,10,30 | 2,WIRE,1,",
  }),
  "an item master beside strokes": {
    files: {
      "strokes.csv": "Stroke,SKU,Site,Cost,Lead time | s,LAMP,Plant,9,4",
      "items.csv": "SKU,Site,Cost | LAMP,Plant,1",
    },
    order: ["LAMP"],
    front: [[4, 9]],
    says: /strokes of its own/,
  },
  "one missing column": lamp(`SKU,Supplier,Betrag | ${many(2000, (at) => `P${at},K,1`)}`, [], {
    refused: /The column Price is missing/,
  }),
  "one fault on every row": lamp(
    `SKU,Supplier,Price,Lead time | ${many(2000, (at) => `P${at},K,1,${at} months`)}`,
    [],
    { refused: /1,999 more rows are like it/ },
  ),
  "new strokes with no site": lamp(undefined, [], {
    next: { "strokes.csv": `Stroke,SKU | ${many(2000, (at) => `s${at},P`)}` },
    refused: /1,999 more rows, and the sheet has no column Site/,
  }),
  "no header row": lamp("CLIP,K,3 | NUT,K,1", [], { refused: /no header row/ }),
});
