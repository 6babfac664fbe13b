import { uniformInt } from "pure-rand/distribution/uniformInt";
import { mersenne } from "pure-rand/generator/mersenne";
import { completeTables, type Row, type Tables } from "../src/shared/data/schema/tables.ts";
import { dateOf, dayOf } from "../src/shared/basics/dates.ts";
import { groupBy } from "../src/shared/basics/group.ts";

type Between = (least: number, most: number) => number;

function dice(seed: number): Between {
  const random = mersenne(seed);
  return (least, most) => uniformInt(random, least, most);
}

/** Stages at one site, each with `modes` ways that trade days for cost. The last stage is the order. */
function stages(count: number, modes: number, inputsOf: (stage: number) => number[], between: Between): Tables {
  const strokes: Row<"strokes">[] = [];
  const inputs: Row<"inputs">[] = [];
  for (let stage = 0; stage < count; stage++) {
    const taken = [...new Set(inputsOf(stage))];
    let [leadTime, fixedCost] = [between(1, 4), between(100 * modes, 200 * modes)];
    for (let mode = 0; mode < modes; mode++) {
      const stroke = `S${stage}.${mode}`;
      // One run covers all users, as one activity of a project does.
      strokes.push({ stroke, sku: `S${stage}`, site: "Plant", quantity: count, fixedCost, leadTime });
      for (const input of taken) inputs.push({ stroke, sku: `S${input}` });
      leadTime += between(1, 3);
      fixedCost -= between(10, 100);
    }
  }
  const orders = [{ order: "O", sku: `S${count - 1}`, site: "Plant", release: "2027-03-01" }];
  return completeTables({ strokes, inputs, orders });
}

/** The discrete time–cost trade-off: activities with three modes, each after a few earlier ones. */
export function projectNetwork(activities: number, links: number, seed = 1): Tables {
  const between = dice(seed);
  const unused = new Set<number>();
  const inputsOf = (stage: number): number[] => {
    if (stage === activities) return [...unused];
    const taken =
      stage < 4
        ? []
        : Array.from({ length: links }, () => between(Math.max(0, stage - Math.ceil(activities / 3)), stage - 1));
    for (const input of taken) unused.delete(input);
    unused.add(stage);
    return taken;
  };
  return stages(activities + 1, 3, inputsOf, between);
}

/** Each stage takes the `reach` stages before it. */
export function chain(length: number, modes: number, reach: number, seed = 1): Tables {
  const before = (stage: number): number[] =>
    Array.from({ length: Math.min(reach, stage) }, (_, back) => stage - 1 - back);
  return stages(length, modes, before, dice(seed));
}

/** Makes the cheap parts come in packs, with minimum orders and some stock, so that shared lots do not just add up. */
export function withPacksAndStock(tables: Tables, seed = 1): Tables {
  const between = dice(seed);
  const bought = new Set(tables.strokes.filter((row) => row.kind === "purchase").map((row) => row.sku));
  const strokes = tables.strokes.map((row): Row<"strokes"> => {
    if (row.kind !== "purchase" || (row.cost ?? 0) > 100) return row;
    const pack = [1, 1, 5, 10][between(0, 3)];
    return { ...row, quantity: pack, cost: (row.cost ?? 0) * pack, minRuns: pack === 1 ? between(0, 1) * 10 : 0 };
  });
  const items = tables.items.map((row) =>
    bought.has(row.sku) && !between(0, 19) ? { ...row, stock: between(1, 6) } : row,
  );
  return { ...tables, strokes, items };
}

/** Puts open purchase orders on parts that are bought: some cover a part of the need, and some come too late to wait for. */
export function withReceipts(tables: Tables, count: number, seed = 1): Tables {
  const between = dice(seed);
  const purchases = tables.strokes.filter((row) => row.kind === "purchase");
  const release = dayOf(tables.orders[0].release!);
  const receipts = Array.from({ length: count }, (_, place): Row<"receipts"> => {
    const { sku, site, supplier } = purchases[between(0, purchases.length - 1)];
    return {
      receipt: `PO-${place + 1}`,
      sku,
      site,
      supplier,
      quantity: between(1, 8),
      date: dateOf(release + between(0, 45)),
    };
  });
  return { ...tables, receipts };
}

