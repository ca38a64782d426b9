import { nodeKindOf } from '../../runtime/index.ts';
import { COMMENT, ELEMENT, type NodeKind, PROCESSING_INSTRUCTION, TEXT } from '../../runtime/tree/node.ts';
import { nodeTest } from '../../runtime/values/sequence-type.ts';
import { ASSUMPTIONS } from '../analyse/calls.ts';
import { Effect } from '../ir/effects.ts';
import type { Expression, Variable } from '../ir/nodes.ts';
import { isNothing, usesPosition } from './control.ts';
import { argumentOf, changed, type Rewrite, rewrite } from './rewrite.ts';

const OTHER_CHILDREN: readonly NodeKind[] = [TEXT, COMMENT, PROCESSING_INSTRUCTION];

function isVariable(node: Expression | null, variable: Variable): boolean {
  if (node?.kind === 'call' && ASSUMPTIONS.includes(node.definition.builtin))
    return isVariable(node.arguments[0], variable);
  return node?.kind === 'variable' && node.variable === variable;
}

/** Whether a body does nothing when the variable is a node of this kind. */
function ignores(body: Expression, variable: Variable, kind: NodeKind): boolean {
  if (body.kind === 'if' && body.condition.kind === 'instanceOf' && isVariable(body.condition.operand, variable)) {
    const { item } = body.condition.required;
    return item?.kind === 'node' && item.nodeKind === null && ignores(body.whenTrue, variable, kind);
  }
  if (body.kind !== 'switch' || !isVariable(argumentOf(body.subject, nodeKindOf), variable)) return false;
  return isNothing(body.cases.find(({ labels }) => labels.includes(kind))?.body ?? body.otherwise);
}

export const dispatchRewrites: readonly Rewrite[] = [
  // for $x in node() return f($x)  =>  for $x in * return f($x), where f does nothing but for elements
  rewrite('skip-ignored-children', 'for', (loop) => {
    const { focus, input, body } = loop;
    if (input.kind !== 'step' || input.axis !== 'child' || input.test.nodeKind !== null) return null;
    if (
      body.kind !== 'invoke' ||
      usesPosition(focus) ||
      body.arguments.some((value) => value && value.effects & Effect.acts)
    )
      return null;
    const parameter = body.routine.parameters[body.arguments.findIndex((value) => isVariable(value, focus.item))];
    const ignoresOthers =
      parameter && OTHER_CHILDREN.every((kind) => ignores(body.routine.body, parameter.variable, kind));
    return ignoresOthers ? changed(loop, { input: changed(input, { test: nodeTest(ELEMENT) }) }) : null;
  }),
];
