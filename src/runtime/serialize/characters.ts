import { fail } from '../errors.ts';
import { noteGrowth, replaceEach, requireRoomForMatches } from '../memory.ts';
import { codePointName, failUnencodable, outputEncoding, repertoireOf } from './encode.ts';
import { type Escaping, hexadecimalReference } from './escapes.ts';
import type { OutputParameters } from './parameters.ts';

export type Expand = (text: string) => string;

const NORMALIZATION_FORMS = ['NFC', 'NFD', 'NFKC', 'NFKD', 'fully-normalized', 'none'];
const UNCHANGED: Expand = (text) => text;
const NON_ASCII = /[^\0-\x7f]/gu;

/** The character expansion phase (Serialization 3.1 §4): character maps, normalization, escaping and the encoding. */
export class Characters {
  private readonly unencodable: (code: number, place: string) => string;
  private readonly isEncodable: ((code: number) => boolean) | null;
  private readonly form: string;
  private readonly map: Readonly<Record<string, string>>;

  constructor(parameters: OutputParameters) {
    const encoding = outputEncoding(parameters);
    // The adaptive method is for looking at any value, so it shows a reference where the others must fail.
    this.unencodable =
      parameters.method === 'adaptive' ? hexadecimalReference : (code, place) => failUnencodable(code, encoding, place);
    this.isEncodable = repertoireOf(encoding);
    this.form = parameters.normalizationForm ?? 'none';
    this.map = parameters.useCharacterMaps ?? {};
    if (!NORMALIZATION_FORMS.includes(this.form)) {
      fail('SESU0011', `The normalization form must be one of ${NORMALIZATION_FORMS.join(', ')}, not "${this.form}"`);
    }
  }

  /** Whether every character is written as it is, escaping aside. */
  get writesAll(): boolean {
    return this.isEncodable === null && this.form === 'none';
  }

  /** The whole phase, made of only those steps that the parameters turn on. Null escapes nothing. */
  expander(escaping: Escaping | null): Expand {
    const escaper = this.escaper(escaping);
    const expand: Expand = this.form === 'none' ? escaper : (text) => escaper(this.normalize(text));
    const keys = Object.keys(this.map).map((key) => `\\u{${key.codePointAt(0)?.toString(16)}}`);
    if (keys.length === 0) return expand;
    const mapped = new RegExp(`([${keys.join('')}])`, 'gu');
    const expandPiece = (piece: string, index: number): string =>
      index % 2 === 0 ? expand(piece) : this.literal(this.map[piece], 'a character map');
    return (text) => {
      if (text.search(mapped) < 0) return expand(text);
      requireRoomForMatches(text, mapped);
      return text.split(mapped).map(expandPiece).join('');
    };
  }

  /** The last step alone. */
  escaper(escaping: Escaping | null): Expand {
    const refer = escaping?.refer ?? ((code: number) => this.unencodable(code, 'text that is not escaped'));
    const escapeSpecial: Expand = escaping === null ? UNCHANGED : escaperOf(escaping);
    return this.isEncodable === null ? escapeSpecial : (text) => this.encodable(escapeSpecial(text), refer);
  }

  /** Replaces what the encoding lacks. */
  encodable(text: string, replace: (code: number) => string): string {
    const { isEncodable } = this;
    if (isEncodable === null || text.search(NON_ASCII) < 0) return text;
    return replaceEach(text, NON_ASCII, (character) => {
      const code = character.codePointAt(0) as number;
      return isEncodable(code) ? character : replace(code);
    });
  }

  /** Text in a place where no reference can stand for a character. */
  literal(text: string, place: string): string {
    return this.isEncodable === null ? text : this.encodable(text, (code) => this.unencodable(code, place));
  }

  normalize(text: string): string {
    if (this.form !== 'fully-normalized') return this.form === 'none' ? text : text.normalize(this.form);
    if (/^\p{M}/u.test(text)) {
      fail(
        'SERE0012',
        `${codePointName(text.codePointAt(0) as number)} combines, so no normalized text starts with it`,
      );
    }
    return text.normalize('NFC');
  }
}

/** Up to this length, looking at each character is quicker than starting a regex. */
const SHORT_TEXT = 24;

const escapers = /* @__PURE__ */ new WeakMap<Escaping, Expand>();

function escaperOf(escaping: Escaping): Expand {
  let escaper = escapers.get(escaping);
  if (escaper === undefined) {
    const { special } = escaping;
    const each = new RegExp(special, 'g');
    const isSpecial = Uint8Array.from({ length: 128 }, (_, code) => Number(special.test(String.fromCharCode(code))));
    escaper = (text) =>
      !isShortAndPlain(text, isSpecial) && special.test(text) ? escapeAll(text, each, escaping) : text;
    escapers.set(escaping, escaper);
  }
  return escaper;
}

function isShortAndPlain(text: string, isSpecial: Uint8Array): boolean {
  if (text.length > SHORT_TEXT) return false;
  for (let index = 0; index < text.length; index++) {
    const code = text.charCodeAt(index);
    if (code > 127 || isSpecial[code] === 1) return false;
  }
  return true;
}

function escapeAll(text: string, each: RegExp, escaping: Escaping): string {
  let escaped = '';
  let done = 0;
  for (each.lastIndex = 0; each.test(text); done = each.lastIndex) {
    noteGrowth();
    const index = each.lastIndex - 1;
    escaped += text.slice(done, index) + escaping.escape(text.charCodeAt(index));
  }
  return escaped + text.slice(done);
}
