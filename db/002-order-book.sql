-- Format 2: the order book, units and money, and the history of changes. Every row of format 1 stays as it is.

CREATE TABLE _history (
  number INTEGER PRIMARY KEY,
  time TEXT NOT NULL,
  description TEXT NOT NULL,
  tables TEXT NOT NULL,
  restoredBefore INTEGER,
  undo BLOB NOT NULL
) STRICT;

ALTER TABLE "strokes" ADD COLUMN "unit" TEXT;
ALTER TABLE "strokes" ADD COLUMN "currency" TEXT;
ALTER TABLE "strokes" ADD COLUMN "pricePer" REAL;
ALTER TABLE "strokes" ADD COLUMN "discount" REAL;
ALTER TABLE "strokes" ADD COLUMN "minQuantity" REAL;
ALTER TABLE "strokes" ADD COLUMN "maxQuantity" REAL;
ALTER TABLE "strokes" ADD COLUMN "validFrom" TEXT;
ALTER TABLE "strokes" ADD COLUMN "validTo" TEXT;
ALTER TABLE "strokes" ADD COLUMN "copyOf" TEXT;

ALTER TABLE "inputs" ADD COLUMN "unit" TEXT;
ALTER TABLE "inputs" ADD COLUMN "scrap" REAL;
ALTER TABLE "inputs" ADD COLUMN "validFrom" TEXT;
ALTER TABLE "inputs" ADD COLUMN "validTo" TEXT;

ALTER TABLE "items" ADD COLUMN "unit" TEXT;

ALTER TABLE "orders" ADD COLUMN "price" REAL;
ALTER TABLE "orders" ADD COLUMN "unit" TEXT;

CREATE TABLE "receipts" (
  _row INTEGER PRIMARY KEY,
  "receipt" TEXT NOT NULL,
  "sku" TEXT NOT NULL,
  "site" TEXT NOT NULL,
  "quantity" REAL NOT NULL,
  "date" TEXT NOT NULL,
  "supplier" TEXT,
  "order" TEXT,
  "unit" TEXT,
  UNIQUE ("receipt")
) STRICT;

CREATE TABLE "units" (
  _row INTEGER PRIMARY KEY,
  "sku" TEXT,
  "unit" TEXT NOT NULL,
  "quantity" REAL NOT NULL,
  "of" TEXT NOT NULL,
  UNIQUE ("sku", "unit")
) STRICT;

CREATE TABLE "currencies" (
  _row INTEGER PRIMARY KEY,
  "currency" TEXT NOT NULL,
  "rate" REAL NOT NULL,
  UNIQUE ("currency")
) STRICT;

CREATE TABLE "suppliers" (
  _row INTEGER PRIMARY KEY,
  "supplier" TEXT NOT NULL,
  "daysEarly" REAL,
  "daysLate" REAL,
  UNIQUE ("supplier")
) STRICT;

CREATE TABLE "settings" (
  _row INTEGER PRIMARY KEY,
  "planningDate" TEXT,
  "serviceLevel" REAL,
  "moveCost" REAL
) STRICT;

ALTER TABLE "commitments" ADD COLUMN "deliveredOn" TEXT;

ALTER TABLE "lots" ADD COLUMN "quantity" REAL;

CREATE TABLE "receiptReservations" (
  _row INTEGER PRIMARY KEY,
  "order" TEXT NOT NULL REFERENCES "commitments" ("order") DEFERRABLE INITIALLY DEFERRED,
  "receipt" TEXT NOT NULL,
  "sku" TEXT NOT NULL,
  "site" TEXT NOT NULL,
  "quantity" REAL NOT NULL,
  UNIQUE ("order", "receipt")
) STRICT;

CREATE TABLE "progress" (
  _row INTEGER PRIMARY KEY,
  "order" TEXT NOT NULL REFERENCES "commitments" ("order") DEFERRABLE INITIALLY DEFERRED,
  "stroke" TEXT NOT NULL REFERENCES "strokes" ("stroke") DEFERRABLE INITIALLY DEFERRED,
  "start" TEXT NOT NULL,
  "ready" TEXT,
  "done" INTEGER CHECK ("done" IN (0, 1)),
  "receipt" TEXT,
  UNIQUE ("order", "stroke")
) STRICT;

CREATE INDEX "progress_stroke" ON "progress" ("stroke");

CREATE TABLE "keptStock" (
  _row INTEGER PRIMARY KEY,
  "order" TEXT NOT NULL REFERENCES "orders" ("order") DEFERRABLE INITIALLY DEFERRED,
  "sku" TEXT NOT NULL,
  "site" TEXT NOT NULL,
  "quantity" REAL NOT NULL,
  UNIQUE ("order", "sku", "site")
) STRICT;

CREATE TABLE "stockCounts" (
  _row INTEGER PRIMARY KEY,
  "sku" TEXT NOT NULL,
  "site" TEXT NOT NULL,
  "date" TEXT NOT NULL,
  UNIQUE ("sku", "site")
) STRICT;
