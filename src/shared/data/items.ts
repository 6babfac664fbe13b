export type StrokeKind = "purchase" | "transport" | "assembly";

/** A SKU at a site. */
interface Place {
  sku: string;
  site: string;
}

/** For messages only: a SKU may itself hold an `@`. */
export function itemName(item: Place): string {
  return `${item.sku}@${item.site}`;
}

export function kindFromInputs({ inputs, output }: { inputs: { item: Place }[]; output: Place }): StrokeKind {
  if (!inputs.length) return "purchase";
  const [{ item }] = inputs;
  return inputs.length === 1 && item.sku === output.sku && item.site !== output.site ? "transport" : "assembly";
}
