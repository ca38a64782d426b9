import { CODEPOINT_COLLATION_URI } from '../../runtime/collation/collation.ts';
import { fnBoolean, indexItems, itemsWithKeys } from '../../runtime/index.ts';
import { atomicSequenceType, type SequenceType } from '../../runtime/values/sequence-type.ts';
import { xs } from '../../runtime/values/types.ts';
import { and, filter, newFocus, node } from '../ir/build.ts';
import { Effect } from '../ir/effects.ts';
import type { Expression, Node } from '../ir/nodes.ts';
import { hasOnly, isAtMostOne, itemTypeOf, STRING_LIKE } from '../ir/static-type.ts';
import { mentions } from '../ir/traverse.ts';
import { isPositional } from './paths.ts';
import { firstConjunct } from './predicates.ts';
import { argumentOf, directCall } from './rewrite.ts';
import { substitute } from './substitute.ts';

const ONE_ITEM: SequenceType = { item: { kind: 'item' }, occurrence: '' };
const STRINGS = atomicSequenceType(xs.string, '*');

export function isIndex(candidate: Expression): boolean {
  return argumentOf(candidate, indexItems) !== null;
}

function laterConjuncts(condition: Expression): Expression | null {
  if (condition.kind !== 'logical' || condition.operator !== 'and') return null;
  const middle = laterConjuncts(condition.left);
  return middle === null ? condition.right : and(middle, condition.right);
}

/**
 * E[K(.) = V]  =>  the items with the keys V in an index of E by K, where both are strings.
 * It pays only if the index can be kept, which `canKeep` decides.
 */
export function asJoin(original: Node<'filter'>, canKeep: (index: Expression) => boolean): Expression | null {
  const { focus, input, predicate } = original;
  const test = firstConjunct(predicate);
  if (test.kind !== 'compare' || test.operator !== 'eq' || test.style === 'compatible') return null;
  if (test.collation !== CODEPOINT_COLLATION_URI || original.effects & (Effect.creates | Effect.acts)) return null;
  if (isPositional(original) || isAtMostOne(input.type)) return null;
  if (!hasOnly(test.left.type, STRING_LIKE) || !hasOnly(test.right.type, STRING_LIKE)) return null;
  const [key, wanted] = mentions(test.left, focus.item) ? [test.left, test.right] : [test.right, test.left];
  if (wanted.kind === 'literal' || mentions(wanted, focus.item) || !mentions(key, focus.item)) return null;

  const parameters = [{ variable: focus.item, type: ONE_ITEM, known: itemTypeOf(input.type) }];
  const index = directCall(indexItems, input, node('callback', { parameters, result: STRINGS, body: key }));
  if (!canKeep(index)) return null;
  const found = { ...directCall(itemsWithKeys, index, wanted), type: original.type, at: original.at };
  const rest = laterConjuncts(predicate);
  if (rest === null) return found;
  const inner = newFocus();
  const remaining = directCall(
    fnBoolean,
    substitute(rest, focus.item, (use) => ({ ...use, variable: inner.item }) as Expression),
  );
  return { ...filter(inner, found, remaining), type: original.type };
}
