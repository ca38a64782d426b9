import { fail } from '../errors.ts';
import { requireRoomForParts } from '../memory.ts';
import type { DecimalFormat } from './decimal-format.ts';
import { type Grouping, groupingOf } from './digit-pattern.ts';

/** The variables of Functions and Operators §4.7.4, for positive or for negative numbers. */
export interface SubPicture {
  readonly prefix: string;
  readonly suffix: string;
  /** The power of ten that a percent or per-mille sign multiplies by. */
  readonly shift: number;
  readonly minimumIntegerSize: number;
  readonly integerGrouping: Grouping;
  readonly minimumFractionSize: number;
  readonly maximumFractionSize: number;
  /** Its positions count from the decimal separator. */
  readonly fractionGrouping: Grouping;
  readonly scalingFactor: number;
  /** Zero without an exponent. */
  readonly minimumExponentSize: number;
}

export interface NumberPicture {
  readonly format: DecimalFormat;
  readonly positive: SubPicture;
  readonly negative: SubPicture;
}

type Reject = (fault: string) => never;

export function parseNumberPicture(text: string, format: DecimalFormat): NumberPicture {
  requireRoomForParts(text);
  const reject: Reject = (fault) => fail('FODF1310', `The picture "${text}" ${fault}`);
  const parts = text.split(format.patternSeparator);
  if (parts.length > 2) reject('has more than one pattern separator');
  const [positive, negative] = parts.map((part) => parseSubPicture([...part], format, reject));
  return { format, positive, negative: negative ?? { ...positive, prefix: format.minusSign + positive.prefix } };
}

/** One ASCII character for the role of a character: its usual sign, or a space for one that is passive. */
function roleOf(character: string, format: DecimalFormat): string {
  const digit = (character.codePointAt(0) as number) - (format.zeroDigit.codePointAt(0) as number);
  if (digit >= 0 && digit <= 9) return '0';
  switch (character) {
    case format.digit:
      return '#';
    case format.decimalSeparator:
      return '.';
    case format.groupingSeparator:
      return ',';
    case format.exponentSeparator:
      return 'e';
    case format.percent:
      return '%';
    case format.perMille:
      return 'm';
    default:
      return ' ';
  }
}

function parseSubPicture(characters: readonly string[], format: DecimalFormat, reject: Reject): SubPicture {
  const roles = characters.map((character) => roleOf(character, format)).join('');
  const active = /[0#.,](?:.*[0#.,])?/.exec(roles) ?? reject('has no digit sign');
  const [mantissa, exponent = ''] = active[0].split('e');
  const [integer, fraction = ''] = mantissa.split('.');
  const fault = faultOf(roles, active[0], mantissa);
  if (fault !== null) reject(fault);
  const scalingFactor = count(integer, /0/g);
  return {
    prefix: characters.slice(0, active.index).join(''),
    suffix: characters.slice(active.index + active[0].length).join(''),
    shift: 2 * count(roles, /%/g) + 3 * count(roles, /m/g),
    integerGrouping: groupingOf(separatorsOf([...integer].reverse(), format), count(integer, /[0#]/g)),
    fractionGrouping: { separators: separatorsOf([...fraction], format), interval: 0 },
    scalingFactor,
    minimumExponentSize: exponent.length,
    ...sizesOf(integer, fraction, exponent !== ''),
  };
}

/** The rules of §4.7.3. */
function faultOf(roles: string, active: string, mantissa: string): string | null {
  if (!/[0#]/.test(mantissa)) return 'has no digit sign';
  if (/[ %m]/.test(active)) return 'has a passive character between active ones';
  if (count(roles, /[%m]/g) > 1) return 'has more than one percent or per-mille sign';
  if (count(mantissa, /\./g) > 1) return 'has more than one decimal separator';
  if (/,\.|\.,|,,|^[^.]*,$/.test(mantissa)) return 'has a grouping separator that is not between digit signs';
  if (/^[^.]*0,?#/.test(mantissa)) return 'has an optional digit after a mandatory one in its integer part';
  if (/\..*#,?0/.test(mantissa)) return 'has a mandatory digit after an optional one in its fractional part';
  if (mantissa === active) return null;
  if (/[%m]/.test(roles)) return 'has both an exponent and a percent or per-mille sign';
  return /^[^e]*e0+$/.test(active) ? null : 'has more than mandatory digits in its exponent';
}

function sizesOf(integer: string, fraction: string, hasExponent: boolean) {
  let minimumIntegerSize = count(integer, /0/g);
  let minimumFractionSize = count(fraction, /0/g);
  let maximumFractionSize = count(fraction, /[0#]/g);
  if (minimumIntegerSize === 0 && maximumFractionSize === 0) {
    if (hasExponent) minimumFractionSize = maximumFractionSize = 1;
    else minimumIntegerSize = 1;
  }
  if (hasExponent && minimumIntegerSize === 0 && integer.includes('#')) minimumIntegerSize = 1;
  if (minimumIntegerSize === 0 && minimumFractionSize === 0) minimumFractionSize = 1;
  return { minimumIntegerSize, minimumFractionSize, maximumFractionSize };
}

/** The roles go outwards from the decimal separator. */
function separatorsOf(roles: readonly string[], format: DecimalFormat): Map<number, string> {
  const separators = new Map<number, string>();
  let digits = 0;
  for (const role of roles) {
    if (role === ',') separators.set(digits, format.groupingSeparator);
    else digits++;
  }
  return separators;
}

function count(text: string, pattern: RegExp): number {
  return text.match(pattern)?.length ?? 0;
}
