import { expect, test } from "vitest";
import { errorsOf, lines, read } from "./support.ts";

const TREE = [
  ["MILL", 1, "1 w"],
  ["HEAD", 2, "3"],
  ["MOTOR", 1, ""],
  ["BOLT", 8, ""],
  ["BED", 1, ""],
  ["BOLT", 20, ""],
];
const billWith = (levels) =>
  lines("Level;Part number;Qty;Lead time", ...TREE.map((row, at) => [levels[at], ...row].join(";")));
const PRICES = lines(
  "Material;Vendor;Price;Price unit;MOQ;Pack size;Delivery time",
  "MOTOR;Volta;410,50;;;;4 weeks",
  "BOLT;Fixa;12;100;;50;2",
  "BOLT;Fixa;9;100;120;50;2",
);

test.each([
  [[0, 1, 2, 2, 1, 2]],
  [[1, 2, 3, 3, 2, 3]],
  [["0", ".1", "..2", "..2", ".1", "..2"]],
  [["1", "1.1", "1.1.1", "1.1.2", "1.2", "1.2.1"]],
  [["0", "1", "1.1", "1.2", "2", "2.1"]],
])("a bill with the levels %j and a price list become strokes", async (levels) => {
  const got = await read({ "export 1.csv": billWith(levels), "export 2.csv": PRICES }, { defaultSite: "Ulm" });
  const bolts = { sku: "BOLT", site: "Ulm", supplier: "Fixa", quantity: 50, pricePer: 100, leadTime: 2 };
  expect(got.strokes).toEqual([
    { stroke: "Make MILL at Ulm", sku: "MILL", site: "Ulm", leadTime: 7 },
    { stroke: "Make HEAD at Ulm", sku: "HEAD", site: "Ulm", leadTime: 3 },
    { stroke: "Make BED at Ulm", sku: "BED", site: "Ulm" },
    { stroke: "Buy MOTOR from Volta for Ulm", sku: "MOTOR", site: "Ulm", supplier: "Volta", cost: 410.5, leadTime: 28 },
    { stroke: "Buy BOLT from Fixa for Ulm", ...bolts, cost: 12 },
    { stroke: "Buy BOLT from Fixa for Ulm, 120 or more", ...bolts, cost: 9, minQuantity: 120 },
  ]);
  expect(got.inputs.map(({ stroke, quantity, sku }) => `${stroke.split(" ")[1]} ${quantity} ${sku}`)).toEqual([
    "MILL 2 HEAD",
    "MILL 1 BED",
    "HEAD 1 MOTOR",
    "HEAD 8 BOLT",
    "BED 20 BOLT",
  ]);
  expect(got.warnings).toContainEqual(expect.stringContaining('"Vendor" as Supplier'));
});

const bill = (...rows) => ({ "bom.csv": lines("level,sku,quantity,cost", ...rows) });

test("a subassembly that is listed twice has its parts once", async () => {
  const got = await read(bill("0,M,,", "1,A,1,", "2,S,1,", "3,P,2,5", "1,S,3,", "2,P,2,5"));
  expect(got.inputs.filter(({ sku }) => sku === "P")).toEqual([{ stroke: "Make S at Plant", sku: "P", quantity: 2 }]);
  expect(got.strokes.at(-1)).toEqual({ stroke: "Buy P for Plant", sku: "P", site: "Plant", cost: 5 });
});

test("a cost that seems to include the parts is pointed out", async () => {
  expect((await read(bill("0,M,,12", "1,P,2,5"))).warnings).toEqual([expect.stringContaining("on top of them")]);
});

test("faults name the row of the bill or the price list", async () => {
  const prices = { "prices.csv": lines("sku,supplier,price", "P,Fixa,") };
  const files = { ...bill("0,M,,", "2,A,1,", "1,S,1,", "2,P,2,", "1,S,1,", "2,P,3,", "x,Q,1,", "1,R,0,"), ...prices };
  expect(await errorsOf(read(files))).toEqual(
    [
      /row 3, column level.*right under "M"/,
      /row 6.*other parts.*row 4/,
      /row 8.*not a level/,
      /row 9, column quantity/,
      /row 2, column price: Price is empty/,
    ].map((pattern) => expect.stringMatching(pattern)),
  );
});

test("a price list that is merged later is delivered where its parts are used", async () => {
  const { tables } = await read({ "a.csv": lines("stroke,sku,site,input sku", "a,M,Ulm,P", "b,M,Gyor,P") });
  const got = await read({ "new.csv": "sku,supplier,price\nP,Fixa,3" }, {}, { tables, mode: "merge" });
  expect(got.strokes.slice(2).map(({ stroke }) => stroke)).toEqual([
    "Buy P from Fixa for Ulm",
    "Buy P from Fixa for Gyor",
  ]);
});
