import { fnBoolean, fnCount, fnExists, nodesBeside } from '../../../runtime/index.ts';
import { atomicSequenceType, nodeTest } from '../../../runtime/values/sequence-type.ts';
import { xs } from '../../../runtime/values/types.ts';
import type { Side } from '../../../runtime/xslt/siblings.ts';
import {
  and,
  empty,
  filter,
  forEach,
  ifThen,
  instanceOf,
  literal,
  newFocus,
  reference,
  step,
  withValue,
} from '../../ir/build.ts';
import { call, NO_SITE } from '../../ir/call.ts';
import type { Expression, Variable } from '../../ir/nodes.ts';
import { arithmetic, generalComparison, not } from '../../ir/operators.ts';
import type * as ast from '../../syntax/ast.ts';
import { lowerExpression } from '../../xquery/expression.ts';
import type { ExpressionScope } from '../expressions/scope.ts';
import { definiteFocus } from '../scope.ts';
import type { ResolvedStep } from './matching.ts';

/** Expressions of these kinds never give a number. */
const NEVER_NUMERIC = new Set([
  'comparison',
  'nodeComparison',
  'logical',
  'step',
  'combination',
  'quantified',
  'instanceOf',
  'castable',
]);

function isNeverNumeric(predicate: ast.Expression): boolean {
  if (predicate.kind === 'path') return isNeverNumeric(predicate.right);
  if (predicate.kind === 'call') return predicate.name.prefix === '' && predicate.name.localName === 'not';
  return NEVER_NUMERIC.has(predicate.kind);
}

function isCallOfLast(predicate: ast.Expression): boolean {
  if (predicate.kind !== 'call') return false;
  const { prefix, namespaceURI, localName } = predicate.name;
  return prefix === '' && namespaceURI === null && localName === 'last' && predicate.arguments.length === 0;
}

/**
 * The predicates of a step as tests of one node. Its position and size come from counting the siblings that pass
 * the node test and the earlier predicates, and only where they are read.
 */
export function lowerStepPredicates(
  resolved: ResolvedStep,
  predicates: readonly ast.Expression[],
  node: Variable,
  site: ExpressionScope,
): Expression[] {
  return predicates.map((predicate, index) => {
    const peers = (side: Side): Expression => peersOf(node, side, resolved, predicates.slice(0, index), site);
    if (predicate.kind === 'number' && /^[1-9]\d{0,8}$/.test(predicate.text))
      return isAt(Number(predicate.text), peers);
    if (isCallOfLast(predicate)) return not(call(fnExists, [peers('following')]));
    const countOn = (side: Side): Expression => call(fnCount, [peers(side)]);
    const position = (): Expression => arithmetic('+', countOn('preceding'), literal(1), NO_SITE);
    const focus = definiteFocus((part) => {
      if (part === 'item') return reference(node);
      return part === 'position' ? position() : arithmetic('+', position(), countOn('following'), NO_SITE);
    });
    const value = lowerExpression(predicate, site.withOuterFocus(focus));
    if (isNeverNumeric(predicate)) return call(fnBoolean, [value]);
    return withValue('predicate', value, (result) =>
      ifThen(
        instanceOf(reference(result), atomicSequenceType(xs.numeric)),
        generalComparison('eq', reference(result), position(), NO_SITE),
        call(fnBoolean, [reference(result)]),
      ),
    );
  });
}

/** Looks no further back than the position. */
function isAt(position: number, peers: (side: Side) => Expression): Expression {
  const hasBefore = (count: number): Expression =>
    call(fnExists, [filter(newFocus(), peers('preceding'), literal(count))]);
  return position === 1
    ? not(call(fnExists, [peers('preceding')]))
    : and(not(hasBefore(position)), hasBefore(position - 1));
}

function peersOf(
  node: Variable,
  side: Side,
  resolved: ResolvedStep,
  earlier: readonly ast.Expression[],
  site: ExpressionScope,
): Expression {
  const candidates = candidatesBeside(node, side, resolved);
  if (earlier.length === 0) return candidates;
  const focus = newFocus('sibling');
  return filter(focus, candidates, lowerStepPredicates(resolved, earlier, focus.item, site).reduce(and));
}

function candidatesBeside(node: Variable, side: Side, { axis, test }: ResolvedStep): Expression {
  if (axis === 'self') return empty();
  if (axis === 'child') return step(reference(node), `${side}-sibling`, test);
  const owner = newFocus('parent');
  const all = forEach(owner, step(reference(node), 'parent', nodeTest(null)), step(reference(owner.item), axis, test));
  return call(nodesBeside, [all, reference(node), literal(side)]);
}
