export type StrokeKind = "purchase" | "transport" | "assembly";

/** A SKU at a site. */
export interface ItemPlace {
  sku: string;
  site: string;
}

/** For messages only: a SKU may itself hold an `@`. */
export function itemName(item: ItemPlace): string {
  return `${item.sku}@${item.site}`;
}

/** A key for maps of items. The length keeps two items apart, whatever their names hold. */
export function itemKey({ sku, site }: ItemPlace): string {
  return `${sku.length} ${sku}${site}`;
}

export function kindFromInputs({ inputs, output }: { inputs: { item: ItemPlace }[]; output: ItemPlace }): StrokeKind {
  if (!inputs.length) return "purchase";
  const [{ item }] = inputs;
  return inputs.length === 1 && item.sku === output.sku && item.site !== output.site ? "transport" : "assembly";
}
