import type { ReactNode } from "react";
import { NoOrder } from "../components/EmptyState.tsx";
import { Screen } from "../components/Layout.tsx";
import { useChoice, useOrder } from "../state/choices.ts";
import "./alternatives.css";
import { QuoteView } from "./offers/QuoteView.tsx";
import { PaperView } from "./PaperView.tsx";

export function AlternativesScreen(): ReactNode {
  const order = useOrder();
  const paperView = useChoice("paperView");
  if (order) return paperView ? <PaperView /> : <QuoteView />;
  return (
    <Screen title="Alternatives">
      <NoOrder />
    </Screen>
  );
}
