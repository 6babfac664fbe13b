-- _row keeps the order of the rows. NULL is an empty cell.
PRAGMA application_id = 1400140395;

-- The revision at which each table last changed. The workspace's revision is the highest.
CREATE TABLE _revisions (name TEXT PRIMARY KEY, revision INTEGER NOT NULL) STRICT;

-- JSON kept beside the tables, such as an order's shortlist.
CREATE TABLE _notes (topic TEXT NOT NULL, key TEXT NOT NULL, value TEXT NOT NULL, PRIMARY KEY (topic, key)) STRICT;

CREATE TABLE "strokes" (
  _row INTEGER PRIMARY KEY,
  "stroke" TEXT NOT NULL,
  "sku" TEXT NOT NULL,
  "site" TEXT NOT NULL,
  "kind" TEXT,
  "supplier" TEXT,
  "quantity" REAL,
  "cost" REAL,
  "fixedCost" REAL,
  "leadTime" REAL,
  "timePerRun" REAL,
  "minRuns" REAL,
  "maxRuns" REAL,
  "divisible" INTEGER CHECK ("divisible" IN (0, 1)),
  "leadTimeMin" REAL,
  "leadTimeMax" REAL,
  "enabled" INTEGER CHECK ("enabled" IN (0, 1)),
  "holdingFromStart" INTEGER CHECK ("holdingFromStart" IN (0, 1)),
  UNIQUE ("stroke")
) STRICT;

CREATE TABLE "inputs" (
  _row INTEGER PRIMARY KEY,
  "stroke" TEXT NOT NULL REFERENCES "strokes" ("stroke") DEFERRABLE INITIALLY DEFERRED,
  "sku" TEXT NOT NULL,
  "site" TEXT,
  "quantity" REAL
) STRICT;
CREATE INDEX "inputs_stroke" ON "inputs" ("stroke");

CREATE TABLE "items" (
  _row INTEGER PRIMARY KEY,
  "sku" TEXT NOT NULL,
  "site" TEXT NOT NULL,
  "description" TEXT,
  "stock" REAL,
  "holdingCost" REAL,
  "safetyStock" REAL,
  "maxStock" REAL,
  "closingStock" REAL,
  UNIQUE ("sku", "site")
) STRICT;

CREATE TABLE "resources" (
  _row INTEGER PRIMARY KEY,
  "resource" TEXT NOT NULL,
  "site" TEXT,
  "capacity" REAL,
  "costPerDay" REAL,
  "hoursPerDay" REAL,
  UNIQUE ("resource")
) STRICT;

CREATE TABLE "uses" (
  _row INTEGER PRIMARY KEY,
  "stroke" TEXT NOT NULL REFERENCES "strokes" ("stroke") DEFERRABLE INITIALLY DEFERRED,
  "resource" TEXT NOT NULL REFERENCES "resources" ("resource") DEFERRABLE INITIALLY DEFERRED,
  "amount" REAL,
  "setupHours" REAL,
  "runHours" REAL
) STRICT;
CREATE INDEX "uses_stroke" ON "uses" ("stroke");
CREATE INDEX "uses_resource" ON "uses" ("resource");

CREATE TABLE "bookings" (
  _row INTEGER PRIMARY KEY,
  "resource" TEXT NOT NULL REFERENCES "resources" ("resource") DEFERRABLE INITIALLY DEFERRED,
  "from" TEXT NOT NULL,
  "to" TEXT NOT NULL,
  "amount" REAL,
  "order" TEXT,
  "stroke" TEXT
) STRICT;
CREATE INDEX "bookings_resource" ON "bookings" ("resource");

CREATE TABLE "sites" (
  _row INTEGER PRIMARY KEY,
  "site" TEXT NOT NULL,
  "workdays" TEXT,
  UNIQUE ("site")
) STRICT;

CREATE TABLE "holidays" (
  _row INTEGER PRIMARY KEY,
  "site" TEXT NOT NULL,
  "date" TEXT NOT NULL
) STRICT;

