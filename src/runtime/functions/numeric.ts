import { negate, unaryPlus } from '../values/arithmetic.ts';
import { DECIMAL_ZERO, type Decimal, exactDecimal, type Rounding } from '../values/decimal.ts';
import { integerOf } from '../values/integer.ts';
import { type Atomic, boxDouble, type Integer } from '../values/item.ts';
import {
  boxDecimal,
  boxFloat,
  DECIMAL,
  DOUBLE,
  decimalOf,
  doubleOf,
  INTEGER,
  numberOf,
  numericRank,
} from '../values/numeric.ts';
import type { Builtin } from './builtin.ts';

export const fnNumber = {
  signature: 'fn:number($arg as xs:anyAtomicType? := .) as xs:double',
  safe: true,
  body: numberOf,
} satisfies Builtin;

export const fnAbs = {
  signature: 'fn:abs($arg as xs:numeric?) as xs:numeric?',
  safe: true,
  body(value: Atomic | null): Atomic | null {
    if (value === null) return null;
    const number = doubleOf(value);
    return number < 0 || Object.is(number, -0) ? negate(value) : unaryPlus(value);
  },
} satisfies Builtin;

export const fnCeiling = {
  signature: 'fn:ceiling($arg as xs:numeric?) as xs:numeric?',
  safe: true,
  body: (value: Atomic | null) => round(value, 0, 'ceiling'),
} satisfies Builtin;

export const fnFloor = {
  signature: 'fn:floor($arg as xs:numeric?) as xs:numeric?',
  safe: true,
  body: (value: Atomic | null) => round(value, 0, 'floor'),
} satisfies Builtin;

export const fnRound = {
  signature: 'fn:round($arg as xs:numeric?, $precision as xs:integer := 0) as xs:numeric?',
  since: { 2: '3.0' },
  safe: true,
  body: (value: Atomic | null, precision: Integer) => round(value, Number(precision), 'half-ceiling'),
} satisfies Builtin;

export const fnRoundHalfToEven = {
  signature: 'fn:round-half-to-even($arg as xs:numeric?, $precision as xs:integer := 0) as xs:numeric?',
  safe: true,
  body: (value: Atomic | null, precision: Integer) => round(value, Number(precision), 'half-even'),
} satisfies Builtin;

function round(value: Atomic | null, places: number, rounding: Rounding): Atomic | null {
  if (value === null) return null;
  switch (numericRank(value)) {
    case DOUBLE:
      return boxDouble(roundDouble(doubleOf(value), places, rounding));
    case INTEGER:
      return places >= 0 ? unaryPlus(value) : integerOf(roundDecimal(decimalOf(value), places, rounding).toBigInt());
    case DECIMAL:
      return boxDecimal(roundDecimal(decimalOf(value), places, rounding));
    default:
      return boxFloat(roundDouble(doubleOf(value), places, rounding));
  }
}

function roundDecimal(value: Decimal, places: number, rounding: Rounding): Decimal {
  // A precision far to the left of the number gives zero, and must not cost a power of ten of that size.
  return places < 0 && -places > value.magnitude() ? DECIMAL_ZERO : value.rounded(places, rounding);
}

function roundDouble(value: number, places: number, rounding: Rounding): number {
  if (rounding === 'floor') return Math.floor(value);
  if (rounding === 'ceiling') return Math.ceil(value);
  if (rounding === 'half-ceiling' && places === 0) return Math.round(value);
  if (value === 0 || !Number.isFinite(value)) return value;
  const rounded = roundDecimal(exactDecimal(value), places, rounding).valueOf();
  return rounded === 0 && value < 0 ? -0 : rounded;
}
