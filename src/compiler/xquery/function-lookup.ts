import { fnQName, lookUpFunction } from '../../runtime/index.ts';
import { QName } from '../../runtime/values/qname.ts';
import { atomicSequenceType } from '../../runtime/values/sequence-type.ts';
import { xs } from '../../runtime/values/types.ts';
import { CONCAT_NAME, functionKey, LOOKUP_NAME, LOOKUP_SIGNATURE } from '../../runtime/xquery/function-lookup.ts';
import { empty, newVariable, node, reference } from '../ir/build.ts';
import { call } from '../ir/call.ts';
import type { Expression } from '../ir/nodes.ts';
import { callbackOf } from './bindings.ts';
import { convertArguments, functionItem, functionNames, functionsNamed } from './functions.ts';
import type { Callable, Scope } from './scope.ts';

/** `fn:function-lookup` is a switch over the functions that it could find, each compiled in the caller's context. */
export const FUNCTION_LOOKUP: Callable = {
  name: LOOKUP_NAME,
  signature: LOOKUP_SIGNATURE,
  call(values, scope) {
    const known = literalName(values[0]);
    const names = known === null || known.equals(LOOKUP_NAME) ? functionNames(scope) : [known];
    return call(lookUpFunction, [...convertArguments(values, FUNCTION_LOOKUP, scope), functionTable(names, scope)]);
  },
};

function functionTable(names: readonly QName[], scope: Scope): Expression {
  const distinct = new Map(names.map((name) => [name.eqName, name]));
  // The runtime makes these two itself.
  distinct.delete(LOOKUP_NAME.eqName);
  distinct.delete(CONCAT_NAME.eqName);
  const cases = [...distinct.values()]
    .flatMap((name) => functionsNamed(name, scope))
    .map((callable) => ({
      labels: [functionKey(callable.name, callable.signature.parameters.length)],
      body: functionItem(callable, scope),
    }));
  const key = newVariable('key');
  const body = node('switch', { subject: reference(key), cases, otherwise: empty() });
  return callbackOf([key], body, atomicSequenceType(xs.string), LOOKUP_SIGNATURE.result);
}

/** The name in `xs:QName('p:f')` or `fn:QName('uri', 'p:f')`. Knowing it keeps the rest of the library out of the code. */
function literalName(value: Expression): QName | null {
  if (value.kind === 'cast' && value.target === xs.QName) {
    const [, prefix = '', localName] = /^(?:(\S+):)?(\S+)$/.exec(literalString(value.operand) ?? '') ?? [];
    return localName === undefined ? null : new QName(value.namespaces.get(prefix) ?? '', localName);
  }
  if (value.kind !== 'call' || value.definition.builtin !== fnQName) return null;
  const [uri, lexical] = value.arguments.map(literalString);
  return uri === null || lexical === null ? null : new QName(uri, lexical.slice(lexical.indexOf(':') + 1));
}

function literalString(value: Expression | null): string | null {
  if (value?.kind === 'check' || value?.kind === 'atomize') return literalString(value.operand);
  return value?.kind === 'literal' && typeof value.value === 'string' ? value.value : null;
}
