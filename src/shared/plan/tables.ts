import type { Table } from "../model/columns.ts";

export const planTables = {} as const satisfies Record<string, Table>;
