import { fail } from '../errors.ts';
import { requireRoomForParts } from '../memory.ts';
import { isAbsoluteURI, isURIReference, NOT_IN_HTML_URI, percentEncode, resolveURI, splitURI } from '../uri.ts';
import type { Builtin } from './builtin.ts';

export const fnResolveURI = {
  signature: 'fn:resolve-uri($relative as xs:string?, $base as xs:string := absent) as xs:anyURI?',
  needs: ['baseURI'],
  body(staticBase: string | null, reference: string | null, givenBase?: string): string | null {
    if (reference === null) return null;
    if (!isURIReference(reference)) fail('FORG0002', `"${reference}" is not a URI reference`);
    if (isAbsoluteURI(reference)) return reference;
    const base = givenBase ?? staticBase ?? fail('FONS0005', `There is no base URI to resolve "${reference}" against`);
    if (!canBeBase(base)) fail('FORG0002', `The base "${base}" is not an absolute, hierarchic URI without a fragment`);
    requireRoomForParts(base + reference);
    return resolveURI(reference, base);
  },
} satisfies Builtin;

function canBeBase(uri: string): boolean {
  const { scheme, authority, path, fragment } = splitURI(uri);
  const isHierarchic = authority !== undefined || path.includes('/');
  return scheme !== undefined && isHierarchic && fragment === undefined && isURIReference(uri);
}

export const fnEncodeForURI = {
  signature: 'fn:encode-for-uri($uri-part as xs:string?) as xs:string',
  safe: true,
  body: (text: string | null): string => percentEncode(text ?? '', /[^A-Za-z0-9_.~-]/gu),
} satisfies Builtin;

export const fnIRIToURI = {
  signature: 'fn:iri-to-uri($iri as xs:string?) as xs:string',
  safe: true,
  body: (text: string | null): string => percentEncode(text ?? '', /[^!-~]|[<>"{}|\\^`]/gu),
} satisfies Builtin;

export const fnEscapeHTMLURI = {
  signature: 'fn:escape-html-uri($uri as xs:string?) as xs:string',
  safe: true,
  body: (text: string | null): string => percentEncode(text ?? '', NOT_IN_HTML_URI),
} satisfies Builtin;
