import { applyPartially, callFunction, concatFunction, makeFunction } from '../../runtime/index.ts';
import { displayName, type QName } from '../../runtime/values/qname.ts';
import type { FunctionSignature, SequenceType } from '../../runtime/values/sequence-type.ts';
import { xs } from '../../runtime/values/types.ts';
import { CONCAT_NAME } from '../../runtime/xquery/function-lookup.ts';
import { atomize, constant, empty, letIn, literal, newVariable, reference, treat } from '../ir/build.ts';
import { argumentSubject, call } from '../ir/call.ts';
import { convert } from '../ir/conversion.ts';
import type { Expression, Variable } from '../ir/nodes.ts';
import { acceptsArity, definitionsNamed, versionOf } from '../library/catalogue.ts';
import type * as ast from '../syntax/ast.ts';
import { checkAnnotations } from './annotations.ts';
import { callbackOf, resolveDistinct, sequenceList } from './bindings.ts';
import { lowerExpression } from './expression.ts';
import {
  convertResult,
  externalCallable,
  findFunction,
  functionItem,
  functionNames,
  functionsNamed,
} from './functions.ts';
import { hint } from './hints.ts';
import { mayMakeTypes } from './schemas.ts';
import type { Callable, Scope } from './scope.ts';
import { resolveSequenceType } from './types.ts';

const ONE_FUNCTION: SequenceType = { item: { kind: 'function', signature: null }, occurrence: '' };

/** Null stands for a placeholder. */
type Arguments = readonly (Expression | null)[];

function lowerArguments(values: readonly (ast.Expression | null)[], scope: Scope): Arguments {
  return values.map((value) => value && lowerExpression(value, scope));
}

export function lowerCall(expression: ast.Node<'call'>, scope: Scope): Expression {
  const name = scope.resolve(expression.name, scope.defaultFunctionNamespace);
  const arity = expression.arguments.length;
  const callable = resolveFunction(name, arity, scope);
  const values = lowerArguments(expression.arguments, scope);
  if (mayMakeTypes(name, expression.arguments[1])) scope.schemas.require();
  if (callable === undefined) return scope.unknownFunction(name, arity) ?? failUnknown(name, arity, expression, scope);
  if (values.includes(null)) return partialApplication(functionItem(callable, scope), values);
  const given = values as Expression[];
  return callable.call(scope.version < '3.0' ? refuseUntypedNames(given, callable) : given, scope);
}

/** An untyped value where a name is due is a plain type error in XPath 2.0, which has no XPTY0117. */
function refuseUntypedNames(values: readonly Expression[], { name, signature }: Callable): Expression[] {
  return values.map((value, index) => {
    const { item } = signature.parameters[index];
    if (item?.kind !== 'atomic' || item.type !== xs.QName) return value;
    const blame = { code: 'XPTY0004', subject: argumentSubject(index, displayName(name)) };
    return treat(atomize(value), { item, occurrence: '*' }, blame);
  });
}

export function lowerDynamicCall(expression: ast.Node<'dynamicCall'>, scope: Scope): Expression {
  const blame = { code: 'XPTY0004', subject: 'the target of a dynamic call' };
  const callee = treat(lowerExpression(expression.callee, scope), ONE_FUNCTION, blame);
  const values = lowerArguments(expression.arguments, scope);
  if (values.includes(null)) return partialApplication(callee, values);
  return call(callFunction, [callee, sequenceList(values as Expression[])]);
}

function partialApplication(callee: Expression, values: Arguments): Expression {
  const placeholders = values.flatMap((value, index) => (value === null ? [index] : []));
  return call(applyPartially, [callee, sequenceList(values.map((value) => value ?? empty())), constant(placeholders)]);
}

