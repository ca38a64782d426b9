import { reachesItself } from '../ir/cycles.ts';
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

/** Whether their calls form a cycle. */
export function isRecursive(routines: readonly Routine[]): boolean {
  const calls = new Map(routines.map((routine) => [routine, calleesOf(routine)]));
  return routines.some((routine) => reachesItself(routine, (caller) => calls.get(caller) ?? []));
}
