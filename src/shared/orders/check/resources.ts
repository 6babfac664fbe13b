import { dateOf } from "../../basics/dates.ts";
import { ROUNDING } from "../../model/lots.ts";
import type { Network, Resource } from "../../model/network.ts";
import { quoted } from "../../data/validate/cell.ts";
import type { Finding } from "./report.ts";

/** A number in a message, without the dust of binary fractions. */
export function tidy(value: number): number {
  return Number(value.toPrecision(10));
}

export function strokesTooLarge({ strokes }: Network): Finding[] {
  return strokes.flatMap(({ name, index, unusable, uses }) =>
    uses
      .filter(({ amount, resource }) => unusable === "too large" && amount > resource.capacity + ROUNDING)
      .map(({ amount, resource }): Finding => {
        const needs = `needs ${tidy(amount)} of ${quoted(resource.name)}, whose capacity is ${resource.capacity}`;
        return {
          kind: "too large",
          severity: "warning",
          message: `Stroke ${quoted(name)} ${needs}, so it is never used.`,
          fix: "Lower its amount in the uses table, or raise the capacity.",
          table: "strokes",
          row: index + 1,
        };
      }),
  );
}

/** One finding for each run of days on which the bookings pass the capacity. */
export function overbookings({ name, index, capacity, bookings }: Resource, committed: Set<string>): Finding[] {
  const steps = new Map<number, number>();
  for (const { from, to, amount } of bookings) {
    steps.set(from, (steps.get(from) ?? 0) + amount).set(to + 1, (steps.get(to + 1) ?? 0) - amount);
  }
  const spans: { from: number; to: number; peak: number }[] = [];
  let load = 0;
  let wasOver = false;
  for (const [day, step] of [...steps].sort(([a], [b]) => a - b)) {
    load += step;
    const isOver = load > capacity + 1e-6;
    if (isOver && !wasOver) spans.push({ from: day, to: day, peak: 0 });
    if (isOver || wasOver) Object.assign(spans.at(-1)!, { to: day - 1, peak: Math.max(spans.at(-1)!.peak, load) });
    wasOver = isOver;
  }
  const listed = spans.slice(0, 10);
  return listed.map(({ from, to, peak }, at) => {
    const labels = new Set(bookings.flatMap((each) => (each.from <= to && each.to >= from ? (each.order ?? []) : [])));
    const by = labels.size ? ` (${[...labels].slice(0, 5).join(", ")}${labels.size > 5 ? ", …" : ""})` : "";
    const when = from === to ? `on ${dateOf(from)}` : `from ${dateOf(from)} to ${dateOf(to)}`;
    const more =
      at === listed.length - 1 && spans.length > listed.length
        ? ` It is so ${spans.length - listed.length} more times.`
        : "";
    return {
      kind: "overbooked",
      severity: "warning",
      message: `${quoted(name)} is overbooked ${when}: ${tidy(peak)} booked${by}, and a capacity of ${capacity}.${more}`,
      fix: [...labels].some((label) => committed.has(label))
        ? "Re-plan the book, which moves the lots that have not begun."
        : "Correct the bookings, or raise the capacity. No new lot can use it then.",
      table: "resources",
      row: index + 1,
    };
  });
}
