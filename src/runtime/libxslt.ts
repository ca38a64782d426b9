// How libxslt, the engine of browsers, writes numbers. XSLTProcessor uses these for 1.0 stylesheets.
import type { DecimalFormat } from './format/decimal-format.ts';
import { formatNumber } from './format/number.ts';
import { type NumberPicture, parseNumberPicture, type SubPicture } from './format/number-picture.ts';
import type { Builtin } from './functions/builtin.ts';
import { type DecimalFormats, decimalFormatNamed, PendingPicture } from './functions/number-formatting.ts';
import type { Namespaces } from './namespaces.ts';
import { type Atomic, boxDouble, type Item, isAtomic } from './values/item.ts';
import { doubleOf, isNumeric, numberOf } from './values/numeric.ts';

const DIGITS = 15;
const NONCHARACTERS = 0xfdd0;

/** It has an exponent only above 10^9 or below 10^-5, and too few digits to show an error of rounding. */
function numberToText(number: number): string {
  const size = Math.abs(number);
  if (!Number.isFinite(number) || (Number.isInteger(number) && size < 2 ** 31 - 1)) return String(number);
  if (size > 1e9 || size < 1e-5) {
    const [mantissa, exponent] = number.toExponential(DIGITS - 1).split('e');
    return `${Number(mantissa)}e${exponent[0]}${exponent.slice(1).padStart(2, '0')}`;
  }
  const place = Math.trunc(Math.log10(size));
  return number.toFixed(DIGITS - place - (place > 0 ? 1 : 0)).replace(/\.?0+$/, '');
}

export const libxsltNumberAsText = {
  signature: 'xjit:libxslt-number-as-text($value as item()) as item()',
  safe: true,
  body: (item: Item): Item => (isAtomic(item) && isNumeric(item) ? numberToText(doubleOf(item)) : item),
} satisfies Builtin;

/** The digits from 1 to 9 are passive in a picture. While it is parsed, noncharacters stand in for them. */
function hideDigits(text: string): string {
  return text.replace(/[1-9]/g, (digit) => String.fromCharCode(NONCHARACTERS + Number(digit)));
}

function affixesOf({ prefix, suffix }: SubPicture): Pick<SubPicture, 'prefix' | 'suffix'> {
  const reveal = (text: string) =>
    text.replace(/[\uFDD1-\uFDD9]/g, (hidden) => String(hidden.charCodeAt(0) - NONCHARACTERS));
  return { prefix: reveal(prefix), suffix: reveal(suffix) };
}

/** As in Java's `DecimalFormat`, the last group sets the size of all, and a negative picture gives only its affixes. */
function parsePicture(text: string, format: DecimalFormat): NumberPicture {
  const given = parseNumberPicture(hideDigits(text), format);
  // Separators are listed outwards from the decimal separator.
  const [interval = 0] = given.positive.integerGrouping.separators.keys();
  const separators = new Map(interval === 0 ? [] : [[interval, format.groupingSeparator]]);
  const [first] = text.split(format.patternSeparator);
  const startsWithZero =
    !first.includes(format.zeroDigit) && first.split(format.decimalSeparator)[0].includes(format.digit);
  const positive: SubPicture = {
    ...given.positive,
    ...affixesOf(given.positive),
    ...(startsWithZero ? { minimumIntegerSize: 1, minimumFractionSize: 0 } : {}),
    integerGrouping: { separators, interval },
  };
  return { format, positive, negative: { ...positive, ...affixesOf(given.negative) } };
}

/** Halves go away from zero, as far as binary arithmetic sees them, and zero has no sign. */
function rounded(number: number, { shift, maximumFractionSize }: SubPicture): number {
  const scale = 10 ** maximumFractionSize;
  const raised = Math.abs(number) * 10 ** shift + 0.5 / scale;
  const units = Math.round((raised - (raised % (1 / scale))) * scale);
  if (!Number.isSafeInteger(units)) return number;
  return (number < 0 ? -units : units) / (scale * 10 ** shift);
}

export const libxsltFormatNumber = {
  signature: `xjit:libxslt-format-number($value as xs:numeric?, $picture as xs:string,
    $decimal-format-name as xs:string?) as xs:string`,
  needs: ['decimalFormats', 'namespaces'],
  prepare: { parameters: ['picture'], body: (picture: string) => new PendingPicture(picture, parsePicture) },
  body(
    formats: DecimalFormats,
    namespaces: Namespaces,
    value: Atomic | null,
    text: PendingPicture,
    name: string | null,
  ) {
    const picture = text.under(decimalFormatNamed(name, formats, namespaces));
    return formatNumber(boxDouble(rounded(numberOf(value), picture.positive)), picture);
  },
} satisfies Builtin;
