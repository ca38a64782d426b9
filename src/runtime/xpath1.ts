// The conversions of XPath 1.0 (§4.2, §4.4) where those of XPath 1.0 compatibility mode differ. JAXP uses them.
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
