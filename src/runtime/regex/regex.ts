import { BoundedCache } from '../bounded-cache.ts';
import { fail } from '../errors.ts';
import { noteGrowth, replaceEach, requireRoomForMatches } from '../memory.ts';
import { type Translation, translateRegex } from './translate.ts';

/** A piece of an analysed string. */
export interface Segment {
  readonly text: string;
  /** For a match, what each group captured, from group 0 on. Null for the text between matches. */
  readonly match: RegExpExecArray | null;
}

/** A compiled XPath regular expression. It keeps no state between calls, so all may share it. */
export class Regex {
  readonly pattern: string;
  /** Whether it has the `q` flag. */
  readonly isLiteral: boolean;
  /** For each capturing group, the number of the one around it. */
  readonly enclosingGroups: readonly number[];
  readonly matchesEmptyString: boolean;
  private readonly first: RegExp;
  private readonly every: RegExp;
  private everyWithIndices: RegExp | null = null;

  constructor(pattern: string, isLiteral: boolean, { source, flags, enclosingGroups }: Translation) {
    this.pattern = pattern;
    this.isLiteral = isLiteral;
    this.enclosingGroups = enclosingGroups;
    this.first = new RegExp(source, flags);
    this.every = new RegExp(source, `${flags}g`);
    this.matchesEmptyString = this.first.test('');
  }

  get groupCount(): number {
    return this.enclosingGroups.length - 1;
  }

  test(text: string): boolean {
    return this.first.test(text);
  }

  /** `replacement` is in JavaScript's notation. */
  replace(text: string, replacement: string): string {
    return replaceEach(text, this.every, replacement);
  }

  /** The text before, between and after the matches, none of which may be empty. */
  split(text: string): string[] {
    requireRoomForMatches(text, this.every);
    const pieces = text.split(this.first);
    const stride = this.enclosingGroups.length;
    return stride === 1 ? pieces : pieces.filter((_, index) => index % stride === 0);
  }

  /** The matches, empty ones included, and whatever text lies between them. */
  analyze(text: string): Segment[] {
    return segmentsOf(text, this.every);
  }

  /** The same, with the `indices` of each match filled in. */
  analyzeWithIndices(text: string): Segment[] {
    this.everyWithIndices ??= new RegExp(this.every, `${this.every.flags}d`);
    return segmentsOf(text, this.everyWithIndices);
  }
}

function segmentsOf(text: string, expression: RegExp): Segment[] {
  const segments: Segment[] = [];
  let end = 0;
  expression.lastIndex = 0;
  for (let match = expression.exec(text); match !== null; match = expression.exec(text)) {
    if (match.index > end) segments.push({ text: text.slice(end, match.index), match: null });
    noteGrowth(segments.push({ text: match[0], match }));
    end = expression.lastIndex;
    if (match[0] === '') expression.lastIndex += (text.codePointAt(end) ?? 0) > 0xffff ? 2 : 1;
  }
  if (end < text.length) segments.push({ text: text.slice(end), match: null });
  return segments;
}

const regexes = /* @__PURE__ */ new BoundedCache<Regex>(512);

/** Raises FORX0001 for the flags and FORX0002 for the pattern. */
export function compileRegex(pattern: string, flags: string): Regex {
  const key = flags === '' ? pattern : `\0${flags}\0${pattern}`;
  const known = regexes.get(key);
  if (known !== undefined) return known;
  const unknownFlag = /[^smixq]/u.exec(flags);
  if (unknownFlag !== null) fail('FORX0001', `"${unknownFlag[0]}" is not a flag of regular expressions`);
  return regexes.keep(key, new Regex(pattern, flags.includes('q'), translateRegex(pattern, flags, 'xpath')));
}

/** The pattern facet of XML Schema, which must match the whole of a value. Raises FORX0002. */
export function compileSchemaPattern(pattern: string): RegExp {
  const { source, flags } = translateRegex(pattern, '', 'schema');
  return new RegExp(`^(?:${source})$`, flags);
}
