import { BoundedCache } from '../bounded-cache.ts';
import { noteGrowth, requireRoomForParts } from '../memory.ts';
import { codepointsOf } from '../values/codepoints.ts';
import type { Builtin } from './builtin.ts';

const LATIN_1 = 0x100;

/** What `fn:translate` puts in the place of each character that it changes. */
class Substitutions {
  readonly replacements: string;
  private readonly latin = new Array<string | undefined>(LATIN_1).fill(undefined);
  private readonly others = new Map<number, string>();

  constructor(characters: string, replacements: string) {
    this.replacements = replacements;
    requireRoomForParts(characters + replacements);
    const targets = [...replacements];
    const sources = codepointsOf(characters);
    // Backwards, since the first occurrence of a character is the one that counts.
    for (let index = sources.length - 1; index >= 0; index--) {
      if (sources[index] < LATIN_1) this.latin[sources[index]] = targets[index] ?? '';
      else this.others.set(sources[index], targets[index] ?? '');
    }
  }

  apply(text: string): string {
    const { latin, others } = this;
    let result = '';
    let copied = 0;
    for (let index = 0; index < text.length; ) {
      const start = index;
      const codepoint = text.codePointAt(index) as number;
      index += codepoint > 0xffff ? 2 : 1;
      const replacement = codepoint < LATIN_1 ? latin[codepoint] : others.get(codepoint);
      if (replacement === undefined) continue;
      result += start === copied ? replacement : text.slice(copied, start) + replacement;
      copied = index;
      noteGrowth();
    }
    return copied === 0 ? text : result + text.slice(copied);
  }
}

/** Stylesheets mostly pass their alphabets in variables, so the same few pairs of strings come again and again. */
const tables = /* @__PURE__ */ new BoundedCache<Substitutions[]>(128);

const TABLES_FOR_ONE_ALPHABET = 4;

function substitutionsFor(characters: string, replacements: string): Substitutions {
  const known = tables.get(characters) ?? tables.keep(characters, []);
  for (const table of known) if (table.replacements === replacements) return table;
  if (known.unshift(new Substitutions(characters, replacements)) > TABLES_FOR_ONE_ALPHABET) known.pop();
  return known[0];
}

export const fnTranslate = {
  signature: 'fn:translate($arg as xs:string?, $mapString as xs:string, $transString as xs:string) as xs:string',
  safe: true,
  prepare: { parameters: ['mapString', 'transString'], body: substitutionsFor },
  body: (text: string | null, substitutions: Substitutions): string => (text === null ? '' : substitutions.apply(text)),
} satisfies Builtin;
