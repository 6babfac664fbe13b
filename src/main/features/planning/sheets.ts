import {
  COST_FAMILIES,
  COST_LABELS,
  type Plan,
  type PlanReport,
  type PlanSummary,
  type ScenarioResult,
  scenarioLabel,
} from "../../../shared/planning/production/plan.ts";
import type { ExportCell, ExportSheet } from "../../files/write/workbook.ts";

/** A plan as the sheets of a workbook: long lists that pivot well, and production as a grid over the periods. */
export function planSheets({ plan, siteBySite, scenarios }: PlanReport): ExportSheet[] {
  const names = plan.periods.map(({ period }) => period);
  const start = (t: number): ExportCell => (plan.periods[t].start ? { date: plan.periods[t].start } : undefined);
  const places = new Map(names.map((name, t) => [name, t]));
  const sheets: ExportSheet[] = [
    summarySheet(siteBySite ? [plan, siteBySite] : [plan]),
    {
      name: "Lots",
      headers: ["Period", "Start", "Ready", "Site", "SKU", "Stroke", "Kind", "Supplier", "Runs", "Quantity", "Cost"],
      rows: plan.lots.map((l) => [
        l.period,
        start(places.get(l.period)!),
        l.ready,
        l.site,
        l.sku,
        l.stroke,
        l.kind,
        l.supplier,
        l.runs,
        l.quantity,
        l.cost,
      ]),
    },
    { name: "Lots by period", headers: ["Site", "SKU", "Stroke", ...names], rows: lotGrid(plan, places) },
    {
      name: "Deliveries",
      headers: ["Period", "Due", "Site", "SKU", "Customer", "Quantity", "Revenue"],
      rows: plan.deliveries.map((d) => [d.period, d.due, d.site, d.sku, d.customer, d.quantity, d.revenue]),
    },
    {
      name: "Lost sales",
      headers: ["Due", "Site", "SKU", "Customer", "Quantity"],
      rows: plan.lostSales.map((lost) => [lost.due, lost.site, lost.sku, lost.customer, lost.quantity]),
    },
    {
      name: "Closing stock",
      headers: ["Site", "SKU", "Opening", ...names],
      rows: plan.stock.map(({ site, sku, opening, closing }) => [site, sku, opening, ...closing]),
    },
    {
      name: "Load",
      headers: ["Resource or supplier", "Site", "SKU", "Unit", "Period", "Start", "Used", "Capacity"],
      rows: plan.loads.flatMap(({ name, site, sku, kind, used, capacity }) =>
        names.map((period, t) => [
          name,
          site,
          sku,
          kind === "resource" ? "hours" : "units",
          period,
          start(t),
          used[t],
          capacity[t] ?? undefined,
        ]),
      ),
    },
    {
      name: "Costs by site",
      headers: ["Site", "Total cost", ...Object.values(COST_LABELS)],
      rows: plan.siteCosts.map(({ site, totalCost, costs }) => [
        site,
        totalCost,
        ...COST_FAMILIES.map((f) => costs[f]),
      ]),
    },
    scenarioSheet(scenarios ?? []),
  ];
  return sheets.filter(({ name, rows }) => rows.length || name === "Lots");
}

function summarySheet(plans: Plan[]): ExportSheet {
  const row = (label: string, cell: (plan: PlanSummary) => ExportCell): ExportCell[] => [label, ...plans.map(cell)];
  return {
    name: "Summary",
    headers: [
      "Figure",
      ...plans.map(({ strategy }) => (strategy === "global" ? "All sites together" : "Site by site")),
    ],
    rows: [
      row("Goal", ({ goal }) => (goal === "cost" ? "Least cost" : "Most profit")),
      row("Proven best", ({ status }) => status === "optimal"),
      row("No plan is better than", ({ bound }) => bound),
      row("Gap to that, %", ({ gap }) => 100 * gap),
      row("Revenue", ({ revenue }) => revenue),
      row("Profit", ({ profit }) => profit),
      row("Total cost", ({ totalCost }) => totalCost),
      ...COST_FAMILIES.map((family) => row(COST_LABELS[family], ({ costs }) => costs[family])),
      ...plans[0].warnings.map(({ message, fix }) => ["Note", `${message} ${fix}`]),
    ].filter((cells) => cells[1] !== undefined),
  };
}

function lotGrid({ lots }: Plan, places: Map<string, number>): ExportCell[][] {
  const rows = new Map<string, ExportCell[]>();
  for (const { site, sku, stroke, period, quantity } of lots.toSorted(
    (a, b) => a.site.localeCompare(b.site) || a.sku.localeCompare(b.sku),
  )) {
    if (!rows.has(stroke)) rows.set(stroke, [site, sku, stroke, ...Array.from(places, () => undefined)]);
    rows.get(stroke)![3 + places.get(period)!] = quantity;
  }
  return [...rows.values()];
}

function scenarioSheet(scenarios: ScenarioResult[]): ExportSheet {
  return {
    name: "Scenarios",
    headers: [
      "What changes",
      "By %",
      "Total cost",
      "Profit",
      "Against the base",
      "Plan changed",
      "Gain from replanning",
      "Proven best",
    ],
    rows: scenarios.map((s) => [
      scenarioLabel(s),
      s.percent,
      s.totalCost,
      s.profit,
      s.change,
      s.planChanged,
      s.replanningGain,
      s.status === "optimal",
    ]),
  };
}
