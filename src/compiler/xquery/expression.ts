import { fnConcat, isSameNode, nodePrecedes } from '../../runtime/index.ts';
import { castAtomic } from '../../runtime/values/cast.ts';
import { displayName } from '../../runtime/values/qname.ts';
import { nodeSequenceType } from '../../runtime/values/sequence-type.ts';
import { xs } from '../../runtime/values/types.ts';
import { empty, instanceOf, literal, located, sequence, treat } from '../ir/build.ts';
import { call } from '../ir/call.ts';
import type { Expression } from '../ir/nodes.ts';
import { generalComparison, range, root, unary, valueComparison } from '../ir/operators.ts';
import type * as ast from '../syntax/ast.ts';
import { lowerCall, lowerDynamicCall, lowerFunctionReference, lowerInlineFunction } from './calls.ts';
import { lowerCast, lowerCastable } from './casts.ts';
import { lowerArithmetic, lowerCombination, lowerLogical } from './chains.ts';
import { lowerIf, lowerQuantified, lowerSwitch, lowerTry, lowerTypeswitch } from './conditionals.ts';
import { lowerConstructor, lowerTemplate } from './constructors.ts';
import { lowerDirectElement } from './direct-element.ts';
import { lowerFLWOR } from './flwor.ts';
import { hint } from './hints.ts';
import { lowerCurlyArray, lowerLookup, lowerMap, lowerSquareArray } from './maps-and-arrays.ts';
import { lowerFilter, lowerPath, lowerSimpleMap, lowerStep } from './paths.ts';
import { lowerValidate } from './schemas.ts';
import type { Scope } from './scope.ts';
import { resolveSequenceType } from './types.ts';

const OPTIONAL_NODE = nodeSequenceType(null, '?');

/** Static errors go to `scope.diagnostics`, and the part that has one becomes the empty sequence. */
export function lowerExpression(expression: ast.Expression, scope: Scope): Expression {
  const at = scope.locate(expression.offset);
  try {
    scope.diagnostics.descend(scope.options);
    return located(lowerByKind(expression, scope), at);
  } catch (error) {
    scope.diagnostics.add(error, at);
    return empty();
  } finally {
    scope.diagnostics.ascend();
  }
}

function lowerByKind(expression: ast.Expression, scope: Scope): Expression {
  const lower = (operand: ast.Expression): Expression => lowerExpression(operand, scope);
  switch (expression.kind) {
    case 'string':
      return literal(expression.value);
    case 'number':
      return literal(castAtomic(expression.text, xs[expression.type]));
    case 'variable':
      return lowerVariable(expression.name, scope);
    case 'contextItem':
      return scope.contextItem();
    case 'sequence':
      return sequence(expression.items.map(lower));
    case 'parenthesized':
      return lower(expression.operand);
    case 'root':
      return root(scope.contextItem());
    case 'path':
      return lowerPath(expression, scope);
    case 'step':
      return lowerStep(expression, scope);
    case 'filter':
      return lowerFilter(expression, scope);
    case 'simpleMap':
      return lowerSimpleMap(expression, scope);
    case 'logical':
      return lowerLogical(expression, scope);
    case 'arithmetic':
      return lowerArithmetic(expression, scope);
    case 'unary':
      return unary(expression.operator, lower(expression.operand), scope);
    case 'comparison': {
      const compare = expression.style === 'value' ? valueComparison : generalComparison;
      return compare(expression.operator, lower(expression.left), lower(expression.right), scope);
    }
    case 'nodeComparison': {
      const blame = { code: 'XPTY0004', subject: `an operand of "${expression.operator}"` };
      const operands = [expression.left, expression.right].map((each) => treat(lower(each), OPTIONAL_NODE, blame));
      if (expression.operator === 'is') return call(isSameNode, operands);
      return call(nodePrecedes, expression.operator === '<<' ? operands : operands.reverse());
    }
    case 'combination':
      return lowerCombination(expression, scope);
    case 'concatenation':
      return call(fnConcat, concatenatedOperands(expression).map(lower), scope);
    case 'range':
      return range(lower(expression.left), lower(expression.right), scope);
    case 'instanceOf':
      return instanceOf(lower(expression.operand), resolveSequenceType(expression.type, scope));
    case 'treat': {
      const blame = { code: 'XPDY0050', subject: 'the operand of "treat as"' };
      return treat(lower(expression.operand), resolveSequenceType(expression.type, scope), blame);
    }
    case 'cast':
      return lowerCast(expression, scope);
    case 'castable':
      return lowerCastable(expression, scope);
    case 'call':
      return lowerCall(expression, scope);
    case 'dynamicCall':
      return lowerDynamicCall(expression, scope);
    case 'functionReference':
      return lowerFunctionReference(expression, scope);
    case 'inlineFunction':
      return lowerInlineFunction(expression, scope);
    case 'lookup':
      return lowerLookup(expression, scope);
    case 'map':
      return lowerMap(expression, scope);
    case 'squareArray':
      return lowerSquareArray(expression, scope);
    case 'curlyArray':
      return lowerCurlyArray(expression, scope);
    case 'stringTemplate':
      return lowerTemplate(expression.parts, scope);
    case 'if':
      return lowerIf(expression, scope);
    case 'flwor':
      return lowerFLWOR(expression, scope);
    case 'quantified':
      return lowerQuantified(expression, scope);
    case 'switch':
      return lowerSwitch(expression, scope);
    case 'typeswitch':
      return lowerTypeswitch(expression, scope);
    case 'try':
      return lowerTry(expression, scope);
    case 'validate':
      return lowerValidate(expression, scope);
    case 'extension':
      return lowerExtension(expression, scope);
    case 'directElement':
      return lowerDirectElement(expression, scope);
    default:
      return lowerConstructor(expression, scope);
  }
}

function lowerVariable(written: ast.Name, scope: Scope): Expression {
  const name = scope.resolve(written);
  const value = scope.variable(name);
  if (value !== undefined) return value;
  const advice = hint(displayName(name), scope.variableNames().map(displayName), '$');
  return scope.fail('XPST0008', `The variable $${displayName(name)} is not declared here${advice}`, written.offset - 1);
}

/** `a || b || c` is one call. */
function concatenatedOperands(expression: ast.Expression): ast.Expression[] {
  const operands: ast.Expression[] = [];
  let rest = expression;
  for (; rest.kind === 'concatenation'; rest = rest.left) operands.push(rest.right);
  return [rest, ...operands.reverse()];
}

/** No pragma is recognized, so the expression is its body. */
function lowerExtension({ pragmas, body, offset }: ast.Node<'extension'>, scope: Scope): Expression {
  for (const pragma of pragmas) {
    if (scope.resolve(pragma).namespaceURI === '' && scope.version < '3.1') {
      scope.fail('XPST0081', `The pragma ${pragma.localName} needs a prefix`, pragma.offset);
    }
  }
  if (body === null)
    scope.fail('XQST0079', 'No pragma is recognized, and there is no expression to fall back on', offset);
  return lowerExpression(body, scope);
}