export interface SupplyChainOptions {
  stages?: number;
  /** Inputs of each stage that has any, at most. */
  links?: number;
  secondSources?: number;
  /** What a second source is: another supplier of a part, another way to make any stage, or buying a made stage in. */
  kind?: "supplier" | "process" | "bought in";
  seed?: number;
}

/**
 * A supply chain in five echelons, from bought parts to the markets, each stage taking many from the echelon before.
 * Each item has one source, but for a few. By default it has 2,000 stages and about 17,000 links.
 */
export function supplyChain({
  stages = 2000,
  links = 24,
  secondSources = 0,
  kind = "supplier",
  seed = 1,
}: SupplyChainOptions = {}): Tables {
  const between = dice(seed);
  const starts = [0, 0.3, 0.45, 0.55, 0.7, 1].map((share) => Math.round(share * stages));
  const strokes: Row<"strokes">[] = [{ stroke: "All markets", sku: "ALL", site: "Plant" }];
  const inputs: Row<"inputs">[] = [];
  const unused = new Set<number>();
  for (let stage = 0; stage < stages; stage++) {
    const echelon = starts.findLastIndex((start) => start <= stage);
    const taken = Array.from({ length: echelon && between(1, links) }, () =>
      between(starts[echelon - 1], starts[echelon] - 1),
    );
    strokes.push({
      stroke: `S${stage}`,
      sku: `S${stage}`,
      site: "Plant",
      cost: between(1, 400) / 100,
      leadTime: between(1, echelon ? 12 : 60),
    });
    for (const input of new Set(taken)) inputs.push({ stroke: `S${stage}`, sku: `S${input}` });
    for (const input of taken) unused.delete(input);
    unused.add(stage);
  }
  for (const stage of unused) inputs.push({ stroke: "All markets", sku: `S${stage}`, quantity: between(1, 5) });

  // Each second source is dearer and faster, and lies on the chain that is longest with those before it.
  const days = new Map(strokes.map(({ sku, leadTime = 0 }) => [sku, leadTime]));
  const inputsOf = groupBy(inputs, ({ stroke }) => stroke);
  const single = new Set(
    strokes.slice(1).filter((_, at) => kind === "process" || at < starts[1] === (kind === "supplier")),
  );
  for (let added = 0; added < secondSources; added++) {
    const chains = new Map<string, { ready: number; rows: Row<"strokes">[] }>();
    for (const row of [...strokes.slice(1, stages + 1), strokes[0]]) {
      const before = (inputsOf.get(row.stroke) ?? []).map(({ sku }) => chains.get(sku)!);
      const longest = before.reduce((a, b) => (b.ready > a.ready ? b : a), { ready: 0, rows: [] });
      chains.set(row.sku, { ready: longest.ready + days.get(row.sku)!, rows: [...longest.rows, row] });
    }
    const critical = chains.get("ALL")!.rows.filter((row) => single.has(row));
    const offered = critical.length ? critical : [...single];
    const first = offered[between(0, offered.length - 1)];
    const stroke = `${first.stroke} again`;
    const cost = first.cost! + between(1, kind === "bought in" ? 5000 : 100) / 100;
    single.delete(first);
    days.set(first.sku, Math.floor(first.leadTime! / 2));
    strokes.push({ ...first, stroke, cost, leadTime: days.get(first.sku) });
    if (kind === "process") inputs.push(...(inputsOf.get(first.stroke) ?? []).map((row) => ({ ...row, stroke })));
  }
  return completeTables({
    strokes,
    inputs,
    orders: [{ order: "O", sku: "ALL", site: "Plant", release: "2027-03-01" }],
  });
}
