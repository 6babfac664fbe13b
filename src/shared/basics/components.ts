/** The strongly connected components of the graph with these edges, each after all those that it reaches. */
export function components(edges: readonly (readonly number[])[]): number[][] {
  return componentsFrom(edges.keys(), edges.length, (node) => edges[node]);
}

/** Those that `roots` reach. This is Tarjan's algorithm as a loop, since bills can be thousands of levels deep. */
export function componentsFrom(
  roots: Iterable<number>,
  nodeCount: number,
  edgesOf: (node: number) => readonly number[],
): number[][] {
  const found: number[][] = [];
  const order = new Int32Array(nodeCount);
  const low = new Int32Array(nodeCount);
  const done = new Uint8Array(nodeCount);
  const open: number[] = [];
  const path: { node: number; targets: readonly number[]; next: number }[] = [];
  let visited = 0;
  const enter = (node: number): void => {
    order[node] = low[node] = ++visited;
    open.push(node);
    path.push({ node, targets: edgesOf(node), next: 0 });
  };
  for (const root of roots) {
    if (!order[root]) enter(root);
    while (path.length) {
      const step = path[path.length - 1];
      const { node, targets } = step;
      if (step.next < targets.length) {
        const target = targets[step.next];
        if (!order[target]) enter(target);
        else {
          if (!done[target]) low[node] = Math.min(low[node], low[target]);
          step.next++;
        }
        continue;
      }
      path.pop();
      if (low[node] < order[node]) continue;
      const members = open.splice(open.lastIndexOf(node));
      for (const member of members) done[member] = 1;
      found.push(members);
    }
  }
  return found;
}
