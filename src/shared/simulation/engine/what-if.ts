import { dayOf, isDate } from "../../basics/dates.ts";
import { type Fault, PlanningError } from "../../basics/faults.ts";
import { limits } from "../../data/limits.ts";
import type { Network, Resource } from "../../model/network.ts";

/** Something that goes wrong after the schedule is made. The plan stays as it is, and meets it in every run. */
export type WhatIf =
  | { kind: "late supplier"; supplier: string; days: number }
  | { kind: "late stroke"; stroke: string; days: number }
  | { kind: "resource down"; resource: string; from: string; to: string };

/** Refuses what-ifs that name nothing in the data: passed over, a misspelt one would read as "no harm done". */
export function checkWhatIfs(network: Network, whatIfs: readonly WhatIf[]): void {
  const faults: Fault[] = [];
  const refuse = (message: string, fix: string): void => void faults.push({ severity: "error", message, fix });
  const unknown = (what: string, name: string): void =>
    refuse(`There is no ${what} "${name}" for the what-if.`, "Check its spelling.");
  for (const whatIf of whatIfs) {
    if (whatIf.kind === "resource down") {
      const { resource, from, to } = whatIf;
      if (!network.resources.some(({ name }) => name === resource)) unknown("resource", resource);
      const bad = [from, to].find((date) => !isDate(date));
      if (bad !== undefined) refuse(`"${bad}" is not a date.`, "Write it as YYYY-MM-DD.");
      else if (to < from) refuse(`"${resource}" is down from ${from} to ${to}.`, "Give the earlier date first.");
      continue;
    }
    const inReceipts = network.items.some((item) => item.receipts.some(({ supplier }) => holdsUp(whatIf, supplier)));
    if (!inReceipts && !network.strokes.some(({ supplier, name }) => holdsUp(whatIf, supplier, name))) {
      if (whatIf.kind === "late supplier") unknown("supplier", whatIf.supplier);
      else unknown("stroke", whatIf.stroke);
    }
    if (!Number.isInteger(whatIf.days) || whatIf.days < 0 || whatIf.days > limits.horizonDays) {
      refuse(`A what-if is late by ${whatIf.days} days.`, `Give a whole number from 0 to ${limits.horizonDays}.`);
    }
  }
  if (faults.length) throw new PlanningError("data", faults);
}

function holdsUp(whatIf: WhatIf, supplier?: string, stroke?: string): boolean {
  if (whatIf.kind === "late supplier") return whatIf.supplier === supplier;
  return whatIf.kind === "late stroke" && whatIf.stroke === stroke;
}

/** The days that the what-ifs add to a stroke's lot, or to a receipt. */
export function addedDays(whatIfs: readonly WhatIf[], supplier?: string, stroke?: string): number {
  return whatIfs.reduce(
    (days, whatIf) => days + ("days" in whatIf && holdsUp(whatIf, supplier, stroke) ? whatIf.days : 0),
    0,
  );
}

/** The resource, booked in full on the days that it is down. */
export function withOutages(whatIfs: readonly WhatIf[], resource: Resource): Resource {
  const outages = whatIfs.flatMap((whatIf) =>
    whatIf.kind === "resource down" && whatIf.resource === resource.name
      ? [{ from: dayOf(whatIf.from), to: dayOf(whatIf.to), amount: resource.capacity }]
      : [],
  );
  return outages.length ? { ...resource, bookings: [...resource.bookings, ...outages] } : resource;
}

export function describeWhatIf(whatIf: WhatIf, date: (date: string) => string): string {
  if (whatIf.kind === "resource down") {
    const { resource, from, to } = whatIf;
    return `${resource} is down ${from === to ? `on ${date(from)}` : `from ${date(from)} to ${date(to)}`}`;
  }
  const name = whatIf.kind === "late supplier" ? whatIf.supplier : whatIf.stroke;
  return `${name} is ${whatIf.days} ${whatIf.days === 1 ? "day" : "days"} late`;
}
