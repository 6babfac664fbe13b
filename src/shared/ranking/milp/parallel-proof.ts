import { mustStop, type Search, within } from "../../basics/search.ts";
import type { OrderBill } from "../problem/bill.ts";
import type { Candidate } from "../findings.ts";
import { SolutionPool } from "../exact/solution-pool.ts";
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
  bounds: Map<number, number>;
}

/** Runs `assist` on another thread. */
export type Partner = (assignment: Assignment, timeLimit: number) => Promise<Contribution>;

const NOBODY = 0;
const FIRST = 1;
const SECOND = 2;
/** A front with more points than this may well not be finished. */
const LONG_FRONT = 40;

/** Gives the solver up to `secondsEach` for each open deadline, and each that opens on the way, on one or two threads. */
export async function settleAll(
  prover: Prover,
  secondsEach: number,
  search: Search<void>,
  partner?: Partner,
): Promise<void> {
  const { pool } = prover;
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
    for (const [deadline, cost] of bounds) pool.addBound(deadline, cost);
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
    if (partner && !shared && rest.length > 1) {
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
export async function assist(bill: OrderBill, assignment: Assignment, host: Search<never>): Promise<Contribution> {
  const { deadlines, takenBy, secondsEach } = assignment;
  const search = { ...host, cancelled: () => host.cancelled() || Atomics.load(takenBy, deadlines.length) > 0 };
  const pool = new SolutionPool(bill.network, 1);
  for (const candidate of assignment.front) pool.add(candidate);
  const prover = new Prover(bill, pool);
  for (let place = deadlines.length - 1; place >= 0 && !mustStop(search); place--) {
    if (Atomics.compareExchange(takenBy, place, NOBODY, SECOND) !== NOBODY) continue;
    await prover.settle(deadlines[place], within(search, secondsEach));
  }
  return { front: pool.front(), bounds: pool.bounds };
}

/** So that a search that runs out of time has looked at the whole of a long front. */
function coarseToFine(deadlines: number[]): number[] {
  if (deadlines.length <= LONG_FRONT) return deadlines;
  const [, longest] = deadlines;
  const coarseness = (days: number): number => (days === Infinity || days === longest ? Infinity : days & -days);
  return deadlines.toSorted((a, b) => coarseness(b) - coarseness(a) || 0);
}
