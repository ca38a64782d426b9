import type { Collation } from '../collation/collation.ts';
import type { Execution } from '../execution.ts';
import type { Builtin } from '../functions/builtin.ts';
import type { Namespaces } from '../namespaces.ts';
import type { XNode } from '../tree/node.ts';
import { compareDocumentOrder } from '../tree/order.ts';
import { add, divide, integerDivide, modulo, multiply, subtract } from '../values/arithmetic.ts';
import { isCastable } from '../values/cast.ts';
import { isSameValue } from '../values/comparison.ts';
import type { Atomic } from '../values/item.ts';
import type { SimpleType } from '../values/types.ts';

export const isSameNode = {
  signature: 'xjit:is-same-node($left as node()?, $right as node()?) as xs:boolean?',
  safe: true,
  body: (left: XNode | null, right: XNode | null): boolean | null => left && right && left === right,
} satisfies Builtin;

export const nodePrecedes = {
  signature: 'xjit:node-precedes($left as node()?, $right as node()?) as xs:boolean?',
  safe: true,
  body: (left: XNode | null, right: XNode | null): boolean | null =>
    left && right && compareDocumentOrder(left, right) < 0,
} satisfies Builtin;

const ARITHMETIC = { '+': add, '-': subtract, '*': multiply, div: divide, idiv: integerDivide, mod: modulo };

/** A long chain of arithmetic, from left to right. */
export const calculateInTurn = {
  signature:
    'xjit:calculate-in-turn($operators as xjit:opaque, $operand as xs:anyAtomicType? ...) as xs:anyAtomicType?',
  needs: ['execution'],
  body: (run: Execution, operators: readonly (keyof typeof ARITHMETIC)[], ...operands: (Atomic | null)[]) =>
    operands.reduce((left, right, index) =>
      left === null || right === null ? null : ARITHMETIC[operators[index - 1]](left, right, run),
    ),
} satisfies Builtin;

export const isCastableTo = {
  signature: 'xjit:castable($values as xs:anyAtomicType*, $target as xjit:opaque) as xs:boolean',
  needs: ['namespaces'],
  safe: true,
  body: (
    namespaces: Namespaces,
    values: readonly Atomic[],
    target: { type: SimpleType; allowsEmpty: boolean },
  ): boolean => isCastable(values, target.type, target.allowsEmpty, namespaces),
} satisfies Builtin;

/** The test of a `case` in a switch expression. */
export const matchesCase = {
  signature: 'xjit:matches-case($subject as xs:anyAtomicType?, $label as xs:anyAtomicType?) as xs:boolean',
  needs: ['execution', 'defaultCollation'],
  safe: true,
  body: (run: Execution, collation: Collation, subject: Atomic | null, label: Atomic | null): boolean =>
    subject === null || label === null ? subject === label : isSameValue(subject, label, collation, run),
} satisfies Builtin;
