import type { Expression, Variable } from '../ir/nodes.ts';
import { replaceChildren } from '../ir/traverse.ts';

/** Replaces the uses of a variable, in place. */
export function substitute(root: Expression, variable: Variable, replace: (use: Expression) => Expression): Expression {
  const visit = (node: Expression): Expression => {
    if (node.kind === 'variable') return node.variable === variable ? replace(node) : node;
    replaceChildren(node, visit);
    return node;
  };
  return visit(root);
}
