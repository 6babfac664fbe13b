import { uniformInt } from "pure-rand/distribution/uniformInt";
import { mersenne } from "pure-rand/generator/mersenne";
import { dateOf, dayOf } from "../src/shared/basics/dates.ts";
import { completeTables, type Row, type Tables } from "../src/shared/data/schema/tables.ts";
import { CARRIERS, HEAVY_CARRIER, MODULES, PART_TYPES, type PartType, PLANTS, TRADES } from "./machine-catalogue.ts";

export interface MachineOptions {
  /** Bought parts in the bill, substitutes aside. Default 300. */
  parts?: number;
  /** The share of the parts that go into several assemblies. Default 0. */
  sharedShare?: number;
  /** From 1 to 6. Default 3. */
  plants?: number;
  seed?: number;
}

const PARTS_PER_UNIT = 12;
const UNITS_PER_MODULE = 4;
const RELEASE = dayOf("2027-03-01");

interface Part {
  sku: string;
  name: string;
  /** What one piece is worth, which sets its freight and its holding cost. */
  value: number;
}

interface Line {
  part: Part;
  quantity: number;
}

const LEVELS = {
  unit: { prefix: "U", cost: 1500, floor: "unit floor", area: [20, 40] },
  module: { prefix: "M", cost: 3800, floor: "module bays", area: [1, 1] },
  machine: { prefix: "MILL", cost: 14000, floor: "final bay", area: [1, 1] },
};

/**
 * An invented machine of units, modules and a final assembly, with about 11 strokes a part: several offers for each
 * part, lanes between all plants, and each assembly at two or three of them. The same options give the same tables.
 */
export function generateMachine({ parts = 300, sharedShare = 0, plants = 3, seed = 1 }: MachineOptions = {}): Tables {
  if (!(plants >= 1 && plants <= PLANTS.length)) throw new RangeError(`A machine has 1 to ${PLANTS.length} plants.`);
  const works = new Works(plants, seed);
  const unitCount = Math.ceil(parts / PARTS_PER_UNIT);
  const moduleCount = Math.ceil(unitCount / UNITS_PER_MODULE);
  const moduleOf = (unit: number): number => Math.floor(unit / UNITS_PER_MODULE);
  const nameOf = (module: number, unit?: number): string => {
    const [name, units] = MODULES[module % MODULES.length];
    const round = Math.floor(module / MODULES.length);
    return `${unit === undefined ? name : units[unit % UNITS_PER_MODULE]}${round ? ` ${round + 1}` : ""}`;
  };

  const shared = Array.from({ length: unitCount }, (): Line[] => []);
  const sharedCount = Math.round(parts * sharedShare);
  for (let made = 0; made < sharedCount; made++) {
    const type = works.pick(PART_TYPES);
    const part = works.buy(`Standard ${type.name} ${made + 1}`, type);
    for (const bill of works.sample(shared, works.between(2, 6))) bill.push(works.lineOf(part, type));
  }

  // The machine and each module take a few parts of their own, and the units share out the rest.
  let left = parts - sharedCount;
  const ownCount = (wanted: number, keep = 0): number => {
    const count = Math.max(0, Math.min(left - keep, wanted));
    left -= count;
    return count;
  };
  const finalCount = ownCount(2, unitCount);
  const moduleCounts = Array.from({ length: moduleCount }, () => ownCount(3, unitCount));
  const modules: Line[] = [];
  for (const [module, count] of moduleCounts.entries()) {
    const units: Line[] = [];
    for (let unit = module * UNITS_PER_MODULE; unit < unitCount && moduleOf(unit) === module; unit++) {
      const own = ownCount(Math.ceil(left / (unitCount - unit)));
      units.push(works.assemble("unit", nameOf(module, unit), shared[unit], own));
    }
    modules.push(works.assemble("module", nameOf(module), units, count));
  }
  works.deliver(works.assemble("machine", "Machining centre", modules, finalCount).part);
  works.addFloors(Math.ceil(parts / 300));
  return works.tables;
}

