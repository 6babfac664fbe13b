import {
  type Configuration,
  configurationOf,
  type Evaluation,
  evaluateStrokes,
} from "../../shared/model/configuration.ts";
import type { Problem } from "../../shared/model/problem.ts";
import { failureOf } from "../api/client.ts";

/** Saved strokes, worked out again on today's data. Where they no longer deliver the order, `obstacle` says why. */
export interface Worked {
  configuration?: Configuration;
  evaluation?: Evaluation;
  obstacle?: string;
}

function evaluate(problem: Problem, strokes: readonly string[]): Worked {
  try {
    const evaluation = evaluateStrokes(problem, strokes);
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

/** Equal for the same strokes in any order, for as long as the window is open. */
export function keyOf(strokes: readonly string[]): string {
  if (!keys.has(strokes)) keys.set(strokes, new Uint32Array(strokes.map(numberOf)).sort().join());
  return keys.get(strokes)!;
}

const WORKED_KEPT = 1000;
const workedByProblem = new WeakMap<Problem, Map<string, Worked>>();

/** Gives the same object for the same strokes, so that what is drawn from it is not drawn again. */
export function workOut(problem: Problem | undefined, strokes: readonly string[] | undefined): Worked {
  if (!problem || !strokes) return {};
  const known = workedByProblem.get(problem) ?? new Map<string, Worked>();
  workedByProblem.set(problem, known);
  const key = keyOf(strokes);
  if (!known.has(key)) known.set(key, evaluate(problem, strokes));
  if (known.size > WORKED_KEPT) known.delete(known.keys().next().value!);
  return known.get(key)!;
}
