import { fail, XProcessException } from '../errors.ts';
import type { Execution } from '../execution.ts';
import { requireRoomForMatches } from '../memory.ts';
import { DOCUMENT, isNode, type XNode } from '../tree/node.ts';
import { hexadecimalOf, NON_XML_CHARACTER } from '../values/codepoints.ts';
import { EMPTY, type Item, isAtomic, type Sequence, typeOf } from '../values/item.ts';
import { atomicToString } from '../values/lexical.ts';
import type { Builtin } from './builtin.ts';
import { attempt, collectionAt, documentAt, textAt } from './resources.ts';

const LINE_END = /\r\n?|\n/g;

type URI = string | null;

function succeeds(action: () => unknown): boolean {
  return !(attempt(action) instanceof XProcessException);
}

export const fnDoc = {
  signature: 'fn:doc($uri as xs:string?) as document-node()?',
  needs: ['execution', 'baseURI'],
  body: (run: Execution, base: URI, uri: URI): XNode | null => (uri === null ? null : documentAt(run, uri, base)),
} satisfies Builtin;

export const fnDocAvailable = {
  signature: 'fn:doc-available($uri as xs:string?) as xs:boolean',
  needs: ['execution', 'baseURI'],
  body: (run: Execution, base: URI, uri: URI): boolean => uri !== null && succeeds(() => documentAt(run, uri, base)),
} satisfies Builtin;

export const fnCollection = {
  signature: 'fn:collection($arg as xs:string? := ()) as item()*',
  needs: ['execution', 'baseURI'],
  body: (run: Execution, base: URI, uri: URI): Sequence => collectionAt(run, uri, base),
} satisfies Builtin;

export const fnURICollection = {
  signature: 'fn:uri-collection($arg as xs:string? := ()) as xs:anyURI*',
  since: '3.0',
  needs: ['execution', 'baseURI'],
  body: (run: Execution, base: URI, uri: URI): string[] =>
    collectionAt(run, uri, base).flatMap((item) => uriOfResource(item) ?? []),
} satisfies Builtin;

function uriOfResource(item: Item): URI {
  if (isNode(item)) return item.kind === DOCUMENT ? item.tree.documentURI : null;
  return isAtomic(item) && typeOf(item).family === 'anyURI' ? atomicToString(item) : null;
}

function unparsedText(run: Execution, base: URI, href: string, encoding: string | undefined): string {
  const text = textAt(run, href, encoding ?? null, base);
  const forbidden = NON_XML_CHARACTER.exec(text)?.[0].codePointAt(0);
  if (forbidden === undefined) return text;
  return fail('FOUT1190', `The text at ${href} has the character U+${hexadecimalOf(forbidden)}, which XML forbids`);
}

export const fnUnparsedText = {
  signature: 'fn:unparsed-text($href as xs:string?, $encoding as xs:string := absent) as xs:string?',
  since: '3.0',
  needs: ['execution', 'baseURI'],
  body: (run: Execution, base: URI, href: URI, encoding?: string): string | null =>
    href === null ? null : unparsedText(run, base, href, encoding),
} satisfies Builtin;

export const fnUnparsedTextLines = {
  signature: 'fn:unparsed-text-lines($href as xs:string?, $encoding as xs:string := absent) as xs:string*',
  since: '3.0',
  needs: ['execution', 'baseURI'],
  body(run: Execution, base: URI, href: URI, encoding?: string): readonly string[] {
    if (href === null) return EMPTY;
    const text = unparsedText(run, base, href, encoding);
    requireRoomForMatches(text, LINE_END);
    const lines = text.split(LINE_END);
    if (lines.at(-1) === '') lines.pop();
    return lines;
  },
} satisfies Builtin;

export const fnUnparsedTextAvailable = {
  signature: 'fn:unparsed-text-available($href as xs:string?, $encoding as xs:string := absent) as xs:boolean',
  since: '3.0',
  needs: ['execution', 'baseURI'],
  body: (run: Execution, base: URI, href: URI, encoding?: string): boolean =>
    href !== null && succeeds(() => unparsedText(run, base, href, encoding)),
} satisfies Builtin;

export const fnEnvironmentVariable = {
  signature: 'fn:environment-variable($name as xs:string) as xs:string?',
  since: '3.0',
  needs: ['execution'],
  safe: true,
  body: (run: Execution, name: string): string | null => run.local(variablesOfRun).get(name) ?? null,
} satisfies Builtin;

export const fnAvailableEnvironmentVariables = {
  signature: 'fn:available-environment-variables() as xs:string*',
  since: '3.0',
  needs: ['execution'],
  safe: true,
  body: (run: Execution): string[] => [...run.local(variablesOfRun).keys()],
} satisfies Builtin;

function variablesOfRun(run: Execution): ReadonlyMap<string, string> {
  return run.environment.environmentVariables();
}

export const fnParseXML = {
  signature: 'fn:parse-xml($arg as xs:string?) as document-node(element(*))?',
  since: '3.0',
  needs: ['execution', 'baseURI'],
  effect: 'creates',
  body: (run: Execution, base: URI, text: string | null): XNode | null =>
    text === null ? null : run.environment.parseText(text, base, 'document'),
} satisfies Builtin;

export const fnParseXMLFragment = {
  signature: 'fn:parse-xml-fragment($arg as xs:string?) as document-node()?',
  since: '3.0',
  needs: ['execution', 'baseURI'],
  effect: 'creates',
  body: (run: Execution, base: URI, text: string | null): XNode | null =>
    text === null ? null : run.environment.parseText(text, base, 'fragment'),
} satisfies Builtin;
