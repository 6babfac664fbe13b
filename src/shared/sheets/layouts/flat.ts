import { quoted } from "../../data/validate/cell.ts";
import { type Entry, faultOfEntry } from "../columns/entries.ts";
import { type FileFault, rowNumber } from "../columns/faults.ts";
import { FLAT_KEYS, flatColumns } from "../columns/shapes.ts";

const INPUT_KEYS = new Map<string, string>(Object.entries(FLAT_KEYS).map(([key, flat]) => [flat, key]));

/** Parts the rows of a flat file into one for each stroke and one for each input. */
export function splitFlat(entries: Entry[], faults: FileFault[]): { strokes: Entry[]; inputs: Entry[] } {
  const strokes: Entry[] = [];
  const inputs: Entry[] = [];
  const byName = new Map<unknown, Entry>();
  let current: Entry | undefined;

  for (const entry of entries) {
    const own: Entry["row"] = {};
    const input: Entry["row"] = { stroke: undefined };
    for (const key in entry.row) {
      if (key in flatColumns) input[INPUT_KEYS.get(key)!] = entry.row[key];
      else own[key] = entry.row[key];
    }
    // Some ERPs print a quantity of 0 where there is no input.
    const hasInput = Boolean(input.sku ?? input.site ?? input.quantity);
    current = own.stroke === undefined && hasInput ? current : byName.get(own.stroke);
    if (!current) {
      strokes.push((current = { ...entry, row: own }));
      if (own.stroke !== undefined) byName.set(own.stroke, current);
    } else {
      if (entry.businessDays) current.businessDays ??= entry.businessDays;
      for (const key in own) {
        const first = (current.row[key] ??= own[key]);
        if (first === own[key]) continue;
        const name = quoted(String(current.row.stroke));
        const where = `row ${rowNumber(current.layout, current.line)}`;
        const message = `Stroke ${name} has ${quoted(String(own[key]))} here, but ${quoted(String(first))} in ${where}.`;
        const fix = "Repeat the value or leave the cell empty. If this is another stroke, give it a name of its own.";
        faults.push(faultOfEntry(entry, key, { message, fix }));
      }
    }
    if (!hasInput) continue;
    input.stroke = current.row.stroke;
    inputs.push({ row: input, layout: entry.layout, line: entry.line, keys: FLAT_KEYS });
  }
  return { strokes, inputs };
}
