import type { Table } from "./columns.ts";
import { named } from "./order-tables.ts";

const period = named("period", "Period", "The period.", { references: "periods" });
const toType = { references: "productTypes" } as const;

/** What a workforce plan needs beside the periods. It needs no strokes. */
// prettier-ignore
export const aggregateTables = {
  workforce: {
    label: "Workforce",
    help: "Hours and what they cost. The row with no period holds the usual values. A row for a period overrides the cells that it fills.",
    columns: {
      period: { type: "name", label: "Period", entity: "period", references: "periods", help: "When this row holds. Empty: every period." },
      startingHours: { type: "number", label: "Starting hours", help: "Regular hours a period of today's workforce, such as people × 160. Empty: it starts at whatever size suits the plan." },
      regularCost: { type: "number", label: "Regular cost", help: "Cost of a regular hour that is worked. Empty: 0." },
      idleCost: { type: "number", label: "Idle cost", help: "Cost of a regular hour that is not worked. Where wages are paid in any case, the same as the regular cost. Empty: 0." },
      overtimeCost: { type: "number", label: "Overtime cost", help: "Cost of an overtime hour. Empty: no overtime." },
      overtimeShare: { type: "number", label: "Overtime share", range: "share", help: "The most overtime, as a share of the regular hours. Empty: no overtime." },
      hiringCost: { type: "number", label: "Hiring cost", help: "Cost of adding one regular hour a period to the workforce. Empty: no hiring." },
      layoffCost: { type: "number", label: "Layoff cost", help: "Cost of taking one regular hour a period off the workforce. Empty: no lay-offs." },
      minHours: { type: "number", label: "Min hours", help: "The smallest workforce, in regular hours. Empty: 0." },
      maxHours: { type: "number", label: "Max hours", help: "The largest workforce, in regular hours. Empty: no limit." },
      availability: { type: "number", label: "Availability", range: "share", help: "The share of the hours left after breakdowns, rest and holidays. Empty: all." },
      minUtilisation: { type: "number", label: "Min utilisation", range: "share", help: "The least work, as a share of the regular hours. Empty: 0." },
      setupHourCost: { type: "number", label: "Setup hour cost", help: "Cost of an hour of setup, beside its labour. Empty: 0." },
      storageSpace: { type: "number", label: "Storage space", help: "Room for the stock of all product types together. Empty: no limit." },
    },
  },
  productTypes: {
    label: "Product types",
    help: "Groups of products that take about the same hours and cost about the same. The workforce is planned on these.",
    key: ["type"],
    columns: {
      type: named("type", "Type", "A name of its own."),
      unitHours: { type: "number", label: "Unit hours", required: true, range: "positive", help: "Hours of labour in one unit." },
      cost: { type: "number", label: "Cost", fallback: 0, help: "Cost of making one unit, without its labour. Empty: 0." },
      periodHoldingCost: { type: "number", label: "Period holding cost", fallback: 0, help: "Cost of one unit in stock at the end of a period. Empty: 0." },
      subcontractCost: { type: "number", label: "Subcontract cost", help: "The whole cost of one unit made outside. Empty: no subcontracting." },
      subcontractLimit: { type: "number", label: "Subcontract limit", help: "The most units made outside in a period. Empty: no limit." },
      backorderCost: { type: "number", label: "Backorder cost", help: "Cost of one unit still owed at the end of a period. Empty: no backorders." },
      fillRate: { type: "number", label: "Fill rate", range: "share", fallback: 0, help: "At 0.9, what is owed at the end of a period is at most a tenth of its demand. Empty: 0." },
      space: { type: "number", label: "Space", fallback: 1, help: "The storage space that one unit takes. Empty: 1." },
      stock: { type: "number", label: "Stock", fallback: 0, help: "Units in stock at the start. Empty: 0." },
      backorders: { type: "number", label: "Backorders", fallback: 0, help: "Units owed at the start. Empty: 0." },
      closingStock: { type: "number", label: "Closing stock", help: "The least stock after the last period, with nothing owed. Empty: it may end with backorders, like any other." },
    },
  },
  typeDemand: {
    label: "Type demand",
    help: "The demand for each product type, and its costs and limits in the periods where they differ from its usual ones.",
    key: ["type", "period"],
    columns: {
      type: named("type", "Type", "The product type.", toType),
      period,
      quantity: { type: "number", label: "Quantity", fallback: 0, help: "Units wanted. Empty: 0." },
      cost: { type: "number", label: "Cost", help: "Cost of making one unit, without its labour. Empty: as usual." },
      periodHoldingCost: { type: "number", label: "Period holding cost", help: "Cost of one unit in stock at the end of this period. Empty: as usual." },
      subcontractCost: { type: "number", label: "Subcontract cost", help: "The whole cost of one unit made outside. Empty: as usual." },
      subcontractLimit: { type: "number", label: "Subcontract limit", help: "The most units made outside. Empty: as usual." },
      backorderCost: { type: "number", label: "Backorder cost", help: "Cost of one unit still owed at the end of this period. Empty: as usual." },
    },
  },
  families: {
    label: "Families",
    help: "Products of one type that share a setup. A type's production is split among its families.",
    key: ["family"],
    columns: {
      family: named("family", "Family", "A name of its own."),
      type: named("type", "Type", "Its product type.", toType),
      setupHours: { type: "number", label: "Setup hours", fallback: 0, help: "Hours of labour in each period in which it is made. Empty: 0." },
      minShare: { type: "number", label: "Min share", range: "share", fallback: 0, help: "Its least share of the type's planned production. Empty: 0." },
      maxShare: { type: "number", label: "Max share", range: "share", fallback: 1, help: "Its largest share of the type's planned production. Empty: all." },
    },
  },
  familyPeriods: {
    label: "Family periods",
    help: "A family's shares in the periods where they differ from its usual ones.",
    key: ["family", "period"],
    columns: {
      family: named("family", "Family", "The family.", { references: "families" }),
      period,
      minShare: { type: "number", label: "Min share", range: "share", help: "Its least share of the type's planned production. Empty: as usual." },
      maxShare: { type: "number", label: "Max share", range: "share", help: "Its largest share of the type's planned production. Empty: as usual." },
    },
  },
} as const satisfies Record<string, Table>;
