import { fail } from '../errors.ts';
import { compileRegex, type Regex } from '../regex/regex.ts';
import { translateReplacement } from '../regex/replacement.ts';
import { EMPTY } from '../values/item.ts';
import { splitOnWhitespace } from '../values/whitespace.ts';
import type { Builtin } from './builtin.ts';

interface Replacer {
  readonly regex: Regex;
  /** In JavaScript's notation. */
  readonly replacement: string;
}

interface Splitter {
  split(text: string): string[];
}

const WHITESPACE_SPLITTER: Splitter = { split: splitOnWhitespace };

/** A regex whose every match takes at least one character. */
export function compileAdvancingRegex(pattern: string, flags: string): Regex {
  const regex = compileRegex(pattern, flags);
  if (regex.matchesEmptyString) fail('FORX0003', `The regular expression "${pattern}" matches the empty string`);
  return regex;
}

export const fnMatches = {
  signature: 'fn:matches($input as xs:string?, $pattern as xs:string, $flags as xs:string := "") as xs:boolean',
  prepare: { parameters: ['pattern', 'flags'], body: compileRegex },
  body: (text: string | null, regex: Regex): boolean => regex.test(text ?? ''),
} satisfies Builtin;

export const fnReplace = {
  signature:
    'fn:replace($input as xs:string?, $pattern as xs:string, $replacement as xs:string, $flags as xs:string := "") as xs:string',
  prepare: {
    parameters: ['pattern', 'replacement', 'flags'],
    body(pattern: string, replacement: string, flags: string): Replacer {
      const regex = compileAdvancingRegex(pattern, flags);
      return { regex, replacement: translateReplacement(replacement, regex) };
    },
  },
  body: (text: string | null, { regex, replacement }: Replacer): string => regex.replace(text ?? '', replacement),
} satisfies Builtin;

export const fnTokenize = {
  signature:
    'fn:tokenize($input as xs:string?, $pattern as xs:string := absent, $flags as xs:string := "") as xs:string*',
  since: { 1: '3.1' },
  prepare: {
    parameters: ['pattern', 'flags'],
    body: (pattern: string | undefined, flags: string): Splitter =>
      pattern === undefined ? WHITESPACE_SPLITTER : compileAdvancingRegex(pattern, flags),
  },
  body: (text: string | null, splitter: Splitter): readonly string[] => (text ? splitter.split(text) : EMPTY),
} satisfies Builtin;
