import type { Restrictions } from "../../shared/model/problem.ts";
import { buildNetwork } from "../../shared/model/build-network.ts";
import { currentSnapshot } from "../api/snapshot.ts";
import { changeChoices, NO_RESTRICTIONS } from "./choices.ts";

/** Pins a stroke, or bans a stroke, supplier or site. Asked again, it takes that back. */
export function toggleRestriction(kind: keyof Restrictions, name: string): void {
  changeChoices(({ restrictions }) => {
    const others = (names: string[]): string[] => names.filter((other) => other !== name);
    if (restrictions[kind].includes(name)) {
      return { restrictions: { ...restrictions, [kind]: others(restrictions[kind]) } };
    }
    let { pins, bans } = restrictions;
    if (kind === "bans") pins = others(pins);
    if (kind === "pins") {
      // Two pins on one item would ban each other.
      const network = buildNetwork(currentSnapshot().tables);
      pins = pins.filter((pin) => network.findStroke(pin)?.output !== network.findStroke(name)?.output);
      bans = others(bans);
    }
    const next = { ...restrictions, pins, bans };
    return { restrictions: { ...next, [kind]: [...next[kind], name] }, selected: undefined };
  });
}

export function liftRestrictions(): void {
  changeChoices(() => ({ restrictions: NO_RESTRICTIONS }));
}
