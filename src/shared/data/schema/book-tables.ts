import type { Table } from "./columns.ts";
import { named } from "./order-tables.ts";

const order = named("order", "Order", "The committed order.", { references: "commitments" });

/** The ledger: what commits write beside their bookings, and what has happened since. */
// prettier-ignore
export const bookTables = {
  commitments: {
    label: "Commitments",
    help: "One row for each committed order: what was decided and why. Written by a commit.",
    key: ["order"],
    columns: {
      order: named("order", "Order", "The committed order.", { references: "orders" }),
      committedOn: { type: "date", label: "Committed on", required: true, help: "The day of the decision." },
      goal: { type: "text", label: "Goal", required: true, choices: ["earliest", "cheapest"], help: "What the schedule aimed for." },
      delivery: { type: "date", label: "Delivery", required: true, help: "The planned delivery date." },
      promised: { type: "date", label: "Promised", help: "The date given to the customer. Empty: none was noted." },
      totalCost: { type: "number", label: "Total cost", required: true, help: "With penalty and holding." },
      reason: { type: "text", label: "Reason", help: "Why this alternative was chosen." },
      deliveredOn: { type: "date", label: "Delivered on", help: "Set when the order is ticked off. Empty: it is delivered once its last lot is done." },
    },
  },
  lots: {
    label: "Lots",
    help: "The purchases, transports and assemblies of committed orders. Written by a commit.",
    key: ["order", "stroke"],
    columns: {
      order,
      stroke: named("stroke", "Stroke", "The stroke that runs.", { references: "strokes" }),
      runs: { type: "number", label: "Runs", required: true, help: "The size of the lot." },
      start: { type: "date", label: "Start", required: true, help: "The day on which it starts." },
      ready: { type: "date", label: "Ready", required: true, help: "The day on which its item can be used." },
      cost: { type: "number", label: "Cost", required: true, help: "The cost of the lot when it was committed." },
      quantity: { type: "number", label: "Quantity", help: "The units that it makes, noted when it begins. Empty: its runs times its stroke's quantity." },
    },
  },
  reservations: {
    label: "Reservations",
    help: "Stock that committed orders have taken, and other orders cannot. Written by a commit.",
    key: ["order", "sku", "site"],
    columns: {
      order,
      sku: named("sku", "SKU", "The part reserved."),
      site: named("site", "Site", "Where it is kept."),
      quantity: { type: "number", label: "Quantity", required: true, range: "positive", help: "Units reserved." },
    },
  },
  receiptReservations: {
    label: "Receipt reservations",
    help: "What committed orders have taken of each receipt, and other orders cannot. Written by a commit.",
    key: ["order", "receipt"],
    columns: {
      order,
      receipt: named("receipt", "Receipt", "The receipt that the order counts on."),
      sku: named("sku", "SKU", "The part reserved."),
      site: named("site", "Site", "Where it arrives."),
      quantity: { type: "number", label: "Quantity", required: true, range: "positive", help: "Units reserved." },
    },
  },
  progress: {
    label: "Progress",
    help: "The committed lots that have been ordered or begun. Such a lot keeps its start, source, size and cost.",
    key: ["order", "stroke"],
    columns: {
      order,
      stroke: named("stroke", "Stroke", "The stroke of the lot.", { references: "strokes" }),
      start: { type: "date", label: "Start", required: true, help: "The day on which it was ordered or begun, not after today." },
      ready: { type: "date", label: "Ready", help: "The actual or now expected day. Empty: from its start and duration." },
      done: { type: "boolean", label: "Done", fallback: false, help: "Yes once it has arrived or is finished. Empty: no." },
      receipt: { type: "name", label: "Purchase order", entity: "receipt", help: "Its name among the receipts, so that it does not count twice. An import of receipts fills it in." },
    },
  },
  keptStock: {
    label: "Kept stock",
    help: "Stock that waits for an order which is not committed yet. Written when a receipt that was kept for it arrives.",
    key: ["order", "sku", "site"],
    columns: {
      order: named("order", "Order", "The order that it is kept for.", { references: "orders" }),
      sku: named("sku", "SKU", "The part kept."),
      site: named("site", "Site", "Where it is."),
      quantity: { type: "number", label: "Quantity", required: true, range: "positive", help: "Units kept." },
    },
  },
  stockCounts: {
    label: "Stock counts",
    help: "The day on which each stock figure was last imported or typed. Progress from before then does not change it again.",
    key: ["sku", "site"],
    columns: {
      sku: named("sku", "SKU", "The part counted."),
      site: named("site", "Site", "Where it is kept."),
      date: { type: "date", label: "Counted on", required: true, help: "The figure holds for the morning of this day." },
    },
  },
} as const satisfies Record<string, Table>;
