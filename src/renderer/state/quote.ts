import { useMemo } from "react";
import type { Failure } from "../../main/hosts/http/protocol.ts";
import type { RouteResult } from "../../main/hosts/http/routes.ts";
import { settingsOf } from "../../shared/data/settings.ts";
import type { Sources } from "../../shared/model/configuration.ts";
import type { Offer } from "../../shared/quote/quote.ts";
import { call } from "../api/client.ts";
import { useCall } from "../api/queries.ts";
import { type SearchState, useSearch } from "../api/search.ts";
import { currentSnapshot, refreshSnapshot, useSnapshot } from "../api/snapshot.ts";
import { useOrderRequest } from "./problem.ts";
import { keyOf, sourcesOf } from "./worked.ts";

export type ShownQuote = RouteResult<"quote">;

/** The quote of the current order. It starts by itself, and follows the data, pins and bans. */
export function useQuote(wanted = true): { quote?: ShownQuote; search: SearchState<"quote"> } {
  const search = useSearch("quote", useOrderRequest(), { auto: wanted && "always" });
  return { search, quote: search.stale || search.failure ? undefined : search.best };
}

/** A configuration with its promise: from the quote where it is one of the offers, and else simulated for itself. */
export function useOffer(sources: Sources | undefined): { offer?: Offer; failure?: Failure } {
  const request = useOrderRequest();
  const { quote } = useQuote(false);
  const listed = useMemo(
    () => sources && quote?.offers.find((offer) => keyOf(offer) === keyOf(sources)),
    [quote, sources],
  );
  const { data, failure } = useCall(
    "offer",
    request && sources && !listed ? { ...request, ...sourcesOf(sources) } : undefined,
  );
  return { offer: listed ?? data?.offer, failure };
}

/** Some lot of the current order has begun. */
export function useUnderWay(): boolean {
  const order = useOrderRequest()?.order;
  return useSnapshot().tables.progress.some((row) => row.order === order);
}

export function useServiceLevel(): number {
  return settingsOf(useSnapshot().tables).serviceLevel;
}

/** It is kept with the data, so that the book and the command line go by the same one. */
export async function setServiceLevel(serviceLevel: number): Promise<void> {
  const { path, tables } = currentSnapshot();
  const before = tables.settings.at(0);
  await call("edit", { path, changes: [{ table: "settings", before, after: { ...before, serviceLevel }, at: 0 }] });
  await refreshSnapshot();
}
