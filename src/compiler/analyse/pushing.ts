import type { Expression, Routine } from '../ir/nodes.ts';
import { tailsOf } from './tail-calls.ts';

/** Whether an expression's items are made by writing, so that returning them would mean building and copying. */
export function prefersPush(node: Expression): boolean {
  switch (node.kind) {
    case 'element':
    case 'document':
    case 'copy':
      return true;
    case 'invoke':
      return node.routine.pushes;
    case 'call':
      return node.definition.builtin.needs?.includes('output') ?? false;
    case 'sequence':
      return node.items.some(prefersPush);
    case 'let':
    case 'for':
    case 'iterate':
    case 'memoScope':
      return prefersPush(node.body);
    case 'if':
      return prefersPush(node.whenTrue) || prefersPush(node.whenFalse);
    case 'switch':
      return prefersPush(node.otherwise) || node.cases.some(({ body }) => prefersPush(body));
    default:
      return false;
  }
}

/** In `($head, f($tail))` the call is a tail call only if the routine pushes. */
function recursAfterItems(routine: Routine): boolean {
  const selfCalls = (pushes: boolean): number =>
    tailsOf(routine.body, pushes).filter((tail) => tail.kind === 'invoke' && tail.routine === routine).length;
  return selfCalls(true) > selfCalls(false);
}

/** Makes the routines push that gain by it, and then those that end by calling them. */
export function choosePushing(routines: readonly Routine[]): void {
  let returning = routines.filter(({ pushes }) => !pushes);
  for (let before = -1; before !== returning.length; ) {
    before = returning.length;
    for (const routine of returning) routine.pushes = prefersPush(routine.body) || recursAfterItems(routine);
    returning = returning.filter(({ pushes }) => !pushes);
  }
}
