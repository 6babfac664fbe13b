import { buildNetwork, type Item, itemName, type Network, type Stroke } from "../model/network.ts";
import { frameProblem, type OrderRequest } from "../model/problem.ts";
import { looseName } from "../model/rows.ts";
import type { Tables } from "../model/tables.ts";
import { quoted } from "../model/validate-cell.ts";
import { blame } from "./blame.ts";
import { closedLoops, reachOfAll, takesItsOwnItem } from "./reach.ts";
import type { CheckReport, Finding } from "./report.ts";
import { overbookings, strokesTooLarge, tidy } from "./resources.ts";
import { transportProposer } from "./transports.ts";

/** An order, with the words that name it in a message. */
interface Wanted {
  label: string;
  item: Item;
  quantity: number;
  row?: number;
}

const WHY_UNUSABLE = { disabled: "is not enabled", "too large": "is too large for its resource", banned: "is banned" };

function listed(names: string[], most = 3): string {
  if (names.length > most) return `${names.slice(0, most).join(", ")} and ${names.length - most} more`;
  return names.length > 1 ? `${names.slice(0, -1).join(", ")} and ${names.at(-1)}` : names[0];
}

/** The network, and the orders to try on it: the one asked for, or else all that are not yet committed. */
function frame(tables: Tables, request?: OrderRequest): { network: Network; wanted: Wanted[] } {
  const named = request && tables.orders.find(({ order }) => order === request.order);
  const { sku = named?.sku, site = named?.site } = request ?? {};
  // An order for an item that no table names is a finding with proposals, and no reason to stop.
  const ordered = request ? (sku !== undefined && site !== undefined ? [{ sku, site }] : []) : [];
  const blanks = [...tables.orders, ...ordered].map((row) => ({ sku: row.sku, site: row.site }));
  const known = { ...tables, items: [...blanks, ...tables.items] };
  const rowOf = (name?: string): number | undefined =>
    tables.orders.findIndex(({ order }) => order === name) + 1 || undefined;
  if (request) {
    const { network, order } = frameProblem(known, request, "2000-01-01");
    const label = order.name === undefined ? "the order" : `order ${quoted(order.name)}`;
    return { network, wanted: [{ label, item: order.item, quantity: order.quantity, row: rowOf(order.name) }] };
  }
  const network = buildNetwork(known);
  const committed = new Set(tables.commitments.map(({ order }) => order));
  const wanted = tables.orders.flatMap(({ order, sku, site, quantity = 1 }, index) =>
    committed.has(order)
      ? []
      : { label: `order ${quoted(order)}`, item: network.findItem(sku, site)!, quantity, row: index + 1 },
  );
  return { network, wanted };
}

/** Tells what is wrong with an item that no stroke can make, and what might mend it. */
function sourceExplainer(tables: Tables, network: Network, reach: Float64Array) {
  const propose = transportProposer(network, reach);
  const unusable = Map.groupBy(
    network.strokes.filter((stroke) => stroke.unusable),
    ({ output }) => output,
  );
  const made = network.items.filter(({ makers }) => makers.length);
  const lookalikes = new Map(made.map((item) => [looseName(itemName(item)).replace(/^0+/, ""), item]));
  const inputRows = new Map<Item | undefined, number>();
  for (const [index, { stroke, sku, site }] of tables.inputs.entries()) {
    const user = network.findStroke(stroke)!;
    const item = network.findItem(sku, site ?? user.output.site);
    if (!item!.makers.length && !user.unusable && !inputRows.has(item)) inputRows.set(item, index + 1);
  }

  const explain = (item: Item, users: Stroke[], need?: number): Finding => {
    const name = itemName(item);
    const idle = (unusable.get(item) ?? []).map((stroke) => `${quoted(stroke.name)} ${WHY_UNUSABLE[stroke.unusable!]}`);
    const proposals = propose(item);
    const twin = lookalikes.get(looseName(name).replace(/^0+/, ""));
    const takers = users.length
      ? `, which ${listed(users.map((stroke) => quoted(stroke.name)))} ${users.length > 1 ? "take" : "takes"}`
      : "";
    const stock =
      item.stock && need ? ` Its free stock of ${tidy(item.stock)} falls short of the ${tidy(need)} needed.` : "";
    const fixes = [
      twin && `correct the spelling if it is ${itemName(twin)}`,
      idle.length > 0 && "let one of its strokes be used",
      proposals.length > 0 && `add a transport from ${proposals.map(({ from }) => from).join(" or ")} to ${item.site}`,
      "add a purchase or an assembly that makes it",
    ].filter(Boolean);
    const row = inputRows.get(item);
    return {
      kind: "no source",
      severity: "warning",
      message: `Nothing makes ${name}${takers}${idle.length ? `: ${listed(idle)}` : ""}.${stock}`,
      fix: `${fixes.join(", or ")}.`.replace(/^./, (letter) => letter.toUpperCase()),
      ...(row ? { table: "inputs", row, column: "sku" } : {}),
      items: [{ sku: item.sku, site: item.site }],
      proposals,
    };
  };
  return { explain, propose };
}

function loopFinding(loop: Item[], propose: (item: Item) => Finding["proposals"] & object): Finding {
  const names = listed(loop.map(itemName), 8);
  const proposals = loop
    .slice(0, 8)
    .flatMap(propose)
    .filter(({ sku, from }) => !loop.some((item) => item.sku === sku && item.site === from));
  return {
    kind: "loop",
    severity: "warning",
    message: `${names} can only be made from ${loop.length > 1 ? "each other" : "itself"}: a loop with no way out.`,
    fix: `Correct the inputs of ${listed(loop.map(({ makers }) => quoted(makers[0].name)))}, or add a purchase${proposals.length ? " or a transport" : ""}.`,
    table: "strokes",
    row: loop[0].makers[0].index + 1,
    items: loop.slice(0, 100).map(({ sku, site }) => ({ sku, site })),
    proposals,
  };
}

function strokeFinding(kind: Finding["kind"], { name, index }: Stroke, what: string, fix: string): Finding {
  return {
    kind,
    severity: "warning",
    message: `Stroke ${quoted(name)} ${what}.`,
    fix,
    table: "strokes",
    row: index + 1,
  };
}

/**
 * What keeps the orders from being made (errors), and what only rules out some alternatives (warnings).
 * With a request, only its order can give errors. The tables must have passed validation.
 * Every error is proven. Shortages that arise only where several assemblies share a part are left to the search.
 */
export function checkNetwork(tables: Tables, request?: OrderRequest): CheckReport {
  const { network, wanted } = frame(tables, request);
  const reach = reachOfAll(network.items);
  const { explain, propose } = sourceExplainer(tables, network, reach);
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
  for (const { label, item, quantity, row } of wanted) {
    const { short, overrun } = blame(item, quantity, reach);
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
    ...network.resources.flatMap(overbookings),
  ].sort((a, b) => Number(b.severity === "error") - Number(a.severity === "error"));
  return { findings, proposals: findings.flatMap(({ proposals }) => proposals?.slice(0, 1) ?? []) };
}
