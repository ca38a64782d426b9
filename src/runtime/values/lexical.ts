import { fail } from '../errors.ts';
import { shortened } from '../quotations.ts';
import { base64BinaryToString, hexBinaryToString } from './binary.ts';
import { EXACT_POWERS_OF_TEN } from './decimal.ts';
import { integerOf } from './integer.ts';
import type { Atomic, Integer } from './item.ts';
import type { QName } from './qname.ts';
import { trimWhitespace } from './whitespace.ts';

/** A double holds any whole number of this many digits exactly. */
const EXACT_DIGITS = 15;

/** The cast to `xs:string` (Functions and Operators §19.1.2). */
export function atomicToString(atomic: Atomic): string {
  if (typeof atomic === 'string') return atomic;
  if (typeof atomic !== 'object') return `${atomic}`;
  const { type, value } = atomic;
  if (typeof value === 'string') return value;
  switch (type.family) {
    case 'double':
      return doubleToString(value as number);
    case 'float':
      return floatToString(value as number);
    case 'hexBinary':
      return hexBinaryToString(value as Uint8Array);
    case 'base64Binary':
      return base64BinaryToString(value as Uint8Array);
    case 'QName':
    case 'NOTATION':
      return (value as QName).lexicalName;
    default:
      return value.toString();
  }
}

export function doubleToString(value: number): string {
  const size = Math.abs(value);
  if (size < 1e6 && size >= 1e-6) return `${value}`;
  if (value === 0) return Object.is(value, 0) ? '0' : '-0';
  if (Number.isNaN(value)) return 'NaN';
  if (size === Infinity) return value > 0 ? 'INF' : '-INF';
  const [mantissa, exponent] = value.toExponential().split('e');
  return `${mantissa}${mantissa.includes('.') ? '' : '.0'}E${Number(exponent)}`;
}

export function floatToString(value: number): string {
  return doubleToString(shortestFloat(value));
}

/** The double with the fewest decimal digits that still identifies a float. */
export function shortestFloat(value: number): number {
  if (value === 0 || !Number.isFinite(value)) return value;
  for (let digits = 1; ; digits++) {
    const candidate = Number(value.toPrecision(digits));
    if (Math.fround(candidate) === value) return candidate;
  }
}

/** As `fn:number`: NaN unless the text is an `xs:double`. */
export function numberOfString(text: string): number {
  const { length } = text;
  if (length === 0 || length > EXACT_DIGITS) return numberOfAnyString(text);
  let digits = 0;
  let point = -1;
  for (let index = 0; index < length; index++) {
    const code = text.charCodeAt(index);
    if (code >= 0x30 && code <= 0x39) digits = digits * 10 + (code - 0x30);
    else if (code === 0x2e && point < 0 && length > 1) point = index;
    else return numberOfAnyString(text);
  }
  // Both operands are exact, so the quotient is correctly rounded.
  return point < 0 ? digits : digits / EXACT_POWERS_OF_TEN[length - point - 1];
}

function numberOfAnyString(text: string): number {
  const trimmed = trimWhitespace(text);
  if (/^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][+-]?\d+)?$/.test(trimmed)) return Number(trimmed);
  if (trimmed === 'INF') return Infinity;
  return trimmed === '-INF' ? -Infinity : NaN;
}

/** Null unless the text is an `xs:double`. */
export function tryParseDouble(text: string): number | null {
  const value = numberOfString(text);
  return Number.isNaN(value) && trimWhitespace(text) !== 'NaN' ? null : value;
}

export function parseDouble(text: string): number {
  const value = numberOfString(text);
  if (!Number.isNaN(value)) return value;
  return tryParseDouble(text) ?? fail('FORG0001', `Cannot convert ${quote(text)} to xs:double`);
}

/** Null unless the text is an `xs:integer` without whitespace around it. */
export function tryParseInteger(text: string): Integer | null {
  if (!/^[+-]?\d+$/.test(text)) return null;
  return text.length <= EXACT_DIGITS ? Number(text) + 0 : integerOf(BigInt(text));
}

/** Text as a message shows it. */
export function quote(text: string): string {
  return `"${shortened(text)}"`;
}
