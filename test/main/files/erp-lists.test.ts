import { expect, test } from "vitest";
import { sheets } from "./erp-cases.ts";
import { errorsOf, read } from "./support.ts";

const START = {
  "bill.csv": "Level,SKU,Qty,Unit,Plant | 0,PUMP,1,pcs,Ulm | 1,SEAL,2,pcs, | 1,OIL,250,ml,",
  "prices.csv": "SKU,Supplier,Price,Unit | SEAL,Dichtor,20,pcs | OIL,Olea,8,l",
};

async function after(...imports) {
  let got = await read(sheets(START));
  for (const files of imports) got = await read(sheets(files), {}, { tables: got.tables, mode: "merge" });
  return got;
}

test("a stock list adds up its bins, in the part's own unit and at its site", async () => {
  const got = await after({
    "export.csv": "Item Code,Warehouse,Qty,UOM | SEAL,Bin 1,3,Nos | SEAL,Bin 2,4,Nos | OIL,Tank,1.5,Litre",
  });
  expect(got.items.filter(({ stock }) => stock)).toEqual([
    { sku: "SEAL", site: "Ulm", stock: 7, unit: "pcs" },
    { sku: "OIL", site: "Ulm", stock: 1500, unit: "ml" },
  ]);
});

test("a part that a stock list leaves out keeps its stock, and that is told", async () => {
  const got = await after({ "stock.csv": "SKU,Qty | SEAL,3 | OIL,9" }, { "stock.csv": "SKU,Qty | OIL,-2" });
  expect(got.items.map(({ stock }) => stock)).toEqual([undefined, 3, 0]);
  expect(got.warnings).toEqual(
    expect.arrayContaining([
      expect.stringMatching(/"SEAL" is not in the list/),
      expect.stringMatching(/is -2, and counts as 0/),
    ]),
  );
});

const purchases = (rows) => ({
  "export.csv": `PO number,Item,Vendor,Ordered,Received,Unit price,Delivery date | ${rows}`,
});
const named = ({ receipts }) => receipts.map(({ receipt, quantity, date }) => `${receipt} ${quantity} ${date}`);

test("each line of a purchase order keeps its name, and one that has come goes", async () => {
  const first = purchases(
    "7,SEAL,Dichtor,10,4,20,2027-03-01 | 7,SEAL,Dichtor,5,0,20,2027-04-01 | 7,OIL,Dichtor,500,0,1,2027-03-01 | 8,OIL,Olea,100,0,1,2027-03-09",
  );
  expect(named(await after(first))).toEqual([
    "7/SEAL 6 2027-03-01",
    "7/SEAL/2 5 2027-04-01",
    "7/OIL 500 2027-03-01",
    "8 100 2027-03-09",
  ]);
  const got = await after(
    first,
    purchases("8,OIL,Olea,100,30,1,2027-03-12 | 7,SEAL,Dichtor,10,10,20,2027-03-01 | 7,SEAL,Dichtor,5,0,20,2027-04-01"),
  );
  expect(named(got)).toEqual(["7/SEAL/2 5 2027-04-01", "8 70 2027-03-12"]);
  expect(got.warnings).toContainEqual(expect.stringContaining('taken out of Receipts: "7/SEAL", "7/OIL"'));
  expect(got.strokes).toEqual((await after()).strokes);
  expect((await after(first, { "export.csv": "PO number,Item,Open qty,Delivery date" })).receipts).toEqual([]);
});

test("SAP's item numbers name the lines", async () => {
  const got = await after({
    "me2m.csv":
      "Purchasing Document,Item,Material,Still to be delivered (qty),Order Unit,Delivery date | 45001,10,OIL,2,L,2027-03-01 | 45001,20,OIL,0,L,2027-03-01",
  });
  expect(got.receipts).toEqual([
    { receipt: "45001/10", sku: "OIL", site: "Ulm", quantity: 2, unit: "L", date: "2027-03-01" },
  ]);
});

test("purchase orders with no date are one error", async () => {
  expect(await errorsOf(after({ "open purchase orders.csv": "PO,SKU,Qty | 1,SEAL,2 | 2,SEAL,2" }))).toEqual([
    expect.stringContaining("Delivery date is missing"),
  ]);
});

