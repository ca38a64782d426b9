import { replaceEach } from './memory.ts';

/** The five parts of RFC 3986 §3. One that is absent is undefined, which differs from being empty. */
export interface URIParts {
  readonly scheme: string | undefined;
  readonly authority: string | undefined;
  readonly path: string;
  readonly query: string | undefined;
  readonly fragment: string | undefined;
}

const PARTS = /^(?:([A-Za-z][A-Za-z0-9+.-]*):)?(?:\/\/([^/?#]*))?([^?#]*)(?:\?([^#]*))?(?:#(.*))?$/s;

export function splitURI(uri: string): URIParts {
  const [, scheme, authority, path, query, fragment] = PARTS.exec(uri) as RegExpExecArray;
  return { scheme, authority, path, query, fragment };
}

/** Whether it starts with a scheme. It may have a fragment. */
export function isAbsoluteURI(uri: string): boolean {
  return /^[A-Za-z][A-Za-z0-9+.-]*:/.test(uri);
}

/** Whether it would be a URI reference once the characters that need it were escaped, as for a LEIRI. */
export function isURIReference(uri: string): boolean {
  const { scheme, path, fragment } = splitURI(uri);
  const hasFalseScheme = scheme === undefined && /^[^/]*:/.test(path);
  return !hasFalseScheme && !fragment?.includes('#') && !/%(?![0-9A-Fa-f]{2})/.test(uri);
}

/** RFC 3986 §5.2. It escapes nothing and never fails; without a base, the reference stays as it is. */
export function resolveURI(reference: string, base: string | null): string {
  if (base === null) return reference;
  const target = splitURI(reference);
  const origin = splitURI(base);
  if (target.scheme !== undefined || target.authority !== undefined) {
    return joinURI({ ...target, scheme: target.scheme ?? origin.scheme, path: removeDotSegments(target.path) });
  }
  if (target.path === '') return joinURI({ ...origin, query: target.query ?? origin.query, fragment: target.fragment });
  const path = target.path.startsWith('/') ? target.path : directoryOf(origin) + target.path;
  return joinURI({ ...target, scheme: origin.scheme, authority: origin.authority, path: removeDotSegments(path) });
}

function directoryOf({ authority, path }: URIParts): string {
  return authority !== undefined && path === '' ? '/' : path.slice(0, path.lastIndexOf('/') + 1);
}

/** A path that does not start at the root keeps the `..` that climb above its start. */
function removeDotSegments(path: string): string {
  if (!/(^|\/)\.\.?(\/|$)/.test(path)) return path;
  const root = path.startsWith('/') ? '/' : '';
  const segments = path.slice(root.length).split('/');
  const kept: string[] = [];
  for (const segment of segments) {
    if (segment === '.') continue;
    if (segment !== '..') kept.push(segment);
    else if (kept.length > 0 && kept.at(-1) !== '..') kept.pop();
    else if (root === '') kept.push(segment);
  }
  if (segments.at(-1) === '.' || segments.at(-1) === '..') kept.push('');
  return root + kept.join('/');
}

function joinURI({ scheme, authority, path, query, fragment }: URIParts): string {
  let uri = scheme === undefined ? '' : `${scheme}:`;
  if (authority !== undefined) uri += `//${authority}`;
  uri += path;
  if (query !== undefined) uri += `?${query}`;
  return fragment === undefined ? uri : `${uri}#${fragment}`;
}

/** What `fn:escape-html-uri` and the HTML output methods escape. */
export const NOT_IN_HTML_URI = /[^ -~]/gu;

/** Writes each character that `escaped` matches as the `%HH` of its UTF-8 bytes. */
export function percentEncode(text: string, escaped: RegExp): string {
  const hexadecimal = (byte: number): string => `%${byte.toString(16).toUpperCase().padStart(2, '0')}`;
  return replaceEach(text, escaped, (one) => Array.from(new TextEncoder().encode(one), hexadecimal).join(''));
}
