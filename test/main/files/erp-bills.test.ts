import { testCases } from "./erp-cases.ts";

const PARTS = { "prices.csv": "SKU,Supplier,Price,Lead time | SPOKE,Rada,1,5 | SADDLE,Sella,20,3" };
/** A bicycle of 2 wheels with 30 spokes each, and a saddle. */
const bike = (bill, more = {}) => ({
  files: { "export.csv": bill, ...PARTS },
  order: ["BIKE"],
  front: [[5, 80]],
  ...more,
});
const alone = (bill, front, more = {}) => ({ files: { "bill.csv": bill }, order: ["BIKE"], front, ...more });

const EXPLORER =
  "Item Code,Item Name,BOM,Qty,UOM,BOM Level,Scrap | WHEEL,Wheel,BOM-WHEEL-001,2,Nos,0, | SPOKE,Spoke,,60,Nos,1, | SADDLE,Saddle,,1,Nos,0,";
const INVENTREE =
  "Assembly,Component,Quantity,Attrition,Component.Ipn,BOM Level,Total Quantity,Available Stock,On Order,Material";
const SAP = "Explosion level,Item Number,Component number,Object description,Comp. Qty (CUn),Component unit";
const ERPNEXT = "ID,Item,Quantity,Item Code (Items),Qty (Items),UOM (Items),Rate (Items)";
const ODOO = "Product,Quantity,BoM Type,BoM Lines/Component,BoM Lines/Quantity";

