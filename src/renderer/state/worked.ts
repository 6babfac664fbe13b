import {
  type Configuration,
  configurationOf,
  type Evaluation,
  evaluateStrokes,
  type Sources,
} from "../../shared/model/configuration.ts";
import type { Problem } from "../../shared/model/problem.ts";
import { failureOf } from "../api/client.ts";

/** Saved strokes, worked out again on today's data. Where they no longer deliver the order, `obstacle` says why. */
export interface Worked {
  configuration?: Configuration;
  evaluation?: Evaluation;
  obstacle?: string;
}

/** A configuration's names. Bare strokes stand for one that takes no receipt. */
export type Named = Sources | string[];

/** Only the names, as they are saved and sent. */
export function sourcesOf(named: Named): Sources {
  if (Array.isArray(named)) return { strokes: named };
  return { strokes: named.strokes, ...(named.receipts?.length && { receipts: named.receipts }) };
}

function evaluate(problem: Problem, { strokes, receipts }: Sources): Worked {
  try {
    const evaluation = evaluateStrokes(problem, strokes, receipts);
    return { evaluation, configuration: configurationOf(evaluation) };
  } catch (error) {
    return { obstacle: failureOf(error).faults[0].message };
  }
}

const keys = new WeakMap<readonly string[], string>();

// Numbers in place of names keep the key of a 700-stroke configuration short, and quick to make and to look up.
const numbers = new Map<string, number>();

function numberOf(name: string): number {
  return numbers.get(name) ?? numbers.set(name, numbers.size).size - 1;
}

/** Equal for the same strokes and receipts in any order, for as long as the window is open. */
export function keyOf(named: Named): string {
  const { strokes, receipts } = sourcesOf(named);
  if (!keys.has(strokes)) keys.set(strokes, new Uint32Array(strokes.map(numberOf)).sort().join());
  return keys.get(strokes)! + (receipts ? JSON.stringify(receipts.toSorted()) : "");
}

const WORKED_KEPT = 1000;
const workedByProblem = new WeakMap<Problem, Map<string, Worked>>();

/** Gives the same object for the same strokes, so that what is drawn from it is not drawn again. */
export function workOut(problem: Problem | undefined, named: Named | undefined): Worked {
  if (!problem || !named) return {};
  const known = workedByProblem.get(problem) ?? new Map<string, Worked>();
  workedByProblem.set(problem, known);
  const key = keyOf(named);
  if (!known.has(key)) known.set(key, evaluate(problem, sourcesOf(named)));
  if (known.size > WORKED_KEPT) known.delete(known.keys().next().value!);
  return known.get(key)!;
}
