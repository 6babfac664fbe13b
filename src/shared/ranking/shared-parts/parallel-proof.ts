import type { Problem } from "../../model/problem.ts";
import { mustStop, type Search, within } from "../../basics/search.ts";
import { openBill } from "../problem/bill.ts";
import type { Candidate } from "../findings.ts";
import { type Bound, SolutionPool } from "../exact/solution-pool.ts";
import { Prover } from "./prover.ts";

/** Deadlines for a second thread to prove. It takes them from the end, while the first takes them from the start. */
export interface Assignment {
  front: Candidate[];
  deadlines: number[];
  secondsEach: number;
  /** In shared memory: who has taken each deadline, and last a flag that asks the second thread to stop. */
  takenBy: Int32Array;
}

export interface Contribution {
  front: Candidate[];
  bounds: Bound[];
}

/** Runs `assist` on another thread. */
export type Partner = (assignment: Assignment, timeLimit: number) => Promise<Contribution>;

const [NOBODY, FIRST, SECOND] = [0, 1, 2];
/** A second thread takes about this long to be of use, so it is called only where the work outlasts it. */
const PARTNER_START_SECONDS = 0.6;

/** Gives each open deadline, and each that opens on the way, up to `secondsEach`. */
export async function settleAll(
  prover: Prover,
  secondsEach: number,
  search: Search<void>,
  partner?: Partner,
): Promise<void> {
  const { pool } = prover;
  const started = search.elapsed();
  const tried = new Set<number>();
  let shared: { assignment: Assignment; contribution: Promise<Contribution | undefined> } | undefined;
  const take = (deadline: number): boolean => {
    const place = shared?.assignment.deadlines.indexOf(deadline) ?? -1;
    return place < 0 || Atomics.compareExchange(shared!.assignment.takenBy, place, NOBODY, FIRST) === NOBODY;
  };
  const join = async ({ assignment: { takenBy }, contribution }: NonNullable<typeof shared>): Promise<void> => {
    if (mustStop(search) || !takenBy.includes(SECOND)) Atomics.store(takenBy, takenBy.length - 1, 1);
    const { front = [], bounds = [] } = (takenBy.includes(SECOND) && (await contribution)) || {};
    for (const candidate of front) pool.add(candidate);
    for (const bound of bounds) pool.bounds.push(bound);
  };

  for (;;) {
    const deadlines = mustStop(search) ? [] : coarseToFine(pool.openDeadlines()).filter((days) => !tried.has(days));
    if (!deadlines.length && !shared) return;
    if (!deadlines.length) {
      await join(shared!);
      shared = undefined;
      search.report();
      continue;
    }
    const [deadline, ...rest] = deadlines;
    const slow = !prover.hasTree || search.elapsed() - started > PARTNER_START_SECONDS;
    if (partner && !shared && slow && rest.length > 1) {
      const takenBy = new Int32Array(new SharedArrayBuffer(4 * (rest.length + 1)));
      const assignment = { front: pool.front(), deadlines: rest, secondsEach, takenBy };
      // If the partner fails, its deadlines are simply left open for the next round.
      shared = {
        assignment,
        contribution: partner(assignment, search.timeLimit - search.elapsed()).catch(() => undefined),
      };
    }
    tried.add(deadline);
    if (!take(deadline)) continue;
    await prover.settle(deadline, within(search, secondsEach));
    search.report();
  }
}

/** The second thread's part of `settleAll`. */
export async function assist(problem: Problem, assignment: Assignment, host: Search<never>): Promise<Contribution> {
  const { deadlines, takenBy, secondsEach } = assignment;
  const search = { ...host, cancelled: () => host.cancelled() || Atomics.load(takenBy, deadlines.length) > 0 };
  const pool = new SolutionPool(problem.network, 1);
  for (const candidate of assignment.front) pool.add(candidate);
  const prover = new Prover(problem, openBill(problem), pool, search);
  for (let place = deadlines.length - 1; place >= 0 && !mustStop(search); place--) {
    if (Atomics.compareExchange(takenBy, place, NOBODY, SECOND) !== NOBODY) continue;
    await prover.settle(deadlines[place], within(search, secondsEach));
  }
  return { front: pool.front(), bounds: pool.bounds };
}

/** So that a search that runs out of time has looked at the whole of a long front. */
function coarseToFine(deadlines: number[]): number[] {
  if (deadlines.length <= 40) return deadlines;
  const [, longest] = deadlines;
  const coarseness = (days: number): number => (days === Infinity || days === longest ? Infinity : days & -days);
  return deadlines.toSorted((a, b) => coarseness(b) - coarseness(a) || 0);
}
