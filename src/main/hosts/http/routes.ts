import { workforceRoutes } from "../../features/workforce/routes.ts";
import { rankingRoutes } from "../../features/ranking/routes.ts";
import { dataRoutes } from "../../features/data/routes.ts";
import { filesRoutes } from "../../features/files/routes.ts";
import { ordersRoutes } from "../../features/orders/routes.ts";
import { planningRoutes } from "../../features/planning/routes.ts";
import type { Route } from "../../api/route.ts";
import { schedulingRoutes } from "../../features/scheduling/routes.ts";
import { simulationRoutes } from "../../features/simulation/routes.ts";
import { workspaceRoutes } from "../../features/workspace/routes.ts";
import { bookRoutes } from "../../features/book/routes.ts";
import { replanRoutes } from "../../features/replan/routes.ts";
import { quoteRoutes } from "../../features/quote/routes.ts";

/** The whole contract between the window and the core. */
export const routes = {
  ...workspaceRoutes,
  ...dataRoutes,
  ...filesRoutes,
  ...ordersRoutes,
  ...rankingRoutes,
  ...schedulingRoutes,
  ...simulationRoutes,
  ...bookRoutes,
  ...replanRoutes,
  ...quoteRoutes,
  ...planningRoutes,
  ...workforceRoutes,
};

export type RouteName = keyof typeof routes;

type Parts<Name extends RouteName> =
  (typeof routes)[Name] extends Route<infer Input, infer Result, infer Progress>
    ? { input: Input; result: Result; progress: Progress }
    : never;

export type RouteInput<Name extends RouteName> = Parts<Name>["input"];
export type RouteResult<Name extends RouteName> = Parts<Name>["result"];
export type RouteProgress<Name extends RouteName> = Parts<Name>["progress"];
