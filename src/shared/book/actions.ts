import { dateOf, dayOf } from "../basics/dates.ts";
import { groupBy } from "../basics/group.ts";
import type { StrokeKind } from "../data/items.ts";
import type { BookOrder, CommittedLot } from "../model/book.ts";
import { ROUNDING } from "../model/lots.ts";
import type { Stroke } from "../model/network.ts";
import type { ReplannedLot, ReplannedOrder } from "../scheduling/multi-project/book-plan.ts";
import { exact } from "./ledger/receipts.ts";
import { count } from "./wording.ts";

/* What a re-plan asks people to do differently, in a buyer's words. */

export interface ReplanAction {
  action: "bring forward" | "put off" | "change quantity" | "change supplier" | "change source" | "cancel" | "add";
  order: string;
  /** The lot as it will be, or the one that is cancelled. */
  stroke: string;
  kind: StrokeKind;
  sku: string;
  site: string;
  supplier?: string;
  quantity: number;
  /** Its new start. Absent where it is cancelled. */
  start?: string;
  /** The committed lot. Absent for one that is added. */
  was?: { stroke: string; supplier?: string; quantity: number; start: string };
  /** The day by which somebody must know: the earlier of the two starts. */
  actBy: string;
  text: string;
}

interface NewLot extends Omit<ReplannedLot, "stroke"> {
  stroke: Stroke;
}

const quantityOf = ({ stroke, runs }: Pick<NewLot, "stroke" | "runs">): number => Number(exact(runs * stroke.quantity));

/** "the purchase of 4 Spindle from Acme". */
function named(lot: Pick<NewLot, "stroke" | "runs">): string {
  const { kind, supplier, output, inputs } = lot.stroke;
  const goods = `${quantityOf(lot)} ${output.unit ? `${output.unit} of ` : "× "}${output.sku}`;
  if (kind === "purchase") return `purchase of ${goods} ${supplier ? `from ${supplier}` : `at ${output.site}`}`;
  if (kind === "assembly") return `assembly of ${goods} at ${output.site}`;
  return `transport of ${goods} ${inputs.length ? `from ${inputs[0].item.site} ` : ""}to ${output.site}`;
}

function wording(
  was: CommittedLot | undefined,
  now: NewLot | undefined,
  covered: boolean,
): Pick<ReplanAction, "action" | "text"> | undefined {
  if (!now) {
    const why = covered ? ": free stock or a free receipt covers it" : "";
    return { action: "cancel", text: `Cancel the ${named(was!)}, planned for ${dateOf(was!.start)}${why}.` };
  }
  if (!was) return { action: "add", text: `Add the ${named(now)}, on ${now.start}.` };
  if (was.stroke !== now.stroke) {
    const { kind, supplier, output } = now.stroke;
    if (kind === "purchase" && was.stroke.kind === kind && supplier && supplier !== was.stroke.supplier) {
      const instead = was.stroke.supplier ? `instead of ${was.stroke.supplier}` : "instead";
      const text = `Order ${quantityOf(now)} × ${output.sku} from ${supplier} ${instead}, on ${now.start}.`;
      return { action: "change supplier", text };
    }
    const [before, after] = named(was) === named(now) ? [`"${was.stroke.name}"`, `"${now.stroke.name}"`] : [];
    const text = before
      ? `Use ${after} instead of ${before} for the ${named(now)}, on ${now.start}.`
      : `Replace the ${named(was)} with the ${named(now)}, on ${now.start}.`;
    return { action: "change source", text };
  }
  if (Math.abs(now.runs - was.runs) > ROUNDING * Math.max(1, was.runs)) {
    return { action: "change quantity", text: `Change the ${named(was)} to ${quantityOf(now)}, on ${now.start}.` };
  }
  const days = dayOf(now.start) - was.start;
  if (!days) return undefined;
  const shift = `the ${named(now)} by ${count(Math.abs(days), "day")}, to ${now.start}.`;
  return days < 0
    ? { action: "bring forward", text: `Bring forward ${shift}` }
    : { action: "put off", text: `Put off ${shift}` };
}

/** How a committed order's new lots differ from its committed ones. */
export function actionsOf(order: BookOrder, planned: ReplannedOrder): ReplanAction[] {
  const committed = new Map([...order.commitment!.lots].filter(([item]) => !order.begun.has(item)));
  const lots = planned.lots
    .filter(({ begun }) => !begun)
    .map((lot): NewLot => ({ ...lot, stroke: order.network.findStroke(lot.stroke)! }));
  // A purchase that moves to another site is still the same purchase, so a lot may replace one of its SKU and kind.
  const skuAndKind = ({ stroke }: { stroke: Stroke }): string => `${stroke.kind} ${stroke.output.sku}`;
  const kept = new Set(lots.map(({ stroke }) => stroke));
  const dropped = groupBy(
    [...committed.values()].filter(({ stroke }) => !kept.has(stroke)),
    skuAndKind,
  );
  const pairs = lots.map((now): [CommittedLot | undefined, NewLot | undefined] => {
    const same = committed.get(now.stroke.output);
    return [same?.stroke === now.stroke ? same : dropped.get(skuAndKind(now))?.shift(), now];
  });
  for (const was of [...dropped.values()].flat()) pairs.push([was, undefined]);

  return pairs.flatMap(([was, now]): ReplanAction[] => {
    const covered = planned.newlyReserved?.some(({ sku }) => sku === was?.stroke.output.sku) ?? false;
    const words = wording(was, now, covered);
    if (!words) return [];
    const lot = (now ?? was)!;
    const { name, kind, supplier, output } = lot.stroke;
    const before = was && {
      stroke: was.stroke.name,
      supplier: was.stroke.supplier,
      quantity: quantityOf(was),
      start: dateOf(was.start),
    };
    const actBy = before && (!now || before.start < now.start) ? before.start : now!.start;
    const { sku, site } = output;
    return [
      {
        ...words,
        order: order.name,
        stroke: name,
        kind,
        sku,
        site,
        supplier,
        quantity: quantityOf(lot),
        start: now?.start,
        was: before,
        actBy,
      },
    ];
  });
}
