import { containsItem, fnExists } from '../../../runtime/index.ts';
import { DOCUMENT, type NodeKind } from '../../../runtime/tree/node.ts';
import { type NodeTest, nodeSequenceType, nodeTest } from '../../../runtime/values/sequence-type.ts';
import { and, instanceOf, literal, newVariable, or, reference, step } from '../../ir/build.ts';
import { call } from '../../ir/call.ts';
import type { Axis, Expression, Variable } from '../../ir/nodes.ts';
import { not, some } from '../../ir/operators.ts';
import type * as ast from '../../syntax/ast.ts';
import { lowerExpression } from '../../xquery/expression.ts';
import { resolveNodeTest } from '../../xquery/types.ts';
import type { ExpressionScope } from '../expressions/scope.ts';
import { singletonFocus } from '../scope.ts';
import { kindsOnAxis } from './kinds.ts';
import { lowerStepPredicates } from './predicates.ts';
import { baseOf } from './syntax.ts';

// A pattern is matched from right to left: a step tests its node, and then asks the rest of its origin.

/** What the steps to the left ask of the node from which a step starts. Null if there are none. */
type Origin = {
  /** Whether any node below the one that is tested will do as the start, as after `//`. */
  readonly isIndirect: boolean;
  test(node: Variable): Expression;
} | null;

const UPWARD_AXES: Partial<Record<Axis, readonly [direct: Axis, indirect: Axis]>> = {
  child: ['parent', 'ancestor'],
  attribute: ['parent', 'ancestor'],
  namespace: ['parent', 'ancestor'],
  self: ['self', 'ancestor-or-self'],
  descendant: ['ancestor', 'ancestor'],
  'descendant-or-self': ['ancestor-or-self', 'ancestor-or-self'],
};

export interface ResolvedStep {
  readonly axis: Axis;
  readonly test: NodeTest;
  readonly nodeKinds: readonly NodeKind[];
}

export function resolveStep(part: ast.Node<'step'>, site: ExpressionScope): ResolvedStep {
  const test = resolveNodeTest(part.test, part.axis, site);
  const axis = part.isAbbreviated && test.nodeKind === DOCUMENT ? 'self' : part.axis;
  return { axis, test, nodeKinds: kindsOnAxis(axis).filter((kind) => (test.nodeKind ?? kind) === kind) };
}

/** A predicate pattern, such as `.[. gt 3]`. */
export function matchItem(pattern: ast.Expression, item: Variable, site: ExpressionScope): Expression {
  return call(fnExists, [lowerExpression(pattern, site.withOuterFocus(singletonFocus(item)))]);
}

/** With `isTargetKnown`, the node is known to pass the node test of the last step. */
export function matchNode(
  pattern: ast.Expression,
  node: Variable,
  site: ExpressionScope,
  isTargetKnown: boolean,
): Expression {
  return match(pattern, node, null, site, isTargetKnown);
}

function match(
  part: ast.Expression,
  node: Variable,
  origin: Origin,
  site: ExpressionScope,
  isKnown = false,
): Expression {
  switch (part.kind) {
    case 'root':
      return instanceOf(reference(node), nodeSequenceType(DOCUMENT));
    case 'parenthesized':
      return match(part.operand, node, origin, site);
    case 'path': {
      const test = (start: Variable): Expression => match(part.left, start, origin, site);
      return match(part.right, node, { isIndirect: part.operator === '//', test }, site, isKnown);
    }
    case 'step':
      return matchStep(part, node, origin, site, isKnown);
    case 'combination':
      return matchCombination(part, node, origin, site);
    default:
      return matchByEvaluation(part, node, origin, site);
  }
}

function someAlong(axis: Axis, node: Variable, test: (reached: Variable) => Expression): Expression {
  const reached = newVariable(axis === 'parent' ? 'parent' : 'ancestor');
  return some(reached, step(reference(node), axis, nodeTest(null)), test(reached));
}

