import { CODEPOINT_COLLATION_URI } from '../../runtime/collation/collation.ts';
import { XProcessException } from '../../runtime/errors.ts';
import * as runtime from '../../runtime/index.ts';
import { type Atomic, boxDouble } from '../../runtime/values/item.ts';
import { literal } from '../ir/build.ts';
import type { ArithmeticOperator, Expression } from '../ir/nodes.ts';
import { ATOMICS, hasOnly, isAtMostOne, NUMERICS, STRING_LIKE } from '../ir/static-type.ts';
import { changed, directCall, type Rewrite, rewrite, rewriteCall } from './rewrite.ts';

const ARITHMETIC: Readonly<Record<ArithmeticOperator, (left: Atomic, right: Atomic, run: never) => Atomic>> = {
  '+': runtime.add,
  '-': runtime.subtract,
  '*': runtime.multiply,
  div: runtime.divide,
  idiv: runtime.integerDivide,
  mod: runtime.modulo,
};

/** In characters. A few variables that each double a string would otherwise fill the heap while they are compiled. */
const LONGEST_JOINED = 10_000;

/** Arithmetic on numbers asks nothing of the execution. */
const NO_RUN = undefined as never;

/** The literal for a computed value. An error is left for run time, where it may never be reached. */
function attempt(compute: () => Atomic): Expression | null {
  try {
    return literal(compute());
  } catch (error) {
    if (error instanceof XProcessException) return null;
    throw error;
  }
}

function valueOfLiteral(node: Expression | null, kinds = ATOMICS): Atomic | undefined {
  return node?.kind === 'literal' && hasOnly(node.type, kinds) ? node.value : undefined;
}

/** The effective boolean value of a literal or of the empty sequence. */
export function constantCondition(node: Expression): boolean | undefined {
  if (node.kind === 'sequence' && node.items.length === 0) return false;
  if (node.kind !== 'literal') return undefined;
  if (typeof node.value === 'boolean') return node.value;
  return hasOnly(node.type, NUMERICS | STRING_LIKE) ? runtime.itemBooleanValue(node.value) : undefined;
}

function joinLiterals(parts: readonly Expression[]): Expression[] {
  const joined: Expression[] = [];
  for (const part of parts) {
    const previous = joined.at(-1);
    const text =
      part.kind === 'literal' && previous?.kind === 'literal'
        ? runtime.fnConcat.body(previous.value, part.value)
        : null;
    if (text === null || text.length > LONGEST_JOINED) joined.push(part);
    else joined[joined.length - 1] = literal(text);
  }
  return joined;
}

export const foldingRewrites: readonly Rewrite[] = [
  // 2 * 3  =>  6
  rewrite('fold-arithmetic', 'arithmetic', ({ operator, left, right }) => {
    const [a, b] = [valueOfLiteral(left, NUMERICS), valueOfLiteral(right, NUMERICS)];
    return a === undefined || b === undefined ? null : attempt(() => ARITHMETIC[operator](a, b, NO_RUN));
  }),

  // -(1)  =>  -1
  rewrite('fold-sign', 'unary', ({ operator, operand }) => {
    const value = valueOfLiteral(operand, NUMERICS);
    return value === undefined ? null : attempt(() => (operator === '-' ? runtime.negate : runtime.unaryPlus)(value));
  }),

  // xs:date("2001-01-01")  =>  that date
  rewrite('fold-cast', 'cast', ({ operand, target, namespaces }) => {
    const value = valueOfLiteral(operand);
    return value === undefined || target.variety !== 'atomic'
      ? null
      : attempt(() => runtime.castAtomic(value, target, namespaces));
  }),

  // 1, as an argument of the type xs:double  =>  1e0
  rewrite('fold-conversion', 'check', ({ operand, required, converts, blame, type }) => {
    const value = valueOfLiteral(operand);
    if (value === undefined || !converts || type.kinds === 0 || !isAtMostOne(type)) return null;
    return attempt(() => runtime.convertItem(value, required, blame.code, blame.subject) as Atomic);
  }),

  // "a" = "b"  =>  false()
  rewrite('fold-equality', 'compare', ({ operator, left, right, collation }) => {
    const [a, b] = [valueOfLiteral(left), valueOfLiteral(right)];
    const isComparable =
      typeof a === typeof b &&
      (typeof a === 'number' || (typeof a === 'string' && collation === CODEPOINT_COLLATION_URI));
    return isComparable && (operator === 'eq' || operator === 'ne') ? literal((a === b) === (operator === 'eq')) : null;
  }),

  // number(1)  =>  1e0
  rewriteCall('fold-number', [runtime.fnNumber], (first) =>
    first.kind === 'literal' ? literal(boxDouble(runtime.numberOf(first.value))) : null,
  ),

  // string(1)  =>  "1"
  rewriteCall('fold-string', [runtime.fnString], (first) => {
    if (first.kind === 'sequence' && first.items.length === 0) return literal('');
    return first.kind === 'literal' ? literal(runtime.atomicToString(first.value)) : null;
  }),

  // not("a")  =>  false()
  rewriteCall('fold-boolean', [runtime.fnBoolean, runtime.fnNot], (first, { definition }) => {
    const value = constantCondition(first);
    return value === undefined ? null : literal(value === (definition.builtin === runtime.fnBoolean));
  }),

  // concat("a", "b", E)  =>  concat("ab", E)
  rewriteCall('fold-concat', [runtime.fnConcat], (_, call) => {
    const parts = joinLiterals(call.arguments as Expression[]);
    if (parts.length === 1) return directCall(runtime.fnString, parts[0]);
    return parts.length < call.arguments.length ? changed(call, { arguments: parts }) : null;
  }),
];
