import { itemName } from "../../data/items.ts";
import { buildNetwork } from "../../model/build-network.ts";
import type { Item, Network, Stroke } from "../../model/network.ts";
import { frameProblem, type OrderRequest } from "../../model/problem.ts";
import type { Tables } from "../../data/schema/tables.ts";
import { quoted } from "../../data/validate/cell.ts";
import { blame } from "./blame.ts";
import { listed, loopFinding, sourceExplainer, strokeFinding } from "./findings.ts";
import { closedLoops, reachOfAll, surelyMade, takesItsOwnItem } from "./reach.ts";
import type { CheckReport, Finding } from "./report.ts";
import { overbookings, strokesTooLarge, tidy } from "./resources.ts";
import { transportProposer } from "./transports.ts";

/** An order, with the words that name it in a message. */
interface Wanted {
  label: string;
  request: OrderRequest;
  item: Item;
  quantity: number;
  row?: number;
}

/** The network, and the orders to try on it: the one asked for, or else all that are not yet committed. */
function frame(
  tables: Tables,
  request: OrderRequest | undefined,
  today: string,
): { network: Network; wanted: Wanted[] } {
  const named = request && tables.orders.find(({ order }) => order === request.order);
  const { sku = named?.sku, site = named?.site } = request ?? {};
  // An order for an item that no table names is a finding with proposals, and no reason to stop.
  const ordered = request ? (sku !== undefined && site !== undefined ? [{ sku, site }] : []) : [];
  const blanks = [...tables.orders, ...ordered].map((row) => ({ sku: row.sku, site: row.site }));
  const known = { ...tables, items: [...blanks, ...tables.items] };
  const rowOf = (name?: string): number | undefined =>
    tables.orders.findIndex(({ order }) => order === name) + 1 || undefined;
  if (request) {
    const { network, order } = frameProblem(known, request, today);
    const label = order.name === undefined ? "the order" : `order ${quoted(order.name)}`;
    return {
      network,
      wanted: [{ label, request, item: order.item, quantity: order.quantity, row: rowOf(order.name) }],
    };
  }
  // What is kept for one of the orders counts for all, which can hide an error from the bounds but never makes one up.
  const receipts = tables.receipts.map((row) => ({ ...row, order: undefined }));
  const network = buildNetwork({ ...known, receipts, keptStock: [] });
  const committed = new Set(tables.commitments.map(({ order }) => order));
  const wanted = tables.orders.flatMap(({ order, sku, site, quantity = 1, unit }, index) =>
    committed.has(order)
      ? []
      : {
          label: `order ${quoted(order)}`,
          request: { order },
          item: network.findItem(sku, site)!,
          quantity: network.inOwnUnit(sku, quantity, unit),
          row: index + 1,
        },
  );
  return { network, wanted };
}

/**
 * What keeps the orders from being made (errors), and what only rules out some alternatives (warnings).
 * With a request, only its order can give errors. The tables must have passed validation.
 * Every error is proven. `today` decides which dated rows count for an order that is already released.
 */
export function checkNetwork(tables: Tables, request?: OrderRequest, today = "2000-01-01"): CheckReport {
  const { network, wanted } = frame(tables, request, today);
  // The bounds ask only how much can be had, not when.
  for (const item of network.items) for (const { quantity } of item.receipts) item.stock += quantity;
  const isDated = [...tables.strokes, ...tables.inputs].some((row) => row.validFrom ?? row.validTo);
  const reach = reachOfAll(network.items);
  const propose = transportProposer(network, reach);
  const explain = sourceExplainer(tables, network, propose);
  const users = new Map<Item, Stroke[]>();
  const usable = network.strokes.filter(({ unusable }) => !unusable);
  for (const stroke of usable) {
    for (const { item } of stroke.inputs) {
      if (!item.makers.length && !users.get(item)?.push(stroke)) users.set(item, [stroke]);
    }
  }

  // What the planner has banned needs no warning.
  const banned = new Set(network.strokes.filter(({ unusable }) => unusable === "banned").map(({ output }) => output));
  const about = new Map<Item | Stroke, Finding>();
  for (const [item, strokes] of users) if (!item.stock && !banned.has(item)) about.set(item, explain(item, strokes));
  for (const loop of closedLoops(network.items, reach)) {
    const finding = loopFinding(
      loop.sort((a, b) => a.index - b.index),
      propose,
    );
    for (const item of loop) about.set(item, finding);
  }
  for (const stroke of usable.filter((each) => takesItsOwnItem(each) && !about.has(each.output))) {
    const what = `takes ${itemName(stroke.output)}, the item that it makes, so it is never used`;
    about.set(
      stroke,
      strokeFinding("loop", stroke, what, "If it is a transport, give its input the site that it leaves."),
    );
  }

  const blocked = new Map<Finding, string[]>();
  const unexplained: Finding[] = [];
  const undecided: OrderRequest[] = [];
  const sure = surelyMade(network.strokes);
  for (const { label, request: own, item, quantity, row } of wanted) {
    // Each order has a network of its own then.
    if (isDated && !request) {
      undecided.push(own);
      continue;
    }
    const { short, overrun } = blame(item, quantity, reach);
    if (!short.size && !sure.has(item)) undecided.push(own);
    const place = row ? { table: "orders", row } : {};
    for (const [part, need] of short) {
      if (!part.makers.length && !about.has(part))
        about.set(part, { ...place, ...explain(part, users.get(part) ?? [], need) });
    }
    for (const [stroke, runs] of overrun) {
      const what = `would need ${tidy(runs)} runs for ${itemName(stroke.output)}, past its max runs of ${stroke.maxRuns}`;
      if (!about.has(stroke))
        about.set(
          stroke,
          strokeFinding("max runs", stroke, what, "Raise its max runs, add another source, or order fewer."),
        );
    }
    const causes = new Set([...short.keys(), ...overrun.keys()].flatMap((each) => about.get(each) ?? []));
    for (const cause of causes) if (!blocked.get(cause)?.push(label)) blocked.set(cause, [label]);
    if (short.size && !causes.size) {
      const message = `Too little can be had of ${listed([...short.keys()].reverse().map(itemName), 8)} for ${label}.`;
      unexplained.push({ kind: "order", severity: "error", message, fix: "Add stock or another source.", ...place });
    }
  }
  for (const [finding, labels] of blocked) {
    Object.assign(finding, { severity: "error", message: `${finding.message} That stops ${listed(labels)}.` });
  }

  const findings = [
    ...unexplained,
    ...new Set(about.values()),
    ...strokesTooLarge(network),
    ...network.resources.flatMap((resource) =>
      overbookings(resource, new Set(tables.commitments.map(({ order }) => order))),
    ),
  ].sort((a, b) => Number(b.severity === "error") - Number(a.severity === "error"));
  return { findings, proposals: findings.flatMap(({ proposals }) => proposals?.slice(0, 1) ?? []), undecided };
}
