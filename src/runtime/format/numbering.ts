import { negateInteger } from '../values/integer.ts';
import type { Integer } from '../values/item.ts';
import { type DigitPattern, type Grouping, hasDigit, parseDigitPattern, writeDigits } from './digit-pattern.ts';
import { ENGLISH } from './english.ts';
import { numberLanguageOf } from './language.ts';
import { type NumberingSequence, sequenceStartingWith } from './sequences.ts';

/** A primary format token of `fn:format-integer`, `xsl:number` or a date picture. */
export interface NumberFormat {
  /** Null for a decimal digit pattern, and for a token that starts no known sequence. */
  readonly sequence: NumberingSequence | null;
  /** For the numbers that the sequence does not cover. */
  readonly digits: DigitPattern;
}

export interface NumberingOptions {
  /** A language tag. English stands in for one that is not supported. */
  readonly language?: string | null;
  /** Any string asks for ordinals; some languages also take it as the name of a variant. */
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
  const { ordinal = null } = options;
  const language = numberLanguageOf(options.language ?? '') ?? ENGLISH;
  const written = typeof value === 'number' ? format.sequence?.(value, language, ordinal) : null;
  if (typeof written === 'string') return written;
  const { zero, mandatoryDigits, grouping } = format.digits;
  const digits = `${value}`.padStart(mandatoryDigits, '0');
  const text = writeDigits(digits, zero, requestedGrouping(options) ?? grouping);
  return ordinal === null ? text : text + language.ordinalSuffix(digits);
}

function requestedGrouping({ grouping }: NumberingOptions): Grouping | null {
  return grouping ? { separators: new Map([[grouping.size, grouping.separator]]), interval: grouping.size } : null;
}
