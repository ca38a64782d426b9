import { Decimal } from '../values/decimal.ts';
import type { Atomic } from '../values/item.ts';
import { shortestFloat } from '../values/lexical.ts';
import { DECIMAL, decimalOf, doubleOf, FLOAT, numericRank } from '../values/numeric.ts';
import type { DecimalFormat } from './decimal-format.ts';
import { writeDigits, writeFraction } from './digit-pattern.ts';
import type { NumberPicture, SubPicture } from './number-picture.ts';

/** Functions and Operators §4.7.5. */
export function formatNumber(value: Atomic | null, { format, positive, negative }: NumberPicture): string {
  if (value === null) return format.NaN;
  const number = doubleOf(value);
  if (Number.isNaN(number)) return format.NaN;
  const picture = number < 0 || Object.is(number, -0) ? negative : positive;
  const size = adjustedSize(value, picture.shift);
  return picture.prefix + (size === null ? format.infinity : writeSize(size, picture, format)) + picture.suffix;
}

/** The absolute value times a power of ten, or null if that is infinite. */
function adjustedSize(value: Atomic, shift: number): Decimal | null {
  const rank = numericRank(value);
  if (rank <= DECIMAL) return decimalOf(value).abs().shifted(shift);
  const product = Math.abs(doubleOf(value)) * 10 ** shift;
  const size = rank === FLOAT ? shortestFloat(Math.fround(product)) : product;
  return size === Infinity ? null : new Decimal(size);
}

function writeSize(size: Decimal, picture: SubPicture, format: DecimalFormat): string {
  const zero = format.zeroDigit.codePointAt(0) as number;
  if (picture.minimumExponentSize === 0) return writeMantissa(size, picture, zero, format);
  const exponent = size.sign === 0 ? 0 : size.magnitude() - picture.scalingFactor;
  const mantissa = writeMantissa(size.shifted(-exponent), picture, zero, format);
  const digits = `${Math.abs(exponent)}`.padStart(picture.minimumExponentSize, '0');
  return mantissa + format.exponentSeparator + (exponent < 0 ? format.minusSign : '') + writeDigits(digits, zero);
}

function writeMantissa(size: Decimal, picture: SubPicture, zero: number, format: DecimalFormat): string {
  const [whole, part = ''] = size.rounded(picture.maximumFractionSize, 'half-even').toString().split('.');
  const integerDigits = (whole === '0' ? '' : whole).padStart(picture.minimumIntegerSize, '0');
  const integer = writeDigits(integerDigits, zero, picture.integerGrouping);
  const fraction = writeFraction(part.padEnd(picture.minimumFractionSize, '0'), zero, picture.fractionGrouping);
  return fraction === '' ? integer : integer + format.decimalSeparator + fraction;
}
