import { fillRows } from "../../../data/schema/columns.ts";
import { type Day, dayOf } from "../../../basics/dates.ts";
import { dataError, type Fault, PlanningError } from "../../../basics/faults.ts";
import { itemName } from "../../../data/items.ts";
import { quoted } from "../../../data/validate/cell.ts";
import { plainTables } from "../../../model/plain-tables.ts";
import { inputsOn, isValidOn } from "../../../model/validity.ts";
import { limits } from "../../../data/limits.ts";
import { durationOf, ROUNDING, roundUp } from "../../../model/lots.ts";
import { buildNetwork } from "../../../model/build-network.ts";
import type { Item, Network, Stroke } from "../../../model/network.ts";
import { schema, type Tables } from "../../../data/schema/tables.ts";
import { frameDemand } from "./frame-demand.ts";
import { frameLimits } from "./frame-limits.ts";
import { loopsAmong } from "./loops.ts";
import { MOST_UNITS, requiredUnits } from "./requirements.ts";
import { fromToday } from "./today.ts";
import type { DatedPlanRequest } from "../plan.ts";
import { keyOfCells } from "../../../data/rows.ts";
import { listAt, type Operation, type PlanProblem, type Slot, type StockItem } from "./problem.ts";
import { sum, zeros } from "../../periods/series.ts";
import { ALWAYS_OPEN, Timeline } from "../../periods/timeline.ts";

/** Strokes times periods. Past this the solver's memory runs out before its time does. */
const MOST_SLOTS = 500_000;

/** Joins tables that have passed validation. It keeps the items and strokes that lead to demand or to a stock target. */
export function framePlan(written: Tables, { goal, today }: DatedPlanRequest): PlanProblem {
  if (!written.periods.length) {
    throw dataError("There are no periods to plan.", "Add a row for each day, week or month.", { table: "periods" });
  }
  const { tables, warnings } = fromToday(plainTables(written), today);
  const priced = tables.demand.some((row) => row.price !== undefined);
  if (goal === "profit" && !priced) {
    const place = { table: "demand", column: "price" };
    throw dataError("No demand has a price, so there is no profit.", "Give prices, or plan for least cost.", place);
  }
  const timeline = new Timeline(tables.periods, dayOf(today));
  if (sum(timeline.periods, (period) => period.days) > limits.horizonDays) {
    const place = { table: "periods", column: "days" };
    throw dataError(`The periods span more than ${limits.horizonDays} days.`, "Check their dates and lengths.", place);
  }
  const network = buildNetwork(withAllItems(tables));

  const places = new Map<Item, number>();
  const place = (item: Item): number => places.get(item) ?? places.set(item, places.size).size - 1;
  const demand = frameDemand(tables, network, timeline, place);
  for (const row of [...tables.items, ...tables.itemPeriods]) {
    if (row.safetyStock || ("closingStock" in row && row.closingStock)) place(network.findItem(row.sku, row.site)!);
  }
  if (!places.size && !demand.demands.length) {
    const { faults } = dataError("There is no demand to plan for.", "Add a row for each product and period.", {
      table: "demand",
    });
    throw new PlanningError("data", [...faults, ...warnings]);
  }
  const strokes: Stroke[] = [];
  // The loop also reaches the items that it adds.
  for (const item of places.keys()) {
    for (const stroke of item.makers) {
      strokes.push(stroke);
      for (const input of stroke.datedInputs ?? stroke.inputs) place(input.item);
    }
  }
  if (strokes.length * timeline.periods.length > MOST_SLOTS) {
    const message = `${strokes.length} strokes over ${timeline.periods.length} periods are too many to plan at once.`;
    throw dataError(message, `Use longer periods or fewer, for at most ${MOST_SLOTS} pairs.`, { table: "periods" });
  }

  const items = frameItems(tables, timeline, [...places.keys()]);
  warnings.push(...addReceipts(items, [...places.keys()], timeline));
  const capacity = frameLimits(tables, network, timeline);
  const slots = frameSlots(tables, { network, timeline, items, place, capacity }, strokes);
  const { periods } = timeline;
  const problem: PlanProblem = {
    goal: goal ?? (priced ? "profit" : "cost"),
    priced,
    periods,
    items,
    slots,
    limits: capacity.limits,
    ...demand,
    warnings,
  };
  checkSize(problem);
  return problem;
}

