import { Decimal } from './decimal.ts';
import { type Atomic, Boxed, boxDouble, type Integer, payloadOf } from './item.ts';
import { numberOfString, parseDouble } from './lexical.ts';
import { type Family, xs } from './types.ts';

// The numeric types in the order of promotion. Two operands meet at the greater of their ranks.
export const INTEGER = 0;
export const DECIMAL = 1;
export const FLOAT = 2;
export const DOUBLE = 3;
export const NOT_NUMERIC = 4;

function rankOfFamily(family: Family): number {
  switch (family) {
    case 'double':
      return DOUBLE;
    case 'decimal':
      return DECIMAL;
    case 'integer':
      return INTEGER;
    case 'float':
      return FLOAT;
    default:
      return NOT_NUMERIC;
  }
}

export function numericRank(value: Atomic): number {
  if (typeof value === 'object') return rankOfFamily(value.type.family);
  return typeof value === 'number' || typeof value === 'bigint' ? INTEGER : NOT_NUMERIC;
}

export function isNumeric(value: Atomic): boolean {
  return numericRank(value) !== NOT_NUMERIC;
}

export function isUntyped(value: Atomic): value is Boxed<string> {
  return typeof value === 'object' && value.type === xs.untypedAtomic;
}

export function isNaNValue(value: Atomic): boolean {
  return typeof value === 'object' && Number.isNaN(value.value);
}

export function boxFloat(value: number): Boxed<number> {
  return new Boxed(xs.float, Math.fround(value));
}

export function boxDecimal(value: Decimal): Boxed<Decimal> {
  return new Boxed(xs.decimal, value);
}

/** The rule for an operand of arithmetic: an untyped value becomes a double, and any other stays. */
export function untypedAsDouble(value: Atomic): Atomic {
  return isUntyped(value) ? boxDouble(parseDouble(value.value)) : value;
}

/** A numeric or untyped value as a double. */
export function doubleOf(value: Atomic): number {
  const payload = payloadOf(value);
  if (typeof payload === 'number') return payload;
  return typeof payload === 'string' ? parseDouble(payload) : Number(payload);
}

/** A numeric value as a float. */
export function floatOf(value: Atomic): number {
  return Math.fround(doubleOf(value));
}

/** An integer or a decimal as a `Decimal`. */
export function decimalOf(value: Atomic): Decimal {
  const payload = payloadOf(value) as Integer | Decimal;
  return typeof payload === 'object' ? payload : new Decimal(BigInt(payload));
}

/** As `fn:number`. */
export function numberOf(value: Atomic | null): number {
  if (value === null) return NaN;
  const payload = payloadOf(value);
  if (typeof payload === 'number') return payload;
  if (typeof payload === 'object') return payload instanceof Decimal ? payload.valueOf() : NaN;
  if (typeof payload !== 'string') return Number(payload);
  return typeof value === 'object' && value.type.family === 'anyURI' ? NaN : numberOfString(payload);
}

/** Negative, zero or positive, or NaN if either is NaN. */
function compareNumbers(left: Integer, right: Integer): number {
  if (left < right) return -1;
  if (left > right) return 1;
  return left === right ? 0 : NaN;
}

/** Compares two numeric values after promoting them to a rank. */
export function compareAtRank(left: Atomic, right: Atomic, rank: number): number {
  switch (rank) {
    case INTEGER:
      return compareNumbers(payloadOf(left) as Integer, payloadOf(right) as Integer);
    case DECIMAL:
      return decimalOf(left).compare(decimalOf(right));
    case FLOAT:
      return compareNumbers(floatOf(left), floatOf(right));
    default:
      return compareNumbers(doubleOf(left), doubleOf(right));
  }
}
