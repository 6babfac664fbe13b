import { frameInBook } from "../../../shared/book/frame-in-book.ts";
import type { OrderRequest, Problem } from "../../../shared/model/problem.ts";
import type { Tables } from "../../../shared/data/schema/tables.ts";
import { today } from "../../clock.ts";
import { validated } from "../../api/validated.ts";

export type { OrderRequest, Problem };

/** Validates the tables, picks the order and applies its pins and bans. Tables that are left out are empty. */
export function frameOrder(tables: Partial<Tables>, request: OrderRequest = {}): Problem {
  const complete = validated(tables);
  return frameInBook(complete, request, today(complete));
}
