import { itemName } from "../../../shared/data/items.ts";
import {
  COST_FAMILIES,
  COST_LABELS,
  type Plan,
  type PlanSummary,
  type ScenarioResult,
  scenarioLabel,
  type Trace,
  type TraceNode,
} from "../../../shared/planning/production/plan.ts";
import { formatNumber, print, printTable } from "../../cli/output.ts";

const MOST_ROWS = 40;

export function headline({ goal, totalCost, profit, status, gap, bound }: PlanSummary): string {
  const figures = `${profit === undefined ? "Total" : `Profit ${formatNumber(profit)}, total`} cost ${formatNumber(totalCost)}`;
  if (status === "optimal") return `${figures}. Proven to be the ${goal === "cost" ? "least cost" : "most profit"}.`;
  const percent = (100 * gap).toLocaleString("en-US", { maximumSignificantDigits: 2 });
  return `${figures}. Not proven: no plan ${goal === "cost" ? "costs less" : "earns more"} than ${formatNumber(bound)} (gap ${percent}%).`;
}

function printList(title: string, headers: string[], rows: (string | number)[][]): void {
  if (!rows.length) return;
  print("", title);
  printTable(headers, rows.slice(0, MOST_ROWS));
  if (rows.length > MOST_ROWS) print(`... and ${formatNumber(rows.length - MOST_ROWS)} more: see --json or --to.`);
}

/** The costs of one plan, or of several side by side. */
export function printCosts(plans: Plan[]): void {
  const paid = COST_FAMILIES.filter((family) => plans.some(({ costs }) => costs[family] > 0));
  printTable(
    ["Cost", ...plans.map(({ strategy }) => (strategy === "global" ? "All sites together" : "Site by site"))],
    [
      ...paid.map((family) => [COST_LABELS[family], ...plans.map(({ costs }) => costs[family])]),
      ["Total", ...plans.map((plan) => plan.totalCost)],
    ],
  );
}

export function printPlan(plan: Plan): void {
  print(headline(plan), "");
  printCosts([plan]);
  printList(
    "Load",
    ["Resource or supplier", "Unit", "Used", "Periods in use", "Peak %"],
    plan.loads.map(({ name, sku, kind, used, capacity }) => [
      sku ? `${name}: ${sku}` : name,
      kind === "resource" ? "hours" : "units",
      used.reduce((a, b) => a + b, 0),
      used.filter(Boolean).length,
      Math.round(100 * Math.max(...used.map((amount, t) => (capacity[t] ? amount / capacity[t] : 0)))),
    ]),
  );
  printList(
    "Late or lost",
    ["SKU", "Customer", "Due", "Delivered", "Quantity"],
    [
      ...plan.deliveries.filter(({ period, due }) => period !== due),
      ...plan.lostSales.map((lost) => ({ ...lost, period: "never" })),
    ].map((sale) => [sale.sku, sale.customer ?? "", sale.due, sale.period, sale.quantity]),
  );
  printList(
    "Lots",
    ["Period", "Ready", "Stroke", "Item", "Quantity", "Cost"],
    plan.lots.map((lot) => [lot.period, lot.ready, lot.stroke, itemName(lot), lot.quantity, lot.cost]),
  );
}

export function printScenarios(scenarios: ScenarioResult[]): void {
  printTable(
    [
      "What changes",
      "By %",
      scenarios[0]?.goal === "profit" ? "Profit" : "Total cost",
      "Against the base",
      "Plan",
      "Replanning gains",
      "Proven",
    ],
    scenarios.map((result) => [
      scenarioLabel(result),
      result.percent,
      result.goal === "profit" ? result.profit! : result.totalCost,
      result.change,
      result.planChanged ? "changed" : "same",
      result.replanningGain,
      result.status === "optimal" ? "yes" : "no",
    ]),
  );
}

function nodeName({ type, stroke, customer, period }: TraceNode): string {
  if (type === "stock") return period === undefined ? "Opening stock" : "Receipt";
  if (type === "delivery") return customer === undefined ? "Delivery" : `Delivery to ${customer}`;
  return stroke ?? "Left in stock";
}

export function printTrace({ direction, nodes }: Trace): void {
  printTable(
    [
      "Step",
      "Period",
      "What",
      "Item",
      "Quantity",
      direction === "backward" ? "Of that, went into the delivery" : "Units of the lot in it",
    ],
    nodes.map((node) => [node.depth, node.period ?? "", nodeName(node), itemName(node), node.quantity, node.traced]),
  );
}
