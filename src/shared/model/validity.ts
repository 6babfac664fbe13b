import { type Day, dayOf } from "../basics/dates.ts";
import type { Input, Item, Stroke, Validity } from "./network.ts";

export function validityOf({ validFrom, validTo }: { validFrom?: string; validTo?: string }): Validity {
  return {
    validFrom: validFrom === undefined ? undefined : dayOf(validFrom),
    validTo: validTo === undefined ? undefined : dayOf(validTo),
  };
}

function holdsOn({ validFrom = -Infinity, validTo = Infinity }: Validity, day: Day): boolean {
  return validFrom <= day && day <= validTo;
}

/** Whether the stroke counts on a day. One whose inputs have all lapsed does not: it would make its item of nothing. */
export function isValidOn(stroke: Stroke, day: Day): boolean {
  return holdsOn(stroke, day) && (stroke.datedInputs?.some((input) => holdsOn(input, day)) ?? true);
}

/** What one run takes, by the input rows that are valid on a day. */
export function inputsOn({ inputs, datedInputs }: Stroke, day: Day): Input[] {
  if (!datedInputs) return inputs;
  return addUp(datedInputs.filter((input) => holdsOn(input, day)).map(({ item, quantity }) => ({ item, quantity })));
}

/** One entry for each item. */
export function addUp(inputs: Input[]): Input[] {
  const totals = new Map<Item, number>();
  for (const { item, quantity } of inputs) totals.set(item, (totals.get(item) ?? 0) + quantity);
  return totals.size === inputs.length ? inputs : Array.from(totals, ([item, quantity]) => ({ item, quantity }));
}
