const SURROGATE = /[\ud800-\udbff]/;

/** Up to this many characters, a loop is quicker than starting a regex. */
const SHORT = 8;

function isHighSurrogate(unit: number): boolean {
  return (unit & 0xfc00) === 0xd800;
}

/** The length of a string as XPath counts it. */
export function codepointLength(text: string): number {
  if (text.length > SHORT && !SURROGATE.test(text)) return text.length;
  let length = 0;
  for (let index = 0; index < text.length; length++) index += isHighSurrogate(text.charCodeAt(index)) ? 2 : 1;
  return length;
}

/** The UTF-16 offset that lies `count` code points after `offset`, or the end of the text. */
export function offsetAfter(text: string, offset: number, count: number): number {
  if (offset + count >= text.length) return text.length;
  if (count > SHORT && !SURROGATE.test(text.slice(offset, offset + count))) return offset + count;
  let index = offset;
  for (let step = 0; step < count && index < text.length; step++) {
    index += isHighSurrogate(text.charCodeAt(index)) ? 2 : 1;
  }
  return index;
}

export function codepointsOf(text: string): number[] {
  const codepoints: number[] = [];
  for (let index = 0; index < text.length; index++) {
    const codepoint = text.codePointAt(index) as number;
    if (codepoint > 0xffff) index++;
    codepoints.push(codepoint);
  }
  return codepoints;
}

/** The production Char of XML 1.0. */
export function isXMLCharacter(codepoint: number): boolean {
  if (codepoint < 0x20) return codepoint === 0x9 || codepoint === 0xa || codepoint === 0xd;
  if (codepoint < 0xe000) return codepoint < 0xd800;
  return codepoint <= 0x10ffff && codepoint !== 0xfffe && codepoint !== 0xffff;
}

/** Matches one character that XML 1.0 does not allow. */
export const NON_XML_CHARACTER = /[^\t\n\r\x20-\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/u;

/** Upper-case hexadecimal of at least four digits. */
export function hexadecimalOf(codepoint: number): string {
  return codepoint.toString(16).toUpperCase().padStart(4, '0');
}
