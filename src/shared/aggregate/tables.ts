import type { Table } from "../model/columns.ts";

export const aggregateTables = {} as const satisfies Record<string, Table>;
