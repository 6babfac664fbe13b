import type { Project, Times } from "../../scheduling/problem/project.ts";

/**
 * Marks the lots that can bear on the delivery date. The others are ready before their users are planned to start, even
 * at worst, and so need no simulation. In a large machine that is most of them.
 */
export function riskyLots({ context, tasks }: Project, { start }: Times): boolean[] {
  const worst: number[] = [];
  for (const { node, lot, inputs, calendar } of tasks) {
    const { leadTime, leadTimeMax, supplier, uses } = lot.stroke;
    const together = supplier === undefined ? 0 : (context.network.supplierSpreads.get(supplier)?.daysLate ?? 0);
    const longest = lot.duration + Math.ceil(leadTimeMax - leadTime) + Math.ceil(together);
    const begins = inputs.reduce((day, input) => Math.max(day, worst[input]), start[node]);
    worst[node] = uses.length || !calendar.everyDay ? Infinity : begins + longest;
  }
  const risky = tasks.map(({ node }) => node === tasks.length - 1);
  for (const { node, inputs } of tasks.toReversed()) {
    if (risky[node]) for (const input of inputs) risky[input] ||= worst[input] > start[node];
  }
  return risky;
}
