import { calculateInTurn } from '../../runtime/index.ts';
import { constant, located, node } from '../ir/build.ts';
import { call } from '../ir/call.ts';
import type { Expression } from '../ir/nodes.ts';
import { arithmetic, arithmeticOperand, combineNodes } from '../ir/operators.ts';
import type * as ast from '../syntax/ast.ts';
import { lowerExpression } from './expression.ts';
import type { Scope } from './scope.ts';

// `a + b + c` leans to the left, and is as deep as it is long. Generated rules have chains of thousands of operators,
// and every later pass recurses, so a long chain is given a shallow form.

/** The most operators that stay nested in one another. */
const LONGEST_RUN = 64;

/** The operands of one call. */
const OPERANDS_AT_ONCE = 1000;

type Link = ast.Node<'logical'> | ast.Node<'arithmetic'> | ast.Node<'combination'>;

/** The operators of a chain, from left to right. `and` binds more tightly than `or`, so they make separate chains. */
function linksOf<Last extends Link>(last: Last): Last[] {
  const continues = (left: ast.Expression): left is Last =>
    left.kind === last.kind && (left.kind !== 'logical' || left.operator === last.operator);
  const links = [last];
  for (let { left } = last as Link; continues(left); left = left.left) links.push(left);
  return links.reverse();
}

function lowerOperands(links: readonly Link[], scope: Scope): Expression[] {
  return [links[0].left, ...links.map(({ right }) => right)].map((operand) => lowerExpression(operand, scope));
}

/** Joins the operands from the left. The link at an index is the one that follows the operand there. */
function fold<Each extends Link>(
  links: readonly Each[],
  operands: readonly Expression[],
  scope: Scope,
  join: (link: Each, left: Expression, right: Expression) => Expression,
): Expression {
  return operands.reduce((left, right, index) => {
    const link = links[index - 1];
    return located(join(link, left, right), scope.locate(link.offset));
  });
}

/** These operators are associative, so a long chain is halved. */
export function lowerLogical(last: ast.Node<'logical'>, scope: Scope): Expression {
  const links = linksOf(last);
  const operands = lowerOperands(links, scope);
  const join = (_: Link, left: Expression, right: Expression): Expression =>
    node('logical', { operator: last.operator, left, right });
  const between = (from: number, to: number): Expression => {
    if (to - from <= LONGEST_RUN) return fold(links.slice(from, to), operands.slice(from, to), scope, join);
    const middle = (from + to) >> 1;
    return fold([links[middle - 1]], [between(from, middle), between(middle, to)], scope, join);
  };
  return between(0, operands.length);
}

/** These are not, so a long chain is handed to a loop. */
export function lowerArithmetic(last: ast.Node<'arithmetic'>, scope: Scope): Expression {
  const links = linksOf(last);
  const operands = lowerOperands(links, scope);
  if (links.length <= LONGEST_RUN) {
    return fold(links, operands, scope, ({ operator }, left, right) => arithmetic(operator, left, right, scope));
  }
  const [first, ...others] = operands.map((operand, index) =>
    arithmeticOperand(operand, links[Math.max(index - 1, 0)].operator, scope),
  );
  let result = first;
  for (let from = 0; from < links.length; from += OPERANDS_AT_ONCE) {
    const operators = links.slice(from, from + OPERANDS_AT_ONCE).map(({ operator }) => operator);
    result = call(calculateInTurn, [constant(operators), result, ...others.slice(from, from + OPERANDS_AT_ONCE)]);
  }
  return result;
}

export function lowerCombination(last: ast.Node<'combination'>, scope: Scope): Expression {
  const links = linksOf(last);
  const operands = lowerOperands(links, scope);
  return fold(links, operands, scope, ({ operator }, left, right) => combineNodes(operator, left, right));
}
