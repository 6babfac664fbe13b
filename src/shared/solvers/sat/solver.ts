import { type Budget, mustStop } from "../../basics/search.ts";
import { ActivityHeap } from "./activity.ts";
import { type Capacity, CLAUSE, DECIDED, FALSE, type Literal, Trail, TRUE } from "./trail.ts";

/*
 * A SAT solver: conflict-driven clause learning with restarts, saved phases and activity-based decisions, as in MiniSat.
 * Besides clauses it takes capacities, which are weighted sums with a limit. It says whether all can hold, gives such an
 * assignment, and keeps what it has learnt for the next question.
 */

/** Frequent restarts cost little, since the saved phases lead straight back. */
const RESTART_CONFLICTS = 100;
/** Learnt clauses kept before the first cleaning. Each cleaning raises that by `step`, and leaves `room` for new ones. */
const LEARNT = { first: 4000, step: 300, room: 1000 };
/** A learnt clause that spans no more decision levels than this is always kept. */
const GLUE_LEVELS = 3;
/** How deep the shortening of a learnt clause may recurse. */
const MOST_DEPTH = 200;
/** In `seen`: the variable follows from the clause being learnt, or it does not. */
const FOLLOWS = 1;
const STAYS = 2;

export class SatSolver {
  /** The value that each variable tries first. After `solve` says yes, the solution. */
  readonly phases: Uint8Array;
  private readonly trail: Trail;
  private readonly activity: ActivityHeap;
  private readonly seen: Uint8Array;
  private readonly touched: number[] = [];
  private readonly scratch: Literal[] = [];
  /** For each learnt clause, by its place in the arena: the levels that it spanned, and when it last helped. */
  private learnt = new Map<number, { levels: number; used: number }>();
  private mostLearnt = LEARNT.first;
  private conflicts = 0;
  private contradicted = false;

  constructor(variables: number) {
    this.trail = new Trail(variables);
    this.activity = new ActivityHeap(variables);
    this.phases = new Uint8Array(variables);
    this.seen = new Uint8Array(variables);
  }

  /** At least one of these literals, which must differ, is true. */
  addClause(literals: Literal[]): void {
    this.store(literals);
  }

  /** Add these before the first `solve`. No literal may weigh more than `most` alone. */
  addCapacity(capacity: Capacity): void {
    this.trail.addCapacity(capacity);
  }

  /** Whether there is a solution in which `assumed` is true. Undefined where the conflicts or the time ran out first. */
  solve(assumed: Literal, conflicts: number, budget: Budget): boolean | undefined {
    const { trail } = this;
    const last = this.conflicts + conflicts;
    while (!this.contradicted) {
      if (!trail.propagate()) {
        if (!trail.marks.length) break;
        this.learn();
        if (++this.conflicts % RESTART_CONFLICTS) continue;
        this.backtrack(0);
        if (this.conflicts >= last || mustStop(budget)) return undefined;
      } else if (!trail.marks.length && this.learnt.size > this.mostLearnt) this.clean();
      else if (trail.values[assumed] === FALSE) return false;
      else {
        const literal = trail.values[assumed] ? this.decide() : assumed;
        if (literal < 0) {
          for (let variable = 0; variable < this.phases.length; variable++) {
            this.phases[variable] = trail.values[2 * variable] === TRUE ? 1 : 0;
          }
          this.backtrack(0);
          return true;
        }
        trail.marks.push(trail.size);
        trail.set(literal, DECIDED);
      }
    }
    this.contradicted = true;
    return false;
  }

  /** Adds a clause while no decision is open. Gives its reason, which for a long clause holds its place in the arena. */
  private store(literals: Literal[]): number {
    const { trail } = this;
    if (literals.some((literal) => trail.values[literal] === TRUE)) return DECIDED;
    const open = literals.filter((literal) => !trail.values[literal]);
    if (open.length > 1) return trail.attach(open);
    if (open.length) trail.set(open[0], DECIDED);
    else this.contradicted = true;
    return DECIDED;
  }

