import type { Fault } from "../../basics/faults.ts";
import type { OrderRequest } from "../../model/problem.ts";
import type { Row } from "../../data/schema/tables.ts";

/** A transport that would bring a part from where it is to where it is needed, as rows ready to add. */
export interface TransportProposal {
  sku: string;
  from: string;
  to: string;
  /** Its name is not yet in use. Its cost and times are those of `like`, and empty without one. */
  stroke: Row<"strokes">;
  input: Row<"inputs">;
  /** An existing transport between the same sites, whose figures are a first guess for the planner to confirm. */
  like?: string;
}

export type FindingKind = "no source" | "loop" | "too large" | "overbooked" | "max runs" | "order";

export interface Finding extends Fault {
  kind: FindingKind;
  /** The items at fault. */
  items?: { sku: string; site: string }[];
  /** Any one of these would mend it. The likeliest comes first. */
  proposals?: TransportProposal[];
}

export interface CheckReport {
  /** Errors first. An error keeps an order from being made. A warning only rules out some alternatives. */
  findings: Finding[];
  /** The likeliest proposal of each finding that has one. All can be added together. */
  proposals: TransportProposal[];
  /** Orders with no error that still rest on limited stock or max runs. Only a search tells whether they can be made. */
  undecided: OrderRequest[];
}
