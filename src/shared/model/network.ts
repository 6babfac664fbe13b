import type { Calendar } from "../basics/calendar.ts";
import type { Day } from "../basics/dates.ts";
import type { StrokeKind } from "../data/items.ts";

export interface Item {
  /** Its place in `Network.items`. */
  index: number;
  sku: string;
  site: string;
  description?: string;
  /** The SKU's own unit, which all its quantities here count. Absent where the data names none. */
  unit?: string;
  /** What is on hand and not reserved for another order. */
  stock: number;
  holdingCost: number;
  /** What is on its way and free for this order, by date. */
  receipts: Receipt[];
  /** The strokes that may make it: enabled, valid, within capacity and not banned. */
  makers: Stroke[];
}

export interface Receipt {
  name: string;
  /** What other orders have not reserved of it. */
  quantity: number;
  /** As the table has it. One that has passed counts as today. */
  date: Day;
  supplier?: string;
}

export interface Input {
  item: Item;
  quantity: number;
}

/** The days on which a row counts, both included. An absent end is open. */
export interface Validity {
  validFrom?: Day;
  validTo?: Day;
}

/** How the strokes table states a stroke's figures. */
export interface Terms {
  unit?: string;
  /** The item's own units in one `unit`. */
  unitSize: number;
  currency?: string;
  rate: number;
}

export interface Booking {
  from: Day;
  /** The last day booked. */
  to: Day;
  amount: number;
  order?: string;
}

export interface Resource {
  index: number;
  name: string;
  site?: string;
  capacity: number;
  costPerDay: number;
  bookings: Booking[];
}

/** Quantities are in each item's own unit, scrap included. Costs are in one currency, net of discount. */
export interface Stroke extends Validity {
  /** Its place in `Network.strokes`, which is also its place in the strokes table. */
  index: number;
  name: string;
  kind: StrokeKind;
  supplier?: string;
  output: Item;
  /** One entry for each item, and below for each resource: repeated rows are added up. */
  inputs: Input[];
  /** All its input rows, where some hold for a time only. `inputsOn` picks those of a day. */
  datedInputs?: (Input & Validity)[];
  uses: { resource: Resource; amount: number }[];
  quantity: number;
  cost: number;
  fixedCost: number;
  leadTime: number;
  timePerRun: number;
  minRuns: number;
  maxRuns: number;
  divisible: boolean;
  leadTimeMin: number;
  leadTimeMax: number;
  /** Absent where it names no unit and no currency. */
  terms?: Terms;
  /** Why it is not among its item's makers. */
  unusable?: "disabled" | "too large" | "banned" | "out of date";
}

/** The tables, joined and with their defaults filled in. */
export interface Network {
  items: Item[];
  strokes: Stroke[];
  resources: Resource[];
  /** The spread in days that all lots of a supplier share, for those that have one. */
  supplierSpreads: Map<string, { daysEarly: number; daysLate: number }>;
  findItem(sku: string, site: string): Item | undefined;
  findStroke(name: string): Stroke | undefined;
  /** A quantity of an order or a receipt, in the SKU's own unit. */
  inOwnUnit(sku: string, quantity: number, unit?: string): number;
  calendarOf(site: string): Calendar;
}
