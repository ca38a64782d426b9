import { fail } from '../errors.ts';
import { requireRoomForParts } from '../memory.ts';

const ASCII_ZERO = 0x30;

/** Where separators go among the digits of a number. A position counts the digits that follow the separator. */
export interface Grouping {
  readonly separators: ReadonlyMap<number, string>;
  /** If not 0, the separator at this position also stands at every multiple of it. */
  readonly interval: number;
}

/** A decimal digit pattern such as `#,##0` (Functions and Operators §4.6.1). */
export interface DigitPattern {
  /** The code point of the digit family's zero. */
  readonly zero: number;
  readonly mandatoryDigits: number;
  /** Both the mandatory and the optional ones. */
  readonly allDigits: number;
  readonly grouping: Grouping;
}

export function hasDigit(text: string): boolean {
  return /\p{Nd}/u.test(text);
}

/** Unicode encodes each family as ten digits in a row, and some families stand side by side. */
function zeroOfFamily(digit: number): number {
  let first = digit;
  while (hasDigit(String.fromCodePoint(first - 1))) first--;
  return digit - ((digit - first) % 10);
}

/** The grouping that separators among so many digit signs stand for. It goes on to the left if they are regular. */
export function groupingOf(separators: ReadonlyMap<number, string>, digitSigns: number): Grouping {
  if (separators.size === 0) return { separators, interval: 0 };
  const interval = Math.min(...separators.keys());
  const separator = separators.get(interval);
  const areAlike = [...separators].every(([position, sign]) => position % interval === 0 && sign === separator);
  const areAllThere = separators.size >= Math.floor((digitSigns - 1) / interval);
  return { separators, interval: areAlike && areAllThere ? interval : 0 };
}

export function parseDigitPattern(text: string, code: string): DigitPattern {
  requireRoomForParts(text);
  const reject = (fault: string): never => fail(code, `The format token "${text}" ${fault}`);
  const separators = new Map<number, string>();
  const zeros = new Set<number>();
  let mandatoryDigits = 0;
  let allDigits = 0;
  for (const character of [...text].reverse()) {
    if (hasDigit(character)) {
      if (allDigits > mandatoryDigits) reject('has "#" among or beyond its mandatory digits');
      zeros.add(zeroOfFamily(character.codePointAt(0) as number));
      allDigits = ++mandatoryDigits;
    } else if (character === '#') {
      allDigits++;
    } else {
      if (/[\p{L}\p{N}]/u.test(character)) reject(`has "${character}" among its digits`);
      if (separators.has(allDigits)) reject('has two grouping separators in a row');
      separators.set(allDigits, character);
    }
  }
  if (separators.has(0) || separators.has(allDigits)) reject('starts or ends with a grouping separator');
  if (zeros.size > 1) reject('has digits of different families');
  const [zero] = zeros;
  return { zero, mandatoryDigits, allDigits, grouping: groupingOf(separators, allDigits) };
}

/** Writes ASCII digits in a digit family, with separators. */
export function writeDigits(digits: string, zero: number, grouping?: Grouping): string {
  if (zero === ASCII_ZERO && (grouping === undefined || grouping.separators.size === 0)) return digits;
  let text = '';
  for (let index = 0; index < digits.length; index++) {
    if (index > 0 && grouping !== undefined) text += separatorAt(grouping, digits.length - index);
    text += String.fromCodePoint(zero + digits.charCodeAt(index) - ASCII_ZERO);
  }
  return text;
}

/** As `writeDigits`, with the positions of separators counted from the left. */
export function writeFraction(digits: string, zero: number, grouping: Grouping): string {
  if (grouping.separators.size === 0) return writeDigits(digits, zero);
  return reverseText(writeDigits(reverseText(digits), zero, grouping));
}

function separatorAt({ separators, interval }: Grouping, position: number): string {
  return separators.get(interval !== 0 && position % interval === 0 ? interval : position) ?? '';
}

export function reverseText(text: string): string {
  return [...text].reverse().join('');
}
