import type { Route } from "../../main/api/route.ts";
import type { routes } from "../../main/api/routes.ts";
import type { Contrasts, Explanation, Ranking } from "../../shared/configure/ranking.ts";
import type { CheckReport } from "../../shared/check/report.ts";

/** The routes that the shell needs, until the core has them. */
interface Expected {
  rerank: Route<{ order: string; weight: number; top: number }, Ranking | null, never>;
  contrasts: Route<{ order: string; weight: number; timeLimit?: number }, Contrasts, never>;
  explain: Route<{ order: string; strokes: string[] }, Explanation, never>;
  checkOrder: Route<{ order: string }, CheckReport, never>;
  rank: Route<{ order: string; weight: number; top: number; timeLimit?: number }, Ranking, Ranking>;
}

type Routes = Expected & Omit<typeof routes, keyof Expected>;
export type RouteName = keyof Routes;
type Parts<Name extends RouteName> = Routes[Name] extends Route<infer I, infer R, infer P> ? [I, R, P] : never;
export type RouteInput<Name extends RouteName> = Parts<Name>[0];
export type RouteResult<Name extends RouteName> = Parts<Name>[1];
export type RouteProgress<Name extends RouteName> = Parts<Name>[2];
