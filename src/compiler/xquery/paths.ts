import { nodeTest } from '../../runtime/values/sequence-type.ts';
import { filter, forEach, newFocus, newNodeFocus, reference } from '../ir/build.ts';
import type { Expression, Focus } from '../ir/nodes.ts';
import { axisStep, path } from '../ir/operators.ts';
import type * as ast from '../syntax/ast.ts';
import { lowerExpression } from './expression.ts';
import type { Scope } from './scope.ts';
import { resolveNodeTest } from './types.ts';

export function lowerPath({ operator, left, right }: ast.Node<'path'>, scope: Scope): Expression {
  const input = lowerExpression(left, scope);
  const focus = newNodeFocus();
  return path(
    focus,
    operator === '/' ? input : descendantsOrSelf(input),
    lowerExpression(right, scope.withFocus(focus)),
  );
}

function descendantsOrSelf(input: Expression): Expression {
  const focus = newNodeFocus();
  return path(focus, input, axisStep(reference(focus.item), 'descendant-or-self', nodeTest(null)));
}

export function lowerStep({ axis, test, predicates }: ast.Node<'step'>, scope: Scope): Expression {
  const filters = predicates.map((predicate) => (focus: Focus) => lowerExpression(predicate, scope.withFocus(focus)));
  return axisStep(scope.contextItem(), axis, resolveNodeTest(test, axis, scope), filters);
}

export function lowerFilter({ input, predicate }: ast.Node<'filter'>, scope: Scope): Expression {
  const focus = newFocus();
  return filter(focus, lowerExpression(input, scope), lowerExpression(predicate, scope.withFocus(focus)));
}

export function lowerSimpleMap({ left, right }: ast.Node<'simpleMap'>, scope: Scope): Expression {
  const focus = newFocus();
  return forEach(focus, lowerExpression(left, scope), lowerExpression(right, scope.withFocus(focus)));
}
