import { bindingArgument } from '../../runtime/index.ts';
import type { QName } from '../../runtime/values/qname.ts';
import { ANY_ITEMS } from '../../runtime/values/sequence-type.ts';
import type { ExpressionContext } from '../../runtime/xslt/dynamic-compiler.ts';
import { empty, literal, node, reference } from '../ir/build.ts';
import { call } from '../ir/call.ts';
import type { Expression } from '../ir/nodes.ts';
import type { Callable } from '../xquery/scope.ts';
import type { ExpressionScope } from './expressions/scope.ts';
import { callback, ONE_OPAQUE, ONE_STRING, OPTIONAL_ITEM } from './operands.ts';
import { uncertainFocus } from './scope.ts';

/** What a stylesheet shows to an expression that is compiled while it runs. */
export interface Exposed {
  readonly variables: readonly (readonly [name: QName, value: Expression])[];
  readonly functions: readonly Callable[];
}

function variableKey(name: QName): string {
  return `$${name}`;
}

function functionKey({ name, signature }: Callable): string {
  return `${name}#${signature.parameters.length}`;
}

export function expressionContext(
  site: ExpressionScope,
  exposed: Exposed,
  compatibilityMode: boolean,
): ExpressionContext {
  const { baseURI, namespaces, defaultCollation, decimalFormats } = site;
  const keys = [...exposed.variables.map(([name]) => variableKey(name)), ...exposed.functions.map(functionKey)];
  return { baseURI, namespaces, defaultCollation, decimalFormats, compatibilityMode, bindings: new Set(keys) };
}

/** The callback through which the expression reads a variable or calls a function. */
export function lowerBindings(site: ExpressionScope, { variables, functions }: Exposed): Expression {
  return callback({ key: ONE_STRING, item: OPTIONAL_ITEM, values: ONE_OPAQUE }, ANY_ITEMS, (key, item, values) => {
    const caller = site.withOuterFocus(uncertainFocus((part) => (part === 'item' ? reference(item) : literal(1))));
    const bodies = new Map(variables.map(([name, value]) => [variableKey(name), value]));
    for (const callable of functions) {
      const { parameters } = callable.signature;
      const operands = parameters.map((_, index) => call(bindingArgument, [reference(values), literal(index)]));
      bodies.set(functionKey(callable), callable.call(operands, caller));
    }
    const cases = [...bodies].map(([label, body]) => ({ labels: [label], body }));
    return node('switch', { subject: reference(key), cases, otherwise: empty() });
  });
}
