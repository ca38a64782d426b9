import type { SourceLocation } from '../../runtime/errors.ts';
import { letIn } from '../ir/build.ts';
import { Cloner } from '../ir/clone.ts';
import type { Expression, InlinedPlace, Node, Routine } from '../ir/nodes.ts';
import { contains, replaceChildren } from '../ir/traverse.ts';
import { placeVariables } from './variables.ts';

/** In nodes. A body this small costs about as much code as a call does. */
const LARGEST_INLINED = 14;

export function isInlinable({ body, parameters }: Routine): boolean {
  // One that only passes its parameters on may be inlined too: the pass does not look into what it has inlined.
  if (body.kind === 'invoke' && parameters.every(({ fallback }) => fallback === null)) {
    return body.arguments.every((value) => value === null || value.kind === 'variable');
  }
  let size = 0;
  const isObstacle = ({ kind }: Expression): boolean => kind === 'invoke' || ++size > LARGEST_INLINED;
  return (
    !contains(body, isObstacle) &&
    parameters.every(({ fallback }) => fallback === null || !contains(fallback, isObstacle))
  );
}

function inlined(invocation: Node<'invoke'>, caller: SourceLocation | null): Expression {
  const { routine } = invocation;
  const relocate = (at: SourceLocation): InlinedPlace => ({ ...at, routine: routine.description, caller });
  const cloner = new Cloner(relocate);
  const body = cloner.clone(routine.body);
  body.at ??= routine.at && relocate(routine.at);
  return routine.parameters.reduceRight((inner, { variable, fallback }, index) => {
    const value = invocation.arguments[index] ?? cloner.clone(fallback as Expression);
    return { ...letIn(cloner.variable(variable), value, inner), type: invocation.type, effects: invocation.effects };
  }, body);
}

/** f(A)  =>  let $a := A return the body of f, where that is small. The body is then typed for these arguments. */
export function inlineRoutines(
  root: Expression,
  start: SourceLocation | null,
  inlinable: ReadonlySet<Routine>,
  report: (name: string) => void,
): Expression {
  if (inlinable.size === 0) return root;
  let place = start;
  const visit = (node: Expression): Expression => {
    const outer = place;
    const at = node.at ?? outer;
    place = at;
    replaceChildren(node, visit);
    place = outer;
    if (node.kind !== 'invoke' || !inlinable.has(node.routine)) return node;
    report('inline-routine');
    return placeVariables(inlined(node, at), report);
  };
  return visit(root);
}
