import { QueryClient, useQuery } from "@tanstack/react-query";
import type { Failure } from "../../main/hosts/http/protocol.ts";
import type { RouteInput, RouteName, RouteResult } from "../../main/hosts/http/routes.ts";
import { call, failureOf } from "./client.ts";
import { useSnapshot } from "./snapshot.ts";

// Calls never leave the machine, so they go on when it is offline.
export const queryClient = new QueryClient({
  defaultOptions: { queries: { retry: false, staleTime: Infinity, gcTime: 60_000, networkMode: "always" } },
});

interface Answer<Result> {
  data?: Result;
  failure?: Failure;
  loading: boolean;
}

/**
 * The answer of a quick route that only reads, asked again when its input or the data changes. With no input, nothing
 * is asked. `keepLast` shows the last answer while the next one loads.
 */
export function useCall<Name extends RouteName>(
  name: Name,
  input: RouteInput<Name> | undefined,
  { keepLast = false } = {},
): Answer<RouteResult<Name>> {
  const { path, revision, clockDate } = useSnapshot();
  const query = useQuery<{ result: RouteResult<Name> }>({
    queryKey: [name, path, revision, clockDate, input],
    queryFn: async ({ signal }) => ({ result: await call(name, input!, { signal }) }),
    enabled: input !== undefined,
    placeholderData: (last, lastQuery) =>
      keepLast && input !== undefined && lastQuery?.queryKey[1] === path ? last : undefined,
  });
  return {
    data: query.data?.result,
    failure: query.error ? failureOf(query.error) : undefined,
    loading: query.isFetching,
  };
}
