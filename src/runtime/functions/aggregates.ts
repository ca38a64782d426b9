import type { Collation } from '../collation/collation.ts';
import { fail } from '../errors.ts';
import type { Execution } from '../execution.ts';
import { add, divide } from '../values/arithmetic.ts';
import { failUnordered, tryOrder } from '../values/comparison.ts';
import { describeItem } from '../values/describe.ts';
import { type Atomic, boxDouble, payloadOf, typeOf } from '../values/item.ts';
import {
  boxFloat,
  DOUBLE,
  doubleOf,
  FLOAT,
  isNaNValue,
  isNumeric,
  isUntyped,
  numericRank,
  untypedAsDouble,
} from '../values/numeric.ts';
import type { Builtin } from './builtin.ts';

export const fnSum = {
  signature: 'fn:sum($arg as xs:anyAtomicType*, $zero as xs:anyAtomicType? := 0) as xs:anyAtomicType?',
  body: (values: readonly Atomic[], zero: Atomic | null) => (values.length === 0 ? zero : total(values)),
} satisfies Builtin;

export const fnAvg = {
  signature: 'fn:avg($arg as xs:anyAtomicType*) as xs:anyAtomicType?',
  body: (values: readonly Atomic[]) => (values.length === 0 ? null : divide(total(values), values.length)),
} satisfies Builtin;

export const fnMax = {
  signature: 'fn:max($arg as xs:anyAtomicType*, $collation as xs:string := default-collation()) as xs:anyAtomicType?',
  needs: ['execution'],
  body: (run: Execution, values: readonly Atomic[], collation: Collation) => extreme(values, 1, collation, run),
} satisfies Builtin;

export const fnMin = {
  signature: 'fn:min($arg as xs:anyAtomicType*, $collation as xs:string := default-collation()) as xs:anyAtomicType?',
  needs: ['execution'],
  body: (run: Execution, values: readonly Atomic[], collation: Collation) => extreme(values, -1, collation, run),
} satisfies Builtin;

/** Values can be summed with those of the same kind. */
function summandKind(value: Atomic): string {
  if (isNumeric(value) || isUntyped(value)) return 'number';
  const { family } = typeOf(value);
  if (family === 'dayTimeDuration' || family === 'yearMonthDuration') return family;
  return fail('FORG0006', `Only numbers and durations can be summed, not ${describeItem(value)}`);
}

function total(values: readonly Atomic[]): Atomic {
  const kind = summandKind(values[0]);
  let sum = untypedAsDouble(values[0]);
  for (let index = 1; index < values.length; index++) {
    const value = values[index];
    if (summandKind(value) !== kind)
      fail('FORG0006', `Cannot sum ${describeItem(values[0])} and ${describeItem(value)}`);
    sum = add(sum, value);
  }
  return sum;
}

/** `direction` is 1 for the greatest value and -1 for the least. */
function extreme(values: readonly Atomic[], direction: number, collation: Collation, run: Execution): Atomic | null {
  if (values.length === 0) return null;
  let best = untypedAsDouble(values[0]);
  let rank = 0;
  for (const item of values) {
    const value = untypedAsDouble(item);
    const order = tryOrder(value, best, collation, run) ?? failUnordered(best, value, 'FORG0006');
    if (order * direction > 0 || isNaNValue(value)) best = value;
    rank = Math.max(rank, numericRank(value));
  }
  if (rank > numericRank(best) && rank === DOUBLE) return boxDouble(doubleOf(best));
  if (rank > numericRank(best) && rank === FLOAT) return boxFloat(doubleOf(best));
  const isPromotedURI = typeOf(best).family === 'anyURI' && values.some((value) => typeOf(value).family === 'string');
  return isPromotedURI ? (payloadOf(best) as string) : best;
}
