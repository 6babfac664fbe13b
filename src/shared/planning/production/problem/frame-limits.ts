import { fillRows } from "../../../data/schema/columns.ts";
import type { Network, Stroke } from "../../../model/network.ts";
import { schema, type Tables } from "../../../data/schema/tables.ts";
import { keyOfCells } from "../../../data/rows.ts";
import { type Limit, listAt, type Load, type Rate } from "./problem.ts";
import { sum } from "../../periods/series.ts";
import { ALWAYS_OPEN, type Timeline } from "../../periods/timeline.ts";

interface Capacity {
  limits: Limit[];
  /** What a lot of this duration, started in this period, takes of each limit and pays for resources. */
  loadsOf(stroke: Stroke, period: number, duration: number): { loads: Load[]; resourceCost: Rate };
}

/** Resources in hours and suppliers in units, as one kind of limit. The resources come first. */
export function frameLimits(tables: Tables, network: Network, timeline: Timeline): Capacity {
  const hoursPerDay = fillRows(schema.resources, tables.resources).map((row) => row.hoursPerDay);
  const hours = new Map(tables.resourcePeriods.map((row) => [keyOfCells(row.resource, row.period), row.hours]));
  const workdays: number[][] = [];
  const limits = network.resources.map(({ index, name, site, capacity, bookings }): Limit => {
    const calendar = timeline.dated && site !== undefined ? network.calendarOf(site) : ALWAYS_OPEN;
    workdays.push([]);
    const free = timeline.periods.map(({ period }, at) => {
      const days = timeline.workdaysIn(at, calendar);
      workdays[index].push(days.length);
      const bookedOn = (day: number): number => sum(bookings, (b) => (b.from <= day && day <= b.to ? b.amount : 0));
      const booked = timeline.dated ? sum(days, (day) => Math.min(capacity, bookedOn(day))) : 0;
      const all = hours.get(keyOfCells(name, period)) ?? capacity * days.length * hoursPerDay[index];
      return Math.max(0, all - booked * hoursPerDay[index]);
    });
    return { kind: "resource", name, site, capacity: free };
  });

  const supplierLimits = new Map<string, number>();
  const generalFirst = [...tables.supplierLimits].sort((a, b) => Number(!!a.period) - Number(!!b.period));
  for (const { supplier: name, sku, period, quantity } of generalFirst) {
    if (!supplierLimits.has(keyOfCells(name, sku))) {
      supplierLimits.set(keyOfCells(name, sku), limits.length);
      limits.push({ kind: "supplier", name, sku, capacity: timeline.periods.map(() => Infinity) });
    }
    const { capacity } = limits[supplierLimits.get(keyOfCells(name, sku))!];
    if (period === undefined) capacity.fill(quantity);
    else capacity[timeline.indexOf(period)] = quantity;
  }

  const resources = new Map(network.resources.map((resource) => [resource.name, resource]));
  const uses = new Map<string, (Tables["uses"][number] & { amount: number })[]>();
  for (const row of fillRows(schema.uses, tables.uses)) listAt(uses, row.stroke).push(row);

  function loadsOf(stroke: Stroke, period: number, duration: number): ReturnType<Capacity["loadsOf"]> {
    const loads: Load[] = [];
    const resourceCost = { perLot: 0, perRun: 0 };
    const add = (limit: number, at: number, perLot: number, perRun: number): void => {
      if (!perLot && !perRun) return;
      const load = loads.find((other) => other.limit === limit && other.period === at);
      if (load) Object.assign(load, { perLot: load.perLot + perLot, perRun: load.perRun + perRun });
      else loads.push({ limit, period: at, perLot, perRun });
    };
    for (const { resource, amount, setupHours, runHours } of uses.get(stroke.name) ?? []) {
      const { index, costPerDay } = resources.get(resource)!;
      const inHours = setupHours !== undefined || runHours !== undefined;
      const perLot = amount * (inHours ? (setupHours ?? 0) : stroke.leadTime * hoursPerDay[index]);
      const perRun = amount * (inHours ? (runHours ?? 0) : stroke.timePerRun * hoursPerDay[index]);
      // Not `costOf`: an order's lot pays for whole days, and a plan's for the hours that it takes.
      resourceCost.perLot += (perLot / hoursPerDay[index]) * costPerDay;
      resourceCost.perRun += (perRun / hoursPerDay[index]) * costPerDay;
      if (inHours || !duration) add(index, period, perLot, perRun);
      else {
        // A lot that outlasts its period goes on holding the resource in the next.
        for (let at = period, left = duration; left > 0 && at < timeline.periods.length; at++) {
          const days = Math.min(left, workdays[index][at]);
          add(index, at, (perLot * days) / duration, (perRun * days) / duration);
          left -= days;
        }
      }
    }
    if (stroke.supplier !== undefined) {
      for (const sku of [undefined, stroke.output.sku]) {
        const limit = supplierLimits.get(keyOfCells(stroke.supplier, sku));
        if (limit !== undefined) add(limit, period, 0, stroke.quantity);
      }
    }
    return { loads, resourceCost };
  }
  return { limits, loadsOf };
}