function matchStep(
  part: ast.Node<'step'>,
  node: Variable,
  origin: Origin,
  site: ExpressionScope,
  isKnown: boolean,
): Expression {
  const resolved = resolveStep(part, site);
  const { axis, test, nodeKinds } = resolved;
  const tests: Expression[] = [];
  if (!isKnown) {
    const alternatives = nodeKinds.map((nodeKind) =>
      instanceOf(reference(node), { item: { ...test, nodeKind }, occurrence: '' }),
    );
    tests.push(alternatives.length === 0 ? literal(false) : alternatives.reduce(or));
  }
  if (part.predicates.length > 0 && axis.startsWith('descendant')) {
    return [...tests, matchByEvaluation(part, node, origin, site)].reduce(and);
  }
  const [direct, indirect] = UPWARD_AXES[axis] as readonly [Axis, Axis];
  if (origin !== null) tests.push(someAlong(origin.isIndirect ? indirect : direct, node, origin.test));
  else if (axis === 'descendant') tests.push(someAlong('parent', node, () => literal(true)));
  tests.push(...lowerStepPredicates(resolved, part.predicates, node, site));
  return tests.length === 0 ? literal(true) : tests.reduce(and);
}

function matchCombination(
  part: ast.Node<'combination'>,
  node: Variable,
  origin: Origin,
  site: ExpressionScope,
): Expression {
  const { operator, left, right } = part;
  if (operator === 'union') return or(match(left, node, origin, site), match(right, node, origin, site));
  // Both operands must select the node from one and the same start.
  if (!startsAtParent(left) || !startsAtParent(right)) return matchByEvaluation(part, node, origin, site);
  const second = match(right, node, null, site);
  return and(match(left, node, origin, site), operator === 'intersect' ? second : not(second));
}

function startsAtParent(part: ast.Expression): boolean {
  if (part.kind === 'parenthesized') return startsAtParent(part.operand);
  if (part.kind === 'combination') return startsAtParent(part.left) && startsAtParent(part.right);
  return part.kind === 'step' && UPWARD_AXES[part.axis]?.[0] === 'parent';
}

/** The general case: evaluates the part from each node that could be its start, and looks for the node. */
function matchByEvaluation(part: ast.Expression, node: Variable, origin: Origin, site: ExpressionScope): Expression {
  const selects = (expression: ast.Expression, start: Variable): Expression =>
    call(containsItem, [lowerExpression(expression, site.withOuterFocus(singletonFocus(start))), reference(node)]);
  if (['variable', 'call'].includes(baseOf(part).kind)) return selects(part, node);
  if (origin === null) {
    const fromTop = fromAbove(part);
    return someAlong('ancestor-or-self', node, (start) => {
      if (fromTop === null) return selects(part, start);
      const isParentless = not(someAlong('parent', start, () => literal(true)));
      return or(selects(part, start), and(isParentless, selects(fromTop, start)));
    });
  }
  return someAlong('ancestor-or-self', node, (start) =>
    and(
      origin.isIndirect ? someAlong('ancestor-or-self', start, origin.test) : origin.test(start),
      selects(part, start),
    ),
  );
}

/**
 * The expression as it would select from a parent of the context node: the "or-top" axes of XSLT 3.0 §5.5.3.
 * Null unless it starts with such axes only.
 */
function fromAbove(part: ast.Expression): ast.Expression | null {
  switch (part.kind) {
    case 'step':
      return part.axis === 'child' && part.test.kind !== 'node' ? { ...part, axis: 'self' } : null;
    case 'path': {
      const left = fromAbove(part.left);
      return left && { ...part, left };
    }
    case 'combination': {
      const [left, right] = [fromAbove(part.left), fromAbove(part.right)];
      return left && right && { ...part, left, right };
    }
    case 'parenthesized':
      return fromAbove(part.operand);
    case 'filter': {
      const input = fromAbove(part.input);
      return input && { ...part, input };
    }
    default:
      return null;
  }
}
