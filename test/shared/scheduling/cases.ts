import { uniformInt } from "pure-rand/distribution/uniformInt";
import { mersenne } from "pure-rand/generator/mersenne";
import { dateOf, dayOf } from "../../../src/shared/basics/dates.ts";
import { frameProblem } from "../../../src/shared/model/problem.ts";
import { completeTables } from "../../../src/shared/data/schema/tables.ts";

/** A Monday. */
export const RELEASE = "2027-03-01";
export const date = (day) => dateOf(dayOf(RELEASE) + day);
export const problemOf = (tables, request = {}) => frameProblem(completeTables(tables), request, RELEASE);

export function dice(seed) {
  const generator = mersenne(seed);
  const int = (least, most) => uniformInt(generator, least, most);
  return { int, chance: (percent) => int(1, 100) <= percent, pick: (among) => among[int(0, among.length - 1)] };
}

/** A small network with shared parts, stock, lanes both ways, calendars and bookings. */
export function randomTables(seed, { skus = 4, sites = ["A", "B"], receipts = false } = {}) {
  const { int, chance, pick } = dice(seed);
  const tables = completeTables();
  const [shared, stocked, calendars] = [chance(60), chance(40), chance(70)];
  const add = (row, inputs, floor) => {
    const stroke = `s${tables.strokes.length}`;
    tables.strokes.push({ stroke, cost: int(0, 9), fixedCost: int(0, 12), leadTime: int(0, 3), ...row });
    for (const input of inputs) tables.inputs.push({ stroke, ...input });
    if (floor) tables.uses.push({ stroke, resource: floor, amount: pick([1, 1, 1.5, 2]) });
  };
  const parents = Array.from({ length: skus }, (_, sku) => (sku ? [int(0, (sku - 1) >> 1)] : []));
  for (let sku = 2; sku < skus; sku++) if (shared && chance(40)) parents[sku].push(int(0, sku - 1));
  for (let sku = 0; sku < skus; sku++) {
    const parts = parents.flatMap((of, part) => (of.includes(sku) ? [{ sku: `K${part}`, quantity: int(1, 2) }] : []));
    for (const site of sites) {
      for (let maker = site === sites[0] ? int(1, 2) : int(0, 1); maker; maker--) {
        const sizes = { timePerRun: pick([0, 0, 0, 0.3]), quantity: pick([1, 1, 3]), minRuns: pick([0, 0, 0, 2]) };
        const kind = parts.length || chance(50) ? "assembly" : "purchase";
        const floor = chance(kind === "assembly" ? 90 : 40) && `floor ${site}`;
        add({ sku: `K${sku}`, site, kind, ...sizes, ...(maker === 2 && chance(20) && { maxRuns: 2 }) }, parts, floor);
      }
      for (const from of sites) {
        if (from === site || !chance(50)) continue;
        add(
          { sku: `K${sku}`, site, leadTime: int(0, 2) },
          [{ sku: `K${sku}`, site: from }],
          chance(15) && `floor ${from}`,
        );
      }
      const stock = stocked && chance(30) ? int(1, 3) : 0;
      tables.items.push({ sku: `K${sku}`, site, stock, holdingCost: pick([0, 0.25, 1, 2]) });
    }
  }
  for (const site of sites) {
    const resource = `floor ${site}`;
    tables.resources.push({ resource, site, capacity: pick([2, 2, 3]), costPerDay: int(0, 1) });
    for (let left = int(0, 3); left; left--) {
      const from = int(-1, 10);
      tables.bookings.push({
        resource,
        from: date(from),
        to: date(from + int(0, 2)),
        amount: int(1, 2),
        order: `old ${left}`,
      });
    }
    if (!calendars) continue;
    tables.sites.push({ site, workdays: pick(["Mon-Fri", "Mon-Sat", "Sun-Thu"]) });
    if (chance(50)) tables.holidays.push({ site, date: date(int(0, 9)) });
  }
  const due = chance(75) && { due: date(int(2, 14)), latePenalty: pick([0, 1, 6]) };
  tables.orders.push({ order: "O1", sku: "K0", site: sites[0], quantity: int(1, 2), release: RELEASE, ...due });
  for (let left = receipts ? int(1, 3) : 0; left; left--) {
    const { sku, site } = pick(tables.items);
    tables.receipts.push({ receipt: `PO ${left}`, sku, site, quantity: int(1, 3), date: date(int(-2, 12)) });
  }
  return tables;
}

/** Jobs in one or more modes on two resources, as in the project scheduling literature. */
export function randomProject(seed, jobs, modes) {
  const { int, chance } = dice(seed);
  const tables = completeTables({ resources: ["R1", "R2"].map((resource) => ({ resource, capacity: int(5, 7) })) });
  tables.strokes.push({ stroke: "end", sku: "end", site: "S" });
  for (let job = 0; job < jobs; job++) {
    const before = Array.from({ length: job }, (_, other) => other).filter(() => chance(18));
    tables.inputs.push({ stroke: "end", sku: `J${job}` });
    for (let mode = 0; mode < modes; mode++) {
      const stroke = `J${job} mode ${mode}`;
      tables.strokes.push({ stroke, sku: `J${job}`, site: "S", quantity: 1000, leadTime: int(1, 5), cost: int(0, 5) });
      tables.inputs.push(...before.map((other) => ({ stroke, sku: `J${other}` })));
      tables.uses.push(...["R1", "R2"].map((resource) => ({ stroke, resource, amount: int(0, 5) })));
    }
  }
  tables.orders.push({ order: "O1", sku: "end", site: "S", release: RELEASE });
  return tables;
}

export const STROKES = ["fit", "weld", "buy steel", "buy motor"];

/** A mill from a welded or a bought frame, on one floor that an earlier order holds for a week. */
export function workshop() {
  return completeTables({
    strokes: [
      { stroke: "buy steel", sku: "steel", site: "A", supplier: "Forge", cost: 10, leadTime: 3 },
      { stroke: "buy motor", sku: "motor", site: "A", cost: 200, leadTime: 10 },
      { stroke: "buy frame", sku: "frame", site: "A", cost: 500, leadTime: 8 },
      { stroke: "weld", sku: "frame", site: "A", cost: 100, leadTime: 3 },
      { stroke: "fit", sku: "mill", site: "A", cost: 100, leadTime: 2 },
    ],
    inputs: [
      { stroke: "weld", sku: "steel", quantity: 3 },
      { stroke: "fit", sku: "frame" },
      { stroke: "fit", sku: "motor" },
    ],
    items: [
      { sku: "steel", site: "A", stock: 1, holdingCost: 1 },
      { sku: "motor", site: "A", holdingCost: 2 },
    ],
    resources: [{ resource: "floor A", site: "A" }],
    uses: ["weld", "fit"].map((stroke) => ({ stroke, resource: "floor A" })),
    bookings: [{ resource: "floor A", from: "2027-03-03", to: "2027-03-09", order: "order 118" }],
    sites: [{ site: "A", workdays: "Mon-Fri" }],
    holidays: [{ site: "A", date: "2027-03-12" }],
    orders: [{ order: "O1", sku: "mill", site: "A", release: RELEASE, due: "2027-03-17", latePenalty: 50 }],
  });
}
