import { groupBy } from "../../basics/group.ts";
import { sameRow } from "../../data/rows.ts";
import type { AnyRow, Row, Tables } from "../../data/schema/tables.ts";
import { freeName } from "./names.ts";

/*
 * Keeps customised products in step with the products that they were copied from. It is a three-way merge: where a
 * change alters an original, its copy takes the same change, unless the copy already differed in that cell or part.
 * So the customisation itself, and whatever the planner has typed into a copy, stays.
 */

type Stroke = Row<"strokes">;
type Input = Row<"inputs">;

/** A stroke with the rows that belong to it. */
interface Operation {
  row: Stroke;
  inputs: Input[];
  uses: Row<"uses">[];
}

/** The cells in which a copy is meant to differ. */
const OWN_CELLS = new Set(["stroke", "sku", "copyOf"]);

function operationsOf(tables: Tables): Map<string, Operation> {
  const inputs = groupBy(tables.inputs, ({ stroke }) => stroke);
  const uses = groupBy(tables.uses, ({ stroke }) => stroke);
  return new Map(
    tables.strokes.map((row) => [
      row.stroke,
      { row, inputs: inputs.get(row.stroke) ?? [], uses: uses.get(row.stroke) ?? [] },
    ]),
  );
}

/** Whether the rows agree in all but these cells. */
function sameRows(a: AnyRow[], b: AnyRow[], ignored: AnyRow): boolean {
  return a.length === b.length && a.every((row, at) => sameRow({ ...row, ...ignored }, { ...b[at], ...ignored }));
}

function mergeCells(copy: AnyRow, was: AnyRow, is: AnyRow): AnyRow {
  const merged = { ...copy };
  for (const key in { ...was, ...is }) {
    if (OWN_CELLS.has(key) || copy[key] !== was[key]) continue;
    if (is[key] === undefined) delete merged[key];
    else merged[key] = is[key];
  }
  return merged;
}

/** `standardOf` gives the SKU from which a customised one was copied. */
function mergeInputs(copy: Operation, was: Operation, is: Operation, standardOf: Map<string, string>): Input[] {
  const named = new Set([...was.inputs, ...is.inputs].map(({ sku }) => sku));
  const partOf = ({ sku }: Input): string => (named.has(sku) ? sku : (standardOf.get(sku) ?? sku));
  const [own, old, fresh] = [copy, was, is].map(({ inputs }) => groupBy(inputs, partOf));
  return [...new Set([...own.keys(), ...fresh.keys()])].flatMap((part) => {
    const rows = own.get(part) ?? [];
    if (!sameRows(rows, old.get(part) ?? [], { stroke: "", sku: "" })) return rows;
    const sku = rows[0]?.sku ?? (part === is.row.sku ? copy.row.sku : part);
    return (fresh.get(part) ?? []).map((row) => ({ ...row, stroke: copy.row.stroke, sku }));
  });
}

function merge(copy: Operation, was: Operation, is: Operation, standardOf: Map<string, string>): Operation {
  const { stroke } = copy.row;
  return {
    row: mergeCells(copy.row, was.row, is.row) as Stroke,
    inputs: mergeInputs(copy, was, is, standardOf),
    uses: sameRows(copy.uses, was.uses, { stroke: "" }) ? is.uses.map((row) => ({ ...row, stroke })) : copy.uses,
  };
}

const isAssembly = ({ row, inputs }: Operation): boolean => inputs.some(({ sku }) => sku !== row.sku);

/** The units of each part in one unit of what the stroke makes. */
function partsOf({ row, inputs }: Operation): Map<string, number> {
  const parts = new Map<string, number>();
  for (const { sku, quantity = 1 } of inputs) parts.set(sku, (parts.get(sku) ?? 0) + quantity / (row.quantity ?? 1));
  return parts;
}

/**
 * The inputs of a new way to build the standard assembly, changed as those of `sibling` are from `original`.
 * Undefined where it lacks a part that the customisation replaces.
 */
function customisedInputs(fresh: Operation, sibling: Operation, original: Operation): Input[] | undefined {
  const [custom, standard] = [sibling, original].map(partsOf);
  const removed = [...standard.keys()].filter((sku) => custom.get(sku) !== standard.get(sku));
  const added = sibling.inputs.filter(({ sku }) => custom.get(sku) !== standard.get(sku));
  if (added.length && !removed.every((part) => fresh.inputs.some(({ sku }) => sku === part))) return undefined;
  const perRun = (fresh.row.quantity ?? 1) / (sibling.row.quantity ?? 1);
  return [
    ...fresh.inputs.filter(({ sku }) => !removed.includes(sku)),
    ...added.map(({ site, quantity = 1, ...row }) => ({
      ...row,
      quantity: quantity * perRun,
      // A part that the sibling takes at its own plant is taken at the new stroke's.
      ...(site !== undefined && site !== sibling.row.site && { site }),
    })),
  ];
}

