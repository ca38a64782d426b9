import { negateInteger } from '../values/integer.ts';
import type { Integer } from '../values/item.ts';
import { type DigitPattern, type Grouping, hasDigit, parseDigitPattern, writeDigits } from './digit-pattern.ts';
import { type NumberingSequence, sequenceStartingWith } from './sequences.ts';
import { ordinalSuffix } from './words.ts';

/** A primary format token of `fn:format-integer`, `xsl:number` or a date picture. */
export interface NumberFormat {
  /** Null for a decimal digit pattern, and for a token that starts no known sequence. */
  readonly sequence: NumberingSequence | null;
  /** For the numbers that the sequence does not cover. */
  readonly digits: DigitPattern;
}

export interface NumberingOptions {
  /** Any string asks for ordinals. English, the language of words and ordinals, has no variants to choose from. */
  readonly ordinal?: string | null;
  /** In place of the token's own grouping. */
  readonly grouping?: { readonly separator: string; readonly size: number } | null;
}

/** A malformed digit pattern raises `code`. */
export function parseFormatToken(token: string, isTraditional = false, code = 'FODF1310'): NumberFormat {
  if (hasDigit(token)) return { sequence: null, digits: parseDigitPattern(token, code) };
  return { sequence: sequenceStartingWith(token, isTraditional), digits: parseDigitPattern('1', code) };
}

export function formatInteger(value: Integer, format: NumberFormat, options: NumberingOptions = {}): string {
  if (value < 0) return `-${formatInteger(negateInteger(value), format, options)}`;
  const isOrdinal = typeof options.ordinal === 'string';
  const written = typeof value === 'number' ? format.sequence?.(value, isOrdinal) : null;
  if (typeof written === 'string') return written;
  const { zero, mandatoryDigits, grouping } = format.digits;
  const digits = `${value}`.padStart(mandatoryDigits, '0');
  const text = writeDigits(digits, zero, requestedGrouping(options) ?? grouping);
  return isOrdinal ? text + ordinalSuffix(digits) : text;
}

function requestedGrouping({ grouping }: NumberingOptions): Grouping | null {
  return grouping ? { separators: new Map([[grouping.size, grouping.separator]]), interval: grouping.size } : null;
}
