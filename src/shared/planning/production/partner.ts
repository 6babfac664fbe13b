import { type Search, secondsLeft } from "../../basics/search.ts";
import { solveMilp } from "../../solvers/milp/solve.ts";
import { formulate } from "./exact/formulate.ts";
import { decisionsOf } from "./exact/plan-model.ts";
import { BestPlan } from "./incumbent.ts";
import { noDecisions, type PlanProblem } from "./problem/problem.ts";

/*
 * The second core gives the textbook model to the solver, with no draft, no added rows and the solver's own settings.
 * That search goes a different way from the main one and sometimes wins, so the main one takes over each better plan
 * and bound that it finds.
 */

/** What the second core needs. A solving thread reads no messages, so the two talk through shared memory. */
export interface PartnerTask {
  problem: PlanProblem;
  memory: SharedArrayBuffer;
}

/** Starts `solveTextbookModel` on another thread. Nobody waits for it. */
export type StartPartner = (task: PartnerTask, timeLimit: number) => void;

export interface PlanPartner {
  /** Takes over what the second core has found. */
  collect(incumbent: BestPlan): void;
  /** The runs of its best plan, better than the main search's or not. Each plan is given once. */
  newRuns(): Float64Array | undefined;
  stop(): void;
}

/** The shared memory starts with these 8-byte cells. The decisions of the partner's best plan follow. */
const CELLS = { stop: 0, objective: 1, bound: 2, decisions: 3 };
const PARTS = ["runs", "delivered", "lost"] as const;

/** `Atomics` takes only integers, so a number travels as its bits and is never read half written. */
function store(memory: SharedArrayBuffer, cell: number, value: number): void {
  Atomics.store(new BigInt64Array(memory), cell, new BigInt64Array(Float64Array.of(value).buffer)[0]);
}

function load(memory: SharedArrayBuffer, cell: number): number {
  return new Float64Array(BigInt64Array.of(Atomics.load(new BigInt64Array(memory), cell)).buffer)[0];
}

export function startPartner(problem: PlanProblem, start: StartPartner, search: Omit<Search, "report">): PlanPartner {
  const cellCount = CELLS.decisions + problem.slots.length + problem.outletCount + problem.dueCount;
  const memory = new SharedArrayBuffer(cellCount * Float64Array.BYTES_PER_ELEMENT);
  store(memory, CELLS.objective, Infinity);
  store(memory, CELLS.bound, -Infinity);
  start({ problem, memory }, secondsLeft(search));
  let given = Infinity;
  return {
    newRuns() {
      const objective = load(memory, CELLS.objective);
      if (objective === given) return undefined;
      given = objective;
      return new Float64Array(memory).slice(CELLS.decisions, CELLS.decisions + problem.slots.length);
    },
    stop: () => store(memory, CELLS.stop, 1),
    collect(incumbent) {
      if (incumbent.isBeatenBy(load(memory, CELLS.objective))) {
        // A plan read while the next is being written fails the verifier, and is read again the next time.
        const decisions = noDecisions(problem);
        let from = CELLS.decisions;
        for (const part of PARTS) {
          decisions[part].set(new Float64Array(memory).subarray(from, (from += decisions[part].length)));
        }
        incumbent.offer(decisions);
      }
      incumbent.raise(load(memory, CELLS.bound));
    },
  };
}

export async function solveTextbookModel({ problem, memory }: PartnerTask, search: Search): Promise<void> {
  const budget = { ...search, cancelled: () => search.cancelled() || load(memory, CELLS.stop) === 1 };
  if (budget.cancelled()) return;
  const incumbent: BestPlan = new BestPlan(problem, () => store(memory, CELLS.bound, incumbent.bound));
  const model = formulate(problem);
  const onBound = (bound: number): void => incumbent.raise(Math.min(bound, model.provesUpTo));
  const onSolution = (values: Float64Array): void => {
    const decisions = decisionsOf(model, values);
    if (incumbent.offer(decisions) !== "better") return;
    let from = CELLS.decisions;
    for (const part of PARTS) {
      new Float64Array(memory).set(decisions[part], from);
      from += decisions[part].length;
    }
    store(memory, CELLS.objective, incumbent.best!.audit.objective);
  };
  const highs = await search.loadSolver();
  const { values, bound } = solveMilp(highs, model.milp, budget, { onSolution, onBound });
  if (!values) return;
  onSolution(values);
  onBound(bound);
}
