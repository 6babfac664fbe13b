import { useMemo } from "react";
import type { Failure } from "../../main/hosts/http/protocol.ts";
import { frameProblem, type Problem, type Restrictions } from "../../shared/model/problem.ts";
import type { Tables } from "../../shared/data/schema/tables.ts";
import { failureOf } from "../api/client.ts";
import { useSnapshot } from "../api/snapshot.ts";
import { today } from "./today.ts";
import { NO_RESTRICTIONS, useChoice, useOrder } from "./choices.ts";

type OrderRequest = { order: string } & Restrictions;

/** Neither field is set where there is no order. */
interface Framed {
  problem?: Problem;
  failure?: Failure;
}

/** The current order with its pins and bans, as routes take it. */
export function useOrderRequest(): OrderRequest | undefined {
  const order = useOrder()?.order;
  const restrictions = useChoice("restrictions");
  return useMemo(() => (order === undefined ? undefined : { order, ...restrictions }), [order, restrictions]);
}

const PROBLEMS_KEPT = 4;
const framedByTables = new WeakMap<Tables, Map<string, Framed>>();

// Every component gets the same objects, so items and strokes can be compared by identity.
function frame(tables: Tables, request: OrderRequest): Framed {
  const known = framedByTables.get(tables) ?? new Map<string, Framed>();
  framedByTables.set(tables, known);
  const key = JSON.stringify([request, today()]);
  let framed = known.get(key);
  try {
    framed ??= { problem: frameProblem(tables, request, today()) };
  } catch (error) {
    framed = { failure: failureOf(error) };
  }
  known.delete(key);
  known.set(key, framed);
  if (known.size > PROBLEMS_KEPT) known.delete(known.keys().next().value!);
  return framed;
}

/** The current order and its network, with pins and bans applied. */
export function useProblem(): Framed {
  const { tables } = useSnapshot();
  const request = useOrderRequest();
  return useMemo(() => (request ? frame(tables, request) : {}), [tables, request]);
}

/** The same without pins and bans. */
export function useOpenProblem(): Framed {
  const { tables } = useSnapshot();
  const order = useOrder()?.order;
  return useMemo(() => (order === undefined ? {} : frame(tables, { order, ...NO_RESTRICTIONS })), [tables, order]);
}
