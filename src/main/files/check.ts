import { checkNetwork } from "../../shared/check/check.ts";
import type { TransportProposal } from "../../shared/check/report.ts";
import { soundPart } from "../../shared/check/sound-part.ts";
import { type Fault, PlanningError } from "../../shared/model/faults.ts";
import type { OrderRequest } from "../../shared/model/problem.ts";
import type { TableName } from "../../shared/model/tables.ts";
import { isError } from "../../shared/sheets/faults.ts";
import { askAndRead, type ReadOptions, unpackPaths } from "./read.ts";

export interface DataCheck {
  /** `invalid`: the data has errors. `infeasible`: it is sound, but an order cannot be made. */
  status: "ok" | "invalid" | "infeasible";
  faults: Fault[];
  proposals: TransportProposal[];
}

/** Every fault of the data and of the network that it describes, placed in the sheets that they came from. */
export async function checkData(path: string, options: ReadOptions, request?: OrderRequest): Promise<DataCheck> {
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
    const { findings, proposals } = checkNetwork(sound.tables, isValid ? request : undefined);
    const placed = findings.map((finding) => {
      const row = finding.row && "rowOf" in sound ? sound.rowOf(finding.table as TableName, finding.row) : finding.row;
      return { ...finding, ...locate({ ...finding, row }) };
    });
    const status = !isValid ? "invalid" : findings.some(isError) ? "infeasible" : "ok";
    return { status, faults: [...faults, ...placed], proposals };
  } catch (error) {
    if (!(error instanceof PlanningError)) throw error;
    return { ...result, faults: [...result.faults, ...error.faults] };
  }
}
