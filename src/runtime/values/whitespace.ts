import { replaceEach, requireRoomForMatches } from '../memory.ts';

const WORD = /[^ \t\n\r]+/g;

/** XML has four whitespace characters, where JavaScript's `trim` and `\s` know many more. */
export function isWhitespaceCode(code: number): boolean {
  return code <= 0x20 && (code === 0x20 || code === 0x0a || code === 0x09 || code === 0x0d);
}

/** True of the empty string too. */
export function isWhitespace(text: string): boolean {
  for (let index = 0; index < text.length; index++) {
    if (!isWhitespaceCode(text.charCodeAt(index))) return false;
  }
  return true;
}

export function trimWhitespace(text: string): string {
  let start = 0;
  let end = text.length;
  while (start < end && isWhitespaceCode(text.charCodeAt(start))) start++;
  while (start < end && isWhitespaceCode(text.charCodeAt(end - 1))) end--;
  return text.slice(start, end);
}

/** Turns each tab and line break into a space. */
export function replaceWhitespace(text: string): string {
  return replaceEach(text, /[\t\n\r]/g, ' ');
}

/** As `fn:normalize-space`. */
export function collapseWhitespace(text: string): string {
  return replaceEach(trimWhitespace(text), /[\t\n\r][ \t\n\r]*| [ \t\n\r]+/g, ' ');
}

export function splitOnWhitespace(text: string): string[] {
  requireRoomForMatches(text, WORD);
  return text.match(WORD) ?? [];
}
