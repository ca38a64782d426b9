import { writeHeldItems } from '../../runtime/index.ts';
import {
  ANY_ITEMS,
  atomicSequenceType,
  nodeSequenceType,
  type SequenceType,
} from '../../runtime/values/sequence-type.ts';
import { xs } from '../../runtime/values/types.ts';
import { constant, empty, newVariable, node } from '../ir/build.ts';
import { call, type Site } from '../ir/call.ts';
import type { Expression, PassedType, Variable } from '../ir/nodes.ts';
import { lowerValueTemplate } from './expressions/value-template.ts';
import { siteOf } from './expressions/xpath.ts';
import type { Scope } from './scope.ts';
import type { StyleElement, StyleNode } from './stylesheet/element.ts';

// What instructions hand to the operations of the runtime.

export const ONE_NODE = nodeSequenceType(null);
export const ONE_STRING = atomicSequenceType(xs.string);
export const ONE_BOOLEAN = atomicSequenceType(xs.boolean);
export const ONE_ATOMIC = atomicSequenceType(xs.anyAtomicType);
export const OPTIONAL_ITEM: SequenceType = { ...ANY_ITEMS, occurrence: '?' };
export const ONE_OPAQUE: PassedType = { item: 'opaque', occurrence: '' };

/** The effective value of an attribute, or the empty sequence without the attribute. */
export function optionalTemplate(element: StyleElement, attribute: string, scope: Scope): Expression {
  return lowerValueTemplate(element, attribute, scope) ?? empty();
}

/** The static context for an operation, whose empty operands must not turn into strings as they do in XPath 1.0. */
export function operationSite(element: StyleElement, scope: Scope): Site {
  return siteOf(element, scope).changed({ compatibilityMode: false });
}

export function optionalConstant(value: object | null): Expression {
  return value === null ? empty() : constant(value);
}

/** The parameters are given as their roles and types. */
export function callback(
  types: Readonly<Record<string, PassedType>>,
  result: PassedType | 'output',
  body: (...variables: Variable[]) => Expression,
): Expression {
  const parameters = Object.entries(types).map(([role, type]) => ({ variable: newVariable(role), type }));
  return node('callback', { parameters, result, body: body(...parameters.map(({ variable }) => variable)) });
}

/** Whether an instruction has a sequence constructor, which `xsl:fallback` does not make. */
export function hasContent(element: StyleElement, ...others: string[]): boolean {
  return element.childrenExcept('fallback', ...others).length > 0;
}

function disablesEscaping(element: StyleElement): boolean {
  const isWithin = (child: StyleNode): boolean => typeof child !== 'string' && disablesEscaping(child);
  return element.boolean('disable-output-escaping') || element.children.some(isWithin);
}

/** The value of an instruction that holds its content back. Text in it keeps `disable-output-escaping`. */
export function heldContent(element: StyleElement, value: Expression): Expression {
  return disablesEscaping(element) ? call(writeHeldItems, [value]) : value;
}
