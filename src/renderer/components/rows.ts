import type { KeyboardEvent } from "react";

const STEPS: Record<string, number> = { ArrowUp: -1, ArrowDown: 1, Home: -Infinity, End: Infinity };

/** For a table body: the arrow keys, Home and End move among its `.row-button`s, and pick the row that they reach. */
export function moveAmongRows(event: KeyboardEvent<HTMLElement>): void {
  const buttons = [...event.currentTarget.querySelectorAll<HTMLElement>(".row-button")];
  const from = buttons.indexOf(event.target as HTMLElement);
  if (from < 0 || !(event.key in STEPS) || event.altKey) return;
  event.preventDefault();
  const next = buttons[Math.max(0, Math.min(buttons.length - 1, from + STEPS[event.key]))];
  next.focus();
  next.closest("tr")?.click();
}
