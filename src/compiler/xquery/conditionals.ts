import {
  errorCode,
  errorColumn,
  errorDescription,
  errorLine,
  errorMatches,
  errorModule,
  errorValue,
  matchesCase,
  rethrowError,
} from '../../runtime/index.ts';
import { ERROR_NAMESPACE } from '../../runtime/namespaces.ts';
import { QName } from '../../runtime/values/qname.ts';
import type { NodeTest } from '../../runtime/values/sequence-type.ts';
import { firstBranch } from '../ir/branches.ts';
import { constant, empty, instanceOf, letIn, newVariable, node, or, reference, withValue } from '../ir/build.ts';
import { call } from '../ir/call.ts';
import type { Expression, Variable } from '../ir/nodes.ts';
import { every, some } from '../ir/operators.ts';
import type * as ast from '../syntax/ast.ts';
import { checkBinding, checkEachBinding, singleKey } from './bindings.ts';
import { lowerExpression } from './expression.ts';
import type { Scope } from './scope.ts';
import { resolveNodeTest, resolveSequenceType } from './types.ts';

export function lowerIf({ branches, otherwise }: ast.Node<'if'>, scope: Scope): Expression {
  const lowered = branches.map(({ condition, result }) => ({
    test: lowerExpression(condition, scope),
    body: lowerExpression(result, scope),
  }));
  return firstBranch(lowered, lowerExpression(otherwise, scope));
}

export function lowerQuantified(expression: ast.Node<'quantified'>, scope: Scope, index = 0): Expression {
  const binding = expression.bindings[index];
  if (binding === undefined) return lowerExpression(expression.condition, scope);
  const input = checkEachBinding(lowerExpression(binding.input, scope), binding, scope);
  const variable = newVariable('item');
  const condition = lowerQuantified(expression, scope.withVariable(scope.resolve(binding.name), variable), index + 1);
  return (expression.quantifier === 'some' ? some : every)(variable, input, condition);
}

export function lowerSwitch({ subject, cases, otherwise }: ast.Node<'switch'>, scope: Scope): Expression {
  return withValue('subject', singleKey(lowerExpression(subject, scope), 'the operand of "switch"'), (variable) => {
    const matches = (operand: ast.Expression): Expression => {
      const label = singleKey(lowerExpression(operand, scope), 'the operand of "case"');
      return call(matchesCase, [reference(variable), label], scope);
    };
    const branches = cases.map(({ operands, result }) => ({
      test: operands.map(matches).reduce(or),
      body: lowerExpression(result, scope),
    }));
    return firstBranch(branches, lowerExpression(otherwise, scope));
  });
}

export function lowerTypeswitch({ subject, cases }: ast.Node<'typeswitch'>, scope: Scope): Expression {
  return withValue('subject', lowerExpression(subject, scope), (variable) => {
    const lowerResult = ({ name, types, result }: (typeof cases)[number]): Expression => {
      if (name === null) return lowerExpression(result, scope);
      // The check cannot fail: it tells the analysis what the variable holds.
      const value = checkBinding(reference(variable), { name, type: types.length === 1 ? types[0] : null }, scope);
      const narrowed = newVariable('value');
      return letIn(narrowed, value, lowerExpression(result, scope.withVariable(scope.resolve(name), narrowed)));
    };
    const matches = (type: ast.SequenceType): Expression =>
      instanceOf(reference(variable), resolveSequenceType(type, scope));
    const branches = cases
      .slice(0, -1)
      .map((clause) => ({ test: clause.types.map(matches).reduce(or), body: lowerResult(clause) }));
    return firstBranch(branches, lowerResult(cases[cases.length - 1]));
  });
}

export function lowerTry({ body, catches }: ast.Node<'try'>, scope: Scope): Expression {
  const attempt = lowerExpression(body, scope);
  const error = newVariable('error');
  const inner = errorVariables(error).reduce((outer, [name, value]) => outer.withVariable(name, value), scope);
  const clauses = catches.map(({ tests, result }) => ({
    tests: tests.map((test) => resolveNodeTest(test, 'child', scope)),
    result: lowerExpression(result, inner),
  }));
  return tryCatch(attempt, error, clauses);
}

/** The first clause with a name test that matches the code handles the error. Without one it is raised again. */
export function tryCatch(
  body: Expression,
  error: Variable,
  clauses: readonly { readonly tests: readonly NodeTest[]; readonly result: Expression }[],
): Expression {
  const branches = clauses.map(({ tests, result }) => ({
    test: call(errorMatches, [reference(error), constant(tests)]),
    body: result,
  }));
  return node('try', { body, error, handler: firstBranch(branches, call(rethrowError, [reference(error)])) });
}

const ERROR_PROPERTIES = {
  code: errorCode,
  description: errorDescription,
  value: errorValue,
  module: errorModule,
  'line-number': errorLine,
  'column-number': errorColumn,
  additional: null,
};

/** `$err:code` and the other variables of a catch clause, each with a function that makes a reference to it. */
export function errorVariables(error: Variable): [name: QName, value: () => Expression][] {
  return Object.entries(ERROR_PROPERTIES).map(([localName, property]) => [
    new QName(ERROR_NAMESPACE, localName, 'err'),
    () => (property === null ? empty() : call(property, [reference(error)])),
  ]);
}
