import { expect, test } from "vitest";
import { previewImport } from "../../../src/main/files/preview.ts";
import { completeTables } from "../../../src/shared/data/schema/tables.ts";
import { sheets } from "./erp-cases.ts";
import { sourcesOf } from "./support.ts";

const SETTINGS = {
  mode: "merge",
  answers: {},
  mappings: [],
  corrections: [],
  typing: { decimal: "point", dates: "dmy" },
};
const preview = (files, settings = {}, existing = {}) =>
  previewImport(
    { upload: crypto.randomUUID(), sources: sourcesOf(sheets(files)) },
    { ...SETTINGS, ...settings },
    completeTables(existing),
  );

const FILES = {
  "bill.csv":
    "Level,Part,Qty,Cost,Lead time,Colour | 0,BIKE,1,15,2,red | 1,WHEEL,2,4,1, | 2,SPOKE,30,,, | 2,NUT,1,,, | 1,NUT,3,,, | 1,BELL,1,,,",
  "prices.csv":
    "SKU,Supplier,Price,MOQ,Lead time (weeks) | SPOKE,Rada,1,1,2 | SPOKE,Rada,0.5,500,2 | SPOKE,Felga,2,1,1 | NUT,Fixa,2,1,",
};

test("the review gives each sheet's reading, and each product's figures with what drives them and what is lacking", async () => {
  const { sheets: read, products } = (await preview(FILES)).preview.review;
  expect(read[0].columns.slice(1, 2).concat(read[0].columns.at(-1), read[1].columns.at(-1))).toEqual([
    { header: "Part", readAs: "SKU" },
    { header: "Colour" },
    { header: "Lead time (weeks)", readAs: "Lead time in weeks" },
  ]);
  // 15 + 2 × (4 + 30 + 2) + 3 × 2, and 14 + 1 + 2 days.
  expect(products).toMatchObject([{ sku: "BIKE", cost: 93, leadTime: 17, incomplete: true, before: undefined }]);
  const { tree, costliest, longest, noTime, noSource } = products[0].detail;
  expect(tree.map(({ depth, sku, cost }) => `${depth} ${sku} ${cost}`)).toEqual([
    "0 BIKE 93",
    "1 WHEEL 72",
    "2 SPOKE 30",
    "2 NUT 2",
    "1 NUT 6",
    "1 BELL 0",
  ]);
  expect(costliest.map(({ sku, cost }) => `${sku} ${cost}`)).toEqual(["SPOKE 60", "BIKE 15", "NUT 10", "WHEEL 8"]);
  expect([longest.map(({ sku }) => sku), noTime, noSource]).toEqual([["SPOKE", "WHEEL", "BIKE"], ["NUT"], ["BELL"]]);
});

test("what minimums add to the cost of one is told", async () => {
  const files = {
    "bill.csv": "Parent,Component,Qty | M,P,2",
    "prices.csv": "SKU,Supplier,Price,MOQ,Fixed cost | P,K,3,100,20",
  };
  expect((await preview(files)).preview.review.products).toMatchObject([{ cost: 6, detail: { costAlone: 320 } }]);
});

test("an update shows the figures before and after", async () => {
  const { changed } = await preview(FILES);
  const { review } = (await preview({ "new.csv": "SKU,Supplier,Price | SPOKE,Rada,3" }, {}, changed)).preview;
  expect(review.products).toMatchObject([{ before: { cost: 93, leadTime: 17 }, cost: 153, leadTime: 10 }]);
});

test("lanes both ways and a bill that contains itself still roll up", async () => {
  const { review } = (
    await preview({
      "strokes.csv":
        "Stroke,SKU,Site,Cost,Input SKU,Input site | m,M,A,1,P, | a,P,A,100,, | b,P,B,10,, | ab,P,B,2,P,A | ba,P,A,2,P,B | x,X,A,1,L, | l,L,A,1,K, | k,K,A,1,L,",
    })
  ).preview;
  expect(review.products.map(({ sku, incomplete }) => [sku, incomplete])).toEqual([
    ["M", false],
    ["X", true],
  ]);
  expect(review.products[0].cost).toBe(13);
});

test("the window asks for the product, a carton's size and the rates, and takes the answers", async () => {
  const files = {
    "list.csv": "Level,SKU,Qty,Unit | .1,CLIP,130,EA | .1,NUT,1,EA",
    "prices.csv": "SKU,Supplier,Price,Unit,Currency | CLIP,K,900,CTN,SEK | NUT,F,2,EA,EUR",
  };
  const asked = (await preview(files)).preview;
  expect(asked.open).toEqual({
    product: ["list.csv"],
    units: [{ sku: "CLIP", unit: "CTN", of: "EA" }],
    rates: ["SEK", "EUR"],
  });
  expect([asked.ready, asked.faults.filter(({ severity }) => severity === "error")]).toEqual([false, []]);
  const answers = {
    product: "LAMP",
    units: [{ sku: "CLIP", unit: "CTN", quantity: 100, of: "EA" }],
    currencies: [
      { currency: "EUR", rate: 1 },
      { currency: "SEK", rate: 0.1 },
    ],
  };
  expect((await preview(files, answers)).preview.review.products).toMatchObject([{ sku: "LAMP", cost: 119 }]);
});
