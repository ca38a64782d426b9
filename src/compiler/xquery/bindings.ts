import { displayName, type QName } from '../../runtime/values/qname.ts';
import { ANY_ITEMS, type SequenceType } from '../../runtime/values/sequence-type.ts';
import { atomize, node, treat } from '../ir/build.ts';
import type { Expression, PassedType, Variable } from '../ir/nodes.ts';
import type * as ast from '../syntax/ast.ts';
import { OPTIONAL_ATOMIC } from './casts.ts';
import type { Scope } from './scope.ts';
import { resolveSequenceType } from './types.ts';

/** The value of `$name as type`, checked. */
export function checkBinding(value: Expression, { name, type }: ast.Binding, scope: Scope): Expression {
  return type === null ? value : checkVariable(value, scope.resolve(name), resolveSequenceType(type, scope));
}

/** The input of `for $name as type`, with each of its items checked. */
export function checkEachBinding(input: Expression, { name, type }: ast.Binding, scope: Scope): Expression {
  const each = type?.item ? { item: type.item, occurrence: '*' as const } : type;
  return checkBinding(input, { name, type: each }, scope);
}

export function checkVariable(value: Expression, name: QName, type: SequenceType): Expression {
  return treat(value, type, { code: 'XPTY0004', subject: `the value of $${displayName(name)}` });
}

/** A value that must atomize to at most one item, such as a sort key. */
export function singleKey(value: Expression, subject: string): Expression {
  return treat(atomize(value), OPTIONAL_ATOMIC, { code: 'XPTY0004', subject });
}

/** A JavaScript function for a built-in to call, whose parameters have one type. */
export function callbackOf(
  variables: readonly Variable[],
  body: Expression,
  type: PassedType = ANY_ITEMS,
  result: PassedType = ANY_ITEMS,
): Expression {
  return node('callback', { parameters: variables.map((variable) => ({ variable, type })), result, body });
}

/** An opaque JavaScript array of sequences. */
export function sequenceList(values: Expression[]): Expression {
  return node('tuple', { keys: values, keysAreSequences: true, fields: [] });
}

/** Raises `code` at the first name that repeats an earlier one. */
export function resolveDistinct(names: readonly ast.Name[], code: string, scope: Scope): QName[] {
  const seen = new Set<string>();
  return names.map((written) => {
    const name = scope.resolve(written);
    if (seen.has(name.eqName)) scope.fail(code, `The variable $${displayName(name)} is bound twice`, written.offset);
    seen.add(name.eqName);
    return name;
  });
}
