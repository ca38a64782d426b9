import { fnHead, fnNumber, itemAt, lastItem } from '../../runtime/index.ts';
import { doubleOf } from '../../runtime/values/numeric.ts';
import { empty, filter, newFocus, reference } from '../ir/build.ts';
import { Effect } from '../ir/effects.ts';
import type { Expression, Focus, Variable } from '../ir/nodes.ts';
import { hasOnly, isAtMostOne, isExactlyOne, Kind, NUMERICS } from '../ir/static-type.ts';
import { mentions } from '../ir/traverse.ts';
import { isNothing, usesPosition } from './control.ts';
import { constantCondition } from './folding.ts';
import { argumentOf, changed, directCall, type Rewrite, rewrite } from './rewrite.ts';
import { substitute } from './substitute.ts';

/** Whether an expression is the variable, or `number()` of it as XPath 1.0 comparisons have it. */
function isNumberOf(candidate: Expression, variable: Variable): boolean {
  const operand = argumentOf(candidate, fnNumber) ?? candidate;
  return operand.kind === 'variable' && operand.variable === variable;
}

/** The number that a predicate asks the position to be: N, or the N of `position() = N`. */
function wantedPosition(predicate: Expression, { position }: Focus): Expression | null {
  const isEquality = predicate.kind === 'compare' && predicate.operator === 'eq' && predicate.style !== 'compatible';
  const wanted = isEquality && isNumberOf(predicate.left, position) ? predicate.right : predicate;
  return isExactlyOne(wanted.type) && hasOnly(wanted.type, Kind.integer | Kind.double) ? wanted : null;
}

/** The first condition of a conjunction. */
export function firstConjunct(condition: Expression): Expression {
  return condition.kind === 'logical' && condition.operator === 'and' ? firstConjunct(condition.left) : condition;
}

export const predicateRewrites: readonly Rewrite[] = [
  // E[last()]  =>  the last item of E
  rewrite('last-item', 'filter', ({ focus, input, predicate }) => {
    const wanted = wantedPosition(predicate, focus);
    return wanted !== null && isNumberOf(wanted, focus.size) ? directCall(lastItem, input) : null;
  }),

  // E[1]  =>  head(E);  E[$n]  =>  the item at $n, which stops there
  rewrite('item-at', 'filter', ({ focus, input, predicate }) => {
    const wanted = wantedPosition(predicate, focus);
    if (wanted === null || wanted.effects & Effect.acts || mentions(wanted, focus.item, focus.position, focus.size))
      return null;
    return wanted.kind === 'literal' && doubleOf(wanted.value) === 1
      ? directCall(fnHead, input)
      : directCall(itemAt, input, wanted);
  }),

  // E[true()]  =>  E;  ()[P]  =>  ()
  rewrite('decide-predicate', 'filter', ({ input, predicate }) => {
    if (isNothing(input)) return empty();
    return !hasOnly(predicate.type, NUMERICS) && constantCondition(predicate) === true ? input : null;
  }),

  // for $x in E where A = B return F  =>  for $x in E[A = B] return F, which may become a join
  rewrite('where-to-predicate', 'for', (loop) => {
    const { focus, input, body } = loop;
    if (body.kind !== 'if' || !isNothing(body.whenFalse) || usesPosition(focus) || isAtMostOne(input.type)) return null;
    const test = firstConjunct(body.condition);
    if (test.kind !== 'compare' || test.operator !== 'eq' || body.effects & Effect.acts) return null;
    const inner = newFocus();
    inner.item.type = focus.item.type;
    inner.item.uses = focus.item.uses;
    const predicate = substitute(body.condition, focus.item, (use) => ({
      ...reference(inner.item),
      type: use.type,
      effects: 0,
    }));
    return changed(loop, { input: filter(inner, input, predicate), body: body.whenTrue });
  }),
];
