import { groupBy } from "../../basics/group.ts";
import { dataError } from "../../basics/faults.ts";
import type { Row, Tables } from "../../data/schema/tables.ts";
import { billsOf, withAllParts, withoutSkus } from "./bill.ts";
import { freeName } from "./names.ts";

/** A part that the tables do not know yet. It is bought for each plant that needs it. */
export interface NewPart {
  description?: string;
  supplier?: string;
  cost: number;
  leadTime: number;
}

/** `remove` alone drops a part, `add` alone adds one, and both swap it. The same SKU in both changes its quantity. */
export interface PartChange {
  /** The SKUs from the product down to the assembly that changes. Other uses of that assembly stay as they are. */
  path: string[];
  remove?: string;
  add?: string;
  /** For one unit of the assembly. Default: that of the part removed, else 1. */
  quantity?: number;
  newPart?: NewPart;
}

export interface Customised {
  tables: Tables;
  /** The customised product. */
  sku: string;
  /** The copies and the new parts. */
  created: string[];
  /** The strokes that are not copied, since they would deliver the assembly without the changes. */
  leftOut: string[];
}

function checkChanges(tables: Tables, product: string, changes: readonly PartChange[], skus: Set<string>): void {
  const bills = billsOf(tables);
  const holds = (assembly: string, part: string): boolean =>
    bills.get(assembly)?.some(({ sku }) => sku === part) ?? false;
  const refuse = (
    message: string,
    fix = "Take that change back, and make it again on the product as it is now.",
  ): never => {
    throw dataError(message, fix);
  };
  for (const change of changes) {
    const { path, remove, add, newPart } = change;
    const assembly = path.at(-1)!;
    if (path[0] !== product) refuse(`A change is to ${path[0]}, but the order is for ${product}.`);
    for (const [depth, part] of [...path.slice(1), ...(remove === undefined ? [] : [remove])].entries()) {
      if (!holds(path[depth], part)) refuse(`${path[depth]} has no part ${part}.`);
    }
    if (!bills.has(assembly))
      refuse(`${assembly} is not assembled, so it has no parts to change.`, "Swap it as a whole.");
    const clashes = (other: PartChange): boolean =>
      other !== change &&
      path.every((sku, depth) => other.path[depth] === sku) &&
      (other.path[path.length] ?? other.remove) === remove;
    if (
      remove !== undefined &&
      changes.some((other) => clashes(other) && (add !== remove || other.path.length === path.length))
    ) {
      refuse(`${remove} is changed twice in ${assembly}.`, "Keep one of the changes.");
    }
    if (add === undefined) continue;
    if (newPart && skus.has(add))
      refuse(`There already is a part ${add}.`, "Pick it from the list, or give the new part another SKU.");
    if (!skus.has(add) && !changes.some((other) => other.add === add && other.newPart)) {
      refuse(`There is no part ${add}.`, "Pick one from the list, or give its price and lead time.");
    }
    const inside = withAllParts(bills, [add]);
    if (path.some((sku) => inside.has(sku)))
      refuse(`${add} cannot go into ${assembly}, which is part of it.`, "Pick another part.");
  }
}

/**
 * Copies a product with some parts changed. Each assembly from the product down to a change is copied under a SKU that
 * ends in `tag`, with all its plants and transports, and the rest of the bill is shared with the original. SKUs in
 * `own` are earlier copies that nothing else uses, and are changed in place.
 */
