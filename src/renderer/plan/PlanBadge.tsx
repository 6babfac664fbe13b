import type { ReactNode } from "react";
import type { PlanSummary, Strategy } from "../../shared/planning/production/plan.ts";
import { formatMoney } from "../components/format.ts";
import { ProofBadge } from "../components/SearchBar.tsx";

export const STRATEGY_LABELS: Record<Strategy, string> = {
  global: "All sites together",
  "site-by-site": "Site by site",
};

export function PlanBadge({ plan: { status, gap, bound, goal } }: { plan: PlanSummary }): ReactNode {
  const proven = status === "optimal";
  const limit = Number.isFinite(bound)
    ? ` None can ${goal === "cost" ? "cost less" : "earn more"} than ${formatMoney(bound)}.`
    : "";
  return (
    <ProofBadge
      proven={proven}
      gap={gap}
      detail={proven ? undefined : `This plan works, but a better one may exist.${limit}`}
    />
  );
}