function checkSize(problem: PlanProblem): void {
  const required = requiredUnits(problem);
  const item = required.findIndex((units) => units > MOST_UNITS);
  if (item < 0) return;
  const message = `The demand needs ${required[item].toExponential(1)} of ${itemName(problem.items[item])}, and a plan can count up to ${MOST_UNITS.toExponential()}.`;
  throw dataError(message, "Check the demand and the inputs that lead to it, or count it in a larger unit.", {
    table: "inputs",
  });
}

/** Adds what orders have left free of the receipts table. One that is overdue arrives in the first period. */
function addReceipts(items: StockItem[], planned: Item[], timeline: Timeline): Fault[] {
  const warnings: Fault[] = [];
  const warn = (message: string, fix: string): number =>
    warnings.push({ severity: "warning", table: "receipts", message, fix });
  if (!timeline.dated && planned.some(({ receipts }) => receipts.length)) {
    warn(
      "The periods have no dates, so receipts are placed as if the first began today.",
      "Give every period a start.",
    );
  }
  let isRepeated = false;
  planned.forEach((item, at) => {
    const byPeriod = [...items[at].receipts];
    for (const { name, date, quantity } of item.receipts) {
      const period = timeline.periodOf(date);
      if (period === undefined) continue;
      items[at].receipts[period] += quantity;
      if (isRepeated || !byPeriod[period]) continue;
      isRepeated = true;
      const message = `${itemName(item)} has receipt ${quoted(name)} and also receipts in itemPeriods for ${quoted(timeline.periods[period].period)}. Both count.`;
      warn(message, "Where they are the same goods, keep one of the two.");
    }
  });
  return warnings;
}

/** An item that only a planning table names is an item too. */
function withAllItems(tables: Tables): Tables {
  const named = [...tables.demand, ...tables.itemPeriods].flatMap(({ sku, site }) => (site ? [{ sku, site }] : []));
  return { ...tables, items: [...named, ...tables.items] };
}

function frameItems(tables: Tables, timeline: Timeline, planned: Item[]): StockItem[] {
  const rows = new Map(fillRows(schema.items, tables.items).map((row) => [keyOfCells(row.sku, row.site), row]));
  const changes = new Map<string, Tables["itemPeriods"]>();
  for (const row of tables.itemPeriods) listAt(changes, keyOfCells(row.sku, row.site)).push(row);
  const { periods } = timeline;
  return planned.map(({ sku, site, stock, holdingCost }) => {
    const row = rows.get(keyOfCells(sku, site));
    const receipts = zeros(periods.length);
    const holding = periods.map(({ days }) => holdingCost * days);
    const floor = periods.map(() => row?.safetyStock ?? 0);
    const ceiling = periods.map(() => row?.maxStock ?? Infinity);
    for (const change of changes.get(keyOfCells(sku, site)) ?? []) {
      const at = timeline.indexOf(change.period);
      receipts[at] = change.receipts ?? 0;
      holding[at] = (change.holdingCost ?? holdingCost) * periods[at].days;
      floor[at] = change.safetyStock ?? floor[at];
      ceiling[at] = change.maxStock ?? ceiling[at];
    }
    floor[periods.length - 1] = Math.max(floor[periods.length - 1], row?.closingStock ?? 0);
    return { sku, site, opening: stock, receipts, holding, floor, ceiling };
  });
}

interface Frame {
  network: Network;
  timeline: Timeline;
  items: StockItem[];
  place(item: Item): number;
  capacity: ReturnType<typeof frameLimits>;
}

