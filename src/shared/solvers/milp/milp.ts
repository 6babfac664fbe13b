import type { ModelData } from "highs";

/** A variable of a `Milp`, by its index. */
export type Variable = number;
export type Term = readonly [variable: Variable, coefficient: number];

export interface VariableOptions {
  cost?: number;
  lower?: number;
  upper?: number;
  integer?: boolean;
}

/** A minimisation problem, built row by row. Variables are numbers, so no user's text reaches the solver. */
export class Milp {
  /** A constant added to the objective. */
  offset = 0;
  readonly costs: number[] = [];
  readonly lower: number[] = [];
  readonly upper: number[] = [];
  readonly integer: number[] = [];
  private readonly rowLower: number[] = [];
  private readonly rowUpper: number[] = [];
  private readonly starts: number[] = [0];
  private readonly indices: number[] = [];
  private readonly values: number[] = [];
  /** Where each variable last stood in `indices`, to add up repeats within a row. */
  private readonly lastEntry: number[] = [];

  get variableCount(): number {
    return this.costs.length;
  }

  get rowCount(): number {
    return this.rowLower.length;
  }

  get entryCount(): number {
    return this.values.length;
  }

  variable({ cost = 0, lower = 0, upper = Infinity, integer = false }: VariableOptions = {}): Variable {
    this.lower.push(lower);
    this.upper.push(upper);
    this.integer.push(integer ? 1 : 0);
    this.lastEntry.push(-1);
    return this.costs.push(cost) - 1;
  }

  binary(cost = 0): Variable {
    return this.variable({ cost, upper: 1, integer: true });
  }

  fix(variable: Variable, value: number): void {
    this.lower[variable] = this.upper[variable] = value;
  }

  /** Adds `lower ≤ Σ terms ≤ upper` and returns the row's index. A variable may come more than once. */
  between(lower: number, terms: Iterable<Term>, upper: number): number {
    const first = this.indices.length;
    for (const [variable, coefficient] of terms) {
      if (coefficient === 0) continue;
      if (this.lastEntry[variable] >= first) this.values[this.lastEntry[variable]] += coefficient;
      else {
        this.lastEntry[variable] = this.indices.push(variable) - 1;
        this.values.push(coefficient);
      }
    }
    this.starts.push(this.indices.length);
    this.rowLower.push(lower);
    return this.rowUpper.push(upper) - 1;
  }

  atMost(terms: Iterable<Term>, upper: number): number {
    return this.between(-Infinity, terms, upper);
  }

  atLeast(terms: Iterable<Term>, lower: number): number {
    return this.between(lower, terms, Infinity);
  }

  equal(terms: Iterable<Term>, value: number): number {
    return this.between(value, terms, value);
  }

  /** The model as HiGHS takes it. With `relaxed`, no variable is an integer. */
  toModelData(relaxed = false): ModelData {
    const size = { numCols: this.variableCount, numRows: this.rowCount };
    return {
      ...size,
      offset: this.offset,
      colCost: this.costs,
      colLower: this.lower,
      colUpper: this.upper,
      rowLower: this.rowLower,
      rowUpper: this.rowUpper,
      matrix: { format: "csr", ...size, starts: this.starts, indices: this.indices, values: this.values },
      integrality: !relaxed && this.integer.includes(1) ? Int32Array.from(this.integer) : undefined,
    };
  }
}
