/* Drops the precedence constraints of a project that can never decide its length, whichever modes are chosen. */

export interface PrecedenceNode {
  /** Over all its modes: how long it takes, and when it is ready if no predecessor holds it up. */
  shortest: number;
  longest: number;
  soonestAlone: number;
  latestAlone: number;
  /** By the place of each predecessor, the days from its being ready until this can start. They come later in the list. */
  lags: Map<number, number>;
  /** It starts no sooner. Raised to stand in for the constraints that are dropped. */
  notBefore: number;
}

/** Constraints looked at in the search for longer paths. Past this, the rest stay. */
const MOST_STEPS = 5_000_000;

/** The first activity ends the project, and all others lead to it. They still do afterwards. */
export function dropImpliedPrecedences(activities: PrecedenceNode[]): void {
  const soonest: number[] = [];
  const latest: number[] = [];
  const startBy = (lags: PrecedenceNode["lags"], ready: number[]): number =>
    [...lags].reduce((day, [before, lag]) => Math.max(day, ready[before] + lag), 0);
  for (let at = activities.length - 1; at >= 0; at--) {
    const { lags, shortest, longest, soonestAlone, latestAlone } = activities[at];
    soonest[at] = Math.max(soonestAlone, startBy(lags, soonest) + shortest);
    latest[at] = Math.max(latestAlone, startBy(lags, latest) + longest);
  }
  dropTransitive(activities);

  const tails = activities.map(() => 0);
  const linked = new Set([0]);
  for (const [at, activity] of activities.entries()) {
    const { lags, longest } = activity;
    const start = startBy(lags, soonest);
    for (const [before, lag] of lags) {
      const tail = tails[at] + longest + lag;
      tails[before] = Math.max(tails[before], tail);
      // It is always ready before the others are, or no chain through it is longer than the project at its shortest.
      if (latest[before] + lag <= start || latest[before] + tail <= soonest[0]) lags.delete(before);
      else linked.add(before);
    }
    if (start > startBy(lags, soonest)) activity.notBefore = start;
  }
  const [last] = activities;
  last.notBefore = soonest[0] - last.shortest;
  for (const at of activities.keys()) if (!linked.has(at)) last.lags.set(at, 0);
}

/** Transitive reduction with lags: a constraint goes where a path of others is at least as long, even at its shortest. */
function dropTransitive(activities: PrecedenceNode[]): void {
  const byOthers = new Float64Array(activities.length);
  let steps = 0;
  for (let at = activities.length - 1; at >= 0 && steps < MOST_STEPS; at--) {
    const { lags } = activities[at];
    if (lags.size < 2) continue;
    const furthest = [...lags.keys()].reduce((a, b) => Math.max(a, b));
    byOthers.fill(-Infinity, at, furthest + 1);
    for (let next = at + 1; next <= furthest; next++, steps++) {
      const direct = lags.get(next) ?? -Infinity;
      if (byOthers[next] >= direct) lags.delete(next);
      const reached = Math.max(direct, byOthers[next]) + activities[next].shortest;
      if (reached === -Infinity) continue;
      for (const [before, lag] of activities[next].lags) byOthers[before] = Math.max(byOthers[before], reached + lag);
      steps += activities[next].lags.size;
    }
  }
}
