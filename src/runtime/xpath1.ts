// The conversions of XPath 1.0 (§4.2, §4.4) where those of XPath 1.0 compatibility mode differ. JAXP uses them,
// and so does XSLTProcessor.
import type { Builtin } from './functions/builtin.ts';
import { stringOfItem } from './values/atomize.ts';
import { Decimal } from './values/decimal.ts';
import { type Item, isAtomic, type Sequence } from './values/item.ts';
import { doubleOf, isNumeric } from './values/numeric.ts';

const NUMBER = /^[ \t\r\n]*-?(?:\d+(?:\.\d*)?|\.\d+)[ \t\r\n]*$/;

function numberOfItem(item: Item | undefined): number {
  if (item === undefined) return Number.NaN;
  if (typeof item === 'boolean') return item ? 1 : 0;
  if (isAtomic(item) && isNumeric(item)) return doubleOf(item);
  const text = stringOfItem(item);
  return NUMBER.test(text) ? Number(text) : Number.NaN;
}

export const xpath1Number = {
  signature: 'xjit:xpath1-number($value as item()*) as xs:double',
  body: (value: Sequence): number => numberOfItem(value[0]),
} satisfies Builtin;

/** A number has no exponent, and the infinities are spelt out. */
export const xpath1String = {
  signature: 'xjit:xpath1-string($value as item()*) as xs:string',
  body([item]: Sequence): string {
    if (item === undefined) return '';
    if (!isAtomic(item) || !isNumeric(item)) return stringOfItem(item);
    const number = doubleOf(item);
    return String(Number.isFinite(number) ? new Decimal(number) : number);
  },
} satisfies Builtin;

/** A value that is not a number makes it NaN, and is no error. */
export const xpath1Sum = {
  signature: 'xjit:xpath1-sum($values as item()*) as xs:double',
  body: (values: Sequence): number => values.reduce<number>((sum, item) => sum + numberOfItem(item), 0),
} satisfies Builtin;

/** As libxml2 writes a number: 15 significant digits, and an exponent only above 10^9 or below 10^-5. */
function roundedNumber(number: number): string {
  const magnitude = Math.abs(number);
  if (!Number.isFinite(number) || (Number.isInteger(number) && magnitude < 2 ** 31 - 1)) return String(number);
  const rounded = Number(number.toPrecision(15));
  if (magnitude <= 1e9 && magnitude >= 1e-5) return String(rounded);
  return rounded.toExponential().replace(/(?<=e[+-])(?=\d$)/, '0');
}

/** The string of a value in a browser's XSLT 1.0. */
export const libxmlString = {
  signature: 'xjit:libxml-string($value as item()?) as xs:string',
  body(item: Item | null): string {
    if (item === null) return '';
    return isAtomic(item) && isNumeric(item) ? roundedNumber(doubleOf(item)) : stringOfItem(item);
  },
} satisfies Builtin;