const inSentence = (name: string): string => name.replace(/^.(?!-)/, (letter) => letter.toLowerCase());

/** The tables as they grow, and the random numbers that fill them. */
class Works {
  readonly tables = completeTables();
  readonly #plants;
  readonly #random;
  readonly #counts = new Map<string, number>();

  constructor(plants: number, seed: number) {
    this.#plants = PLANTS.slice(0, plants);
    this.#random = mersenne(seed);
  }

  between(least: number, most: number): number {
    return uniformInt(this.#random, least, most);
  }

  pick<T>(values: readonly T[]): T {
    return values[this.between(0, values.length - 1)];
  }

  sample<T>(values: readonly T[], count: number): T[] {
    const pool = [...values];
    return Array.from(
      { length: Math.min(count, pool.length) },
      () => pool.splice(this.between(0, pool.length - 1), 1)[0],
    );
  }

  lineOf(part: Part, type: PartType): Line {
    return { part, quantity: this.pick([1, 1, 2, 4].filter((quantity) => quantity <= type.most)) };
  }

  buy(name: string, type: PartType): Part {
    const part = { sku: this.#nextSku("P"), name, value: this.#around(type.price, 50) };
    for (const supplier of this.sample(TRADES[type.trade], this.pick([1, 2, 2]))) {
      const cost = this.#around(part.value, 12);
      const days = this.#around(type.days, 30);
      const express = this.between(1, 100) <= 55;
      for (const { site } of this.sample(this.#plants, this.between(1, 2))) {
        const stroke = `Buy ${inSentence(name)} from ${supplier.split(" ")[0]} for ${site}`;
        const offer = { sku: part.sku, site, kind: "purchase", supplier } as const;
        const late = this.pick([0.1, 0.15, 0.2, 0.4]);
        this.#add({ stroke, ...offer, cost, fixedCost: this.between(20, 80) }, days, late);
        if (!express) continue;
        const rush = { cost: Math.round(cost * 1.25), fixedCost: this.between(80, 200) };
        this.#add({ stroke: `${stroke} express`, ...offer, ...rush }, Math.ceil(days / 2), late * 2);
      }
    }
    this.#stockAndConnect(part, 0.015);
    return part;
  }

  /** Buys `ownParts` new parts, and builds the assembly from those and `given`. Some get a second bill. */
  assemble(level: keyof typeof LEVELS, name: string, given: Line[], ownParts: number): Line {
    const { prefix, cost, floor, area } = LEVELS[level];
    const types = this.sample(PART_TYPES, ownParts);
    const own = types.map((type) => this.lineOf(this.buy(`${name} ${type.name}`, type), type));
    const bills = [[...given, ...own]];
    const last = types.at(-1);
    if (last && level !== "machine" && this.between(1, 4) === 1) {
      bills.push([...bills[0].slice(0, -1), this.lineOf(this.buy(`${name} ${last.name} type B`, last), last)]);
    }
    const value = bills[0].reduce((sum, line) => sum + line.part.value * line.quantity, cost);
    const part = { sku: level === "machine" ? prefix : this.#nextSku(prefix), name, value };
    const amount = this.between(area[0], area[1]);
    for (const { site, rate } of this.sample(this.#plants, level === "machine" ? 3 : this.between(2, 3))) {
      for (const [variant, bill] of bills.entries()) {
        const stroke = `Build ${inSentence(name)}${variant ? " type B" : ""} in ${site}`;
        const row = { stroke, sku: part.sku, site, kind: "assembly", timePerRun: 1 } as const;
        this.#add({ ...row, cost: this.#around(cost * rate, 25) }, this.between(2, 11), 0.25);
        for (const { part, quantity } of bill) this.tables.inputs.push({ stroke, sku: part.sku, site, quantity });
        this.tables.uses.push({ stroke, resource: `${site} ${floor}`, amount });
      }
    }
    this.#stockAndConnect(part, 0.012);
    return { part, quantity: 1 };
  }

  deliver({ sku, name }: Part): void {
    const site = "Customer";
    for (const { site: from } of this.#plants) {
      const row = { stroke: `Ship ${inSentence(name)} from ${from}`, sku, site, supplier: HEAVY_CARRIER };
      this.#move({ ...row, cost: this.#around(3500, 10) }, from, this.between(12, 15));
      this.#move({ ...row, stroke: `${row.stroke} express`, cost: this.#around(9400, 5) }, from, this.between(4, 7));
    }
    this.tables.items.push({ sku, site, description: name, holdingCost: 60 });
    for (const [order, customer, release, days, latePenalty] of [
      ["SO-2041", "Arvenna Aerostructures", RELEASE, 91, 1500],
      ["SO-2042", "Turbessa Energy", RELEASE + 7, 105, 1000],
    ] as const) {
      const dates = { release: dateOf(release), due: dateOf(release + days) };
      this.tables.orders.push({ order, sku, site, quantity: 1, ...dates, latePenalty, customer });
    }
  }

  /** Floors for `scale` times 300 parts, partly booked by earlier orders, and the plants' calendars. */
  addFloors(scale: number): void {
    let order = 2020;
    for (const { site, workdays, rate, holidays } of this.#plants) {
      this.tables.sites.push({ site, workdays });
      for (const day of holidays) this.tables.holidays.push({ site, date: `2027-${day}` });
      for (const [{ floor }, capacity, price, amount, firstDay] of [
        [LEVELS.unit, 240 * scale, 1, 80 * scale, 10],
        [LEVELS.module, 3 * scale, 90, scale, 30],
        [LEVELS.machine, 1, 240, 1, 40],
      ] as const) {
        const resource = `${site} ${floor}`;
        this.tables.resources.push({ resource, site, capacity, costPerDay: price * rate });
        const from = RELEASE + firstDay + this.between(-10, 10);
        // The first plant is the busy one, so that ranking alone can mislead.
        const backlog = site === PLANTS[0].site && floor === LEVELS.machine.floor ? 24 : 0;
        const dates = { from: dateOf(from), to: dateOf(from + this.between(14, 35) + backlog) };
        this.tables.bookings.push({ resource, ...dates, amount, order: `SO-${order++}` });
      }
    }
  }

  #stockAndConnect({ sku, name, value }: Part, freightShare: number): void {
    for (const { site } of this.#plants) {
      this.tables.items.push({ sku, site, description: name, holdingCost: Math.ceil(value * 0.04) / 100 });
      for (const { site: from } of this.#plants) {
        if (from === site) continue;
        const price = { cost: this.#around(2 + value * freightShare, 40), fixedCost: this.between(10, 40) };
        const row = {
          stroke: `Truck ${inSentence(name)} from ${from} to ${site}`,
          sku,
          site,
          supplier: this.pick(CARRIERS),
          ...price,
        };
        this.#move(row, from, this.between(2, 5));
      }
    }
  }

  #move(row: Row<"strokes">, from: string, days: number): void {
    this.#add({ ...row, kind: "transport" }, days, 0.2);
    this.tables.inputs.push({ stroke: row.stroke, sku: row.sku, site: from, quantity: 1 });
  }

  #add(row: Row<"strokes">, leadTime: number, lateShare: number): void {
    const spread = { leadTimeMin: Math.ceil(leadTime * 0.9), leadTimeMax: Math.ceil(leadTime * (1 + lateShare)) };
    this.tables.strokes.push({ ...row, leadTime, ...spread });
  }

  #around(value: number, percent: number): number {
    return Math.max(1, Math.round((value * this.between(100 - percent, 100 + percent)) / 100));
  }

  #nextSku(prefix: string): string {
    const count = (this.#counts.get(prefix) ?? 0) + 1;
    this.#counts.set(prefix, count);
    return `${prefix}${String(count).padStart(prefix === "P" ? 3 : 2, "0")}`;
  }
}
