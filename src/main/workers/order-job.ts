import { frameInBook } from "../../shared/book/frame-in-book.ts";
import type { OrderRequest, Problem } from "../../shared/model/problem.ts";
import type { Tables } from "../../shared/data/schema/tables.ts";
import { today } from "../clock.ts";

/** What every job on one order is given: a `Problem` holds functions, so it cannot be sent to a worker. */
export interface OrderJob {
  tables: Tables;
  request: OrderRequest;
  today: string;
}

export function orderJob(tables: Tables, request: OrderRequest): OrderJob {
  return { tables, request, today: today(tables) };
}

export function problemOf({ tables, request, today }: OrderJob): Problem {
  return frameInBook(tables, request, today);
}
