import { fail } from '../../runtime/errors.ts';
import { DEFAULT_DECIMAL_FORMAT, type DecimalFormat } from '../../runtime/format/decimal-format.ts';
import type { CompileOptions } from '../options.ts';

/** The properties that stand for themselves in a picture, beside the ten digits. */
const PICTURE_SIGNS = [
  'decimalSeparator',
  'groupingSeparator',
  'exponentSeparator',
  'percent',
  'perMille',
  'digit',
  'patternSeparator',
] as const;

export function decimalFormatsOf({ decimalFormats }: CompileOptions): Map<string, DecimalFormat> {
  const formats = new Map([['', DEFAULT_DECIMAL_FORMAT]]);
  for (const [name, properties] of decimalFormats) formats.set(name, decimalFormatOf(Object.entries(properties)));
  return formats;
}

/** XQuery 3.1 §4.10. The properties have their hyphenated names. */
export function decimalFormatOf(properties: readonly (readonly [name: string, value: string])[]): DecimalFormat {
  const given: Record<string, string> = {};
  for (const [name, value] of properties) {
    const key = name.replace(/-(.)/g, (_, letter: string) => letter.toUpperCase());
    if (key in given) fail('XQST0114', `A decimal format sets ${name} twice`);
    if (key !== 'infinity' && key !== 'NaN' && [...value].length !== 1) {
      fail('XQST0097', `The ${name} of a decimal format must be one character, not "${value}"`);
    }
    given[key] = value;
  }
  const format = { ...DEFAULT_DECIMAL_FORMAT, ...given };
  const zero = format.zeroDigit.codePointAt(0) as number;
  if (!isZeroDigit(zero)) fail('XQST0097', `The zero-digit "${format.zeroDigit}" is not a digit zero`);
  const digits = Array.from({ length: 10 }, (_, value) => String.fromCodePoint(zero + value));
  const signs = [...digits, ...PICTURE_SIGNS.map((key) => format[key])];
  const repeated = signs.find((sign, index) => signs.indexOf(sign) !== index);
  if (repeated !== undefined) fail('XQST0098', `A decimal format gives "${repeated}" two meanings`);
  return format;
}

/** Unicode keeps digits in runs of ten, some of which adjoin. */
function isZeroDigit(code: number): boolean {
  let count = 0;
  while (count <= code && /\p{Nd}/u.test(String.fromCodePoint(code - count))) count++;
  return count % 10 === 1;
}
