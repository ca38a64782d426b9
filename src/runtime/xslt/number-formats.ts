import { fail, XProcessException } from '../errors.ts';
import { formatInteger, type NumberFormat, type NumberingOptions, parseFormatToken } from '../format/numbering.ts';
import type { Builtin } from '../functions/builtin.ts';
import { attempt } from '../functions/resources.ts';
import { describeItem } from '../values/describe.ts';
import { addIntegers, integerOf, subtractIntegers, truncateToInteger } from '../values/integer.ts';
import type { Atomic, Integer } from '../values/item.ts';
import { doubleToString, tryParseInteger } from '../values/lexical.ts';
import { isLanguageTag } from '../values/names.ts';
import { DECIMAL, decimalOf, numberOf, numericRank } from '../values/numeric.ts';
import { splitOnWhitespace, trimWhitespace } from '../values/whitespace.ts';

// Number to string conversion for `xsl:number` (XSLT 3.0 §12.4).

/** Under XSLT 1.0, a value that is no natural number comes as the string to write for it. */
type Place = Integer | string;

interface MarkerFormat {
  readonly prefix: string;
  readonly suffix: string;
  readonly tokens: readonly NumberFormat[];
  /** The separator before each token. */
  readonly separators: readonly string[];
}

function failAttribute(attribute: string, value: string, expected: string): never {
  return fail('XTDE0030', `The attribute ${attribute} of xsl:number must be ${expected}, not "${value}"`);
}

function parseMarkerFormat(format: string, letterValue: string | null): MarkerFormat {
  const style = trimWhitespace(letterValue ?? 'alphabetic');
  if (style !== 'alphabetic' && style !== 'traditional')
    failAttribute('letter-value', style, 'alphabetic or traditional');
  const pieces = format.split(/([\p{N}\p{L}]+)/u);
  const tokens = pieces.length === 1 ? ['1'] : pieces.filter((_, index) => index % 2 === 1);
  const parseToken = (token: string): NumberFormat => {
    const parsed = attempt(() => parseFormatToken(token, style === 'traditional'));
    return parsed instanceof XProcessException ? parseFormatToken('1') : parsed;
  };
  return {
    prefix: pieces[0],
    suffix: pieces[pieces.length - 1],
    tokens: tokens.map(parseToken),
    separators: tokens.map((_, index) => (index === 0 ? '.' : pieces[index * 2])),
  };
}

/** The rounded value, or the double that stands in the way. */
function roundedValue(value: Atomic): Integer {
  if (numericRank(value) <= DECIMAL) return integerOf(decimalOf(value).rounded(0, 'half-ceiling').toBigInt());
  const number = Math.round(numberOf(value));
  return Number.isFinite(number) ? truncateToInteger(number) : number;
}

export const suppliedNumbers = {
  signature: 'xjit:supplied-numbers($values as xs:anyAtomicType*) as xs:anyAtomicType*',
  needs: ['compatibilityMode'],
  body(isCompatible: boolean, values: readonly Atomic[]): Place[] {
    if (isCompatible && values.length === 0) return ['NaN'];
    return (isCompatible ? [values[0]] : values).map((value) => {
      const number = typeof value === 'number' ? value : roundedValue(value);
      if (number >= 0 && number !== Number.POSITIVE_INFINITY) return number;
      if (isCompatible) return number < 0 && Number.isFinite(number) ? doubleToString(Number(number)) : 'NaN';
      return fail('XTDE0980', `xsl:number cannot format ${describeItem(value)}, which is not a natural number`);
    });
  },
} satisfies Builtin;

/** Null if the text is no list of integers. */
export function parseStartAt(text: string): Integer[] | null {
  const starts = splitOnWhitespace(text).map(tryParseInteger);
  return starts.length > 0 && starts.every((start) => start !== null) ? starts : null;
}

function rebased(places: readonly Place[], startAt: string): Place[] {
  const starts = parseStartAt(startAt) ?? failAttribute('start-at', startAt, 'a list of integers');
  return places.map((place, index) => {
    const start = starts[Math.min(index, starts.length - 1)];
    return typeof place === 'string' ? place : subtractIntegers(addIntegers(place, start), 1);
  });
}

function groupingOf(separator: string | null, text: string | null): NumberingOptions['grouping'] {
  if (separator === null || text === null) return null;
  const size = Number(tryParseInteger(trimWhitespace(text)) ?? failAttribute('grouping-size', text, 'an integer'));
  return size > 0 ? { separator, size } : null;
}

export const formatPlaceMarker = {
  signature: `xjit:format-place-marker($places as xs:anyAtomicType*, $format as xs:string,
    $letter-value as xs:string?, $start-at as xs:string?, $lang as xs:string?, $ordinal as xs:string?,
    $grouping-separator as xs:string?, $grouping-size as xs:string?) as xs:string`,
  prepare: { parameters: ['format', 'letter-value'], body: parseMarkerFormat },
  body(
    marker: readonly Place[],
    { prefix, suffix, tokens, separators }: MarkerFormat,
    startAt: string | null,
    lang: string | null,
    ordinal: string | null,
    groupingSeparator: string | null,
    groupingSize: string | null,
  ): string {
    if (lang && !isLanguageTag(trimWhitespace(lang))) failAttribute('lang', lang, 'a language code');
    const isCardinal = ordinal === null || ['', 'no', 'false', '0'].includes(trimWhitespace(ordinal));
    const options = {
      language: lang,
      ordinal: isCardinal ? null : ordinal,
      grouping: groupingOf(groupingSeparator, groupingSize),
    };
    const places = startAt === null ? marker : rebased(marker, startAt);
    let text = prefix;
    for (let index = 0; index < places.length; index++) {
      const place = places[index];
      const token = Math.min(index, tokens.length - 1);
      if (index > 0) text += separators[token];
      text += typeof place === 'string' ? place : formatInteger(place, tokens[token], options);
    }
    return text + suffix;
  },
} satisfies Builtin;
