import {
  type Icon,
  IconArrowsSplit2,
  IconCalendarStats,
  IconChecklist,
  IconChartHistogram,
  IconClipboardList,
  IconSitemap,
  IconTable,
  IconLayoutList,
} from "@tabler/icons-react";
import { useQuery } from "@tanstack/react-query";
import { type ComponentType, createElement, type ReactNode } from "react";
import { EmptyState } from "../components/EmptyState.tsx";
import { OrdersScreen } from "../orders/OrdersScreen.tsx";
import type { ScreenName } from "../state/navigation.ts";

interface ScreenEntry {
  name: ScreenName;
  label: string;
  /** The question that the screen answers. */
  purpose: string;
  icon: Icon;
  view: ComponentType;
}

export const opening = createElement(EmptyState, { loading: true, title: "Opening…" });

/** Not `lazy`: React shows a suspended screen no sooner than 300 ms after its fallback, however fast it has loaded. */
function load<Name extends string>(name: Name, module: () => Promise<Record<Name, ComponentType>>): ComponentType {
  return function LoadedScreen(): ReactNode {
    const { data } = useQuery({ queryKey: ["screen", name], queryFn: module, gcTime: Infinity, throwOnError: true });
    return data ? createElement(data[name]) : opening;
  };
}

/** The screen that nearly always comes second is fetched while the planner reads the first. */
export const loadAlternatives = (): Promise<{ AlternativesScreen: ComponentType }> =>
  import("../alternatives/AlternativesScreen.tsx");

/** In the order of the work. The first comes with the shell, and the others load when they are opened. */
export const screens: ScreenEntry[] = [
  {
    name: "orders",
    label: "Orders",
    purpose: "What customers have asked for",
    icon: IconClipboardList,
    view: OrdersScreen,
  },
  {
    name: "alternatives",
    label: "Alternatives",
    purpose: "What can be promised, and at what cost",
    icon: IconArrowsSplit2,
    view: load("AlternativesScreen", loadAlternatives),
  },
  {
    name: "network",
    label: "Network",
    purpose: "Where each part comes from",
    icon: IconSitemap,
    view: load("NetworkScreen", () => import("../network/NetworkScreen.tsx")),
  },
  {
    name: "schedule",
    label: "Schedule",
    purpose: "When each step happens",
    icon: IconLayoutList,
    view: load("ScheduleScreen", () => import("../schedule/ScheduleScreen.tsx")),
  },
  {
    name: "simulate",
    label: "Simulate",
    purpose: "How likely the date is to hold",
    icon: IconChartHistogram,
    view: load("SimulateScreen", () => import("../simulate/SimulateScreen.tsx")),
  },
  {
    name: "book",
    label: "Book",
    purpose: "Today's work, and the promises in danger",
    icon: IconChecklist,
    view: load("BookScreen", () => import("../book/BookScreen.tsx")),
  },
  {
    name: "plan",
    label: "Plan",
    purpose: "Repeat products and workforce, period by period",
    icon: IconCalendarStats,
    view: load("PlanScreen", () => import("../plan/PlanScreen.tsx")),
  },
  {
    name: "data",
    label: "Data",
    purpose: "The tables, with import and export",
    icon: IconTable,
    view: load("DataScreen", () => import("../data/DataScreen.tsx")),
  },
];
