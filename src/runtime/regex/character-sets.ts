import { blockRanges } from './blocks.ts';

// Each set here is the text between the brackets of a JavaScript character class, under the `u` flag.

const SPACES = '\\u{9}-\\u{A}\\u{D}-\\u{D}\\u{20}-\\u{20}';

/** NameStartChar and NameChar of XML 1.0, fifth edition. */
const NAME_START =
  '\\u{3A}-\\u{3A}\\u{41}-\\u{5A}\\u{5F}-\\u{5F}\\u{61}-\\u{7A}\\u{C0}-\\u{D6}\\u{D8}-\\u{F6}\\u{F8}-\\u{2FF}' +
  '\\u{370}-\\u{37D}\\u{37F}-\\u{1FFF}\\u{200C}-\\u{200D}\\u{2070}-\\u{218F}\\u{2C00}-\\u{2FEF}\\u{3001}-\\u{D7FF}' +
  '\\u{F900}-\\u{FDCF}\\u{FDF0}-\\u{FFFD}\\u{10000}-\\u{EFFFF}';
const NAME_REST = '\\u{2D}-\\u{2E}\\u{30}-\\u{39}\\u{B7}-\\u{B7}\\u{300}-\\u{36F}\\u{203F}-\\u{2040}';

const CATEGORY = /^(L[ultmo]?|M[nce]?|N[dlo]?|P[cdseifo]?|Z[slp]?|S[mcko]?|C[cfon]?)$/;

/** A code point as it can stand anywhere in a JavaScript regex. */
export function escapeCodepoint(codepoint: number): string {
  const character = String.fromCodePoint(codepoint);
  return /[A-Za-z]/.test(character) ? character : `\\u{${codepoint.toString(16)}}`;
}

/** The set of `\s`, `\D` and the like, by the letter. */
export function multiCharacterSet(letter: string): string | undefined {
  switch (letter) {
    case 's':
      return SPACES;
    case 'S':
      return complement(SPACES);
    case 'i':
      return NAME_START;
    case 'I':
      return complement(NAME_START);
    case 'c':
      return NAME_START + NAME_REST;
    case 'C':
      return complement(NAME_START + NAME_REST);
    case 'd':
      return '\\p{Nd}';
    case 'D':
      return '\\P{Nd}';
    case 'w':
      return '\\p{L}\\p{M}\\p{N}\\p{S}';
    case 'W':
      return '\\p{P}\\p{Z}\\p{C}';
    default:
      return undefined;
  }
}

/** The set of `\p{name}`, or of `\P{name}` if negated. */
export function propertySet(name: string, isNegated: boolean): string | undefined {
  if (CATEGORY.test(name)) return `\\${isNegated ? 'P' : 'p'}{${name}}`;
  const ranges = name.startsWith('Is') ? blockRanges(name.slice(2)) : undefined;
  return ranges !== undefined && isNegated ? complement(ranges) : ranges;
}

/** Takes only ranges that do not overlap, with both ends in the form `\u{…}`. */
function complement(set: string): string {
  const ranges = Array.from(set.matchAll(/\{(\w+)\}-\\u\{(\w+)\}/g), ([, first, last]) => ({
    first: Number.parseInt(first, 16),
    last: Number.parseInt(last, 16),
  }));
  ranges.sort((left, right) => left.first - right.first).push({ first: 0x110000, last: 0x110000 });
  let gaps = '';
  let next = 0;
  for (const { first, last } of ranges) {
    if (first > next) gaps += `${escapeCodepoint(next)}-${escapeCodepoint(first - 1)}`;
    next = last + 1;
  }
  return gaps;
}

/** No character after this has another case. */
const LAST_CASED = 0x1e943;

let casedCharacters: string | undefined;

/** The set with the other cases of its characters added. */
export function withCaseVariants(set: string): string {
  casedCharacters ??= Array.from({ length: LAST_CASED + 1 }, (_, codepoint) => String.fromCodePoint(codepoint))
    .join('')
    .replace(/\P{Changes_When_Casemapped}/gu, '');
  return set + (casedCharacters.match(new RegExp(`[${set}]`, 'giu'))?.join('') ?? '');
}
