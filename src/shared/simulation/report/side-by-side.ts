import { dateOf, dayOf } from "../../basics/dates.ts";
import type { Comparison } from "../kpis/compare.ts";
import { type Kpi, kpiList } from "../kpis/kpis.ts";
import type { Simulation, SimulationResult } from "../simulation.ts";
import { dayCount, type Formats } from "./wording.ts";

interface Cell {
  text: string;
  note?: string;
  /** Set only where the results differ. */
  best?: boolean;
}

interface SheetRow {
  label: string;
  help?: string;
  cells: Cell[];
}

/** A table in words, with a column for each result. The command line, the window and the report all show these. */
export interface ComparisonTable {
  title: string;
  /** What the rows are. */
  subject: string;
  help: string;
  rows: SheetRow[];
}

const UNUSED: Cell = { text: "–" };
const DELAYS_OF_EACH = 6;

export function kpiSheet(
  { results, order, whatIfs, service }: Simulation,
  { scores, best }: Comparison,
  formats: Formats,
): ComparisonTable {
  const write = (unit: Kpi["unit"], value: number): string => {
    if (unit === "date") return formats.date(dateOf(dayOf(order.release) + value));
    return unit === "days" ? dayCount(value, formats) : formats[unit === "chance" ? "share" : "money"](value);
  };
  const range = (unit: Kpi["unit"], interval?: [number, number] | null): string | undefined => {
    const [from, to] = (interval ?? []).map((end) => {
      if (unit === "date") return formats.shortDate(dateOf(dayOf(order.release) + end));
      return unit === "days" ? formats.number(end) : write(unit, end);
    });
    return from === to ? undefined : `${from} to ${to}`;
  };
  const rows: SheetRow[] = [
    {
      label: "Scheduled delivery",
      help: "The date if every lot takes just its lead time, and the share of runs that keep it.",
      cells: results.map(({ schedule, onPlan }) => ({
        text: formats.date(schedule.delivery),
        note: `met in ${formats.share(onPlan)} of runs`,
      })),
    },
  ];
  for (const [name, { label, help, unit, of, interval }] of kpiList) {
    const values = results.map(of);
    if (!values.every((value) => value !== null)) continue;
    const texts = values.map((value) => write(unit, value));
    const bestText = write(unit, unit === "chance" ? Math.max(...values) : Math.min(...values));
    const cells = texts.map((text, place) => ({
      text,
      note: range(unit, interval?.(results[place])),
      best: text === bestText && texts.some((other) => other !== text),
    }));
    rows.push({ label: name === "promise" ? `${label} (${formats.share(service)})` : label, help, cells });
  }
  if (whatIfs.length) {
    const cells = results.map(({ withoutWhatIfs }): Cell => {
      const { promise, onTime } = withoutWhatIfs!;
      return {
        text: formats.date(promise.date),
        note: onTime === null ? undefined : `${formats.share(onTime)} by the due date`,
      };
    });
    rows.push({
      label: "Promise without what-ifs",
      help: "The date to promise, from the same runs with nothing gone wrong.",
      cells,
    });
  }
  if (results.length > 1) {
    const cells = scores.map((score, place) => ({ text: formats.number(score, 3), best: place === best }));
    rows.push({
      label: "Score (lower is better)",
      help: "The weighted figures, each as a share of the largest here.",
      cells,
    });
  }
  const help = `${results.length > 1 ? "The best of a row is bold. " : ""}Ranges are 95% confidence intervals.`;
  return { title: "Key figures", subject: "Figure", help, rows };
}

/** What delays each result, and whom it keeps busy. A sheet with no rows is left out. */
export function riskSheets({ results }: Simulation, formats: Formats): ComparisonTable[] {
  const { share, number } = formats;
  const rowsFor = (names: string[], cell: (result: SimulationResult, name: string) => Cell | undefined): SheetRow[] =>
    Array.from(new Set(names), (label) => ({ label, cells: results.map((result) => cell(result, label) ?? UNUSED) }));
  const worst = results.flatMap(({ delays }) => delays.slice(0, DELAYS_OF_EACH)).sort((a, b) => b.share - a.share);
  const loads = results.flatMap(({ resources }) => resources).sort((a, b) => a.resource.localeCompare(b.resource));
  const loadOf = ({ resources }: SimulationResult, name: string): SimulationResult["resources"][number] | undefined =>
    resources.find(({ resource }) => resource === name);

  const sheets: ComparisonTable[] = [
    {
      title: "Strokes that most often delay delivery",
      subject: "Stroke",
      help: "The share of runs that it makes later than scheduled, and its mean overrun in those. A dash: not used.",
      rows: rowsFor(
        worst.map(({ stroke }) => stroke),
        ({ delays, strokes, receipts }, name) => {
          const delay = delays.find(({ stroke }) => stroke === name);
          if (delay) return { text: share(delay.share), note: `${dayCount(delay.days, formats)} over` };
          return strokes.includes(name) || receipts?.includes(name) ? { text: share(0) } : undefined;
        },
      ).map((row) => {
        const { supplier = "" } = worst.find(({ stroke }) => stroke === row.label)!;
        return row.label.includes(supplier.split(" ")[0]) ? row : { ...row, label: `${row.label} (${supplier})` };
      }),
    },
    {
      title: "Resources that delay delivery",
      subject: "Resource",
      help: "The share of runs that an unplanned wait for it makes later than scheduled.",
      rows: rowsFor(
        loads.flatMap((load) => (load.delayShare ? [load.resource] : [])),
        (result, name) => {
          const load = loadOf(result, name);
          return load && { text: share(load.delayShare) };
        },
      ),
    },
    {
      title: "Workload by plant",
      subject: "Plant",
      help: "The mean working days of its assemblies, added up.",
      rows: rowsFor(results.flatMap(({ plants }) => plants.map(({ site }) => site)).sort(), ({ plants }, name) => {
        const plant = plants.find(({ site }) => site === name);
        const note = plant && `${number(plant.assemblies)} ${plant.assemblies === 1 ? "assembly" : "assemblies"}`;
        return plant && { text: dayCount(plant.workDays, formats), note };
      }),
    },
    {
      title: "Workload by resource",
      subject: "Resource",
      help: "The share of its capacity, from release to delivery, that this order holds, and that bookings hold.",
      rows: rowsFor(
        loads.map(({ resource }) => resource),
        (result, name) => {
          const load = loadOf(result, name);
          return load && { text: share(load.utilisation), note: `${share(load.booked)} booked` };
        },
      ),
    },
  ];
  return sheets.filter(({ rows }) => rows.length);
}
