import { callExternal, makeFunction } from '../../runtime/index.ts';
import { FN_NAMESPACE, XS_NAMESPACE } from '../../runtime/namespaces.ts';
import { displayName, QName } from '../../runtime/values/qname.ts';
import {
  ANY_ITEMS,
  atomicSequenceType,
  type FunctionSignature,
  type SequenceType,
} from '../../runtime/values/sequence-type.ts';
import { xs } from '../../runtime/values/types.ts';
import { constant, invoke, newVariable, reference } from '../ir/build.ts';
import { argumentSubject, call, parameterAt } from '../ir/call.ts';
import { convert } from '../ir/conversion.ts';
import type { Expression, Routine } from '../ir/nodes.ts';
import { acceptsArity, builtinNames, definitionsNamed, versionOf } from '../library/catalogue.ts';
import type { Definition } from '../library/definition.ts';
import type { ExternalFunction } from '../options.ts';
import { callbackOf, sequenceList } from './bindings.ts';
import { constructorFunction } from './casts.ts';
import { FUNCTION_LOOKUP } from './function-lookup.ts';
import type { Callable, Scope } from './scope.ts';

function focusFunction(localName: string, part: 'position' | 'size'): Callable {
  return {
    name: new QName(FN_NAMESPACE, localName, 'fn'),
    signature: { parameters: [], result: atomicSequenceType(xs.integer) },
    call: (_values, scope) => scope.contextNumber(part),
  };
}

const FOCUS_FUNCTIONS = [focusFunction('position', 'position'), focusFunction('last', 'size')];

/** The functions that the compiler lowers itself. */
function intrinsics(scope: Scope): readonly Callable[] {
  return scope.version < '3.0' ? FOCUS_FUNCTIONS : [...FOCUS_FUNCTIONS, FUNCTION_LOOKUP];
}

/** The function of that name and arity in the static context. */
export function findFunction(name: QName, arity: number, scope: Scope): Callable | undefined {
  const declared = scope.declaredFunction(name, arity);
  if (declared !== undefined) return declared;
  const typeConstructor = arity === 1 ? constructorFunction(name, scope) : undefined;
  if (typeConstructor !== undefined || name.namespaceURI === XS_NAMESPACE) return typeConstructor;
  const available = definitionsNamed(name).filter((candidate) => isAvailable(candidate, arity, scope));
  const definition = available.find(({ builtin }) => builtin.until !== undefined) ?? available[0];
  if (definition !== undefined) return builtinCallable(definition, arity);
  return intrinsics(scope).find(
    (callable) => callable.name.equals(name) && callable.signature.parameters.length === arity,
  );
}

/** The names of all functions in the static context, some of them more than once. */
export function functionNames(scope: Scope): QName[] {
  const callables = [...scope.declaredFunctions(), ...intrinsics(scope)];
  const types = [...Object.values(xs), ...(scope.schemas.schema?.tables.type.values() ?? [])].map(
    ({ name }) => name as QName,
  );
  return [...callables.map(({ name }) => name), ...builtinNames(), ...types];
}

/** Above the arity of every built-in but `fn:concat`. */
const BUILTIN_ARITIES = [0, 1, 2, 3, 4, 5];

/** The functions of one name, by rising arity. `fn:concat` has more than these. */
export function functionsNamed(name: QName, scope: Scope): Callable[] {
  const declared = [...scope.declaredFunctions()].filter((callable) => callable.name.equals(name));
  const arities = new Set([...BUILTIN_ARITIES, ...declared.map(({ signature }) => signature.parameters.length)]);
  return [...arities].sort((left, right) => left - right).flatMap((arity) => findFunction(name, arity, scope) ?? []);
}

function isAvailable(definition: Definition, arity: number, scope: Scope): boolean {
  if (definition.builtin.xsltOnly && scope.language !== 'xslt') return false;
  if (scope.version > (definition.builtin.until ?? scope.version)) return false;
  return acceptsArity(definition, arity) && versionOf(definition, arity) <= scope.version;
}

function builtinCallable(definition: Definition, arity: number): Callable {
  const parameters: SequenceType[] = [];
  while (parameters.length < arity) parameters.push(parameterAt(definition, parameters.length).type as SequenceType);
  return {
    name: definition.name,
    signature: { parameters, result: (definition.result as SequenceType | null) ?? ANY_ITEMS },
    call: (values, scope) => call(definition.builtin, values, scope),
  };
}

/** A user's function. Its caller converts the arguments, and its body must convert the result. */
export function routineCallable(name: QName, signature: FunctionSignature, routine: Routine): Callable {
  return {
    name,
    signature,
    call: (values, scope) => invoke(routine, convertArguments(values, { name, signature }, scope)),
  };
}

/** A function that the dynamic context binds. */
export function externalCallable({ name, signature }: ExternalFunction): Callable {
  const declaration = { name, signature };
  return {
    ...declaration,
    call(values, scope) {
      const result = call(callExternal, [
        constant(declaration),
        sequenceList(convertArguments(values, declaration, scope)),
      ]);
      return convertResult(result, signature, displayName(name));
    },
  };
}

export function convertArguments(
  values: readonly Expression[],
  { name, signature }: ExternalFunction,
  scope: Scope,
): Expression[] {
  return values.map((value, index) => {
    const blame = { code: 'XPTY0004', subject: argumentSubject(index, displayName(name)) };
    return convert(value, signature.parameters[index], blame, scope.compatibilityMode);
  });
}

export function convertResult(body: Expression, { result }: FunctionSignature, callee: string): Expression {
  return convert(body, result, { code: 'XPTY0004', subject: `the result of ${callee}` });
}

/** The function item, which keeps the context of `scope`. */
export function functionItem(callable: Callable, scope: Scope): Expression {
  const { name, signature } = callable;
  const variables = signature.parameters.map(() => newVariable('argument'));
  const body = callable.call(variables.map(reference), scope.forDynamicCall());
  return call(makeFunction, [constant({ name, signature }), callbackOf(variables, body)]);
}
