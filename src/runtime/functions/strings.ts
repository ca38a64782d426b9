import { fail } from '../errors.ts';
import { noteGrowth, requireBytes, requireRoom } from '../memory.ts';
import { codepointLength, codepointsOf, isXMLCharacter, offsetAfter } from '../values/codepoints.ts';
import type { Atomic, Integer } from '../values/item.ts';
import { atomicToString } from '../values/lexical.ts';
import { collapseWhitespace, trimWhitespace } from '../values/whitespace.ts';
import type { Builtin } from './builtin.ts';

function toBeCopied(text: string): string {
  requireBytes(text.length * 2);
  return text;
}

export const fnCodepointsToString = {
  signature: 'fn:codepoints-to-string($arg as xs:integer*) as xs:string',
  body(codepoints: readonly Integer[]): string {
    let text = '';
    for (const codepoint of codepoints) {
      const isCharacter = typeof codepoint === 'number' && isXMLCharacter(codepoint);
      if (!isCharacter) fail('FOCH0001', `${codepoint} is not the code point of an XML character`);
      text += String.fromCodePoint(codepoint);
      noteGrowth();
    }
    return text;
  },
} satisfies Builtin;

export const fnStringToCodepoints = {
  signature: 'fn:string-to-codepoints($arg as xs:string?) as xs:integer*',
  safe: true,
  body(text: string | null): number[] {
    requireRoom(text?.length ?? 0);
    return codepointsOf(text ?? '');
  },
} satisfies Builtin;

export const fnConcat = {
  signature: 'fn:concat($arg1 as xs:anyAtomicType?, $arg2 as xs:anyAtomicType? ...) as xs:string',
  safe: true,
  body(...values: (Atomic | null)[]): string {
    let text = '';
    for (const value of values) if (value !== null) text += atomicToString(value);
    return text;
  },
} satisfies Builtin;

export const fnStringJoin = {
  signature: 'fn:string-join($arg1 as xs:anyAtomicType*, $arg2 as xs:string := "") as xs:string',
  since: { 1: '3.0' },
  safe: true,
  body(values: readonly Atomic[], separator: string): string {
    let text = values.length === 0 ? '' : atomicToString(values[0]);
    for (let index = 1; index < values.length; index++) text += separator + atomicToString(values[index]);
    return text;
  },
} satisfies Builtin;

export const fnStringJoinInXPath2 = {
  signature: 'fn:string-join($arg1 as xs:string*, $arg2 as xs:string) as xs:string',
  until: '2.0',
  safe: true,
  body: (texts: readonly string[], separator: string): string => texts.join(separator),
} satisfies Builtin;

export const fnSubstring = {
  signature:
    'fn:substring($sourceString as xs:string?, $start as xs:double, $length as xs:double := absent) as xs:string',
  safe: true,
  body(text: string | null, start: number, length?: number): string {
    const position = Math.round(start);
    const first = Math.max(position, 1);
    const count = length === undefined ? Number.POSITIVE_INFINITY - first : position + Math.round(length) - first;
    if (text === null || !(count > 0)) return '';
    const offset = offsetAfter(text, 0, first - 1);
    return text.slice(offset, offsetAfter(text, offset, count));
  },
} satisfies Builtin;

export const fnStringLength = {
  signature: 'fn:string-length($arg as xs:string? := string(.)) as xs:integer',
  safe: true,
  body: (text: string | null): number => (text === null ? 0 : codepointLength(text)),
} satisfies Builtin;

export const fnNormalizeSpace = {
  signature: 'fn:normalize-space($arg as xs:string? := string(.)) as xs:string',
  safe: true,
  body: (text: string | null): string => (text === null ? '' : collapseWhitespace(text)),
} satisfies Builtin;

export const fnNormalizeUnicode = {
  signature: 'fn:normalize-unicode($arg as xs:string?, $normalizationForm as xs:string := "NFC") as xs:string',
  body(text: string | null, formName: string): string {
    const form = trimWhitespace(formName).toUpperCase();
    if (text === null || form === '') return text ?? '';
    if (/^NFK?[CD]$/.test(form)) return toBeCopied(text).normalize(form);
    return fail('FOCH0003', `"${formName}" is none of the normalization forms NFC, NFD, NFKC and NFKD`);
  },
} satisfies Builtin;

export const fnUpperCase = {
  signature: 'fn:upper-case($arg as xs:string?) as xs:string',
  safe: true,
  body: (text: string | null): string => toBeCopied(text ?? '').toUpperCase(),
} satisfies Builtin;

export const fnLowerCase = {
  signature: 'fn:lower-case($arg as xs:string?) as xs:string',
  safe: true,
  body: (text: string | null): string => toBeCopied(text ?? '').toLowerCase(),
} satisfies Builtin;