CREATE TABLE "orders" (
  _row INTEGER PRIMARY KEY,
  "order" TEXT NOT NULL,
  "sku" TEXT NOT NULL,
  "site" TEXT NOT NULL,
  "quantity" REAL,
  "release" TEXT,
  "due" TEXT,
  "latePenalty" REAL,
  "customer" TEXT,
  UNIQUE ("order")
) STRICT;

CREATE TABLE "commitments" (
  _row INTEGER PRIMARY KEY,
  "order" TEXT NOT NULL REFERENCES "orders" ("order") DEFERRABLE INITIALLY DEFERRED,
  "committedOn" TEXT NOT NULL,
  "goal" TEXT NOT NULL,
  "delivery" TEXT NOT NULL,
  "promised" TEXT,
  "totalCost" REAL NOT NULL,
  "reason" TEXT,
  UNIQUE ("order")
) STRICT;

CREATE TABLE "lots" (
  _row INTEGER PRIMARY KEY,
  "order" TEXT NOT NULL REFERENCES "commitments" ("order") DEFERRABLE INITIALLY DEFERRED,
  "stroke" TEXT NOT NULL REFERENCES "strokes" ("stroke") DEFERRABLE INITIALLY DEFERRED,
  "runs" REAL NOT NULL,
  "start" TEXT NOT NULL,
  "ready" TEXT NOT NULL,
  "cost" REAL NOT NULL,
  UNIQUE ("order", "stroke")
) STRICT;
CREATE INDEX "lots_stroke" ON "lots" ("stroke");

CREATE TABLE "reservations" (
  _row INTEGER PRIMARY KEY,
  "order" TEXT NOT NULL REFERENCES "commitments" ("order") DEFERRABLE INITIALLY DEFERRED,
  "sku" TEXT NOT NULL,
  "site" TEXT NOT NULL,
  "quantity" REAL NOT NULL,
  UNIQUE ("order", "sku", "site")
) STRICT;

CREATE TABLE "periods" (
  _row INTEGER PRIMARY KEY,
  "period" TEXT NOT NULL,
  "start" TEXT,
  "days" REAL,
  UNIQUE ("period")
) STRICT;

CREATE TABLE "demand" (
  _row INTEGER PRIMARY KEY,
  "sku" TEXT NOT NULL,
  "site" TEXT,
  "customer" TEXT,
  "period" TEXT NOT NULL REFERENCES "periods" ("period") DEFERRABLE INITIALLY DEFERRED,
  "quantity" REAL NOT NULL,
  "price" REAL,
  "backlogCost" REAL,
  "lostSaleCost" REAL
) STRICT;
CREATE INDEX "demand_period" ON "demand" ("period");

CREATE TABLE "freight" (
  _row INTEGER PRIMARY KEY,
  "site" TEXT NOT NULL,
  "customer" TEXT NOT NULL,
  "sku" TEXT,
  "period" TEXT REFERENCES "periods" ("period") DEFERRABLE INITIALLY DEFERRED,
  "cost" REAL
) STRICT;
CREATE INDEX "freight_period" ON "freight" ("period");

CREATE TABLE "supplierLimits" (
  _row INTEGER PRIMARY KEY,
  "supplier" TEXT NOT NULL,
  "sku" TEXT,
  "period" TEXT REFERENCES "periods" ("period") DEFERRABLE INITIALLY DEFERRED,
  "quantity" REAL NOT NULL
) STRICT;
CREATE INDEX "supplierLimits_period" ON "supplierLimits" ("period");

CREATE TABLE "resourcePeriods" (
  _row INTEGER PRIMARY KEY,
  "resource" TEXT NOT NULL REFERENCES "resources" ("resource") DEFERRABLE INITIALLY DEFERRED,
  "period" TEXT NOT NULL REFERENCES "periods" ("period") DEFERRABLE INITIALLY DEFERRED,
  "hours" REAL NOT NULL,
  UNIQUE ("resource", "period")
) STRICT;
CREATE INDEX "resourcePeriods_period" ON "resourcePeriods" ("period");

