import {
  exceptNodes,
  firstAsOperand,
  fnExists,
  fnNot,
  fnReverse,
  intersectNodes,
  rootDocument,
} from '../../runtime/index.ts';
import { atomicSequenceType, type NodeTest, nodeSequenceType } from '../../runtime/values/sequence-type.ts';
import { type SimpleType, xs } from '../../runtime/values/types.ts';
import {
  atomize,
  documentOrder,
  filter,
  forEach,
  ifThen,
  literal,
  newFocus,
  newNodeFocus,
  node,
  sequence,
  step,
  treat,
} from './build.ts';
import { call, type Site } from './call.ts';
import { convert } from './conversion.ts';
import type {
  ArithmeticOperator,
  Axis,
  Blame,
  ComparisonOperator,
  Expression,
  Focus,
  Node,
  Variable,
} from './nodes.ts';

// The operators of XPath in terms of the IR, each with the checks and conversions of its operands.

const ONE_NODE = nodeSequenceType(null);
const ANY_NODES = nodeSequenceType(null, '*');
const OPTIONAL_ATOMIC = atomicSequenceType(xs.anyAtomicType, '?');
const ONE_ATOMIC = atomicSequenceType(xs.anyAtomicType);
const OPTIONAL_INTEGER = atomicSequenceType(xs.integer, '?');

export const REVERSE_AXES: ReadonlySet<Axis> = new Set([
  'parent',
  'ancestor',
  'ancestor-or-self',
  'preceding-sibling',
  'preceding',
]);

/** `input / body`, where the body uses `focus`. */
export function path(focus: Focus, input: Expression, body: Expression): Expression {
  const checked = (operand: Expression): Expression =>
    treat(operand, ANY_NODES, { code: 'XPTY0019', subject: 'the left operand of "/"' });
  const nodes = input.kind === 'documentOrder' ? { ...input, operand: checked(input.operand) } : checked(input);
  return documentOrder(forEach(focus, nodes, body));
}

/** An axis step from the context item, in document order. Each predicate is lowered with the focus that it is given. */
export function axisStep(
  contextItem: Expression,
  axis: Axis,
  test: NodeTest,
  predicates: readonly ((focus: Focus) => Expression)[] = [],
): Expression {
  const origin = treat(contextItem, ONE_NODE, { code: 'XPTY0020', subject: 'the context item of an axis step' });
  let nodes = step(origin, axis, test);
  for (const predicate of predicates) {
    const focus = newNodeFocus();
    nodes = filter(focus, nodes, predicate(focus));
  }
  return REVERSE_AXES.has(axis) ? call(fnReverse, [nodes]) : nodes;
}

/** The leading `/`. */
export function root(contextItem: Expression): Expression {
  return call(rootDocument, [treat(contextItem, ONE_NODE, { code: 'XPTY0020', subject: 'the context item of "/"' })]);
}

/** `a | b | c` sorts once. */
function operandsOfUnion(operand: Expression, blame: Blame): Expression[] {
  const isUnion = operand.kind === 'documentOrder' && operand.operand.kind === 'sequence';
  return isUnion ? (operand.operand as Node<'sequence'>).items : [treat(operand, ANY_NODES, blame)];
}

export function combineNodes(
  operator: 'union' | 'intersect' | 'except',
  left: Expression,
  right: Expression,
): Expression {
  const blame = { code: 'XPTY0004', subject: `an operand of "${operator}"` };
  if (operator === 'union')
    return documentOrder(sequence([...operandsOfUnion(left, blame), ...operandsOfUnion(right, blame)]));
  const [first, second] = [treat(left, ANY_NODES, blame), treat(right, ANY_NODES, blame)];
  return call(operator === 'intersect' ? intersectNodes : exceptNodes, [documentOrder(first), second]);
}

function singleOperand(value: Expression, operator: string): Expression {
  return treat(atomize(value), OPTIONAL_ATOMIC, { code: 'XPTY0004', subject: `an operand of "${operator}"` });
}

export function arithmeticOperand(value: Expression, operator: string, site: Site): Expression {
  return site.compatibilityMode ? call(firstAsOperand, [value]) : singleOperand(value, operator);
}

export function arithmetic(operator: ArithmeticOperator, left: Expression, right: Expression, site: Site): Expression {
  return node('arithmetic', {
    operator,
    left: arithmeticOperand(left, operator, site),
    right: arithmeticOperand(right, operator, site),
  });
}

export function unary(operator: '+' | '-', operand: Expression, site: Site): Expression {
  return node('unary', { operator, operand: arithmeticOperand(operand, operator, site) });
}

export function range(from: Expression, to: Expression, site: Site): Expression {
  const blame = { code: 'XPTY0004', subject: 'an operand of "to"' };
  return node('range', {
    from: convert(from, OPTIONAL_INTEGER, blame, site.compatibilityMode),
    to: convert(to, OPTIONAL_INTEGER, blame, site.compatibilityMode),
  });
}

export function valueComparison(
  operator: ComparisonOperator,
  left: Expression,
  right: Expression,
  site: Site,
): Expression {
  return node('compare', {
    style: 'value',
    operator,
    left: singleOperand(left, operator),
    right: singleOperand(right, operator),
    collation: site.defaultCollation,
    namespaces: site.namespaces,
  });
}

export function generalComparison(
  operator: ComparisonOperator,
  left: Expression,
  right: Expression,
  site: Site,
): Expression {
  const isCompatible = site.compatibilityMode;
  return node('compare', {
    style: isCompatible ? 'compatible' : 'general',
    operator,
    left: isCompatible ? left : atomize(left),
    right: isCompatible ? right : atomize(right),
    collation: site.defaultCollation,
    namespaces: site.namespaces,
  });
}

export function cast(operand: Expression, target: SimpleType, allowsEmpty: boolean, site: Site): Expression {
  const blame = { code: 'XPTY0004', subject: 'the operand of a cast' };
  const value = treat(atomize(operand), allowsEmpty ? OPTIONAL_ATOMIC : ONE_ATOMIC, blame);
  return node('cast', { operand: value, target, namespaces: site.namespaces });
}

export function not(condition: Expression): Expression {
  return call(fnNot, [condition]);
}

/** `some $variable in input satisfies condition` */
export function some(variable: Variable, input: Expression, condition: Expression): Expression {
  const focus = { ...newFocus(), item: variable };
  return call(fnExists, [forEach(focus, input, ifThen(condition, literal(true)))]);
}

export function every(variable: Variable, input: Expression, condition: Expression): Expression {
  return not(some(variable, input, not(condition)));
}
