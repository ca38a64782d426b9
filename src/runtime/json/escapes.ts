import { fail } from '../errors.ts';
import { replaceEach } from '../memory.ts';
import { hexadecimalOf, isXMLCharacter, NON_XML_CHARACTER } from '../values/codepoints.ts';

/** Turns the text between the quotes of a JSON string into the string that a function delivers. */
export type LiteralDecoder = (literal: string) => string;

const SHORT_ESCAPES: Readonly<Record<string, string>> = {
  '"': '\\"',
  '\\': '\\\\',
  '/': '\\/',
  '\b': '\\b',
  '\f': '\\f',
  '\n': '\\n',
  '\r': '\\r',
  '\t': '\\t',
};

const ESCAPED_CONTROLS: Readonly<Record<string, string>> = { b: '\b', f: '\f', n: '\n', r: '\r', t: '\t' };

/** An escaped surrogate pair, any other escape, or a character that XML does not allow. */
const NEEDS_DECODING =
  /\\u[dD][89abAB]..\\u[dD][c-fC-F]..|\\u....|\\.|[^\t\n\r\x20-\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/gu;

/** What the option `escape` calls special: controls, the backslash, and what XML does not allow. */
const SPECIAL = /[^\x20-\x5b\x5d-\x7e\xa0-\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/gu;

/** What `fn:xml-to-json` escapes: controls, the backslash, the quote and the solidus. */
const UNWRITABLE = /[\p{Cc}\\"/]/gu;
const ESCAPE_OR_UNWRITABLE = /\\["\\/bfnrt]|\\u[0-9A-Fa-f]{4}|[\p{Cc}\\"/]/gu;

function escapeCharacter(character: string): string {
  return SHORT_ESCAPES[character] ?? `\\u${hexadecimalOf(character.charCodeAt(0))}`;
}

/** The escapes must be valid. */
export function expandEscapes(literal: string): string {
  if (!literal.includes('\\')) return literal;
  return replaceEach(literal, /\\u(....)|\\(.)/g, (_, digits: string | undefined, letter: string) =>
    digits === undefined ? (ESCAPED_CONTROLS[letter] ?? letter) : String.fromCharCode(Number.parseInt(digits, 16)),
  );
}

/** The option `escape`: special characters are escaped, and no others. */
export function keepSpecialsEscaped(literal: string): string {
  return replaceEach(expandEscapes(literal), SPECIAL, escapeCharacter);
}

/** Expands every escape. `fallback` gets, as an escape, each character that XML does not allow. */
export function expandingDecoder(fallback: (sequence: string) => string): LiteralDecoder {
  const decode = (token: string): string => {
    const character = expandEscapes(token);
    if (isXMLCharacter(character.codePointAt(0) as number)) return character;
    return fallback(token === character ? escapeCharacter(character) : token);
  };
  return (literal) =>
    literal.includes('\\') || NON_XML_CHARACTER.test(literal) ? replaceEach(literal, NEEDS_DECODING, decode) : literal;
}

/** The text to put between quotes for a string. If it `isEscaped`, its own escapes stay. */
export function literalOf(text: string, isEscaped: boolean): string {
  if (!isEscaped) return replaceEach(text, UNWRITABLE, escapeCharacter);
  return replaceEach(text, ESCAPE_OR_UNWRITABLE, (token) => {
    if (token === '\\') fail('FOJS0007', `The escaped string "${text}" has an invalid JSON escape sequence`);
    return token.length > 1 ? token : escapeCharacter(token);
  });
}
