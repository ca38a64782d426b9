import { requireRoomForParts } from '../memory.ts';
import { type Characters, type ClassOptions, readEscape, translateClass } from './character-class.ts';
import { escapeCodepoint, withCaseVariants } from './character-sets.ts';
import { PatternReader } from './reader.ts';

/** The grammar to follow: that of XML Schema's pattern facet, or XPath's extension of it. */
export type RegexDialect = 'schema' | 'xpath';

/** A regular expression in JavaScript's syntax. */
export interface Translation {
  readonly source: string;
  readonly flags: string;
  /** For each capturing group, the number of the one around it. The whole match, group 0, is its own. */
  readonly enclosingGroups: readonly number[];
}

/** A JavaScript replacement string can number no more groups than this. Later ones get a name. */
export const NUMBERED_GROUPS = 99;

// F&O 3.1 §5.6.2: only a line feed ends a line, and a final one starts no new line.
const LINE_START = '(?:^|(?<=\\n)(?!$))';
const LINE_END = '(?:(?=\\n)|$(?<!\\n))';

/** F&O 3.1 §5.6.1. The flags are known to be valid; a fault in the pattern raises FORX0002. */
export function translateRegex(pattern: string, flags: string, dialect: RegexDialect): Translation {
  requireRoomForParts(pattern);
  if (!flags.includes('q')) return new Translator(pattern, flags, dialect).translate();
  const source = Array.from(pattern, (character) => escapeCodepoint(character.codePointAt(0) as number)).join('');
  return { source, flags: flags.includes('i') ? 'iu' : 'u', enclosingGroups: [0] };
}

/** The `x` flag: whitespace goes, except inside character classes. */
function withoutWhitespace(pattern: string): string {
  let result = '';
  let depth = 0;
  let isEscaped = false;
  for (const character of pattern) {
    if (depth === 0 && ' \t\n\r'.includes(character)) continue;
    if (!isEscaped && character === '[') depth++;
    if (!isEscaped && character === ']') depth--;
    isEscaped = !isEscaped && character === '\\';
    result += character;
  }
  return result;
}

class Translator implements ClassOptions {
  readonly isSchema: boolean;
  readonly expandsCase: boolean;
  private readonly reader: PatternReader;
  private readonly flags: string;
  private readonly enclosingGroups = [0];
  /** For each open parenthesis, the innermost capturing group at that point. */
  private readonly openGroups = [0];

  constructor(pattern: string, flags: string, dialect: RegexDialect) {
    const text = flags.includes('x') ? withoutWhitespace(pattern) : pattern;
    this.reader = new PatternReader(text);
    this.flags = flags;
    this.isSchema = dialect === 'schema';
    // JavaScript's `i` flag would make \p{Lu} match lower case. But only that flag reaches back-references.
    this.expandsCase = flags.includes('i') && /\\[pP]/.test(text) && !/\\[1-9]/.test(text);
  }

  translate(): Translation {
    const { reader, openGroups } = this;
    let source = '';
    while (reader.peek() !== '') {
      if (reader.take('|')) source += '|';
      else if (reader.take('(')) source += this.openGroup();
      else source += this.atom() + this.quantifier();
    }
    if (openGroups.length > 1) reader.reject('a parenthesis is not closed');
    const flags = this.flags.includes('i') && !this.expandsCase ? 'iu' : 'u';
    return { source, flags, enclosingGroups: this.enclosingGroups };
  }

  private openGroup(): string {
    const enclosing = this.openGroups.at(-1) as number;
    if (!this.isSchema && this.reader.take('?:')) {
      this.openGroups.push(enclosing);
      return '(?:';
    }
    const group = this.enclosingGroups.push(enclosing) - 1;
    this.openGroups.push(group);
    if (this.isSchema) return '(?:';
    return group > NUMBERED_GROUPS ? `(?<g${group}>` : '(';
  }

  /** An atom, or the parenthesis that completes one. */
  private atom(): string {
    const { reader, flags, isSchema } = this;
    const character = reader.next();
    if ('?*+{'.includes(character)) reader.reject(`${character} has nothing to repeat`);
    if (']}'.includes(character)) reader.reject(`${character} must be escaped`);
    if (character === ')') return this.closeGroup();
    if (character === '[') return translateClass(reader, this);
    if (character === '.') return flags.includes('s') ? '[^]' : '[^\\n\\r]';
    if (character === '^' && !isSchema) return flags.includes('m') ? LINE_START : '(?:^)';
    if (character === '$' && !isSchema) return flags.includes('m') ? LINE_END : '(?:$)';
    if (character !== '\\') return this.characters(character.codePointAt(0) as number);
    return !isSchema && /[1-9]/.test(reader.peek()) ? this.backReference() : this.characters(readEscape(reader, this));
  }

  private closeGroup(): string {
    if (this.openGroups.length === 1) this.reader.reject('a parenthesis closes nothing');
    this.openGroups.pop();
    return ')';
  }

  private characters(characters: Characters): string {
    if (typeof characters === 'string') return `[${characters}]`;
    return this.expandsCase ? `[${withCaseVariants(escapeCodepoint(characters))}]` : escapeCodepoint(characters);
  }

  /** It takes as many digits as still give the number of a group that has been opened. */
  private backReference(): string {
    const { reader } = this;
    const groupsOpened = this.enclosingGroups.length - 1;
    let digits = reader.next();
    while (/[0-9]/.test(reader.peek()) && Number(digits + reader.peek()) <= groupsOpened) digits += reader.next();
    const group = Number(digits);
    if (group > groupsOpened || this.openGroups.includes(group)) {
      reader.reject(`\\${group} refers to a group that is not closed before it`);
    }
    return `\\${group}`;
  }

  private quantifier(): string {
    const { reader } = this;
    let quantifier: string;
    if (reader.take('{')) quantifier = this.quantity();
    else if (/[?*+]/.test(reader.peek())) quantifier = reader.next();
    else return '';
    return !this.isSchema && reader.take('?') ? `${quantifier}?` : quantifier;
  }

  private quantity(): string {
    const { reader } = this;
    const least = reader.takeWhile(/[0-9]/);
    const most = reader.take(',') ? reader.takeWhile(/[0-9]/) : least;
    if (least === '' || reader.next() !== '}') reader.reject('a quantity has the form {n}, {n,} or {n,m}');
    if (most !== '' && Number(most) < Number(least)) reader.reject(`${least} repetitions are more than ${most}`);
    return `{${least},${most}}`;
  }
}
