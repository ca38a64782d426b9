import type { Collation } from '../collation/collation.ts';
import { collationKey } from '../collation/keys.ts';
import { resolveCollation } from '../collation/resolve.ts';
import type { Execution } from '../execution.ts';
import { splitOnWhitespace, trimWhitespace } from '../values/whitespace.ts';
import type { Builtin } from './builtin.ts';

type Text = string | null;

export const findCollation = {
  signature: 'xjit:find-collation($uri as xs:string, $code as xs:string) as xjit:opaque',
  needs: ['execution', 'baseURI'],
  body: (run: Execution, base: string | null, uri: string, code: string): Collation =>
    resolveCollation(run, uri, base, code),
} satisfies Builtin;

export const fnCompare = {
  signature:
    'fn:compare($comparand1 as xs:string?, $comparand2 as xs:string?, $collation as xs:string := default-collation()) as xs:integer?',
  body: (left: Text, right: Text, collation: Collation): number | null =>
    left === null || right === null ? null : Math.sign(collation.compare(left, right)) || 0,
} satisfies Builtin;

export const fnCodepointEqual = {
  signature: 'fn:codepoint-equal($comparand1 as xs:string?, $comparand2 as xs:string?) as xs:boolean?',
  safe: true,
  body: (left: Text, right: Text): boolean | null => (left === null || right === null ? null : left === right),
} satisfies Builtin;

export const fnCollationKey = {
  signature: 'fn:collation-key($key as xs:string, $collation as xs:string := default-collation()) as xs:base64Binary',
  since: '3.1',
  needs: ['execution'],
  body: collationKey,
} satisfies Builtin;

export const fnContainsToken = {
  signature:
    'fn:contains-token($input as xs:string*, $token as xs:string, $collation as xs:string := default-collation()) as xs:boolean',
  since: '3.1',
  body(texts: readonly string[], paddedToken: string, collation: Collation): boolean {
    const token = trimWhitespace(paddedToken);
    const isToken = (word: string): boolean => collation.equals(word, token);
    return token !== '' && texts.some((text) => splitOnWhitespace(text).some(isToken));
  },
} satisfies Builtin;

export const fnContains = {
  signature:
    'fn:contains($arg1 as xs:string?, $arg2 as xs:string?, $collation as xs:string := default-collation()) as xs:boolean',
  body: (text: Text, part: Text, collation: Collation): boolean => collation.contains(text ?? '', part ?? ''),
} satisfies Builtin;

export const fnStartsWith = {
  signature:
    'fn:starts-with($arg1 as xs:string?, $arg2 as xs:string?, $collation as xs:string := default-collation()) as xs:boolean',
  body: (text: Text, part: Text, collation: Collation): boolean => collation.startsWith(text ?? '', part ?? ''),
} satisfies Builtin;

export const fnEndsWith = {
  signature:
    'fn:ends-with($arg1 as xs:string?, $arg2 as xs:string?, $collation as xs:string := default-collation()) as xs:boolean',
  body: (text: Text, part: Text, collation: Collation): boolean => collation.endsWith(text ?? '', part ?? ''),
} satisfies Builtin;

export const fnSubstringBefore = {
  signature:
    'fn:substring-before($arg1 as xs:string?, $arg2 as xs:string?, $collation as xs:string := default-collation()) as xs:string',
  body(text: Text, part: Text, collation: Collation): string {
    const match = collation.find(text ?? '', part ?? '');
    return text === null || match === null ? '' : text.slice(0, match.start);
  },
} satisfies Builtin;

export const fnSubstringAfter = {
  signature:
    'fn:substring-after($arg1 as xs:string?, $arg2 as xs:string?, $collation as xs:string := default-collation()) as xs:string',
  body(text: Text, part: Text, collation: Collation): string {
    const match = collation.find(text ?? '', part ?? '');
    return text === null || match === null ? '' : text.slice(match.end);
  },
} satisfies Builtin;
