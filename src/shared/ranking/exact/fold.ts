import type { Choice, ShiftedSubproblem, Subproblem, Subproblems } from "../problem/subproblems.ts";

/** How the value of a subproblem follows from the values of its parts or of its choices. */
export interface Rules<Value> {
  all(parts: ShiftedSubproblem[], valueOf: (part: ShiftedSubproblem) => Value): Value;
  one(choices: Choice[], valueOf: (choice: ShiftedSubproblem) => Value): Value;
}

/** Gives the value of a subproblem, or undefined where `stop` came first. What was worked out until then is kept. */
export type Fold<Value> = (subproblem: Subproblem, stop?: () => boolean) => Value | undefined;

/** Reading the clock takes about as long as a step. */
const STEPS_BETWEEN_CHECKS = 32;

/** Works values out from the bottom up, each once, and without recursion. */
export function foldOver<Value>(graph: Subproblems, rules: Rules<Value>): Fold<Value> {
  const values = new Map<number, Value>();
  const valueOf = ({ subproblem }: ShiftedSubproblem): Value => values.get(subproblem.id)!;
  return (top, stop) => {
    const stack = [top];
    for (let step = 1; stack.length; step++) {
      if (step % STEPS_BETWEEN_CHECKS === 0 && stop?.()) return undefined;
      const subproblem = stack[stack.length - 1];
      const depth = stack.length;
      if (!values.has(subproblem.id)) {
        for (const below of graph.expand(subproblem))
          if (!values.has(below.subproblem.id)) stack.push(below.subproblem);
        if (stack.length > depth) continue;
        const { parts, choices } = subproblem;
        values.set(subproblem.id, parts ? rules.all(parts, valueOf) : rules.one(choices!, valueOf));
      }
      stack.pop();
    }
    return values.get(top.id);
  };
}

export interface Totals {
  count: bigint;
  /** -Infinity where the count is 0, as is `maxLeadTime`. */
  maxCost: number;
  maxLeadTime: number;
}

export const totalling: Rules<Totals> = {
  all(parts, valueOf) {
    const totals = { count: 1n, maxCost: 0, maxLeadTime: 0 };
    for (const part of parts) {
      const { count, maxCost, maxLeadTime } = valueOf(part);
      if (!count) return valueOf(part);
      totals.count *= count;
      totals.maxCost += maxCost;
      totals.maxLeadTime = Math.max(totals.maxLeadTime, part.offset + maxLeadTime);
    }
    return totals;
  },
  one(choices, valueOf) {
    const totals = { count: 0n, maxCost: -Infinity, maxLeadTime: -Infinity };
    for (const choice of choices) {
      const { count, maxCost, maxLeadTime } = valueOf(choice);
      if (!count) continue;
      totals.count += count;
      totals.maxCost = Math.max(totals.maxCost, maxCost + (choice.lot?.cost ?? 0));
      totals.maxLeadTime = Math.max(totals.maxLeadTime, choice.span, choice.offset + maxLeadTime);
    }
    return totals;
  },
};
