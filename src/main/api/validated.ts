import { PlanningError } from "../../shared/basics/faults.ts";
import { completeTables, type Tables } from "../../shared/data/schema/tables.ts";
import { validateTables } from "../../shared/data/validate/validate.ts";

/** Completes the tables that a library call is given, and refuses them where they hold an error. */
export function validated(given: Partial<Tables>): Tables {
  const tables = completeTables(given);
  const errors = validateTables(tables).filter((fault) => fault.severity === "error");
  if (errors.length > 0) throw new PlanningError("data", errors);
  return tables;
}
