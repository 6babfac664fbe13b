import type { Configuration } from "../../model/configuration.ts";

/** Costs this close, as a share, decide nothing. */
const NEAR = 0.0005;

/**
 * The best twenty of a large machine often differ in one washer each. A near copy has the lead time of a configuration
 * earlier in the list, and all but its cost. `kindOf` keeps apart what differs in another way that matters.
 */
export function nearCopies<C extends Configuration>(list: readonly C[], kindOf: (configuration: C) => string): Set<C> {
  const originals: C[] = [];
  const copies = new Set<C>();
  for (const one of list) {
    const resembles = (other: C): boolean =>
      other.leadTime === one.leadTime &&
      Math.abs(one.cost - other.cost) <= NEAR * other.cost &&
      kindOf(other) === kindOf(one);
    if (originals.some(resembles)) copies.add(one);
    else originals.push(one);
  }
  return copies;
}
