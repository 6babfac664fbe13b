import { groupBy } from "../../basics/group.ts";
import { type FileFault, isError } from "../columns/faults.ts";

const MOST_FAULTS = 1000;
/** Up to this many faults of a kind are listed one by one, so that each cell can be mended. More have one cause. */
const MOST_ALIKE = { error: 5, warning: 2 };
const ROWS_NAMED = 8;

/** What is left of a message without its names and figures. */
function kindOf({ severity, sheet, table, column, message, fix, row }: FileFault): unknown {
  if (row === undefined) return Symbol();
  return [severity, sheet, table, column, `${message} ${fix}`.replace(/"[^"]*"|-?\d+(?:[.,]\d+)*/g, "")].join("\n");
}

function firstName(message: string): string | undefined {
  return /"[^"]*"/.exec(message)?.[0];
}

/** One fault for each cell and one for each cause: errors first, then by sheet, row and column. */
export function condense(faults: FileFault[]): FileFault[] {
  const told = new Set<string>();
  const isNew = (fault: FileFault): boolean => {
    // An unread cell of a bill is also empty. And an offer for two sites is one row.
    const { address, message } = fault;
    if (!address) return true;
    const isCellError = isError(fault) && address.column !== undefined;
    const id = `${address.sheet} ${address.row} ${address.column} ${isCellError ? "" : message}`;
    return !told.has(id) && Boolean(told.add(id));
  };
  const place = ({ address }: FileFault, part: "sheet" | "row" | "column"): number => address?.[part] ?? -1;
  const sorted = faults
    .filter(isNew)
    .sort(
      (a, b) =>
        Number(isError(b)) - Number(isError(a)) ||
        place(a, "sheet") - place(b, "sheet") ||
        place(a, "row") - place(b, "row") ||
        place(a, "column") - place(b, "column"),
    );

  const kinds = groupBy(sorted, kindOf);
  const standsFor = new Map<FileFault, FileFault[]>();
  const hidden = new Set<FileFault>();
  for (const [first, ...others] of kinds.values()) {
    if (others.length < MOST_ALIKE[first.severity]) continue;
    standsFor.set(first, others);
    for (const other of others) hidden.add(other);
  }
  const condensed = sorted
    .filter((fault) => !hidden.has(fault))
    .map((fault) => {
      const others = standsFor.get(fault);
      if (!others) return fault;
      const subjects = others.slice(0, ROWS_NAMED).map(({ message, row }) => {
        const name = firstName(message);
        return name === undefined || name === firstName(fault.message) ? `row ${row}` : name;
      });
      const rows = subjects.join(", ") + (others.length > ROWS_NAMED ? ", …" : "");
      return {
        ...fault,
        message: `${fault.message} ${others.length.toLocaleString("en-US")} more rows are like it (${rows}).`,
      };
    });
  if (condensed.length <= MOST_FAULTS) return condensed;
  const { severity } = condensed[MOST_FAULTS];
  const message = `${condensed.length - MOST_FAULTS} more faults are not listed.`;
  return [...condensed.slice(0, MOST_FAULTS), { severity, message, fix: "Mend these first." }];
}
