import { arrayOfItems, arrayOfMembers, lookUpAll, lookUpKey, makeMap } from '../../runtime/index.ts';
import { atomicSequenceType } from '../../runtime/values/sequence-type.ts';
import { xs } from '../../runtime/values/types.ts';
import { atomize, forEach, newFocus, node, reference, treat } from '../ir/build.ts';
import { call } from '../ir/call.ts';
import type { Expression } from '../ir/nodes.ts';
import type * as ast from '../syntax/ast.ts';
import { sequenceList } from './bindings.ts';
import { lowerExpression } from './expression.ts';
import type { Scope } from './scope.ts';

const ONE_ATOMIC = atomicSequenceType(xs.anyAtomicType);

export function lowerMap({ entries }: ast.Node<'map'>, scope: Scope): Expression {
  return mapConstructor(entries.map(({ key, value }) => [lowerExpression(key, scope), lowerExpression(value, scope)]));
}

/** `map { key: value, … }` */
export function mapConstructor(entries: readonly (readonly [key: Expression, value: Expression])[]): Expression {
  const blame = { code: 'XPTY0004', subject: 'a key in a map constructor' };
  const keys = entries.map(([key]) => treat(atomize(key), ONE_ATOMIC, blame));
  const values = sequenceList(entries.map(([, value]) => value));
  return call(makeMap, [node('tuple', { keys, keysAreSequences: false, fields: [] }), values]);
}

export function lowerSquareArray({ members }: ast.Node<'squareArray'>, scope: Scope): Expression {
  return call(arrayOfMembers, [sequenceList(members.map((member) => lowerExpression(member, scope)))]);
}

export function lowerCurlyArray({ content }: ast.Node<'curlyArray'>, scope: Scope): Expression {
  return call(arrayOfItems, [lowerExpression(content, scope)]);
}

/** `E?K` is `for $e in E, $k in data(K) return $e($k)`. */
export function lowerLookup({ input, key }: ast.Node<'lookup'>, scope: Scope): Expression {
  const focus = newFocus();
  const containers = lowerExpression(input, scope);
  const container = reference(focus.item);
  if (key === null) return forEach(focus, containers, call(lookUpAll, [container]));
  const keys = lowerExpression(key, scope);
  if (keys.kind === 'literal') return forEach(focus, containers, call(lookUpKey, [container, keys]));
  const eachKey = newFocus('key');
  const values = forEach(eachKey, atomize(keys), call(lookUpKey, [container, reference(eachKey.item)]));
  return forEach(focus, containers, values);
}