CREATE TABLE "strokePeriods" (
  _row INTEGER PRIMARY KEY,
  "stroke" TEXT NOT NULL REFERENCES "strokes" ("stroke") DEFERRABLE INITIALLY DEFERRED,
  "period" TEXT NOT NULL REFERENCES "periods" ("period") DEFERRABLE INITIALLY DEFERRED,
  "cost" REAL,
  "fixedCost" REAL,
  "maxRuns" REAL,
  UNIQUE ("stroke", "period")
) STRICT;
CREATE INDEX "strokePeriods_period" ON "strokePeriods" ("period");

CREATE TABLE "itemPeriods" (
  _row INTEGER PRIMARY KEY,
  "sku" TEXT NOT NULL,
  "site" TEXT NOT NULL,
  "period" TEXT NOT NULL REFERENCES "periods" ("period") DEFERRABLE INITIALLY DEFERRED,
  "receipts" REAL,
  "holdingCost" REAL,
  "safetyStock" REAL,
  "maxStock" REAL,
  UNIQUE ("sku", "site", "period")
) STRICT;
CREATE INDEX "itemPeriods_period" ON "itemPeriods" ("period");

CREATE TABLE "workforce" (
  _row INTEGER PRIMARY KEY,
  "period" TEXT REFERENCES "periods" ("period") DEFERRABLE INITIALLY DEFERRED,
  "startingHours" REAL,
  "regularCost" REAL,
  "idleCost" REAL,
  "overtimeCost" REAL,
  "overtimeShare" REAL,
  "hiringCost" REAL,
  "layoffCost" REAL,
  "minHours" REAL,
  "maxHours" REAL,
  "availability" REAL,
  "minUtilisation" REAL,
  "setupHourCost" REAL,
  "storageSpace" REAL
) STRICT;
CREATE INDEX "workforce_period" ON "workforce" ("period");

CREATE TABLE "productTypes" (
  _row INTEGER PRIMARY KEY,
  "type" TEXT NOT NULL,
  "unitHours" REAL NOT NULL,
  "cost" REAL,
  "periodHoldingCost" REAL,
  "subcontractCost" REAL,
  "subcontractLimit" REAL,
  "backorderCost" REAL,
  "fillRate" REAL,
  "space" REAL,
  "stock" REAL,
  "backorders" REAL,
  "closingStock" REAL,
  UNIQUE ("type")
) STRICT;

CREATE TABLE "typeDemand" (
  _row INTEGER PRIMARY KEY,
  "type" TEXT NOT NULL REFERENCES "productTypes" ("type") DEFERRABLE INITIALLY DEFERRED,
  "period" TEXT NOT NULL REFERENCES "periods" ("period") DEFERRABLE INITIALLY DEFERRED,
  "quantity" REAL,
  "cost" REAL,
  "periodHoldingCost" REAL,
  "subcontractCost" REAL,
  "subcontractLimit" REAL,
  "backorderCost" REAL,
  UNIQUE ("type", "period")
) STRICT;
CREATE INDEX "typeDemand_period" ON "typeDemand" ("period");

CREATE TABLE "families" (
  _row INTEGER PRIMARY KEY,
  "family" TEXT NOT NULL,
  "type" TEXT NOT NULL REFERENCES "productTypes" ("type") DEFERRABLE INITIALLY DEFERRED,
  "setupHours" REAL,
  "minShare" REAL,
  "maxShare" REAL,
  UNIQUE ("family")
) STRICT;
CREATE INDEX "families_type" ON "families" ("type");

CREATE TABLE "familyPeriods" (
  _row INTEGER PRIMARY KEY,
  "family" TEXT NOT NULL REFERENCES "families" ("family") DEFERRABLE INITIALLY DEFERRED,
  "period" TEXT NOT NULL REFERENCES "periods" ("period") DEFERRABLE INITIALLY DEFERRED,
  "minShare" REAL,
  "maxShare" REAL,
  UNIQUE ("family", "period")
) STRICT;
CREATE INDEX "familyPeriods_period" ON "familyPeriods" ("period");
