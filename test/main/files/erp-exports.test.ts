import { testCases } from "./erp-cases.ts";

// Invented files, each with one trait of a real export. The figures are worked by hand.
testCases({
  "bill for a batch": {
    files: { "bill.csv": "Level,SKU,Quantity,Cost | 0,GLAZE,100,50 | 1,FRIT,75,2 | 1,CLAY,25,1" },
    order: ["GLAZE", 100],
    front: [[0, 225]],
  },
  "lead time only in the bill": {
    files: {
      "bill.csv": "Level,SKU,Qty,Cost,Lead time | 0,PUMP,1,10,1 | 1,SEAL,1,,40",
      "prices.csv": "SKU,Supplier,Price | SEAL,Dichtor,20",
    },
    order: ["PUMP", 1],
    front: [[41, 30]],
  },
  "lead time only on the first break": {
    files: {
      "bill.csv": "Level,SKU,Qty,Cost | 0,PUMP,1,10 | 1,SEAL,1,",
      "prices.csv": "SKU,Supplier,Price,Min quantity,Lead time | SEAL,Dichtor,20,1,40 | SEAL,Dichtor,15,100,",
    },
    order: ["PUMP", 100],
    front: [[40, 2500]],
  },
  "outline from one point zero": {
    files: { "bill.csv": "Level,SKU,Quantity,Cost | 1.0,BIKE,1,0 | 1.1,WHEEL,2,100 | 1.2,SADDLE,1,20" },
    order: ["BIKE", 1],
    front: [[0, 220]],
  },
  "line price beside unit price": {
    files: {
      "bill.csv": "Level,SKU,Quantity,Cost | 0,LAMP,1,0 | 1,CLIP,10,",
      "prices.csv": "SKU,Supplier,MOQ,Price,Price/Unit,Lead time | CLIP,Klemmo,10,8.00,0.80,3",
    },
    order: ["LAMP", 1],
    front: [[3, 8]],
  },
  "a supplier in the bill too": {
    files: {
      "bill.csv": "Level,SKU,Qty,Supplier,Cost,Lead time | 0,PUMP,1,,1,1 | 1,SEAL,1,Dichtor,5,3",
      "prices.csv": "SKU,Supplier,Price,Lead time | SEAL,Nordtet,20,30",
    },
    order: ["PUMP", 1],
    front: [[4, 6]],
  },
  "a bought assembly lists its parts": {
    files: {
      "bill.csv":
        "Level,SKU,Qty,Supplier,Cost,Lead time | 0,PUMP,1,,10,1 | 1,MOTOR,1,Voltix,300,30 | 2,ROTOR,1,,, | 2,STATOR,1,,,",
    },
    order: ["PUMP", 1],
    front: [[31, 310]],
  },
  "parent and child": {
    files: {
      "bom.csv": "Parent,Component,Quantity | BIKE,WHEEL,2 | WHEEL,SPOKE,30",
      "prices.csv": "SKU,Supplier,Price | SPOKE,Rada,1",
    },
    order: ["BIKE", 1],
    front: [[0, 60]],
  },
  "level by level with parents": {
    files: {
      "bom.csv": "Level,Parent,Component,Quantity | 0,,BIKE,1 | 1,BIKE,WHEEL,2 | 1,BIKE,SADDLE,1 | 2,WHEEL,SPOKE,30",
      "prices.csv": "SKU,Supplier,Price | WHEEL,Rada,100 | SADDLE,Sella,20 | SPOKE,Rada,1",
    },
    order: ["BIKE", 1],
    front: [[0, 80]],
  },
  "parent on the first row only": {
    files: {
      "BOM.csv":
        "ID,Item,Quantity,Item Code (Items),Qty (Items),UOM (Items),Rate (Items) | BOM-BIKE-001,BIKE,1,WHEEL,2,Nos,100 | ,,,SADDLE,1,Nos,20",
    },
    order: ["BIKE", 1],
    front: [[0, 220]],
  },
  "bom lines and vendor list": {
    files: {
      "mrp.bom.csv":
        "Product,Quantity,BoM Type,BoM Lines/Component,BoM Lines/Quantity | BIKE,1,Manufacture this product,WHEEL,2 | ,,,SADDLE,1",
      "supplierinfo.csv":
        "Vendor,Product Template,Quantity,Unit Price,Delivery Lead Time | Rada,WHEEL,1,100,14 | Felga,WHEEL,500,60,21 | Sella,SADDLE,0,20,3",
    },
    order: ["BIKE", 1],
    front: [[14, 220]],
  },
  "position numbers and no top row": {
    files: {
      "list.csv":
        "Explosion level,Item Number,Component number,Object description,Comp. Qty (CUn),Component unit | .1,0010,HOUSING,Housing,1,PC | ..2,0010,CASTING,Casting,2,PC | ..2,0020,PLUG,Plug,3,PC | .1,0020,SHAFT,Shaft,2,PC",
      "prices.csv": "SKU,Supplier,Price,Lead time | CASTING,Gussa,10,5 | PLUG,Gussa,1,5 | SHAFT,Drehma,7,9",
    },
    product: "GEARBOX",
    order: ["GEARBOX", 1],
    front: [[9, 37]],
  },
  "grams against a kilo price": {
    files: {
      "bill.csv": "Level,Item Code,Qty,UOM,Cost | 0,VASE,1,Nos,5 | 1,RESIN,250,Gram,",
      "prices.csv": "Item Code,Supplier,Price,UOM,Lead time | RESIN,Polmera,40,Kg,5",
    },
    order: ["VASE", 1],
    front: [[5, 15]],
  },
  boxes: {
    files: {
      "bill.csv": "Level,SKU,Qty,Unit,Cost | 0,LAMP,1,pcs,0 | 1,CLIP,130,pcs,",
      "prices.csv": "SKU,Supplier,Price,Unit,Lead time | CLIP,Klemmo,9,box,3",
      "units.csv": "SKU,Unit,Quantity,Of | CLIP,box,100,pcs",
    },
    order: ["LAMP", 1],
    front: [[3, 18]],
  },
  "boxes of unknown size": {
    files: {
      "bill.csv": "Level,SKU,Qty,Unit,Cost | 0,LAMP,1,pcs,0 | 1,CLIP,130,pcs,",
      "prices.csv": "SKU,Supplier,Price,Unit,Lead time | CLIP,Klemmo,9,box,3",
    },
    order: ["LAMP", 1],
    refused: /CLIP.*box/,
  },
  "two currencies": {
    files: {
      "bill.csv": "Level,SKU,Qty,Cost | 0,PUMP,1,10 | 1,SEAL,1,",
      "currencies.csv": "Currency,Rate | EUR,1 | SEK,0.1",
      "prices.csv": "SKU,Vendor,Price,Currency,Lead time | SEAL,Dichtor,20,EUR,10 | SEAL,Nordtet,110,SEK,10",
    },
    order: ["PUMP", 1],
    front: [[10, 21]],
  },
  "two currencies and no rate": {
    files: {
      "bill.csv": "Level,SKU,Qty,Cost | 0,PUMP,1,10 | 1,SEAL,1,",
      "prices.csv": "SKU,Vendor,Price,Currency,Lead time | SEAL,Dichtor,20,EUR,10 | SEAL,Nordtet,110,SEK,10",
    },
    order: ["PUMP", 1],
    refused: /SEK/,
    errors: 2,
  },
  "currencies in the headers": {
    files: {
      "bill.csv": "Level,SKU,Qty,Cost (EUR) | 0,PUMP,1,10 | 1,SEAL,1,",
      "prices.csv": "SKU,Supplier,Price (SEK),Lead time | SEAL,Nordtet,110,10",
    },
    order: ["PUMP", 1],
    refused: /SEK/,
    errors: 2,
  },
  scrap: {
    files: { "bill.csv": "Level,SKU,Qty,Scrap %,Cost | 0,BOARD,1,,2 | 1,CHIP,4,25,1" },
    order: ["BOARD", 100],
    front: [[0, 700]],
  },
  discount: {
    files: {
      "bill.csv": "Level,SKU,Qty,Cost | 0,PUMP,1,10 | 1,SEAL,1,",
      "prices.csv": "SKU,Supplier,Price,Discount (%),Lead time | SEAL,Dichtor,20,0,10 | SEAL,Nordtet,25,40,10",
    },
    order: ["PUMP", 1],
    front: [[10, 25]],
  },
  "expired price": {
    files: {
      "bill.csv": "Level,SKU,Qty,Cost | 0,PUMP,1,10 | 1,SEAL,1,",
      "prices.csv":
        "SKU,Supplier,Price,Lead time,Start Date,End Date | SEAL,Dichtor,12,10,2025-01-01,2025-12-31 | SEAL,Dichtor,20,10,2026-01-01,",
    },
    order: ["PUMP", 1],
    front: [[10, 30]],
  },
  "a sixth of a panel": {
    files: { "bill.csv": "Level,SKU,Quantity,Cost | 0,PCB,1,0 | 1,PANEL,1/6,30" },
    order: ["PCB", 6],
    front: [[0, 30]],
  },
  "lead times in words": {
    files: {
      "bill.csv": "Level,SKU,Qty,Cost | 0,PUMP,1,10 | 1,SEAL,1,",
      "prices.csv": "SKU,Supplier,Price,Lead time | SEAL,A,20,4-6 weeks | SEAL,B,22,10 business days",
    },
    order: ["PUMP", 1],
    front: [
      [14, 32],
      [35, 30],
    ],
  },
  "open purchase order": {
    files: {
      "bill.csv": "Level,SKU,Qty,Cost | 0,PUMP,1,10 | 1,SEAL,1,",
      "open purchase orders.csv": "PO number,SKU,Supplier,Open quantity,Delivery date | PO-7,SEAL,Dichtor,5,2027-03-03",
      "prices.csv": "SKU,Supplier,Price,Lead time | SEAL,Dichtor,20,30",
    },
    order: ["PUMP", 5],
    front: [[2, 50]],
  },
  "a new price keeps the pack": {
    files: {
      "bill.csv": "Level,SKU,Quantity,Cost | 0,LAMP,1,0 | 1,CLIP,10,",
      "prices.csv": "SKU,Supplier,Price,Pack size,Lead time | CLIP,Klemmo,3,10,3",
    },
    next: { "prices.csv": "SKU,Supplier,Price | CLIP,Klemmo,4" },
    order: ["LAMP", 1],
    front: [[3, 40]],
  },
  "a break moves": {
    files: {
      "bill.csv": "Level,SKU,Quantity,Cost | 0,LAMP,1,0 | 1,CLIP,10,",
      "prices.csv": "SKU,Supplier,Price,MOQ,Lead time | CLIP,Klemmo,3,1,3 | CLIP,Klemmo,1,100,3",
    },
    next: { "prices.csv": "SKU,Supplier,Price,MOQ,Lead time | CLIP,Klemmo,4,1,3 | CLIP,Klemmo,2,250,3" },
    order: ["LAMP", 10],
    front: [[3, 400]],
  },
  "one break is updated": {
    files: {
      "bill.csv": "Level,SKU,Quantity,Cost | 0,LAMP,1,0 | 1,CLIP,10,",
      "prices.csv": "SKU,Supplier,Price,MOQ,Lead time | CLIP,Klemmo,3,1,3 | CLIP,Klemmo,1,100,3",
    },
    next: { "prices.csv": "SKU,Supplier,Price,MOQ,Lead time | CLIP,Klemmo,2,100,3" },
    order: ["LAMP", 10],
    front: [[3, 200]],
  },
});
