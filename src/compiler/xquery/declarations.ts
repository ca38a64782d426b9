import { fail } from '../../runtime/errors.ts';
import { externalVariable } from '../../runtime/index.ts';
import { displayName, type QName } from '../../runtime/values/qname.ts';
import { functionKey } from '../../runtime/xquery/function-lookup.ts';
import { constant, located, newGlobal, newRoutine } from '../ir/build.ts';
import { call } from '../ir/call.ts';
import { convert } from '../ir/conversion.ts';
import type { Expression, Global } from '../ir/nodes.ts';
import type { ExternalVariable } from '../options.ts';
import type * as ast from '../syntax/ast.ts';
import type { DeclarationOf } from '../syntax/prolog.ts';
import { checkAnnotations, RESERVED_NAMESPACES } from './annotations.ts';
import { callbackOf, checkBinding } from './bindings.ts';
import { bindParameters, resolveSignature } from './calls.ts';
import { constructorFunction } from './casts.ts';
import { lowerExpression } from './expression.ts';
import { convertResult, externalCallable, routineCallable } from './functions.ts';
import { lowerWithInitialFocus } from './initial-focus.ts';
import type { Declarations, ModuleFunction, ModuleVariable, QueryModule } from './module.ts';
import type { Query } from './query.ts';
import { resolveSequenceType } from './types.ts';

// Variables and functions are declared at once, and their bodies are lowered when all modules have been read.

export function declareVariable(declaration: DeclarationOf<'variable'>, module: QueryModule, query: Query): void {
  const { scope } = module;
  const name = scope.resolve(declaration.name);
  const isPublic = checkAnnotations(declaration.annotations, 'variable', scope) === 'public';
  checkTargetNamespace(name, module);
  const global = newGlobal(`$${displayName(name)}`, scope.locate(declaration.offset));
  const variable: ModuleVariable = { name, global, isPublic };
  addVariable(variable, module.own);
  const type = resolveSequenceType(declaration.type, scope);
  variable.type = type;
  const earlier = module.own.variables.size - 1;
  query.later(global.at, () => {
    const inner = scope.with({ hidden: [global, ...hiddenAfter(earlier, module)] });
    const lower = (value: ast.Expression): Expression =>
      checkBinding(lowerWithInitialFocus(value, query.contextItem(), inner), declaration, scope);
    const initial = declaration.value && lower(declaration.value);
    const value = declaration.isExternal ? externalValue({ name, type }, initial, query) : (initial as Expression);
    global.value = located(value, global.at);
  });
}

/** What the dynamic context binds, under the function conversion rules. */
export function externalValue({ name, type }: ExternalVariable, fallback: Expression | null, query: Query): Expression {
  query.options.noteParameter?.({ name, type });
  const declaration = constant({ name, type });
  const value = call(externalVariable, fallback === null ? [declaration] : [declaration, callbackOf([], fallback)]);
  return convert(value, type, { code: query.mismatchCode, subject: `the value of $${displayName(name)}` });
}

export function declareFunction(declaration: DeclarationOf<'function'>, module: QueryModule, query: Query): void {
  const { scope } = module;
  const name = scope.resolve(declaration.name, scope.defaultFunctionNamespace);
  const shown = displayName(name);
  const isPublic = checkAnnotations(declaration.annotations, 'function', scope) === 'public';
  if (name.namespaceURI === '') fail('XQST0060', `The function ${shown} must be in a namespace`);
  if (RESERVED_NAMESPACES.has(name.namespaceURI)) {
    fail('XQST0045', `The function ${name.lexicalName} is in a reserved namespace; name it local:${name.localName}`);
  }
  checkTargetNamespace(name, module);
  const signature = resolveSignature(declaration, scope);
  if (signature.parameters.length === 1 && constructorFunction(name, scope) !== undefined) {
    fail('XQST0034', `The function ${shown}#1 is already the constructor of a type`);
  }
  const [variables, inner] = bindParameters(declaration.parameters, scope);
  const { body, offset } = declaration;
  if (body === null) {
    addFunction({ ...externalCallable({ name, signature }), isPublic }, module.own);
    return;
  }
  const parameters = variables.map((variable) => ({ variable, fallback: null }));
  const routine = newRoutine('function', `function ${shown}`, scope.locate(offset), parameters);
  addFunction({ ...routineCallable(name, signature, routine), routine, isPublic }, module.own);
  const earlier = module.own.variables.size;
  query.later(routine.at, () => {
    const result = lowerExpression(body, inner.with({ hidden: hiddenAfter(earlier, module) }));
    routine.body = located(convertResult(result, signature, shown), routine.at);
  });
}

export function addVariable(variable: ModuleVariable, { variables }: Declarations): void {
  const { name } = variable;
  if (variables.has(name.eqName)) fail('XQST0049', `The variable $${displayName(name)} is declared twice`);
  variables.set(name.eqName, variable);
}

export function addFunction(callable: ModuleFunction, { functions }: Declarations): void {
  const arity = callable.signature.parameters.length;
  const key = functionKey(callable.name, arity);
  if (functions.has(key)) fail('XQST0034', `The function ${displayName(callable.name)}#${arity} is declared twice`);
  functions.set(key, callable);
}

/** In XQuery 1.0 a declaration sees only the `count` variables of its module that come before it. */
function hiddenAfter(count: number, { own, scope }: QueryModule): Global[] {
  return scope.version < '3.0' ? [...own.variables.values()].slice(count).map(({ global }) => global) : [];
}

function checkTargetNamespace(name: QName, { syntax: { target } }: QueryModule): void {
  if (target === null || name.namespaceURI === target.uri) return;
  fail('XQST0048', `${displayName(name)} is not in the namespace of its module, "${target.uri}"`);
}
