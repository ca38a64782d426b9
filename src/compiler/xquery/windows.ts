import { findWindows, fnBoolean, itemAtPosition, itemsBetween, windowEnd, windowStart } from '../../runtime/index.ts';
import type { QName } from '../../runtime/values/qname.ts';
import { atomicSequenceType } from '../../runtime/values/sequence-type.ts';
import { xs } from '../../runtime/values/types.ts';
import { constant, literal, newVariable, reference } from '../ir/build.ts';
import { call, NO_SITE } from '../ir/call.ts';
import type { Expression, Variable } from '../ir/nodes.ts';
import { arithmetic } from '../ir/operators.ts';
import type * as ast from '../syntax/ast.ts';
import { callbackOf, checkBinding, resolveDistinct } from './bindings.ts';
import { lowerExpression } from './expression.ts';
import type { Scope } from './scope.ts';
import type { TupleStream } from './tuple-stream.ts';

const POSITION = atomicSequenceType(xs.integer);
const BOOLEAN = atomicSequenceType(xs.boolean);

/** XQuery 3.1 §3.12.4. A window is a pair of positions in the input, and each of its variables follows from them. */
export function addWindow(clause: ast.ClauseOf<'window'>, stream: TupleStream): void {
  const { scope } = stream;
  const { isSliding, onlyEnd } = clause;
  const conditions = clause.end === null ? [clause.start] : [clause.start, clause.end];
  const written = conditions.flatMap(({ current, position, previous, next }) => [current, position, previous, next]);
  const [name] = resolveDistinct([clause.name, ...written.filter((part) => part !== null)], 'XQST0103', scope);
  const items = stream.hold(lowerExpression(clause.input, scope), 'items');
  const variablesAt = (bounds: readonly Variable[]): [QName, () => Expression][] =>
    conditions
      .slice(0, bounds.length)
      .flatMap((condition, index) => conditionVariables(condition, items, bounds[index], scope));

  // The start condition sees the start, and the end condition both bounds.
  const tests = conditions.map(({ when }, index) => {
    const bounds = ['start', 'end'].slice(0, index + 1).map(newVariable);
    const inner = variablesAt(bounds).reduce((outer, [name, value]) => outer.withVariable(name, value), scope);
    return callbackOf(bounds, call(fnBoolean, [lowerExpression(when, inner)]), POSITION, BOOLEAN);
  });
  const windows = call(findWindows, [reference(items), constant({ isSliding, onlyEnd }), ...tests]);
  const window = stream.loop(windows, 'window').item;
  const bounds = [windowStart, windowEnd].map((bound) => stream.hold(call(bound, [reference(window)]), 'bound'));
  stream.bind(name, checkBinding(call(itemsBetween, [items, ...bounds].map(reference)), clause, scope));
  for (const [name, value] of variablesAt(bounds)) stream.name(name, value);
}

function conditionVariables(
  { current, position, previous, next }: ast.WindowCondition,
  items: Variable,
  bound: Variable,
  scope: Scope,
): [QName, () => Expression][] {
  const itemAt = (distance: number) => (): Expression =>
    call(itemAtPosition, [reference(items), arithmetic('+', reference(bound), literal(distance), NO_SITE)]);
  const variables: [ast.Name | null, () => Expression][] = [
    [current, itemAt(0)],
    [position, () => reference(bound)],
    [previous, itemAt(-1)],
    [next, itemAt(1)],
  ];
  return variables.flatMap(([name, value]) => (name === null ? [] : [[scope.resolve(name), value]]));
}
