import { firstStart, plannedReady } from "./playbook.ts";
import type { Run } from "./run.ts";

/**
 * The steps that make a run's delivery later than planned. The chain goes back from the order's own lot, through
 * each lot that starts late, to the inputs that came last and to the order's own lots whose floor it waited for.
 */
export function lateChain(run: Run): Set<number> {
  const { playbook, start, ready, able, duration, waitedFor } = run;
  const { steps, plannedDelivery } = playbook;
  const chain = new Set<number>();
  if (run.delivery > plannedDelivery) chain.add(steps.length - 1);
  for (const place of chain) {
    const step = steps[place];
    let lastInput = step.plannedStart + 1;
    for (const input of step.inputs) lastInput = Math.max(lastInput, ready[input.step]);
    for (const input of step.inputs) if (ready[input.step] === lastInput) chain.add(input.step);
    if (start[place] === able[place]) continue;
    for (let other = 0; other < steps.length; other++) {
      const endedTheWait =
        ready[other] > able[place] &&
        ready[other] <= start[place] &&
        steps[other].uses.some(({ floor }) => floor === waitedFor[place]) &&
        firstStart(step, ready[other], duration[place]) === start[place];
      if (endedTheWait && ready[other] > plannedReady(steps[other])) chain.add(other);
    }
  }
  return chain;
}
