import { checkBook } from "../../../shared/book/check-book.ts";
import { checkNetwork } from "../../../shared/orders/check/check.ts";
import type { Finding, TransportProposal } from "../../../shared/orders/check/report.ts";
import { soundPart } from "../../../shared/orders/check/sound-part.ts";
import { rank } from "../../../shared/ranking/rank.ts";
import { type Fault, PlanningError } from "../../../shared/basics/faults.ts";
import { frameProblem, type OrderRequest } from "../../../shared/model/problem.ts";
import type { TableName, Tables } from "../../../shared/data/schema/tables.ts";
import { quoted } from "../../../shared/data/validate/cell.ts";
import { secondsLeft, within } from "../../../shared/basics/search.ts";
import { isError } from "../../../shared/sheets/columns/faults.ts";
import { today } from "../../clock.ts";
import { startSearch } from "../../workers/search.ts";
import { askAndRead, type ReadOptions, unpackPaths } from "../../files/read/read.ts";

export interface DataCheck {
  /** `invalid`: the data has errors. `infeasible`: it is sound, but an order cannot be made. */
  status: "ok" | "invalid" | "infeasible";
  faults: Fault[];
  proposals: TransportProposal[];
}

/** A shortage of stock or runs may show only where assemblies share a part. The search finds those. */
async function searchFor(tables: Tables, orders: OrderRequest[], timeLimit: number): Promise<Finding[]> {
  const findings: Finding[] = [];
  const search = startSearch<unknown>({ timeLimit });
  for (const request of orders) {
    const order = request.order === undefined ? "the order" : `order ${quoted(request.order)}`;
    try {
      await rank(
        frameProblem(tables, request, today(tables)),
        { top: 1 },
        within(search, secondsLeft(search) / (orders.length - orders.indexOf(request))),
      );
    } catch (error) {
      if (!(error instanceof PlanningError)) throw error;
      const open: Fault = {
        severity: "warning",
        message: `No way to make ${order} was found in the time allowed.`,
        fix: "Allow more with --time-limit.",
      };
      const stops = error.faults.map((fault) => ({ ...fault, message: `${fault.message} That stops ${order}.` }));
      findings.push(
        ...(error.kind === "stopped" ? [open] : stops).map((fault): Finding => ({ ...fault, kind: "order" })),
      );
    }
  }
  return findings;
}

/** Every fault of the data and of the network that it describes, placed in the sheets that they came from. */
export async function checkData(
  path: string,
  options: ReadOptions,
  timeLimit: number,
  request?: OrderRequest,
): Promise<DataCheck> {
  const result: DataCheck = { status: "invalid", faults: [], proposals: [] };
  try {
    const { tables, faults, locate, layouts, whole } = await askAndRead(
      await unpackPaths([path], options.encoding),
      options,
    );
    result.faults = faults;
    const isValid = !faults.some(isError);
    const sound = isValid ? { tables } : whole && !layouts.some(({ incomplete }) => incomplete) && soundPart(tables);
    if (!sound) return result;
    const { findings, proposals, undecided } = checkNetwork(
      sound.tables,
      isValid ? request : undefined,
      today(sound.tables),
    );
    if (isValid) findings.push(...(await searchFor(tables, undecided, timeLimit)));
    const placed = findings.map((finding) => {
      const row = finding.row && "rowOf" in sound ? sound.rowOf(finding.table as TableName, finding.row) : finding.row;
      return { ...finding, ...locate({ ...finding, row }) };
    });
    const ofBook = isValid ? checkBook(tables, today(tables)).map((fault) => ({ ...fault, ...locate(fault) })) : [];
    const status = !isValid || ofBook.some(isError) ? "invalid" : findings.some(isError) ? "infeasible" : "ok";
    return { status, faults: [...faults, ...ofBook, ...placed], proposals };
  } catch (error) {
    if (!(error instanceof PlanningError)) throw error;
    return { ...result, faults: [...result.faults, ...error.faults] };
  }
}
