/** What `import ... from "strokeplan"` gives. Every name here is a promise: see docs/library.md. */
export { type Fault, PlanningError } from "../../shared/basics/faults.ts";
export type { Row, Tables } from "../../shared/data/schema/tables.ts";
export type { Configuration } from "../../shared/model/configuration.ts";
export { readData } from "../files/read/read.ts";
export type { SearchSettings } from "../workers/search.ts";

export * from "../features/orders/library.ts";
export * from "../features/ranking/library.ts";
export * from "../features/scheduling/library.ts";
export * from "../features/simulation/library.ts";
export * from "../features/book/library.ts";
export * from "../features/replan/library.ts";
export * from "../features/quote/library.ts";
export * from "../features/planning/library.ts";
export * from "../features/workforce/library.ts";
