/** One thing wrong, or doubtful, in the data or in a request. */
export interface Fault {
  severity: "error" | "warning";
  /** What is wrong, with the names and values at fault. */
  message: string;
  /** How to mend it. */
  fix: string;
  /** The sheet or CSV file, where the data is being read from one. */
  sheet?: string;
  table?: string;
  /** The row as the user sees it: the line or sheet row of a file, else the place in the table, from 1. */
  row?: number;
  column?: string;
}

export function describeFault({ sheet, table, row, column, message, fix }: Fault): string {
  const source = sheet && table && !sheet.startsWith(table) ? `${sheet} (${table})` : (sheet ?? table);
  const place = [source, row !== undefined && `row ${row}`, column && `column ${column}`].filter(Boolean).join(", ");
  return `${place ? `${place}: ` : ""}${message} ${fix}`;
}

/** A refusal that the user can act on. Anything else that is thrown is a bug. */
export class PlanningError extends Error {
  readonly faults: Fault[];
  /** `data`: a wrong call or bad data. `infeasible`: sound data with no answer. `stopped`: no answer yet when time ran out. */
  readonly kind: "data" | "infeasible" | "stopped";

  constructor(kind: PlanningError["kind"], faults: Fault[]) {
    super(faults.map(describeFault).join("\n"));
    this.name = "PlanningError";
    this.kind = kind;
    this.faults = faults;
  }
}

type Place = Pick<Fault, "sheet" | "table" | "row" | "column">;

export function dataError(message: string, fix: string, place?: Place): PlanningError {
  return new PlanningError("data", [{ severity: "error", message, fix, ...place }]);
}

export function infeasibleError(message: string, fix: string): PlanningError {
  return new PlanningError("infeasible", [{ severity: "error", message, fix }]);
}

export function stoppedError(what: string): PlanningError {
  const message = `The search stopped before it found ${what}.`;
  return new PlanningError("stopped", [{ severity: "error", message, fix: "Allow it more time." }]);
}
