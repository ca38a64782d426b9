import { letIn, literal, newFocus } from '../ir/build.ts';
import type { Expression, Variable } from '../ir/nodes.ts';
import { walk } from '../ir/traverse.ts';
import type * as ast from '../syntax/ast.ts';
import { lowerExpression } from './expression.ts';
import type { Scope } from './scope.ts';

/** Lowers an outermost expression, whose focus is `item`: the initial context item, or the empty sequence. */
export function lowerWithInitialFocus(expression: ast.Expression, item: Expression, scope: Scope): Expression {
  const focus = newFocus('context');
  const body = lowerExpression(expression, scope.withFocus(focus, true));
  const bindings = [
    [focus.item, item],
    [focus.position, literal(1)],
    [focus.size, literal(1)],
  ] as const;
  const mentioned = new Set<Variable>();
  walk(body, (node) => node.kind === 'variable' && mentioned.add(node.variable));
  return bindings.reduce(
    (inner, [variable, value]) => (mentioned.has(variable) ? letIn(variable, value, inner) : inner),
    body,
  );
}
