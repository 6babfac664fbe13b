import { NativeSelect } from "@mantine/core";
import type { ReactNode } from "react";
import { useChoice } from "../state/choices.ts";
import { useShortlist } from "../state/selection.ts";
import type { Showing } from "./plans.ts";

interface Props {
  isCommitted: boolean;
  showing: Showing;
  onChange: (showing: Showing) => void;
}

export function SchedulePicker({ isCommitted, showing, onChange }: Props): ReactNode {
  const shortlist = useShortlist().filter(({ configuration }) => configuration);
  const isPicked = useChoice("selected") !== undefined;
  const unpicked = useChoice("paperView") ? "The top of the ranking" : "The recommended offer";
  const choices = [
    ...(isCommitted ? [{ value: "committed", label: "As committed" }] : []),
    { value: "selected", label: isPicked ? "The selected alternative" : unpicked },
    ...shortlist.map(({ label }) => ({ value: `shortlist ${label}`, label: `Shortlist ${label}` })),
    { value: "best", label: "Let Strokeplan choose the best" },
  ];
  const wanted = showing ?? choices[0].value;
  return (
    <NativeSelect
      aria-label="What to schedule"
      w={240}
      data={choices}
      value={choices.some(({ value }) => value === wanted) ? wanted : "selected"}
      onChange={({ currentTarget: { value } }) => onChange(value === "committed" ? undefined : (value as Showing))}
    />
  );
}
