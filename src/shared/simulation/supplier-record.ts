import { dayOf } from "../basics/dates.ts";
import { groupBy } from "../basics/group.ts";
import { keyOfCells } from "../data/rows.ts";
import type { Tables } from "../data/schema/tables.ts";
import { readyDay } from "../model/book.ts";
import { buildNetwork } from "../model/build-network.ts";
import { durationOf } from "../model/lots.ts";
import type { Stroke } from "../model/network.ts";
import { Z } from "./kpis/statistics.ts";

/* Progress goes in. Out come each supplier's actual against its quoted lead times, and a spread that would explain them. */

export interface SupplierSpread {
  daysEarly: number;
  daysLate: number;
}

export interface SupplierHistory {
  supplier: string;
  /** Those that are done, with the day on which they arrived. The figures below are theirs. */
  lots: number;
  lateLots: number;
  /** Means, in calendar days. The quote is the stroke's lead time as it stands today. */
  quotedDays: number;
  actualDays: number;
  /** 0 where none was late. */
  worstDaysLate: number;
  /** What the suppliers table holds. */
  spread: SupplierSpread;
  /** Absent with under `FEWEST_LOTS`. */
  suggested?: SupplierSpread;
}

/** One or two deliveries say little about a supplier. */
export const FEWEST_LOTS = 3;

interface Delivery {
  stroke: Stroke;
  quoted: number;
  /** Under 0 where it came early. */
  late: number;
}

/** The suppliers that have delivered, the latest on average first. */
export function supplierRecords(tables: Tables): SupplierHistory[] {
  const network = buildNetwork(tables);
  const runs = new Map(tables.lots.map((row) => [keyOfCells(row.order, row.stroke), row.runs]));
  const deliveries = tables.progress.flatMap((row): Delivery[] => {
    const stroke = network.findStroke(row.stroke);
    const size = runs.get(keyOfCells(row.order, row.stroke));
    if (!row.done || row.ready === undefined || stroke?.supplier === undefined || size === undefined) return [];
    const start = dayOf(row.start);
    const quoted = readyDay(network, { stroke, duration: durationOf(stroke, size) }, start) - start;
    return [{ stroke, quoted, late: dayOf(row.ready) - start - quoted }];
  });
  const bySupplier = groupBy(deliveries, ({ stroke }) => stroke.supplier!);
  const records = Array.from(bySupplier, ([supplier, own]): SupplierHistory => {
    const { daysEarly = 0, daysLate = 0 } = network.supplierSpreads.get(supplier) ?? {};
    return {
      supplier,
      lots: own.length,
      lateLots: own.filter(({ late }) => late > 0).length,
      quotedDays: mean(own, ({ quoted }) => quoted),
      actualDays: mean(own, ({ quoted, late }) => quoted + late),
      worstDaysLate: most(own, ({ late }) => late),
      spread: { daysEarly, daysLate },
      suggested: own.length < FEWEST_LOTS ? undefined : suggestSpread(own),
    };
  });
  const lateness = ({ actualDays, quotedDays }: SupplierHistory): number => actualDays - quotedDays;
  return records.sort((a, b) => lateness(b) - lateness(a) || a.supplier.localeCompare(b.supplier));
}

/**
 * What the strokes' own spreads leave unexplained. It is wide enough that every delivery could have happened, and,
 * where they are later on average than chance allows, wide enough to give that average too.
 */
function suggestSpread(deliveries: Delivery[]): SupplierSpread {
  const under = ({ stroke }: Delivery): number => stroke.leadTime - stroke.leadTimeMin;
  const over = ({ stroke }: Delivery): number => stroke.leadTimeMax - stroke.leadTime;
  const daysEarly = most(deliveries, (one) => -one.late - Math.round(under(one)));
  const daysLate = most(deliveries, (one) => one.late - Math.round(over(one)));
  // A triangular spread from −a to b, likeliest at 0, has the mean (b − a) / 3 and the variance (a² + ab + b²) / 18.
  const excess = mean(deliveries, (one) => one.late - (over(one) - under(one)) / 3);
  const variance = mean(deliveries, (one) => (under(one) ** 2 + under(one) * over(one) + over(one) ** 2) / 18);
  const beyondChance = excess > Z * Math.sqrt(variance / deliveries.length);
  return { daysEarly, daysLate: beyondChance ? Math.max(daysLate, Math.round(3 * excess) + daysEarly) : daysLate };
}

function mean(deliveries: Delivery[], value: (one: Delivery) => number): number {
  return deliveries.reduce((sum, one) => sum + value(one), 0) / deliveries.length;
}

/** At least 0. */
function most(deliveries: Delivery[], value: (one: Delivery) => number): number {
  return deliveries.reduce((largest, one) => Math.max(largest, value(one)), 0);
}
