import { escapeCodepoint, multiCharacterSet, propertySet, withCaseVariants } from './character-sets.ts';
import type { PatternReader } from './reader.ts';

export interface ClassOptions {
  /** XML Schema has no anchors, and so no `\$`. */
  readonly isSchema: boolean;
  /** Whether to list the other cases of each character, in place of using JavaScript's `i` flag. */
  readonly expandsCase: boolean;
}

/** One character as its code point, or a set of them as the contents of a JavaScript class. */
export type Characters = number | string;

const CONTROL_ESCAPES: Readonly<Record<string, number>> = { n: 0xa, r: 0xd, t: 0x9 };

/** Reads what follows a backslash, unless that is a back-reference. */
export function readEscape(reader: PatternReader, { isSchema }: ClassOptions): Characters {
  const letter = reader.next();
  if (letter === '') reader.reject('a backslash escapes nothing');
  if ('\\|.?*+(){}-[]^'.includes(letter) || (letter === '$' && !isSchema)) return letter.charCodeAt(0);
  if (letter !== 'p' && letter !== 'P') {
    return CONTROL_ESCAPES[letter] ?? multiCharacterSet(letter) ?? reader.reject(`there is no escape \\${letter}`);
  }
  const name = reader.take('{') ? reader.takeWhile(/[A-Za-z0-9-]/) : '';
  if (name === '' || !reader.take('}')) reader.reject(`\\${letter} needs a name in braces`);
  return propertySet(name, letter === 'P') ?? reader.reject(`${name} is no Unicode category or block`);
}

/** Reads what follows a `[`, and returns one JavaScript atom. A subtraction becomes a lookahead. */
export function translateClass(reader: PatternReader, options: ClassOptions): string {
  const negation = reader.take('^') ? '^' : '';
  let contents = readPart(reader, options);
  while (!reader.take(']')) {
    if (reader.take('-[')) {
      const subtracted = translateClass(reader, options);
      if (reader.next() !== ']') reader.reject('a subtraction must be the last thing in its class');
      return `(?:(?!${subtracted})[${negation}${contents}])`;
    }
    const isInnerHyphen = reader.peek() === '-' && reader.peek(1) !== ']' && !startsSubtraction(reader, 1);
    if (isInnerHyphen) reader.reject('a hyphen must be escaped unless it is first or last in its class');
    contents += readPart(reader, options);
  }
  return `[${negation}${contents}]`;
}

function startsSubtraction(reader: PatternReader, ahead: number): boolean {
  return reader.peek(ahead) === '-' && reader.peek(ahead + 1) === '[';
}

/** A character, a range or an escape. */
function readPart(reader: PatternReader, options: ClassOptions): string {
  const isHyphen = reader.peek() === '-';
  const first = readCharacters(reader, options);
  if (typeof first === 'string') return first;
  let range = escapeCodepoint(first);
  const isRange = reader.peek() === '-' && !'[]'.includes(reader.peek(1)) && !startsSubtraction(reader, 1);
  if (isRange) {
    reader.next();
    if (isHyphen || reader.peek() === '-') reader.reject('a hyphen must be escaped to be an end of a range');
    const last = readCharacters(reader, options);
    if (typeof last === 'string') reader.reject('a range must end in a single character');
    if (last < first) reader.reject('a range ends before it starts');
    range += `-${escapeCodepoint(last)}`;
  }
  return options.expandsCase ? withCaseVariants(range) : range;
}

function readCharacters(reader: PatternReader, options: ClassOptions): Characters {
  const character = reader.next();
  if (character === '') reader.reject('a character class is not closed');
  if (character === ']') reader.reject('a character class is empty');
  if (character === '[') reader.reject('a [ must be escaped inside a character class');
  return character === '\\' ? readEscape(reader, options) : (character.codePointAt(0) as number);
}
