/** A variable or its negation: `2 × variable`, plus 1 for the negation. */
export type Literal = number;

/** The true literals among these weigh at most `most`. They are listed heaviest first. */
export interface Capacity {
  literals: Literal[];
  weights: number[];
  most: number;
}

export const TRUE = 1;
export const FALSE = -1;

/* A reason is packed in one number: its kind in the low two bits, and above them a clause, a literal or a capacity. */
export const DECIDED = 0;
export const CLAUSE = 1;
const PAIR = 2;
const CAPACITY = 3;

/** The constraints of a clause-learning solver, the literals set so far, and why each was set. */
export class Trail {
  readonly values: Int8Array;
  readonly levels: Int32Array;
  readonly reasons: Int32Array;
  readonly literals: Int32Array;
  size = 0;
  /** Where each level of decisions starts. */
  readonly marks: number[] = [];
  /** Clauses of three or more literals, end to end, each after its length. */
  arena: number[] = [];
  /** The false literals of the last conflict. */
  readonly conflict: Literal[] = [];
  propagated = 0;
  private readonly places: Int32Array;
  /** By the literal that has become true: what it implies, and the clauses and capacities to look at. */
  private readonly implied: Literal[][];
  private readonly watches: number[][];
  private readonly weighed: number[][];
  private readonly capacities: Capacity[] = [];

  constructor(variables: number) {
    this.values = new Int8Array(2 * variables);
    this.levels = new Int32Array(variables);
    this.reasons = new Int32Array(variables);
    this.literals = new Int32Array(variables);
    this.places = new Int32Array(variables);
    const byLiteral = (): number[][] => Array.from(this.values, () => []);
    this.implied = byLiteral();
    this.watches = byLiteral();
    this.weighed = byLiteral();
  }

  set(literal: Literal, reason: number): void {
    const variable = literal >> 1;
    this.values[literal] = TRUE;
    this.values[literal ^ 1] = FALSE;
    this.levels[variable] = this.marks.length;
    this.reasons[variable] = reason;
    this.places[variable] = this.size;
    this.literals[this.size++] = literal;
  }

  /** Stores a clause of two or more literals, and gives the reason that it is for its first. */
  attach(clause: Literal[]): number {
    const [first, second] = clause;
    if (clause.length === 2) {
      this.implied[first ^ 1].push(second);
      this.implied[second ^ 1].push(first);
      return (second << 2) | PAIR;
    }
    const at = this.arena.push(clause.length);
    for (const literal of clause) this.arena.push(literal);
    this.watches[first ^ 1].push(at, second);
    this.watches[second ^ 1].push(at, first);
    return (at << 2) | CLAUSE;
  }

  addCapacity(capacity: Capacity): void {
    for (const literal of capacity.literals) this.weighed[literal].push(this.capacities.length);
    this.capacities.push(capacity);
  }

  /** Takes out all the long clauses, for the caller to attach again those that it keeps. */
  detachAll(): number[] {
    const { arena } = this;
    this.arena = [];
    for (const watches of this.watches) watches.length = 0;
    return arena;
  }

  /** Sets all that follows. False on a conflict. */
  propagate(): boolean {
    const { values } = this;
    while (this.propagated < this.size) {
      const literal = this.literals[this.propagated++];
      const implied = this.implied[literal];
      for (let at = 0; at < implied.length; at++) {
        const other = implied[at];
        if (!values[other]) this.set(other, ((literal ^ 1) << 2) | PAIR);
        else if (values[other] === FALSE) return this.fail([literal ^ 1, other]);
      }
      const weighed = this.weighed[literal];
      for (let at = 0; at < weighed.length; at++) if (!this.weigh(weighed[at])) return false;
      if (!this.visitClauses(literal)) return false;
    }
    return true;
  }

  /** Appends the false literals that forced a variable's value. */
  explain(variable: number, into: Literal[]): void {
    const reason = this.reasons[variable];
    const at = reason >> 2;
    if ((reason & 3) === PAIR) into.push(at);
    else if ((reason & 3) === CAPACITY) this.explainCapacity(this.capacities[at], variable, into);
    else for (let next = at + 1; next < at + this.arena[at - 1]; next++) into.push(this.arena[next]);
  }

  private fail(literals: Literal[]): false {
    this.conflict.length = 0;
    for (const literal of literals) this.conflict.push(literal);
    return false;
  }

  private weigh(index: number): boolean {
    const { values } = this;
    const capacity = this.capacities[index];
    const { literals, weights } = capacity;
    let room = capacity.most;
    for (let at = 0; at < literals.length; at++) if (values[literals[at]] === TRUE) room -= weights[at];
    if (room < 0)
      return this.fail(literals.filter((literal) => values[literal] === TRUE).map((literal) => literal ^ 1));
    for (let at = 0; at < literals.length && weights[at] > room; at++) {
      if (!values[literals[at]]) this.set(literals[at] ^ 1, (index << 2) | CAPACITY);
    }
    return true;
  }

  /** The heaviest of the literals that were true before, until they leave the variable no room. */
  private explainCapacity({ literals, weights, most }: Capacity, variable: number, into: Literal[]): void {
    let own = 0;
    while (literals[own] >> 1 !== variable) own++;
    for (let at = 0, room = most - weights[own]; room >= 0 && at < literals.length; at++) {
      if (this.values[literals[at]] !== TRUE || this.places[literals[at] >> 1] > this.places[variable]) continue;
      into.push(literals[at] ^ 1);
      room -= weights[at];
    }
  }

  /** Each clause is watched by its first two literals. A watch also holds a literal that, if true, saves the visit. */
  private visitClauses(literal: Literal): boolean {
    const { values, arena } = this;
    const watches = this.watches[literal];
    const lost = literal ^ 1;
    let kept = 0;
    let holds = true;
    for (let next = 0; next < watches.length; next += 2) {
      const at = watches[next];
      let other = watches[next + 1];
      if (holds && values[other] !== TRUE) {
        other = arena[at] ^ arena[at + 1] ^ lost;
        if (values[other] !== TRUE) {
          const end = at + arena[at - 1];
          let spare = at + 2;
          while (spare < end && values[arena[spare]] === FALSE) spare++;
          arena[at] = other;
          if (spare < end) {
            this.watches[(arena[at + 1] = arena[spare]) ^ 1].push(at, other);
            arena[spare] = lost;
            continue;
          }
          arena[at + 1] = lost;
          if (values[other]) holds = this.fail(arena.slice(at, end));
          else this.set(other, (at << 2) | CLAUSE);
        }
      }
      watches[kept++] = at;
      watches[kept++] = other;
    }
    while (watches.length > kept) watches.pop();
    return holds;
  }
}