export function customise(
  tables: Tables,
  product: string,
  changes: readonly PartChange[],
  tag: string,
  own: ReadonlySet<string> = new Set(),
): Customised {
  const skus = new Set([...tables.strokes, ...tables.inputs, ...tables.items].map((row) => row.sku));
  checkChanges(tables, product, changes, skus);
  for (const { add } of changes) if (add !== undefined) skus.add(add);
  const strokeNames = new Set(tables.strokes.map((row) => row.stroke));
  const inputsOf = groupBy(tables.inputs, (row) => row.stroke);
  const added: Pick<Tables, "strokes" | "inputs" | "uses" | "items"> = { strokes: [], inputs: [], uses: [], items: [] };
  const replaced = new Set<string>();
  const created = new Set<string>();
  const leftOut = new Set<string>();

  function buy(sku: string, site: string): void {
    const part = changes.find((change) => change.add === sku && change.newPart)?.newPart;
    if (!part || added.strokes.some((row) => row.sku === sku && row.site === site)) return;
    const { description, supplier, cost, leadTime } = part;
    const stroke = freeName(strokeNames, (suffix) => `Buy ${sku} for ${site}${suffix}`);
    added.strokes.push({ stroke, sku, site, cost, leadTime, ...(supplier && { supplier }) });
    if (description) added.items.push({ sku, site, description });
    created.add(sku);
  }

  /** Undefined where this way of building does not hold a part that is to change. */
  function changeInputs(
    maker: Row<"strokes">,
    here: PartChange[],
    copies: Map<string, string>,
  ): Row<"inputs">[] | undefined {
    let rows = inputsOf.get(maker.stroke) ?? [];
    const holds = (part: string): boolean => rows.some(({ sku }) => sku === part);
    if (!rows.length) return undefined;
    if (rows.every(({ sku }) => sku === maker.sku)) return rows;
    const needed = [...copies.keys(), ...here.flatMap(({ remove, add }) => (add === undefined ? [] : (remove ?? [])))];
    if (!needed.every(holds)) return undefined;
    const original = rows;
    rows = rows.filter(({ sku }) => !here.some(({ remove }) => remove === sku));
    for (const { remove, add, quantity } of here) {
      if (add === undefined) continue;
      const old = original.filter(({ sku }) => sku === remove);
      const perRun = { quantity: (quantity ?? 1) * (maker.quantity ?? 1) };
      const fresh = quantity === undefined && old.length ? old : [{ stroke: maker.stroke, ...old.at(0), ...perRun }];
      rows.push(...fresh.map((row) => ({ ...row, sku: add })));
    }
    if (!rows.length) throw dataError(`${maker.sku} would have no parts left.`, "Drop it as a whole.");
    return rows;
  }

  function copy(sku: string, depth: number, below: readonly PartChange[]): string {
    const inPlace = own.has(sku) && !replaced.has(sku);
    const copySku = inPlace ? sku : freeName(skus, (suffix) => `${sku}-${tag}${suffix}`);
    (inPlace ? replaced : created).add(copySku);
    const here = below.filter(({ path }) => path.length === depth + 1);
    const deeper = groupBy(
      below.filter(({ path }) => path.length > depth + 1),
      ({ path }) => path[depth + 1],
    );
    const copies = new Map(Array.from(deeper, ([part, ofPart]) => [part, copy(part, depth + 1, ofPart)]));
    let assembled = false;
    for (const maker of tables.strokes.filter((row) => row.sku === sku)) {
      const inputs = changeInputs(maker, here, copies);
      if (!inputs) {
        leftOut.add(maker.stroke);
        continue;
      }
      const stroke = inPlace ? maker.stroke : freeName(strokeNames, (suffix) => `${maker.stroke} (${tag}${suffix})`);
      added.strokes.push(inPlace ? maker : { ...maker, stroke, sku: copySku, copyOf: maker.stroke });
      for (const row of inputs) {
        assembled ||= row.sku !== sku;
        added.inputs.push({ ...row, stroke, sku: row.sku === sku ? copySku : (copies.get(row.sku) ?? row.sku) });
        buy(row.sku, row.site ?? maker.site);
      }
      for (const row of tables.uses) if (row.stroke === maker.stroke) added.uses.push({ ...row, stroke });
    }
    if (!assembled) {
      throw dataError(
        `No way of building ${sku} holds all the parts that you changed.`,
        "Take one of those changes back.",
      );
    }
    // Stock of the standard assembly is not stock of the customised one.
    for (const row of inPlace ? [] : tables.items.filter((item) => item.sku === sku)) {
      const item = { ...row, sku: copySku };
      delete item.stock;
      added.items.push(item);
    }
    return copySku;
  }

  const sku = copy(product, 0, changes);
  const rest = withoutSkus(tables, replaced);
  return {
    tables: {
      ...tables,
      strokes: [...rest.strokes, ...added.strokes],
      inputs: [...rest.inputs, ...added.inputs],
      uses: [...rest.uses, ...added.uses],
      items: [...tables.items, ...added.items],
    },
    sku,
    created: [...created],
    leftOut: [...leftOut],
  };
}

/** "HEAD: E-SPINDLE in place of SPINDLE". */
export function describeChange({ path, remove, add, quantity }: PartChange, nameOf: (sku: string) => string): string {
  const times = quantity === undefined ? "" : `${quantity} × `;
  const what =
    add === undefined
      ? `without ${nameOf(remove!)}`
      : remove === undefined
        ? `with ${times}${nameOf(add)} added`
        : `with ${times}${nameOf(add)}${add === remove ? "" : ` in place of ${nameOf(remove)}`}`;
  return `${nameOf(path.at(-1)!)} ${what}`;
}
