import type { Atomic } from '../values/item.ts';
import { doubleOf } from '../values/numeric.ts';
import type { Builtin } from './builtin.ts';

export const mathPi = {
  signature: 'math:pi() as xs:double',
  since: '3.0',
  safe: true,
  body: () => Math.PI,
} satisfies Builtin;

export const mathExp = {
  signature: 'math:exp($arg as xs:double?) as xs:double?',
  since: '3.0',
  safe: true,
  body: (value: number | null) => (value === null ? null : Math.exp(value)),
} satisfies Builtin;

export const mathExp10 = {
  signature: 'math:exp10($arg as xs:double?) as xs:double?',
  since: '3.0',
  safe: true,
  body: (value: number | null) => (value === null ? null : powerOfTen(value)),
} satisfies Builtin;

export const mathLog = {
  signature: 'math:log($arg as xs:double?) as xs:double?',
  since: '3.0',
  safe: true,
  body: (value: number | null) => (value === null ? null : Math.log(value)),
} satisfies Builtin;

export const mathLog10 = {
  signature: 'math:log10($arg as xs:double?) as xs:double?',
  since: '3.0',
  safe: true,
  body: (value: number | null) => (value === null ? null : Math.log10(value)),
} satisfies Builtin;

export const mathSqrt = {
  signature: 'math:sqrt($arg as xs:double?) as xs:double?',
  since: '3.0',
  safe: true,
  body: (value: number | null) => (value === null ? null : Math.sqrt(value)),
} satisfies Builtin;

export const mathSin = {
  signature: 'math:sin($arg as xs:double?) as xs:double?',
  since: '3.0',
  safe: true,
  body: (value: number | null) => (value === null ? null : Math.sin(value)),
} satisfies Builtin;

export const mathCos = {
  signature: 'math:cos($arg as xs:double?) as xs:double?',
  since: '3.0',
  safe: true,
  body: (value: number | null) => (value === null ? null : Math.cos(value)),
} satisfies Builtin;

export const mathTan = {
  signature: 'math:tan($arg as xs:double?) as xs:double?',
  since: '3.0',
  safe: true,
  body: (value: number | null) => (value === null ? null : Math.tan(value)),
} satisfies Builtin;

export const mathAsin = {
  signature: 'math:asin($arg as xs:double?) as xs:double?',
  since: '3.0',
  safe: true,
  body: (value: number | null) => (value === null ? null : Math.asin(value)),
} satisfies Builtin;

export const mathAcos = {
  signature: 'math:acos($arg as xs:double?) as xs:double?',
  since: '3.0',
  safe: true,
  body: (value: number | null) => (value === null ? null : Math.acos(value)),
} satisfies Builtin;

export const mathAtan = {
  signature: 'math:atan($arg as xs:double?) as xs:double?',
  since: '3.0',
  safe: true,
  body: (value: number | null) => (value === null ? null : Math.atan(value)),
} satisfies Builtin;

export const mathAtan2 = {
  signature: 'math:atan2($y as xs:double, $x as xs:double) as xs:double',
  since: '3.0',
  safe: true,
  body: (y: number, x: number) => Math.atan2(y, x),
} satisfies Builtin;

export const mathPow = {
  signature: 'math:pow($x as xs:double?, $y as xs:numeric) as xs:double?',
  since: '3.0',
  safe: true,
  body: (base: number | null, exponent: Atomic) => (base === null ? null : power(base, doubleOf(exponent))),
} satisfies Builtin;

/** IEEE 754 has 1 where JavaScript has NaN: for a base of 1, and for -1 to an infinite power. */
function power(base: number, exponent: number): number {
  if (base === 1 || (base === -1 && Math.abs(exponent) === Infinity)) return 1;
  return base === 10 ? powerOfTen(exponent) : base ** exponent;
}

/** `**` can be out by one in the last place, where reading a literal is exact. */
function powerOfTen(exponent: number): number {
  return Number.isSafeInteger(exponent) ? Number(`1e${exponent}`) : 10 ** exponent;
}