test("each open line of a sales order is an order", async () => {
  const got = await after({
    "export.csv":
      "Sales order,Customer,Item,Qty,Delivered qty,Unit price,Delivery date,Status | S1,Aquor,PUMP,5,2,100,2027-05-01,Open | ,,SEAL,4,0,30,, | S2,Brenn,PUMP,1,0,100,2027-06-01,Cancelled",
  });
  const line = { site: "Ulm", customer: "Aquor", due: "2027-05-01" };
  expect(got.orders).toEqual([
    { order: "S1/PUMP", sku: "PUMP", quantity: 3, price: 300, ...line },
    { order: "S1/SEAL", sku: "SEAL", quantity: 4, price: 120, ...line },
  ]);
});

test("a bill with no site is at the one that the orders name", async () => {
  const got = await read(
    sheets({ "bill.csv": "Parent,Component,Cost | PUMP,SEAL,2", "orders.csv": "Order,SKU,Site | O1,PUMP,Ulm" }),
  );
  expect(got.strokes.map(({ stroke }) => stroke)).toEqual(["Make PUMP at Ulm", "Buy SEAL for Ulm"]);
});

test("a stock list that replaces the stock empties what it does not list, and keeps all else of the items", async () => {
  const { tables } = await after({
    "items.csv": "SKU,Site,Description,Stock,Holding cost | SEAL,Ulm,Seal,3,0.1 | OIL,Ulm,Oil,9,0.2",
  });
  const got = await read(sheets({ "stock.csv": "SKU,Stock | OIL,4" }), {}, { tables, mode: "tables" });
  expect(got.items).toEqual([tables.items[0], { ...tables.items[1], stock: 0 }, { ...tables.items[2], stock: 4 }]);
});

test("in replacing the receipts, a purchase order's last line keeps its name, and an empty list leaves none", async () => {
  const { tables } = await after(purchases("7,SEAL,Dichtor,5,0,20,2027-04-01 | 7,OIL,Dichtor,500,0,1,2027-03-01"));
  const replacedBy = async (files) => named(await read(sheets(files), {}, { tables, mode: "tables" }));
  expect(await replacedBy(purchases("7,SEAL,Dichtor,5,0,20,2027-04-03"))).toEqual(["7/SEAL 5 2027-04-03"]);
  expect(await replacedBy(purchases(""))).toEqual([]);
  expect(await replacedBy({ "receipts.csv": "Receipt,SKU,Site,Quantity,Date" })).toEqual([]);
});

test("a list of one supplier's orders, or of new ones, takes no other receipt away", async () => {
  const first = purchases("7,SEAL,Dichtor,5,0,20,2027-04-01 | 8,OIL,Olea,500,0,1,2027-03-01");
  const names = async (rows) => (await after(first, purchases(rows))).receipts.map(({ receipt }) => receipt);
  expect(await names("8,OIL,Olea,500,0,1,2027-03-01")).toEqual(["7", "8"]);
  expect(await names("9,SEAL,Dichtor,1,0,20,2027-05-01")).toEqual(["7", "8", "9"]);
});

test.each(["merge", "tables"])(
  "a machine that a release left under way outlasts a list of purchases: %s",
  async (mode) => {
    const receipts = [{ receipt: "O1 Make PUMP at Ulm", sku: "PUMP", site: "Ulm", quantity: 1, date: "2027-03-01" }];
    const tables = { ...(await after()).tables, receipts };
    expect((await read(sheets(purchases("")), {}, { tables, mode })).receipts).toEqual(receipts);
  },
);

test("a sales order with no quantity counts as 1, and that is told", async () => {
  const got = await after({ "export.csv": "Sales order,Customer,Item,Qty | SO-1,Acme,PUMP,3 | SO-2,Acme,PUMP," });
  expect(got.orders.map(({ quantity }) => quantity ?? 1)).toEqual([3, 1]);
  expect(got.warnings.filter((text) => text.includes("no quantity"))).toEqual([expect.stringContaining('"SO-2"')]);
});

test("a bill with an empty batch size counts as for 1, and that is told", async () => {
  const lines = "PUMP,10,SEAL,20 | ,,OIL,5 | VALVE,,SEAL,2";
  const got = await read(sheets({ "bom.csv": `Item,Quantity,Item Code (Items),Qty (Items) | ${lines}` }));
  expect(got.warnings.filter((text) => text.includes("how many it makes"))).toEqual([
    expect.stringContaining('"VALVE"'),
  ]);
});
