import { uniformInt } from "pure-rand/distribution/uniformInt";
import { mersenne } from "pure-rand/generator/mersenne";
import { frameProblem } from "../../../src/shared/model/problem.ts";
import { completeTables } from "../../../src/shared/data/schema/tables.ts";

const SITES = ["A", "B", "C"];

/** A small random network. `plain` leaves out stock, minimums, maximums, pack sizes and run times. */
function randomTables(seed, { plain = false, tree = false, receipts = 0 } = {}) {
  const random = mersenne(seed);
  const below = (n) => uniformInt(random, 0, n - 1);
  const pick = (values) => values[below(values.length)];
  const sometimes = (n, values) => (!plain && below(n) === 0 ? pick(values) : undefined);
  const skuCount = 3 + below(3);
  const sites = SITES.slice(0, pick([1, 2, 2, 3, 3]));
  const coin = pick([1, 1, 0.25, 1 / 3]);
  const strokes = [];
  const inputs = [];
  const items = [];
  const uses = [];
  const add = (sku, site, taken) => {
    const stroke = `s${strokes.length}`;
    strokes.push({
      stroke,
      sku,
      site,
      cost: below(12) * coin,
      fixedCost: below(3) ? below(40) * coin : 0,
      leadTime: below(7),
      quantity: sometimes(6, [2, 5, 0.5]),
      timePerRun: sometimes(8, [0.3, 1]),
      minRuns: sometimes(7, [2, 6]),
      maxRuns: sometimes(10, [6, 12]),
      divisible: sometimes(6, [true]),
    });
    for (const input of taken) inputs.push({ stroke, ...input });
    if (sometimes(8, [true])) uses.push({ stroke, resource: "floor", amount: 2 });
  };
  const parents = Array.from({ length: skuCount }, (_, k) => (k ? below(k) : -1));
  for (let k = 0; k < skuCount; k++) {
    const sku = `K${k}`;
    const parts = parents.flatMap((parent, j) => (j > k && (parent === k || (!tree && below(2))) ? [j] : []));
    for (let n = pick([1, 2, 2, 3]); n > 0; n--) {
      const taken = !k || below(7) ? parts.filter(() => below(12)) : [];
      // Now and then a bill takes something above it, or a part from another site.
      if (!tree && below(40) === 0) taken.push(below(k + 1));
      const rows = taken.map((j) => ({
        sku: `K${j}`,
        site: below(10) ? undefined : pick(sites),
        quantity: sometimes(6, [0.1, 1.5]) ?? 1 + below(3),
      }));
      add(sku, pick(sites), rows);
    }
    for (const to of sites) {
      for (const from of sites) if (from !== to && below(4)) add(sku, to, [{ sku, site: from }]);
      const stock = sometimes(7, [1, 3, 8]);
      if (stock) items.push({ sku, site: to, stock });
    }
  }
  const orders = [{ order: "O", sku: "K0", site: strokes[0].site, quantity: 1 + below(3), release: "2027-01-04" }];
  const resources = [{ resource: "floor", capacity: 2, costPerDay: 1.5 }];
  const coming = Array.from({ length: receipts }, (_, place) => ({
    receipt: `r${place}`,
    sku: `K${below(8) ? 1 + below(skuCount - 1) : 0}`,
    site: pick(sites),
    quantity: pick([1, 2, 3, 4.5, 8, 30]),
    date: `2027-01-${String(1 + below(18)).padStart(2, "0")}`,
  }));
  return completeTables({ strokes, inputs, items, uses, resources, orders, receipts: coming });
}

export const problemFrom = (tables, request = {}) => frameProblem(completeTables(tables), request, "2027-01-04");

/**
 * Every configuration, straight from the tables and with none of the product's code: gives a stroke or none, and some receipts, to each
 * item that a chosen stroke takes, and keeps the choices that meet the definition. Undefined where there are too many.
 */
