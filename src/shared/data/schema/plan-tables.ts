import type { Table } from "./columns.ts";
import { named } from "./order-tables.ts";

const toPeriod = { references: "periods" } as const;
const anyPeriod = { type: "name", label: "Period", entity: "period", ...toPeriod } as const;

/** What a plan over many periods needs beside the strokes. */
// prettier-ignore
export const planTables = {
  periods: {
    label: "Periods",
    help: "The days, weeks or months of the plan. They follow their start dates, or with no dates the order of the rows.",
    key: ["period"],
    columns: {
      period: named("period", "Period", "A name of its own, such as W14 or March."),
      start: { type: "date", label: "Start", help: "Its first day. With dates, workdays, holidays and bookings count. Fill all or none." },
      days: { type: "days", label: "Days", range: "positive", integer: true, help: "Its length. Empty: up to the next start, else as long as the period before, else 1." },
    },
  },
  demand: {
    label: "Demand",
    help: "What is to be delivered in each period. Rows add up.",
    columns: {
      sku: named("sku", "SKU", "The product."),
      site: { type: "name", label: "Site", entity: "site", help: "The site that must deliver it. Empty: any that has freight to the customer, or with no such rows any site." },
      customer: { type: "name", label: "Customer", entity: "customer", help: "Who takes it." },
      period: named("period", "Period", "When it is due.", toPeriod),
      quantity: { type: "number", label: "Quantity", required: true, help: "Units wanted." },
      price: { type: "number", label: "Price", help: "What one delivered unit earns. Empty: nothing." },
      backlogCost: { type: "number", label: "Backlog cost", help: "Cost of one unit being a day late. Empty: it may not be late." },
      lostSaleCost: { type: "number", label: "Lost sale cost", help: "Cost of one unit never delivered, beside its price. Empty: all must be delivered." },
    },
  },
  freight: {
    label: "Freight",
    help: "The cost of delivering demand from a site to a customer. A row for one SKU or period overrides a row for all.",
    columns: {
      site: named("site", "Site", "The site that delivers."),
      customer: named("customer", "Customer", "The customer, as in the demand."),
      sku: { type: "name", label: "SKU", entity: "sku", help: "The product. Empty: every product." },
      period: { ...anyPeriod, help: "When this cost holds. Empty: every period." },
      cost: { type: "number", label: "Cost", fallback: 0, help: "Cost of delivering one unit. Empty: 0." },
    },
  },
  supplierLimits: {
    label: "Supplier limits",
    help: "The most that can be ordered from a supplier in a period. A row for one period overrides a row for all.",
    columns: {
      supplier: named("supplier", "Supplier", "The supplier, as in the strokes."),
      sku: { type: "name", label: "SKU", entity: "sku", help: "The part limited. Empty: all its parts together." },
      period: { ...anyPeriod, help: "When the limit holds. Empty: in each period." },
      quantity: { type: "number", label: "Quantity", required: true, help: "The most units, to all sites together." },
    },
  },
  resourcePeriods: {
    label: "Resource periods",
    help: "The hours of a resource in the periods where they differ from its usual ones.",
    key: ["resource", "period"],
    columns: {
      resource: named("resource", "Resource", "The resource.", { references: "resources" }),
      period: named("period", "Period", "The period.", toPeriod),
      hours: { type: "number", label: "Hours", required: true, help: "Hours of all its units together, before bookings." },
    },
  },
  strokePeriods: {
    label: "Stroke periods",
    help: "Costs and limits of a stroke in the periods where they differ from its usual ones.",
    key: ["stroke", "period"],
    columns: {
      stroke: named("stroke", "Stroke", "The stroke.", { references: "strokes" }),
      period: named("period", "Period", "The period in which the lot starts.", toPeriod),
      cost: { type: "number", label: "Cost", help: "Cost of one run. Empty: as usual." },
      fixedCost: { type: "number", label: "Fixed cost", help: "Paid once for the lot. Empty: as usual." },
      maxRuns: { type: "number", label: "Max runs", help: "The largest lot, 0 for none at all. Empty: as usual." },
    },
  },
  itemPeriods: {
    label: "Item periods",
    help: "Receipts already on their way, and an item's stock rules in the periods where they differ from its usual ones.",
    key: ["sku", "site", "period"],
    columns: {
      sku: named("sku", "SKU", "The part or product."),
      site: named("site", "Site", "Where it is kept."),
      period: named("period", "Period", "The period.", toPeriod),
      receipts: { type: "number", label: "Receipts", fallback: 0, help: "Units that arrive in this period whatever the plan. Empty: 0." },
      holdingCost: { type: "number", label: "Holding cost", help: "Cost of keeping one unit for a day. Empty: as usual." },
      safetyStock: { type: "number", label: "Safety stock", help: "The least stock at the end of this period. Empty: as usual." },
      maxStock: { type: "number", label: "Max stock", help: "The most stock at the end of this period. Empty: as usual." },
    },
  },
} as const satisfies Record<string, Table>;
