import { aggregateRoutes } from "./aggregate.ts";
import { configureRoutes } from "./configure.ts";
import { dataRoutes } from "./data.ts";
import { filesRoutes } from "./files.ts";
import { ordersRoutes } from "./orders.ts";
import { planRoutes } from "./plan.ts";
import type { Route } from "./route.ts";
import { scheduleRoutes } from "./schedule.ts";
import { simulateRoutes } from "./simulate.ts";
import { workspaceRoutes } from "./workspace.ts";

/** The whole contract between the window and the core. */
export const routes = {
  ...workspaceRoutes,
  ...dataRoutes,
  ...filesRoutes,
  ...ordersRoutes,
  ...configureRoutes,
  ...scheduleRoutes,
  ...simulateRoutes,
  ...planRoutes,
  ...aggregateRoutes,
};

export type RouteName = keyof typeof routes;

type Parts<Name extends RouteName> =
  (typeof routes)[Name] extends Route<infer Input, infer Result, infer Progress>
    ? { input: Input; result: Result; progress: Progress }
    : never;

export type RouteInput<Name extends RouteName> = Parts<Name>["input"];
export type RouteResult<Name extends RouteName> = Parts<Name>["result"];
export type RouteProgress<Name extends RouteName> = Parts<Name>["progress"];