export function bruteForce(tables, most = 6000) {
  const key = (sku, site) => `${sku}@${site}`;
  const [order] = tables.orders;
  const root = key(order.sku, order.site);
  const stockOf = (item) => tables.items.find((row) => key(row.sku, row.site) === item)?.stock ?? 0;
  const strokes = tables.strokes.map((row) => ({
    ...row,
    item: key(row.sku, row.site),
    takes: tables.inputs
      .filter((i) => i.stroke === row.stroke)
      .map((i) => [key(i.sku, i.site ?? row.site), i.quantity ?? 1]),
    dayCost: tables.uses.some((use) => use.stroke === row.stroke) ? 3 : 0,
  }));
  const receiptsOf = (item) =>
    tables.receipts.filter((row) => key(row.sku, row.site) === item).sort((a, b) => a.date.localeCompare(b.date));
  const arrivalOf = ({ date }) => Math.max(0, (Date.parse(date) - Date.parse(order.release)) / 86_400_000);
  const found = [];
  let tried = 0;

  const judge = (chosen, taken) => {
    const lots = new Map();
    const lotOf = (item) => {
      if (lots.has(item)) return lots.get(item);
      let need = (item === root ? order.quantity : 0) - stockOf(item);
      for (const user of chosen.values()) {
        for (const [input, quantity] of user?.takes ?? []) if (input === item) need += quantity * lotOf(user.item).runs;
      }
      let inTurn = true;
      for (const { quantity } of taken.get(item)) {
        inTurn &&= need > 1e-9;
        need -= quantity;
      }
      const stroke = chosen.get(item);
      const raw = need / (stroke?.quantity ?? 1);
      const runs = Math.max(stroke?.minRuns ?? 0, stroke?.divisible ? raw : Math.ceil(raw - 1e-9));
      const days = Math.max(0, Math.ceil((stroke?.leadTime ?? 0) + (stroke?.timePerRun ?? 0) * runs - 1e-9));
      lots.set(item, {
        runs,
        days,
        valid: inTurn && need > 1e-9 === Boolean(stroke) && !(runs > stroke?.maxRuns + 1e-9),
      });
      return lots.get(item);
    };
    if (![...chosen.keys()].every((item) => lotOf(item).valid)) return;
    const used = [...chosen.values()].filter(Boolean);
    const ready = (item) => Math.max(made(item), ...taken.get(item).map(arrivalOf));
    const made = (item) =>
      chosen.get(item) ? lotOf(item).days + Math.max(0, ...chosen.get(item).takes.map(([input]) => ready(input))) : 0;
    const costOf = (s) => s.fixedCost + s.cost * lotOf(s.item).runs + s.dayCost * lotOf(s.item).days;
    found.push({
      strokes: used.map((s) => s.stroke),
      receipts: [...taken.values()].flat().map((row) => row.receipt),
      cost: used.reduce((sum, s) => sum + costOf(s), 0),
      leadTime: ready(root),
    });
  };
  const reaches = (chosen, from, to) =>
    from === to || (chosen.get(from)?.takes ?? []).some(([i]) => reaches(chosen, i, to));
  const extend = (chosen, taken, open) => {
    if (++tried > 8 * most) return;
    const [item, ...rest] = open.filter((each) => !chosen.has(each));
    if (!item) return judge(chosen, taken);
    for (let count = 0; count <= receiptsOf(item).length; count++) {
      const now = new Map(taken).set(item, receiptsOf(item).slice(0, count));
      if (stockOf(item) || count) extend(new Map(chosen).set(item, undefined), now, rest);
      for (const stroke of strokes) {
        if (stroke.item !== item || stroke.takes.some(([input]) => reaches(chosen, input, item))) continue;
        extend(new Map(chosen).set(item, stroke), now, [...rest, ...stroke.takes.map(([input]) => input)]);
      }
    }
  };
  extend(new Map(), new Map(), [root]);
  return tried > 8 * most || found.length > most ? undefined : found;
}

export const rounded = (cost) => Math.round(cost * 1e5) / 1e5 + 0;
export const pointsOf = (configurations) => configurations.map(({ leadTime, cost }) => [leadTime, rounded(cost)]);

export function frontOf(configurations) {
  const front: number[][] = [];
  for (const point of pointsOf(configurations).sort((a, b) => a[0] - b[0] || a[1] - b[1])) {
    if (!front.length || point[1] < front.at(-1)![1]) front.push(point);
  }
  return front;
}

/** Seeded networks of all kinds, most of them with receipts, each with its configurations by brute force. */
export function* solvedNetworks(count, first = Number(process.env.FIRST_SEED ?? 1)) {
  for (let seed = first; seed < first + count * Number(process.env.SEED_FACTOR ?? 1); seed++) {
    const tables = randomTables(seed, {
      plain: seed % 3 === 0,
      tree: seed % 7 === 0,
      receipts: [0, 0, 2, 3, 5][seed % 5],
    });
    const all = bruteForce(tables, 1500);
    if (all) yield { seed, tables, problem: problemFrom(tables), all };
  }
}
