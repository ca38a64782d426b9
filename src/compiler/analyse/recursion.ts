import type { Routine } from '../ir/nodes.ts';
import { walk } from '../ir/traverse.ts';

function calleesOf({ body, parameters }: Routine): Set<Routine> {
  const callees = new Set<Routine>();
  for (const root of [body, ...parameters.flatMap(({ fallback }) => fallback ?? [])]) {
    walk(root, (node) => {
      if (node.kind === 'invoke') callees.add(node.routine);
    });
  }
  return callees;
}

/** Whether their calls form a cycle. One is what remains when the routines without callers are taken away in turn. */
export function isRecursive(routines: readonly Routine[]): boolean {
  const calls = new Map(routines.map((routine) => [routine, calleesOf(routine)]));
  const callers = new Map<Routine, number>();
  const addCaller = (callee: Routine, change: number): number => {
    const count = (callers.get(callee) ?? 0) + change;
    callers.set(callee, count);
    return count;
  };
  for (const callees of calls.values()) for (const callee of callees) addCaller(callee, 1);
  const taken = routines.filter((routine) => !callers.has(routine));
  for (const routine of taken) {
    for (const callee of calls.get(routine) ?? []) if (addCaller(callee, -1) === 0) taken.push(callee);
  }
  return taken.length < routines.length;
}