/** Copies a new source of a standard SKU for the customised one that `siblings` make. A purchase cannot be. */
function copyOfNew(fresh: Operation, siblings: Operation[], all: Map<string, Operation>): Operation | undefined {
  const { sku } = siblings[0].row;
  const sibling = siblings.find(isAssembly);
  const inputs = isAssembly(fresh)
    ? sibling && customisedInputs(fresh, sibling, all.get(sibling.row.copyOf!)!)
    : fresh.inputs.map((row) => ({ ...row, sku }));
  if (!inputs?.length) return undefined;
  const stroke = freeName(new Set(all.keys()), (suffix) => `${fresh.row.stroke} (${sku}${suffix})`);
  return {
    row: { ...fresh.row, stroke, sku, copyOf: fresh.row.stroke },
    inputs: inputs.map((row) => ({ ...row, stroke })),
    uses: fresh.uses.map((row) => ({ ...row, stroke })),
  };
}

/** Puts the changed operations' rows in place of the old ones, and new ones at the end. Undefined deletes one. */
function withChanges(tables: Tables, changed: Map<string, Operation | undefined>): Tables {
  function replaced<R extends { stroke: string }>(rows: R[], rowsOf: (operation: Operation) => R[]): R[] {
    const waiting = new Map(Array.from(changed, ([name, operation]) => [name, operation ? rowsOf(operation) : []]));
    const take = (name: string): R[] => waiting.get(name)!.splice(0);
    return [
      ...rows.flatMap((row) => (changed.has(row.stroke) ? take(row.stroke) : [row])),
      ...[...waiting.values()].flat(),
    ];
  }
  return {
    ...tables,
    strokes: replaced(tables.strokes, ({ row }) => [row]),
    inputs: replaced(tables.inputs, ({ inputs }) => [...inputs]),
    uses: replaced(tables.uses, ({ uses }) => [...uses]),
  };
}

/** `after`, with what changed since `before` carried into the copies. The same object where that changes nothing. */
export function followOriginals(before: Tables, after: Tables): Tables {
  const untouched = before.strokes === after.strokes && before.inputs === after.inputs && before.uses === after.uses;
  if (untouched || !before.strokes.some(({ copyOf }) => copyOf !== undefined)) return after;
  const old = operationsOf(before);
  const all = operationsOf(after);
  const changed = new Map<string, Operation | undefined>();
  const put = (name: string, operation?: Operation): void => {
    changed.set(name, operation);
    if (operation) all.set(name, operation);
    else all.delete(name);
  };
  const copies = [...all.values()].filter(({ row }) => row.copyOf !== undefined);
  const standardOf = new Map(
    copies.flatMap(({ row }) => {
      const original = all.get(row.copyOf!) ?? old.get(row.copyOf!);
      return original && original.row.sku !== row.sku ? [[row.sku, original.row.sku] as const] : [];
    }),
  );
  const committed = new Set(after.lots.map(({ stroke }) => stroke));
  const added = [...all.values()].filter(({ row }) => !old.has(row.stroke));

  // A copy of a copy comes later in the table, and so sees its original already changed.
  for (const [sku, group] of groupBy(copies, ({ row }) => row.sku)) {
    if (!group.some(({ row }) => old.has(row.stroke))) continue;
    for (const copy of group) {
      const { stroke, copyOf } = copy.row;
      const was = old.get(old.get(stroke)?.row.copyOf ?? "");
      const is = all.get(copyOf!);
      if (!was) continue;
      // A lot that is committed keeps its stroke, which then only stops being offered.
      if (!is) put(stroke, committed.has(stroke) ? { ...copy, row: { ...copy.row, enabled: false } } : undefined);
      else {
        const merged = merge(copy, was, is, standardOf);
        const rowsOf = ({ row, inputs, uses }: Operation): AnyRow[] => [row, ...inputs, ...uses];
        if (!sameRows(rowsOf(merged), rowsOf(copy), {})) put(stroke, merged);
      }
    }
    const siblings = group.flatMap(({ row }) => (all.has(row.copyOf!) && all.get(row.stroke)) || []);
    for (const fresh of siblings.length ? added.filter(({ row }) => row.sku === standardOf.get(sku)) : []) {
      if (siblings.some(({ row }) => row.copyOf === fresh.row.stroke)) continue;
      const copy = copyOfNew(fresh, siblings, all);
      if (!copy) continue;
      put(copy.row.stroke, copy);
      added.push(copy);
    }
  }
  return changed.size ? withChanges(after, changed) : after;
}