export function lowerFunctionReference(expression: ast.Node<'functionReference'>, scope: Scope): Expression {
  const name = scope.resolve(expression.name, scope.defaultFunctionNamespace);
  const { arity, offset } = expression;
  if (!Number.isSafeInteger(arity)) scope.fail('FOAR0002', `The arity of ${displayName(name)} is too large`, offset);
  if (mayMakeTypes(name, arity === 2 ? null : undefined)) scope.schemas.require();
  if (name.equals(CONCAT_NAME) && arity > 2) return call(concatFunction, [literal(arity)]);
  return functionItem(resolveFunction(name, arity, scope) ?? failUnknown(name, arity, expression, scope), scope);
}

export function lowerInlineFunction(expression: ast.Node<'inlineFunction'>, scope: Scope): Expression {
  checkAnnotations(expression.annotations, 'inline', scope);
  const signature = resolveSignature(expression, scope);
  const [parameters, inner] = bindParameters(expression.parameters, scope.forDynamicCall().withFocus(null));
  const passed = parameters.map(() => newVariable('argument'));
  const body = parameters.reduceRight(
    (rest, parameter, index) => {
      const blame = { code: 'XPTY0004', subject: argumentSubject(index, 'an inline function') };
      return letIn(parameter, convert(reference(passed[index]), signature.parameters[index], blame), rest);
    },
    convertResult(lowerExpression(expression.body, inner), signature, 'an inline function'),
  );
  return call(makeFunction, [constant({ name: null, signature }), callbackOf(passed, body)]);
}

export function resolveSignature(
  { parameters, result }: Pick<ast.Node<'inlineFunction'>, 'parameters' | 'result'>,
  scope: Scope,
): FunctionSignature {
  return {
    parameters: parameters.map(({ type }) => resolveSequenceType(type, scope)),
    result: resolveSequenceType(result, scope),
  };
}

/** A variable for each parameter, and the scope that has them. */
export function bindParameters<S extends Scope>(parameters: readonly ast.Binding[], scope: S): [Variable[], S] {
  const names = resolveDistinct(
    parameters.map(({ name }) => name),
    'XQST0039',
    scope,
  );
  const variables = names.map(() => newVariable('parameter'));
  return [variables, names.reduce((outer, name, index) => outer.withVariable(name, variables[index]), scope)];
}

function resolveFunction(name: QName, arity: number, scope: Scope): Callable | undefined {
  const callable = findFunction(name, arity, scope);
  if (callable !== undefined) return callable;
  const signature = scope.options.undeclaredFunction(name, arity);
  return signature && externalCallable({ name, signature });
}

function failUnknown(name: QName, arity: number, written: ast.Placed & { name: ast.Name }, scope: Scope): never {
  const shown = written.name.namespaceURI === null ? name.lexicalName : name.eqName;
  return scope.fail('XPST0017', explainUnknown(name, shown, arity, scope), written.offset);
}

function explainUnknown(name: QName, shown: string, arity: number, scope: Scope): string {
  const withheld = definitionsNamed(name).find(
    (definition) => !definition.builtin.until && acceptsArity(definition, arity),
  );
  if (withheld?.builtin.xsltOnly) return `The function ${shown} is available only in XSLT`;
  if (withheld !== undefined)
    return `The function ${shown}#${arity} needs version ${versionOf(withheld, arity)} or later`;
  const arities = functionsNamed(name, scope).map(({ signature }) => signature.parameters.length);
  if (arities.length > 0) {
    const counts = name.equals(CONCAT_NAME) ? '2 or more' : arities.join(' or ');
    return `The function ${shown} takes ${counts} argument${counts === '1' ? '' : 's'}, not ${arity}`;
  }
  const names = functionNames(scope);
  const siblings = names.filter(({ namespaceURI }) => namespaceURI === name.namespaceURI);
  const namesakes = names.filter(({ localName }) => localName === name.localName);
  const advice =
    hint(
      name.localName,
      siblings.map(({ localName }) => localName),
      name.prefix && `${name.prefix}:`,
    ) || (namesakes.length === 0 ? '' : `; did you mean ${displayName(namesakes[0])}?`);
  return `There is no function named ${shown}${advice}`;
}
