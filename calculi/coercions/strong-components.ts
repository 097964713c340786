interface Visit<V> {
  readonly vertex: V;
  readonly index: number;
  readonly successors: readonly V[];
  next: number;
  lowest: number;
  isOpen: boolean;
}

/** Tarjan's algorithm, without recursion. A component comes after every component that it reaches. */
export function strongComponents<V>(vertices: Iterable<V>, successorsOf: (vertex: V) => readonly V[]): V[][] {
  const visits = new Map<V, Visit<V>>();
  const path: Visit<V>[] = [];
  const open: Visit<V>[] = [];
  const components: V[][] = [];

  const enter = (vertex: V): void => {
    const index = visits.size;
    const visit = { vertex, index, successors: successorsOf(vertex), next: 0, lowest: index, isOpen: true };
    visits.set(vertex, visit);
    path.push(visit);
    open.push(visit);
  };

  const leave = (visit: Visit<V>): void => {
    path.pop();
    const parent = path.at(-1);
    if (parent) parent.lowest = Math.min(parent.lowest, visit.lowest);
    if (visit.lowest < visit.index) return;
    const members = open.splice(open.lastIndexOf(visit));
    for (const member of members) member.isOpen = false;
    components.push(members.map(({ vertex }) => vertex));
  };

  for (const root of vertices) {
    if (!visits.has(root)) enter(root);
    for (let visit = path.at(-1); visit; visit = path.at(-1)) {
      const successor = visit.successors[visit.next++];
      const known = successor === undefined ? undefined : visits.get(successor);
      if (successor === undefined) leave(visit);
      else if (known === undefined) enter(successor);
      else if (known.isOpen) visit.lowest = Math.min(visit.lowest, known.index);
    }
  }
  return components;
}

/** The vertices that lie on a cycle. */
export function onCycles<V>(vertices: Iterable<V>, successorsOf: (vertex: V) => readonly V[]): V[] {
  return strongComponents(vertices, successorsOf)
    .filter((members) => members.length > 1 || members.some((only) => successorsOf(only).includes(only)))
    .flat();
}