  private decide(): Literal {
    for (let variable = this.activity.pop(); variable >= 0; variable = this.activity.pop()) {
      if (!this.trail.values[2 * variable]) return 2 * variable + 1 - this.phases[variable];
    }
    return -1;
  }

  private backtrack(level: number): void {
    const { trail } = this;
    if (trail.marks.length <= level) return;
    for (const mark = trail.marks[level]; trail.size > mark;) {
      const literal = trail.literals[--trail.size];
      trail.values[literal] = trail.values[literal ^ 1] = 0;
      this.phases[literal >> 1] = 1 - (literal & 1);
      this.activity.insert(literal >> 1);
    }
    trail.propagated = trail.size;
    trail.marks.length = level;
  }

  /** Learns the clause at the conflict's first unique implication point, and goes back to the level at which it forces a literal. */
  private learn(): void {
    const { trail, seen, touched } = this;
    const { levels, conflict: causes } = trail;
    let clause: Literal[] = [0];
    for (let open = 0, place = trail.size; ;) {
      for (const literal of causes) {
        const variable = literal >> 1;
        if (seen[variable] || !levels[variable]) continue;
        seen[variable] = FOLLOWS;
        touched.push(variable);
        this.activity.bump(variable);
        if (levels[variable] === trail.marks.length) open++;
        else clause.push(literal);
      }
      do place--;
      while (!seen[trail.literals[place] >> 1]);
      clause[0] = trail.literals[place] ^ 1;
      if (!--open) break;
      const reason = trail.reasons[clause[0] >> 1];
      const record = (reason & 3) === CLAUSE && this.learnt.get(reason >> 2);
      if (record) record.used = this.conflicts;
      causes.length = 0;
      trail.explain(clause[0] >> 1, causes);
    }

    const spanned = new Set(clause.map((literal) => levels[literal >> 1]));
    clause = clause.filter((literal, at) => !at || !this.follows(literal >> 1, spanned, 0));
    while (touched.length) seen[touched.pop()!] = 0;
    for (let at = 2; at < clause.length; at++) {
      if (levels[clause[at] >> 1] > levels[clause[1] >> 1]) [clause[1], clause[at]] = [clause[at], clause[1]];
    }
    this.backtrack(clause.length > 1 ? levels[clause[1] >> 1] : 0);
    const reason = clause.length > 1 ? trail.attach(clause) : DECIDED;
    if ((reason & 3) === CLAUSE) this.learnt.set(reason >> 2, { levels: spanned.size, used: this.conflicts });
    trail.set(clause[0], reason);
    this.activity.decay();
  }

  /** Whether a variable's value follows from the rest of the clause being learnt. */
  private follows(variable: number, spanned: Set<number>, depth: number): boolean {
    const { trail, seen, scratch } = this;
    if (trail.reasons[variable] === DECIDED || depth > MOST_DEPTH) return false;
    const base = scratch.length;
    trail.explain(variable, scratch);
    let follows = true;
    while (scratch.length > base) {
      const cause = scratch.pop()! >> 1;
      if (!follows || !trail.levels[cause]) continue;
      if (!seen[cause]) {
        seen[cause] = spanned.has(trail.levels[cause]) && this.follows(cause, spanned, depth + 1) ? FOLLOWS : STAYS;
        this.touched.push(cause);
      }
      follows = seen[cause] === FOLLOWS;
    }
    return follows;
  }

  /** Forgets the half of the learnt clauses that have helped least of late. */
  private clean(): void {
    const { learnt } = this;
    const ages = [...learnt.values()].map(({ used }) => used).sort((a, b) => a - b);
    const cutoff = ages[ages.length >> 1];
    const arena = this.trail.detachAll();
    this.learnt = new Map();
    for (let at = 1; at < arena.length; at += arena[at - 1] + 1) {
      const record = learnt.get(at);
      if (record && record.used < cutoff && record.levels > GLUE_LEVELS) continue;
      const reason = this.store(arena.slice(at, at + arena[at - 1]));
      if (record && (reason & 3) === CLAUSE) this.learnt.set(reason >> 2, record);
    }
    this.mostLearnt = Math.max(this.mostLearnt + LEARNT.step, this.learnt.size + LEARNT.room);
  }
}
