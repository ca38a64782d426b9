import type { Builtin } from '../../runtime/functions/builtin.ts';
import { expandComputedName, failUndeclared, firstAsString, firstOnly } from '../../runtime/index.ts';
import { tryExpandName } from '../../runtime/xslt/computed-names.ts';
import { constant, literal, node, reference, withValue } from '../ir/build.ts';
import { call } from '../ir/call.ts';
import type { Expression } from '../ir/nodes.ts';
import type { StyleElement } from './stylesheet/element.ts';

const COMPATIBLE_CONVERSIONS: readonly Builtin[] = [firstAsString, firstOnly];

/** The value of an argument that was written as a literal, whatever conversions have been put around it. */
export function literalValueOf(argument: Expression): unknown {
  if (argument.kind === 'literal') return argument.value;
  if (argument.kind === 'check' || argument.kind === 'atomize') return literalValueOf(argument.operand);
  const isCompatibleConversion =
    argument.kind === 'call' && COMPATIBLE_CONVERSIONS.includes(argument.definition.builtin);
  return isCompatibleConversion ? literalValueOf(argument.arguments[0] as Expression) : undefined;
}

/** The `eqName` for a string: a literal if it is known now. An invalid name raises `code` when it is evaluated. */
export function computedName(name: Expression, element: StyleElement, code: string, defaultNamespace = ''): Expression {
  const text = literalValueOf(name);
  const fixed = typeof text === 'string' ? tryExpandName(text, element.namespaces, defaultNamespace) : null;
  if (fixed !== null) return literal(fixed.eqName);
  return call(expandComputedName, [name, constant(element.namespaces), literal(defaultNamespace), literal(code)]);
}

export interface NamedDeclarations<Declared> {
  /** How messages name one. */
  readonly kind: string;
  /** The error for a name that is invalid or not declared. */
  readonly code: string;
  readonly byName: ReadonlyMap<string, Declared>;
}

/** Picks a declaration by a string: now if that is a literal, and otherwise with a switch. */
export function selectByName<Declared>(
  name: Expression,
  element: StyleElement,
  { kind, code, byName }: NamedDeclarations<Declared>,
  use: (declared: Declared) => Expression,
): Expression {
  const missing = (eqName: Expression): Expression => call(failUndeclared, [literal(code), literal(kind), eqName]);
  const eqName = computedName(name, element, code);
  if (eqName.kind === 'literal') {
    const declared = byName.get(eqName.value as string);
    return declared === undefined ? missing(eqName) : use(declared);
  }
  const cases = [...byName].map(([label, declared]) => ({ labels: [label], body: use(declared) }));
  return withValue('name', eqName, (subject) =>
    node('switch', { subject: reference(subject), cases, otherwise: missing(reference(subject)) }),
  );
}
