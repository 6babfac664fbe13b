/* The tables with every default and override worked in. What is not allowed has a limit of 0. */

export interface Family {
  family: string;
  setupHours: number;
  minShare: number;
  maxShare: number;
}

/** One product type in one period. */
export interface TypeTerms {
  type: string;
  unitHours: number;
  space: number;
  demand: number;
  cost: number;
  holdingCost: number;
  subcontractCost: number;
  subcontractLimit: number;
  backorderCost: number;
  backorderLimit: number;
  minStock: number;
  families: Family[];
}

export interface PeriodTerms {
  period: string;
  start?: string;
  regularCost: number;
  idleCost: number;
  overtimeCost: number;
  overtimeShare: number;
  /** Absent where it is not allowed. */
  hiringCost?: number;
  layoffCost?: number;
  minHours: number;
  maxHours: number;
  availability: number;
  minUtilisation: number;
  setupHourCost: number;
  storageSpace: number;
  types: TypeTerms[];
}

/** How things stand as a period begins. */
export interface Opening {
  /** Absent where the plan may choose. */
  hours?: number;
  /** Each type's stock less its backorders. */
  net: number[];
}

export interface AggregateProblem {
  opening: Opening;
  periods: PeriodTerms[];
}

/** The usual row, with the cells that the other one fills. */
export function overridden<Row extends object>(usual: Row, own: Partial<Row> = {}): Row {
  return { ...usual, ...Object.fromEntries(Object.entries(own).filter(([, cell]) => cell !== undefined)) };
}
