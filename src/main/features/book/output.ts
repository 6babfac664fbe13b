import type { CommitImpact, Gain } from "../../../shared/book/impact.ts";
import type { WorkList } from "../../../shared/book/lists.ts";
import type { OrderStatus } from "../../../shared/book/status.ts";
import { fromTo, percent } from "../../../shared/book/wording.ts";
import { print, printTable } from "../../cli/output.ts";

export function printOrders(orders: OrderStatus[]): void {
  printTable(
    ["Order", "State", "Promise", "Forecast", "Chance", "Done", "Next trouble"],
    orders.map(({ order, state, promise = "", forecast = "", chance, done, troubles }) => [
      order,
      state,
      promise,
      forecast,
      chance === undefined ? "" : percent(chance),
      percent(done),
      troubles[0]?.text ?? "",
    ]),
  );
}

export function plainLists(lists: WorkList[]): { name: string; headers: string[]; rows: (string | number)[][] }[] {
  return lists.map((list) => ({
    ...list,
    rows: list.rows.map((row) => row.map((cell) => (typeof cell === "object" ? cell.date : (cell ?? "")))),
  }));
}

export function printLists(lists: WorkList[]): void {
  for (const [at, { name, headers, rows }] of plainLists(lists.filter(({ rows }) => rows.length)).entries()) {
    print(...(at ? ["", name] : [name]));
    printTable(headers, rows);
  }
}

/** Whose promise a commit harms, and whether the order's own date is safe. */
export function describeImpact(
  order: string,
  { harms, promise, chance, safeDate, serviceLevel }: CommitImpact,
): string[] {
  const lines = harms.map(
    (harm) => `This harms ${harm.order}: its chance of keeping ${harm.promise} falls ${fromTo(harm)}.`,
  );
  if (!lines.length) lines.push("This harms no other order's promise.");
  const safe = safeDate ? ` The first date that is ${percent(serviceLevel)} sure is ${safeDate}.` : "";
  if (chance === undefined) return [...lines, `${order} has no date to keep.${safe}`];
  const isSafe = chance >= serviceLevel;
  return [
    ...lines,
    `${order} has a chance of ${percent(chance)} of keeping ${promise}${isSafe ? "." : `, which is not safe.${safe}`}`,
  ];
}

export function describeGain({ order, chance, forecast, couldBe }: Gain): string {
  const parts = [
    chance && `its chance rises ${fromTo(chance)}`,
    forecast && `its forecast moves from ${forecast.before} to ${forecast.after}`,
    couldBe && `a re-plan could deliver it on ${couldBe}`,
  ];
  return `${order} gains: ${parts.filter(Boolean).join("; ")}.`;
}