testCases({
  "parents in any order": bike("Assembly,Component,Qty | WHEEL,SPOKE,30 | BIKE,SADDLE,1 | BIKE,WHEEL,2"),
  "a product beside its components": bike("Material,Component,Qty | BIKE,WHEEL,2 | BIKE,SADDLE,1 | WHEEL,SPOKE,30"),
  "a parent that is printed once": bike("Parent,Child,Qty | BIKE,SADDLE,1 | ,WHEEL,2 | WHEEL,SPOKE,30"),
  "a parent column that only repeats the product": bike(
    "Assembly,Level,Component,Qty | BIKE,1,WHEEL,2 | BIKE,2,SPOKE,30 | BIKE,1,SADDLE,1",
  ),
  "a subassembly whose lines are listed for each use": bike(
    "Parent,Component,Qty | BIKE,FRONT,1 | FRONT,WHEEL,1 | WHEEL,SPOKE,30 | BIKE,REAR,1 | REAR,WHEEL,1 | WHEEL,SPOKE,30 | BIKE,SADDLE,1",
    { says: /count once/ },
  ),
  "a part on two lines": bike("Parent,Component,Qty | BIKE,SPOKE,30 | BIKE,SADDLE,1 | BIKE,SPOKE,30", {
    says: /add up/,
  }),
  "a BOM Explorer": bike(EXPLORER, { product: "BIKE" }),
  "a BOM Explorer with no product": bike(EXPLORER, { refused: /--product/ }),
  "InvenTree's internal numbers": bike(
    `${INVENTREE} | 7,11,2,0,WHEEL,1,2,0,0,Alloy | 11,12,30,10,SPOKE,2,60,6,50,Steel | 7,13,1,0,SADDLE,1,1,0,0,Leather`,
    { product: "BIKE", says: /"On Order" is left out. What is on order/ },
  ),
  "InvenTree with names that the price list uses": bike(
    `${INVENTREE} | BIKE,WHEEL,2,,W-1,1,2,,, | WHEEL,SPOKE,30,,S-1,2,60,,, | BIKE,SADDLE,1,,S-2,1,1,,,`,
  ),
  "a CAD outline": bike(
    "ITEM NO.,PART NUMBER,DESCRIPTION,MATERIAL,QTY. | 1,WHEEL,Wheel,,2 | 1.1,SPOKE,Spoke,Steel,30 | 2,SADDLE,Saddle,,1",
    { product: "BIKE" },
  ),
  "a CAD outline with a total": bike("ITEM NO.,PART NUMBER,QTY. | 1,WHEEL,2 | 1.1,SPOKE,30 | 2,SADDLE,1 | Total,,33", {
    product: "BIKE",
  }),
  "a BOM Explorer with a total": bike(`${EXPLORER} | Total,,,63,,1,`, { product: "BIKE" }),
  "a flat CAD list": bike("ITEM NO.,PART NUMBER,QTY. | 1,SPOKE,60 | 2,SADDLE,1", { product: "BIKE" }),
  "a flat CAD list with no product": bike("ITEM NO.,PART NUMBER,QTY. | 1,SPOKE,60 | 2,SADDLE,1", {
    refused: /--product/,
  }),
  "an outline that is sorted by level": bike("Level,SKU,Qty | 1,BIKE,1 | 1.1,WHEEL,2 | 1.2,SADDLE,1 | 1.1.1,SPOKE,30"),
  "levels with a decimal": bike("Level,SKU,Qty | 0.0,BIKE,1 | 1.0,WHEEL,2 | 2.0,SPOKE,30 | 1.0,SADDLE,1"),
  "an SAP list with one assembly on top": bike(`${SAP} | .1,0010,WHEEL,Wheel,2,PC | ..2,0010,SPOKE,Spoke,30,PC`, {
    refused: /--product/,
  }),
  "an SAP list level by level": bike(
    `${SAP} | .1,0010,WHEEL,Wheel,2,PC | .1,0020,SADDLE,Saddle,1,PC | ..2,0010,SPOKE,Spoke,30,PC`,
    {
      product: "BIKE",
      refused: /level by level/,
    },
  ),
  "positions under the header Item": bike("Level,Item,Object,Qty | 0,10,BIKE,1 | 1,10,SADDLE,1", {
    refused: /column SKU is missing/,
  }),
  "totals alone": bike("Level,SKU,Extended qty | 0,BIKE,1 | 1,WHEEL,2 | 2,SPOKE,60 | 1,SADDLE,1"),
  "totals beside quantities": bike("Level,SKU,Total qty,Qty | 0,BIKE,1,1 | 1,WHEEL,2,2 | 2,SPOKE,60,30 | 1,SADDLE,1,1"),
  "totals that show in an assembly listed twice": bike(
    "Level,SKU,Qty | 0,BIKE,1 | 1,WHEEL,1 | 2,SPOKE,20 | 1,SADDLE,1 | 1,RACK,1 | 2,WHEEL,2 | 3,SPOKE,40",
    { says: /read as totals/ },
  ),
  "quantities that may be totals": bike("Level,SKU,Qty | 0,BIKE,1 | 1,WHEEL,2 | 2,SPOKE,30 | 1,SADDLE,1", {
    says: /If 30 is already the total/,
  }),
  "ERPNext's batches and rolled-up rates": alone(
    `${ERPNEXT} | BOM-1,BIKE,1,WHEEL,2,Nos,30 | ,,,SADDLE,1,Nos,20 | BOM-2,WHEEL,2,SPOKE,60,Nos,1`,
    [[0, 80]],
  ),
  "two bills of one product": alone(
    `${ERPNEXT} | BOM-1,BIKE,1,SADDLE,1,Nos,20 | ,,,BELL,1,Nos,5 | BOM-2,BIKE,1,SEAT,1,Nos,9`,
    [[0, 9]],
  ),
  "Odoo's codes and kits": {
    files: {
      "mrp.bom.csv": `${ODOO} | [BIKE] City bike,1,Manufacture this product,[WHEEL] Wheel set,2 | ,,,[SADDLE] Saddle,1 | [WHEEL] Wheel set,1,Kit,[SPOKE] Spoke,30`,
      "vendors.csv":
        "Vendor,Product Template,Quantity,Unit Price,Delivery Lead Time | Rada,[SPOKE] Spoke,0,1,5 | Sella,Saddle,0,20,3",
      "master.csv": "Item code,Lead time | WHEEL,9",
    },
    order: ["BIKE"],
    front: [[5, 80]],
    says: /"WHEEL" is a kit, so it takes no time/,
  },
  "lines that were replaced": {
    files: {
      "BillOfMaterials.csv":
        "ProductAssemblyID,ComponentID,StartDate,EndDate,UnitMeasureCode,BOMLevel,PerAssemblyQty | ,70,2020-01-01,,EA,0,1 | 70,5,2020-01-01,2020-12-31,EA,1,9 | 70,5,2021-01-01,,EA,1,24",
      "ProductVendor.csv":
        "ProductID,BusinessEntityID,AverageLeadTime,StandardPrice,LastReceiptCost,MinOrderQty,UnitMeasureCode | 5,800,17,6,7,1,DZ",
    },
    order: ["70"],
    front: [[17, 12]],
  },
  "costs that are rolled up": alone(
    "Level,SKU,Qty,Cost | 0,BIKE,1,80 | 1,WHEEL,2,30 | 2,SPOKE,30,1 | 1,SADDLE,1,20",
    [[0, 80]],
    { says: /rolled up/ },
  ),
  "a cost that is the sum by chance": bike("Level,SKU,Qty,Cost | 0,BIKE,1,8 | 1,WHEEL,2,4 | 2,SPOKE,30,", {
    front: [[5, 76]],
  }),
  "InvenTree with no product": bike(`${INVENTREE} | 7,13,1,0,SADDLE,1,1,0,0,`, { refused: /number 7.*--product/ }),
  "a mixture that is counted in kilos": alone(
    "Level,SKU,Qty,Unit,Cost | 0,BIKE,1,pcs, | 1,PAINT,0.5,kg, | 2,PIGMENT,100,g,0.2",
    [[0, 10]],
  ),
  "a new batch size keeps the cost of one": {
    ...alone("Level,SKU,Qty,Cost | 0,BIKE,10,50 | 1,BELL,10,2", [[0, 7]]),
    next: { "bill.csv": "Level,SKU,Qty | 0,BIKE,1 | 1,BELL,1" },
  },
  "a standard cost with work in it": alone("Level,SKU,Qty,Standard cost | 0,BIKE,1,27 | 1,SADDLE,1,20", [[0, 27]], {
    says: /The 7 by which/,
  }),
  "a line total beside a unit cost": alone("Level,SKU,Qty,Cost,Net price | 0,BIKE,1,, | 1,SPOKE,30,60,2", [[0, 60]], {
    says: /"Cost" is left out/,
  }),
  "line totals alone": alone("Level,SKU,Qty,Total cost | 0,BIKE,1, | 1,SPOKE,30,60", [[0, 60]]),
  "units in the cells": alone("Level,SKU,Qty,Cost | 0,BIKE,1, | 1,PAINT,250 g,40 €/kg | 1,CHAIN,1 1/2 m,2", [[0, 13]]),
  "scrap with no sign": alone(
    "Level,SKU,Qty,Scrap,Cost | 0,BIKE,1,, | 1,SPOKE,40,25,1 | 1,BELL,200,0.5,1",
    [[0, 251]],
    { says: /percentages/ },
  ),
  "business days of an assembly and of a purchase": alone(
    "Level,SKU,Qty,Cost,Lead time | 0,BIKE,1,1,5 working days | 1,BELL,1,5,5 working days",
    [[12, 6]],
  ),
  "a bought assembly whose parts have prices": alone(
    "Level,SKU,Qty,Supplier,Cost,Lead time | 0,BIKE,1,,, | 1,WHEEL,1,Rada,90,7 | 2,SPOKE,30,,1,2",
    [[7, 90]],
  ),
  "a column that bears on the result": alone("Level,SKU,Qty,Cost,Freight | 0,BIKE,1,, | 1,BELL,1,5,2", [[0, 5]], {
    says: /"Freight" is left out. No cost includes it/,
  }),
  "a new bill keeps the scrap that it does not state": {
    ...alone("Level,SKU,Qty,Scrap %,Cost | 0,BIKE,1,, | 1,SPOKE,40,25,1", [[0, 25]]),
    next: { "bill.csv": "Level,SKU,Qty | 0,BIKE,1 | 1,SPOKE,20" },
  },
  "a subassembly whose bill came earlier": {
    ...bike("Level,SKU,Qty,Cost | 0,BIKE,1, | 1,WHEEL,2,3 | 2,SPOKE,30,", { front: [[5, 33]] }),
    next: { "bill.csv": "Level,SKU,Qty,Cost | 0,BIKE,1, | 1,WHEEL,1,3" },
  },
});
