export function reachesItself<Vertex>(start: Vertex, successors: (vertex: Vertex) => Iterable<Vertex>): boolean {
  const reached = new Set(successors(start));
  for (const vertex of reached) for (const next of successors(vertex)) reached.add(next);
  return reached.has(start);
}
