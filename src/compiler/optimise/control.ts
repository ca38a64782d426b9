import { fnBoolean } from '../../runtime/index.ts';
import { empty, letIn, literal, sequence } from '../ir/build.ts';
import { Effect } from '../ir/effects.ts';
import type { Expression, Focus } from '../ir/nodes.ts';
import { isExactlyOne } from '../ir/static-type.ts';
import { constantCondition } from './folding.ts';
import { directCall, type Rewrite, rewrite } from './rewrite.ts';

export function usesPosition({ position, size }: Focus): boolean {
  return position.uses > 0 || size.uses > 0;
}

/** Whether an expression is certain to be the empty sequence, and does nothing else. */
export function isNothing({ type, effects }: Expression): boolean {
  return type.kinds === 0 && type.counts !== 0 && !(effects & (Effect.acts | Effect.fails));
}

export const controlRewrites: readonly Rewrite[] = [
  // (A, (), (B, C))  =>  (A, B, C)
  rewrite('flatten-sequence', 'sequence', ({ items }) => {
    if (items.length !== 1 && !items.some((item) => item.kind === 'sequence' || isNothing(item))) return null;
    return sequence(items.flatMap((item) => (item.kind === 'sequence' ? item.items : isNothing(item) ? [] : [item])));
  }),

  // let $x := E return F  =>  F, where F does not use $x
  rewrite('drop-let', 'let', ({ variable, value, body }) =>
    variable.uses === 0 && !(value.effects & Effect.acts) ? body : null,
  ),

  // let $x := E return $x  =>  E
  rewrite('let-identity', 'let', ({ variable, value, body }) =>
    body.kind === 'variable' && body.variable === variable ? value : null,
  ),

  // if (true()) then A else B  =>  A
  rewrite('decide-if', 'if', ({ condition, whenTrue, whenFalse }) => {
    const value = constantCondition(condition);
    return value === undefined ? null : value ? whenTrue : whenFalse;
  }),

  // true() and E  =>  boolean(E);  false() and E  =>  false()
  rewrite('decide-logical', 'logical', ({ operator, left, right }) => {
    const neutral = operator === 'and';
    const first = constantCondition(left);
    if (first !== undefined) return first === neutral ? directCall(fnBoolean, right) : literal(first);
    return constantCondition(right) === neutral ? directCall(fnBoolean, left) : null;
  }),

  // try { E } catch * { F }  =>  E, where E cannot fail
  rewrite('drop-try', 'try', ({ body }) => (body.effects & Effect.fails ? null : body)),

  // for $x in () return E  =>  ()
  rewrite('empty-loop', 'for', ({ input }) => (isNothing(input) ? empty() : null)),

  // for $x in E return $x  =>  E
  rewrite('loop-identity', 'for', ({ focus, input, body }) =>
    body.kind === 'variable' && body.variable === focus.item ? input : null,
  ),

  // for $x in E return F  =>  let $x := E return F, where E is one item
  rewrite('single-iteration', 'for', ({ focus, input, body }) => {
    if (!isExactlyOne(input.type) || (input.effects & Effect.fails && focus.item.uses === 0)) return null;
    const positioned = usesPosition(focus)
      ? letIn(focus.position, literal(1), letIn(focus.size, literal(1), body))
      : body;
    return letIn(focus.item, input, positioned);
  }),
];
