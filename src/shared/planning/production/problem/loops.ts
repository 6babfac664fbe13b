import { components } from "../../../basics/components.ts";
import { groupBy } from "../../../basics/group.ts";
import type { Slot } from "./problem.ts";

/*
 * A lot that is ready in its own period can feed another lot of that period. Such lots must have an order, so none may
 * feed itself, however many others lie between. Else a plan could ship the same goods back and forth without end.
 */

/** Lots of one period that feed each other in a circle. */
export interface Loop {
  items: number[];
  /** Each lot of the loop, once for each of its inputs that is among `items`. */
  links: { slot: Slot; input: number }[];
}

/** The loops that these slots would form if each had a lot. */
export function loopsAmong(slots: readonly Slot[]): Loop[] {
  const immediate = slots.filter((slot) => slot.ready === slot.period && slot.operation.inputs.length);
  return [...groupBy(immediate, (slot) => slot.period).values()].flatMap((together) => {
    const makers = groupBy(together, (slot) => slot.operation.output);
    const items = [...makers.keys()];
    const places = new Map(items.map((item, at) => [item, at]));
    const linksTo = items.map((item) => makers.get(item)!.flatMap(linksOf));
    return components(linksTo.map((links) => links.flatMap(({ input }) => places.get(input) ?? []))).flatMap(
      (group) => {
        const inside = new Set(group.map((at) => items[at]));
        const links = group.flatMap((at) => linksTo[at].filter(({ input }) => inside.has(input)));
        return links.length ? { items: [...inside], links } : [];
      },
    );
  });
}

/** A stroke that puts back a part of its own output, as with regrind, only has a lower yield. That is no loop. */
function linksOf(slot: Slot): Loop["links"] {
  const { inputs, output, quantity } = slot.operation;
  return inputs.flatMap((input) =>
    input.item === output && input.quantity < quantity ? [] : { slot, input: input.item },
  );
}
