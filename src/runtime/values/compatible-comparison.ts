import type { Collation } from '../collation/collation.ts';
import type { Execution } from '../execution.ts';
import { atomize } from './atomize.ts';
import { effectiveBooleanValue } from './boolean.ts';
import { generalEquals } from './comparison.ts';
import { type Atomic, Boxed, type Sequence, typeOf } from './item.ts';
import { atomicToString } from './lexical.ts';
import { isNumeric, numberOf } from './numeric.ts';

export type ComparisonOperator = 'eq' | 'ne' | 'lt' | 'le' | 'gt' | 'ge';

/** A general comparison in XPath 1.0 compatibility mode (XPath 3.1 §3.7.2). */
export function compatibleCompare(
  operator: ComparisonOperator,
  left: Sequence,
  right: Sequence,
  collation: Collation,
  run: Execution,
): boolean {
  if (isOneBoolean(left) || isOneBoolean(right)) {
    return holds(operator, Number(effectiveBooleanValue(left)), Number(effectiveBooleanValue(right)));
  }
  const seconds = atomize(right);
  for (const first of atomize(left)) {
    for (const second of seconds) {
      if (comparePair(operator, first, second, collation, run)) return true;
    }
  }
  return false;
}

function isOneBoolean(items: Sequence): boolean {
  if (items.length !== 1) return false;
  const item = items[0];
  return typeof (item instanceof Boxed ? item.value : item) === 'boolean';
}

function comparePair(
  operator: ComparisonOperator,
  left: Atomic,
  right: Atomic,
  collation: Collation,
  run: Execution,
): boolean {
  const isOrdering = operator !== 'eq' && operator !== 'ne';
  if (isOrdering || isNumeric(left) || isNumeric(right)) return holds(operator, numberOf(left), numberOf(right));
  const isEqual =
    typeOf(left).family === 'string' || typeOf(right).family === 'string'
      ? collation.equals(atomicToString(left), atomicToString(right))
      : generalEquals(left, right, collation, run);
  return isEqual === (operator === 'eq');
}

function holds(operator: ComparisonOperator, left: number, right: number): boolean {
  switch (operator) {
    case 'eq':
      return left === right;
    case 'ne':
      return left !== right;
    case 'lt':
      return left < right;
    case 'le':
      return left <= right;
    case 'gt':
      return left > right;
    case 'ge':
      return left >= right;
  }
}
