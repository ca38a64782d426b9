import { isCastableTo } from '../../runtime/index.ts';
import { displayName, type QName } from '../../runtime/values/qname.ts';
import { atomicSequenceType, type SequenceType } from '../../runtime/values/sequence-type.ts';
import { isPureUnion, type SchemaType, type SimpleType, xs } from '../../runtime/values/types.ts';
import { atomize, constant, instanceOf, treat } from '../ir/build.ts';
import { call } from '../ir/call.ts';
import type { Expression } from '../ir/nodes.ts';
import { cast } from '../ir/operators.ts';
import type * as ast from '../syntax/ast.ts';
import type { XPathVersion } from '../syntax/source.ts';
import { lowerExpression } from './expression.ts';
import type { Callable, Scope } from './scope.ts';
import { findType, resolveTypeName } from './types.ts';

export const OPTIONAL_ATOMIC = atomicSequenceType(xs.anyAtomicType, '?');

const ABSTRACT_TYPES: readonly SchemaType[] = [xs.anySimpleType, xs.anyAtomicType, xs.NOTATION];

export function lowerCast({ operand, target, allowsEmpty }: ast.Node<'cast'>, scope: Scope): Expression {
  return castTo(lowerExpression(operand, scope), resolveTarget(target, scope), allowsEmpty, scope);
}

export function lowerCastable({ operand, target, allowsEmpty }: ast.Node<'castable'>, scope: Scope): Expression {
  const value = lowerExpression(operand, scope);
  const type = resolveTarget(target, scope);
  if (needsQName(value, type, scope))
    return instanceOf(atomize(value), atomicSequenceType(xs.QName, allowsEmpty ? '?' : ''));
  return call(isCastableTo, [value, constant({ type, allowsEmpty })], scope);
}

/** The constructor function of a simple type. */
export function constructorFunction(name: QName, scope: Scope): Callable | undefined {
  const type = findType(name, scope);
  if (type === undefined || !isCastTarget(type, scope.version)) return undefined;
  return {
    name: type.name as QName,
    signature: { parameters: [OPTIONAL_ATOMIC], result: resultOfCast(type) },
    call: ([value], scope) => castTo(value, type, true, scope),
  };
}

function resultOfCast(type: SimpleType): SequenceType {
  let itemType = type.variety === 'list' ? type.itemType : type;
  while (itemType.variety === 'union' && itemType.base?.variety === 'union') itemType = itemType.base;
  if (itemType.variety === 'atomic' || isPureUnion(itemType))
    return atomicSequenceType(itemType, type.variety === 'list' ? '*' : '?');
  return atomicSequenceType(xs.anyAtomicType, '*');
}

function isCastTarget(type: SchemaType, version: XPathVersion): type is SimpleType {
  if (type.variety === 'complex' || ABSTRACT_TYPES.includes(type)) return false;
  return type.variety === 'atomic' || version >= '3.0';
}

function resolveTarget(name: ast.Name, scope: Scope): SimpleType {
  const code = scope.version < '3.0' ? 'XPST0051' : 'XQST0052';
  const type = resolveTypeName(name, code, scope);
  const isAbstract = ABSTRACT_TYPES.includes(type) && (type.variety === 'atomic' || scope.version >= '3.0');
  const message = `Nothing can be cast to ${displayName(type.name as QName)}`;
  return isCastTarget(type, scope.version) ? type : scope.fail(isAbstract ? 'XPST0080' : code, message, name.offset);
}

function castTo(value: Expression, type: SimpleType, allowsEmpty: boolean, scope: Scope): Expression {
  if (!needsQName(value, type, scope)) return cast(value, type, allowsEmpty, scope);
  const blame = { code: 'XPTY0004', subject: 'the operand of a cast to xs:QName, unless it is a string literal,' };
  return treat(atomize(value), atomicSequenceType(xs.QName, allowsEmpty ? '?' : ''), blame);
}

/** In XPath 2.0 the only string that can be cast to `xs:QName` is a literal. */
function needsQName(value: Expression, type: SimpleType, scope: Scope): boolean {
  return scope.version < '3.0' && type === xs.QName && value.kind !== 'literal';
}
