import { groupBy } from "../../basics/group.ts";
import { itemName } from "../../data/items.ts";
import type { Item, Network, Stroke } from "../../model/network.ts";
import { looseName } from "../../data/rows.ts";
import type { Tables } from "../../data/schema/tables.ts";
import { quoted } from "../../data/validate/cell.ts";
import type { Finding } from "./report.ts";
import { tidy } from "./resources.ts";
import type { Proposer } from "./transports.ts";

const WHY_UNUSABLE = {
  disabled: "is not enabled",
  "too large": "is too large for its resource",
  banned: "is banned",
  "out of date": "is not valid on that day",
};

export function listed(names: string[], most = 3): string {
  if (names.length > most) return `${names.slice(0, most).join(", ")} and ${names.length - most} more`;
  return names.length > 1 ? `${names.slice(0, -1).join(", ")} and ${names.at(-1)}` : names[0];
}

/** Tells what is wrong with an item that no stroke can make, and what might mend it. */
export function sourceExplainer(
  tables: Tables,
  network: Network,
  propose: Proposer,
): (item: Item, users: Stroke[], need?: number) => Finding {
  const unusable = groupBy(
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

  return (item, users, need) => {
    const name = itemName(item);
    const idle = (unusable.get(item) ?? []).map((stroke) => `${quoted(stroke.name)} ${WHY_UNUSABLE[stroke.unusable!]}`);
    const proposals = propose(item);
    const twin = lookalikes.get(looseName(name).replace(/^0+/, ""));
    const takers = users.length
      ? `, which ${listed(users.map((stroke) => quoted(stroke.name)))} ${users.length > 1 ? "take" : "takes"}`
      : "";
    const stock =
      item.stock && need
        ? ` Its free stock of ${tidy(item.stock)}${item.receipts.length ? ", receipts included," : ""} falls short of the ${tidy(need)} needed.`
        : "";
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
}

export function loopFinding(loop: Item[], propose: Proposer): Finding {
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

export function strokeFinding(kind: Finding["kind"], { name, index }: Stroke, what: string, fix: string): Finding {
  return {
    kind,
    severity: "warning",
    message: `Stroke ${quoted(name)} ${what}.`,
    fix,
    table: "strokes",
    row: index + 1,
  };
}
