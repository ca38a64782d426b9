import { fail } from '../errors.ts';
import { DEFAULT_DECIMAL_FORMAT, type DecimalFormat } from '../format/decimal-format.ts';
import { formatNumber } from '../format/number.ts';
import { type NumberPicture, parseNumberPicture } from '../format/number-picture.ts';
import { formatInteger, type NumberFormat, parseFormatToken } from '../format/numbering.ts';
import type { Namespaces } from '../namespaces.ts';
import type { Atomic, Integer } from '../values/item.ts';
import { resolveEQName } from '../values/names-in-scope.ts';
import type { Builtin } from './builtin.ts';

interface IntegerPicture {
  readonly format: NumberFormat;
  readonly ordinal: string | null;
}

function parseIntegerPicture(picture: string): IntegerPicture {
  const semicolon = picture.lastIndexOf(';');
  const token = semicolon < 0 ? picture : picture.slice(0, semicolon);
  const modifier = semicolon < 0 ? '' : picture.slice(semicolon + 1);
  if (token === '') fail('FODF1310', `The picture "${picture}" has no format token`);
  const [, kind, variant = '', style] =
    /^(?:([co])(?:\((.+)\))?)?([at])?$/.exec(modifier) ?? fail('FODF1310', `"${modifier}" is not a format modifier`);
  return { format: parseFormatToken(token, style === 't'), ordinal: kind === 'o' ? variant : null };
}

export const fnFormatInteger = {
  signature: 'fn:format-integer($value as xs:integer?, $picture as xs:string, $lang as xs:string? := ()) as xs:string',
  since: '3.0',
  prepare: { parameters: ['picture'], body: parseIntegerPicture },
  body: (value: Integer | null, { format, ordinal }: IntegerPicture, language: string | null) =>
    value === null ? '' : formatInteger(value, format, { ordinal, language }),
} satisfies Builtin;

/** What a picture means depends on the decimal format, so it is parsed when it meets one. */
export class PendingPicture {
  private readonly text: string;
  private readonly parse: typeof parseNumberPicture;
  private parsed: NumberPicture | null = null;

  constructor(text: string, parse = parseNumberPicture) {
    this.text = text;
    this.parse = parse;
  }

  under(format: DecimalFormat): NumberPicture {
    if (this.parsed?.format !== format) this.parsed = this.parse(this.text, format);
    return this.parsed;
  }
}

export type DecimalFormats = ReadonlyMap<string, DecimalFormat>;

export function decimalFormatNamed(
  name: string | null,
  formats: DecimalFormats,
  namespaces: Namespaces,
): DecimalFormat {
  if (name === null) return formats.get('') ?? DEFAULT_DECIMAL_FORMAT;
  const resolved = resolveEQName(name, namespaces);
  return (resolved && formats.get(resolved.eqName)) ?? fail('FODF1280', `No decimal format is named "${name}"`);
}

export const fnFormatNumber = {
  signature: `fn:format-number($value as xs:numeric?, $picture as xs:string,
    $decimal-format-name as xs:string? := ()) as xs:string`,
  since: '3.0',
  needs: ['decimalFormats', 'namespaces'],
  prepare: { parameters: ['picture'], body: (picture: string) => new PendingPicture(picture) },
  body: (
    formats: DecimalFormats,
    namespaces: Namespaces,
    value: Atomic | null,
    picture: PendingPicture,
    name: string | null,
  ) => formatNumber(value, picture.under(decimalFormatNamed(name, formats, namespaces))),
} satisfies Builtin;
