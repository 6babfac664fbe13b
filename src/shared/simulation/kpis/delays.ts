import type { Run } from "../engine/run.ts";

/**
 * The steps that make a run's delivery later than planned. The chain goes back from the order's own lot, through
 * each lot that starts late, to the inputs that came last and to the order's own late lots whose room it waited for.
 */
export function lateChain(run: Run): Set<number> {
  const { playbook, start, ready, able, duration, waitedFor } = run;
  const { steps, plannedDelivery } = playbook;
  const chain = new Set<number>();
  if (run.delivery > plannedDelivery) chain.add(steps.length - 1);
  for (const node of chain) {
    const { plannedStart, inputs, calendar } = steps[node];
    let lastInput = plannedStart + 1;
    for (const input of inputs) lastInput = Math.max(lastInput, ready[input]);
    for (const input of inputs) if (ready[input] === lastInput) chain.add(input);
    if (start[node] === able[node]) continue;
    for (let other = 0; other < steps.length; other++) {
      if (ready[other] <= able[node] || ready[other] > start[node]) continue;
      const endedTheWait =
        steps[other].uses.some(({ resource }) => resource.index === waitedFor[node]) &&
        calendar.firstStart(ready[other], duration[node]) === start[node];
      if (endedTheWait && ready[other] > steps[other].plannedReady) chain.add(other);
    }
  }
  return chain;
}
