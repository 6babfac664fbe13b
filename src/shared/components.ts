/**
 * Tarjan's strongly connected components of the graph with these edges, each after all those that it reaches.
 * A loop, not a recursion: bills can be thousands of levels deep.
 */
export function components(edges: readonly (readonly number[])[]): number[][] {
  const found: number[][] = [];
  const order = new Int32Array(edges.length);
  const low = new Int32Array(edges.length);
  const next = new Int32Array(edges.length);
  const done = new Uint8Array(edges.length);
  const open: number[] = [];
  let visited = 0;
  for (let root = 0; root < edges.length; root++) {
    const path = order[root] ? [] : [root];
    while (path.length) {
      const node = path[path.length - 1];
      if (!order[node]) {
        order[node] = low[node] = ++visited;
        open.push(node);
      }
      if (next[node] < edges[node].length) {
        const target = edges[node][next[node]];
        if (!order[target]) path.push(target);
        else {
          if (!done[target]) low[node] = Math.min(low[node], low[target]);
          next[node]++;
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
