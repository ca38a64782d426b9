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
    const table = functionTable(candidates(values, scope), scope);
    return call(lookUpFunction, [...convertArguments(values, FUNCTION_LOOKUP, scope), table]);
  },
};

/** What is known of the name and the arity keeps the rest of the library out of the code. */
function candidates([nameValue, arityValue]: readonly Expression[], scope: Scope): Callable[] {
  const name = literalName(nameValue);
  const arity = arityValue.kind === 'literal' && typeof arityValue.value === 'number' ? arityValue.value : null;
  // `function-lookup#2` can find any function in its turn.
  if ((name ?? LOOKUP_NAME).equals(LOOKUP_NAME) && (arity ?? 2) === 2) return functionsOf(functionNames(scope), scope);
  const named = functionsOf(name === null ? functionNames(scope) : [name], scope);
  return named.filter(({ signature }) => arity === null || signature.parameters.length === arity);
}

function functionsOf(names: readonly QName[], scope: Scope): Callable[] {
  const distinct = new Map(names.map((name) => [name.eqName, name]));
  // The runtime makes these two itself.
  distinct.delete(LOOKUP_NAME.eqName);
  distinct.delete(CONCAT_NAME.eqName);
  return [...distinct.values()].flatMap((name) => functionsNamed(name, scope));
}

function functionTable(callables: readonly Callable[], scope: Scope): Expression {
  const cases = callables.map((callable) => ({
    labels: [functionKey(callable.name, callable.signature.parameters.length)],
    body: functionItem(callable, scope),
  }));
  const key = newVariable('key');
  const body = node('switch', { subject: reference(key), cases, otherwise: empty() });
  return callbackOf([key], body, atomicSequenceType(xs.string), LOOKUP_SIGNATURE.result);
}

/** The name in `xs:QName('p:f')` or `fn:QName('uri', 'p:f')`. */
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
