import type { Route } from "../../main/api/route.ts";
import type { routes } from "../../main/api/routes.ts";
import type { Ranking } from "../../shared/configure/ranking.ts";
import type { Tables } from "../../shared/model/tables.ts";

/** The routes that the shell needs, until the core has them. */
interface Expected {
  snapshot: Route<object, { tables: Tables; revision: number; path: string; name: string }, never>;
  revision: Route<object, { revision: number; path: string }, never>;
  readNote: Route<{ topic: string; key: string }, unknown, never>;
  writeNote: Route<{ topic: string; key: string; value: unknown }, unknown, never>;
  rank: Route<{ order: string; weight: number; top: number; timeLimit?: number }, Ranking, Ranking>;
}

type Routes = Expected & Omit<typeof routes, keyof Expected>;
export type RouteName = keyof Routes;
type Parts<Name extends RouteName> = Routes[Name] extends Route<infer I, infer R, infer P> ? [I, R, P] : never;
export type RouteInput<Name extends RouteName> = Parts<Name>[0];
export type RouteResult<Name extends RouteName> = Parts<Name>[1];
export type RouteProgress<Name extends RouteName> = Parts<Name>[2];
