import type { Restrictions } from "../../model/problem.ts";

/** How a customised order differs from its product. */
export interface CustomisationNote {
  base: string;
  changes: string[];
}

/** The pins, bans and customisation behind a result, a sentence for each kind. */
export function basisOf(restrictions: Restrictions, customisation?: CustomisationNote | null): string[] {
  const kinds = {
    Pinned: restrictions.pins,
    "Banned strokes": restrictions.bans,
    "Banned suppliers": restrictions.bannedSuppliers,
    "Banned sites": restrictions.bannedSites,
  };
  const restricted = Object.entries(kinds).flatMap(([kind, names]) =>
    names?.length ? `${kind}: ${names.join("; ")}.` : [],
  );
  return [
    ...(customisation ? [`Customised from ${customisation.base}: ${customisation.changes.join("; ")}.`] : []),
    ...(restricted.length ? restricted : ["Nothing is pinned or banned."]),
  ];
}
