import { DEFAULT_DECIMAL_FORMAT, type DecimalFormat } from '../../../runtime/format/decimal-format.ts';
import type { Package } from '../components/package.ts';
import type { StyleElement } from '../stylesheet/element.ts';
import { groupByName, winningValue } from './precedence.ts';

/** The properties that have a meaning in a picture, apart from the digits. */
const PICTURE_SIGNS = [
  'decimalSeparator',
  'groupingSeparator',
  'exponentSeparator',
  'percent',
  'perMille',
  'digit',
  'patternSeparator',
] as const;

function attributeOf(property: string): string {
  return property === 'NaN' ? property : property.replace(/[A-Z]/, (initial) => `-${initial.toLowerCase()}`);
}

/** Unicode encodes decimal digits in runs of ten from zero to nine, some of which adjoin. */
function isZeroDigit(codepoint: number): boolean {
  let start = codepoint + 1;
  while (/\p{Nd}/u.test(String.fromCodePoint(start - 1))) start--;
  return start <= codepoint && (codepoint - start) % 10 === 0;
}

function decimalFormat(declarations: readonly StyleElement[]): DecimalFormat {
  const format = { ...DEFAULT_DECIMAL_FORMAT };
  for (const property of Object.keys(format) as (keyof DecimalFormat)[]) {
    const attribute = attributeOf(property);
    const value = winningValue(declarations, attribute, 'XTSE1290', (element) => element.required(attribute));
    if (value !== undefined) format[property] = value;
  }
  const last = declarations[declarations.length - 1];
  const zero = format.zeroDigit.codePointAt(0) ?? 0;
  if (!isZeroDigit(zero)) last.report('XTSE1295', `The zero-digit "${format.zeroDigit}" is not a digit zero`);
  const digits = Array.from({ length: 10 }, (_, value) => String.fromCodePoint(zero + value));
  const signs = [...PICTURE_SIGNS.map((property) => format[property]), ...digits];
  const repeated = signs.find((sign, index) => signs.indexOf(sign) !== index);
  if (repeated !== undefined) last.report('XTSE1300', `The decimal format gives "${repeated}" two meanings`);
  return format;
}

function decimalFormats(owner: Package): ReadonlyMap<string, DecimalFormat> {
  const formats = new Map([['', DEFAULT_DECIMAL_FORMAT]]);
  for (const [eqName, declarations] of groupByName(owner.declarations('decimal-format'))) {
    formats.set(eqName, decimalFormat(declarations));
  }
  return formats;
}

/** By `eqName`, with the unnamed one under ''. */
export function decimalFormatsOf(owner: Package): ReadonlyMap<string, DecimalFormat> {
  return owner.local(decimalFormats);
}
