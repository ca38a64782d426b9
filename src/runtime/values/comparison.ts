import type { Collation } from '../collation/collation.ts';
import { fail } from '../errors.ts';
import type { Execution } from '../execution.ts';
import { type Namespaces, NO_NAMESPACES } from '../namespaces.ts';
import { compareBytes } from './binary.ts';
import { castAtomic } from './cast.ts';
import { DateTime } from './date-time.ts';
import { describeItem } from './describe.ts';
import { Duration } from './duration.ts';
import { type Atomic, type Boxed, boxDouble, payloadOf, typeOf } from './item.ts';
import { parseDouble } from './lexical.ts';
import { compareAtRank, isNaNValue, isNumeric, isUntyped, NOT_NUMERIC, numericRank } from './numeric.ts';
import { QName } from './qname.ts';
import { xs } from './types.ts';

/** As `eq`, but null for values that cannot be compared. */
function tryEquals(left: Atomic, right: Atomic, collation: Collation, run: Execution): boolean | null {
  const first = payloadOf(left);
  const second = payloadOf(right);
  if (typeof first === 'string') return typeof second === 'string' ? collation.equals(first, second) : null;
  const rank = Math.max(numericRank(left), numericRank(right));
  if (rank !== NOT_NUMERIC) return compareAtRank(left, right, rank) === 0;
  if (first instanceof Duration) return second instanceof Duration ? first.equals(second) : null;
  if (typeOf(left).family !== typeOf(right).family) return null;
  if (first instanceof DateTime) return first.compare(second as DateTime, run.environment.implicitTimezone) === 0;
  if (first instanceof QName) return first.equals(second as QName);
  return first instanceof Uint8Array ? compareBytes(first, second as Uint8Array) === 0 : first === second;
}

/** As `valueOrder`, but null for values that have no order between them. */
export function tryOrder(left: Atomic, right: Atomic, collation: Collation, run: Execution): number | null {
  const first = payloadOf(left);
  const second = payloadOf(right);
  if (typeof first === 'string') return typeof second === 'string' ? collation.compare(first, second) : null;
  const rank = Math.max(numericRank(left), numericRank(right));
  if (rank !== NOT_NUMERIC) return compareAtRank(left, right, rank);
  const { family } = typeOf(left);
  if (family !== typeOf(right).family) return null;
  switch (family) {
    case 'boolean':
      return Number(first) - Number(second);
    case 'dateTime':
    case 'date':
    case 'time':
      return (first as DateTime).compare(second as DateTime, run.environment.implicitTimezone);
    case 'yearMonthDuration':
      return (first as Duration).months - (second as Duration).months;
    case 'dayTimeDuration':
      return (first as Duration).seconds.compare((second as Duration).seconds);
    case 'hexBinary':
    case 'base64Binary':
      return compareBytes(first as Uint8Array, second as Uint8Array);
    default:
      return null;
  }
}

export function failUnordered(left: Atomic, right: Atomic, code: string): never {
  return fail(code, `There is no order between ${describeItem(left)} and ${describeItem(right)}`);
}

/** `eq`. An untyped value counts as a string. */
export function valueEquals(left: Atomic, right: Atomic, collation: Collation, run: Execution): boolean {
  if (typeof left === 'number' && typeof right === 'number') return left === right;
  const result = tryEquals(left, right, collation, run);
  return result ?? fail('XPTY0004', `Cannot compare ${describeItem(left)} with ${describeItem(right)}`);
}

/** Negative, zero or positive; NaN if either is NaN, so that every test of the result fails. */
export function valueOrder(left: Atomic, right: Atomic, collation: Collation, run: Execution): number {
  if (typeof left === 'number' && typeof right === 'number') return left - right;
  return tryOrder(left, right, collation, run) ?? failUnordered(left, right, 'XPTY0004');
}

/** The equality of `fn:distinct-values` and `fn:deep-equal`: NaN equals NaN, and what cannot be compared differs. */
export function isSameValue(left: Atomic, right: Atomic, collation: Collation, run: Execution): boolean {
  return left === right || tryEquals(left, right, collation, run) === true || (isNaNValue(left) && isNaNValue(right));
}

/** XPath 3.1 §3.7.2: an untyped value takes its type from the other operand. */
function adapt(value: Atomic, other: Atomic, namespaces: Namespaces): Atomic {
  if (!isUntyped(value) || typeof other === 'string' || isUntyped(other)) return value;
  if (isNumeric(other)) return boxDouble(parseDouble((value as Boxed<string>).value));
  return castAtomic(value, xs[typeOf(other).family], namespaces);
}

/** `=` on one pair of values. */
export function generalEquals(
  left: Atomic,
  right: Atomic,
  collation: Collation,
  run: Execution,
  namespaces: Namespaces = NO_NAMESPACES,
): boolean {
  return valueEquals(adapt(left, right, namespaces), adapt(right, left, namespaces), collation, run);
}

/** The order by which `<` and its kin compare one pair of values. */
export function generalOrder(left: Atomic, right: Atomic, collation: Collation, run: Execution): number {
  return valueOrder(adapt(left, right, NO_NAMESPACES), adapt(right, left, NO_NAMESPACES), collation, run);
}