function frameSlots(tables: Tables, { network, timeline, items, place, capacity }: Frame, strokes: Stroke[]): Slot[] {
  const changes = new Map(tables.strokePeriods.map((row) => [keyOfCells(row.stroke, row.period), row]));
  const timings = new Map<string, (number | undefined)[]>();
  const slots: Slot[] = [];
  for (const stroke of strokes.sort((a, b) => a.index - b.index)) {
    const { name, kind, supplier, quantity, divisible } = stroke;
    const operations = new Map<string, Operation>();
    const operationOn = (day: Day): Operation => {
      const key = stroke.datedInputs
        ? inputsOn(stroke, day)
            .map((input) => [input.item.index, input.quantity])
            .join()
        : "";
      if (!operations.has(key)) {
        const inputs = inputsOn(stroke, day).map((input) => ({ item: place(input.item), quantity: input.quantity }));
        operations.set(key, { name, kind, supplier, output: place(stroke.output), quantity, inputs, divisible });
      }
      return operations.get(key)!;
    };
    const minRuns = divisible ? stroke.minRuns : Math.max(1, roundUp(stroke.minRuns));
    const duration = durationOf(stroke, Math.max(1, minRuns));
    const site = timeline.dated && kind === "assembly" ? stroke.output.site : undefined;
    const timing = keyOfCells(duration, site);
    if (!timings.has(timing)) {
      timings.set(timing, timeline.readyPeriods(duration, site === undefined ? ALWAYS_OPEN : network.calendarOf(site)));
    }
    timings.get(timing)!.forEach((ready, period) => {
      const change = changes.get(keyOfCells(name, timeline.periods[period].period));
      const most = change?.maxRuns ?? stroke.maxRuns;
      const maxRuns = divisible ? most : Math.floor(most + ROUNDING);
      const day = timeline.firstDays[period];
      if (ready === undefined || maxRuns <= 0 || maxRuns < minRuns || !isValidOn(stroke, day)) return;
      const operation = operationOn(day);
      const underWay = tables.strokes[stroke.index].holdingFromStart
        ? items[operation.output].holding.slice(period, ready)
        : [];
      slots.push({
        index: 0,
        operation,
        period,
        ready,
        minRuns,
        maxRuns,
        runCost: change?.cost ?? stroke.cost,
        setupCost: change?.fixedCost ?? stroke.fixedCost,
        holdingCost: quantity * underWay.reduce((a, b) => a + b, 0),
        mayLoop: false,
        ...capacity.loadsOf(stroke, period, duration),
      });
    });
  }
  const earliest = earliestPeriods(items, slots);
  const possible = slots.filter((slot) => slot.operation.inputs.every(({ item }) => earliest[item] <= slot.period));
  possible.forEach((slot, index) => (slot.index = index));
  for (const { links } of loopsAmong(possible)) for (const { slot } of links) slot.mayLoop = true;
  return possible;
}

/** The first period in which there can be any of each item, or Infinity. */
function earliestPeriods(items: StockItem[], slots: Slot[]): number[] {
  const earliest = items.map(({ opening, receipts }) => {
    const first = opening > 0 ? 0 : receipts.findIndex((quantity) => quantity > 0);
    return first < 0 ? Infinity : first;
  });
  const takers = items.map((): Slot[] => []);
  for (const slot of slots) for (const { item } of slot.operation.inputs) takers[item].push(slot);
  const changed = new Set<number>();
  const offer = ({ operation, period, ready }: Slot): void => {
    if (ready >= earliest[operation.output] || operation.inputs.some(({ item }) => earliest[item] > period)) return;
    earliest[operation.output] = ready;
    changed.add(operation.output);
  };
  slots.forEach(offer);
  for (const item of changed) {
    changed.delete(item);
    takers[item].forEach(offer);
  }
  return earliest;
}
