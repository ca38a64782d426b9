import type { StyleElement } from './stylesheet/element.ts';

/** Each null is a wildcard. */
export interface NameTest {
  readonly namespaceURI: string | null;
  readonly localName: string | null;
}

/** One token of an attribute that lists name tests. */
export function readNameTest(element: StyleElement, token: string, defaultNamespace = ''): NameTest {
  if (token === '*') return { namespaceURI: null, localName: null };
  if (/^\*:[^:{]*$/.test(token))
    return { namespaceURI: null, localName: element.resolveName(token.slice(2)).localName };
  const isAnyLocalName = /[:}]\*$/.test(token);
  const name = element.resolveName(isAnyLocalName ? `${token.slice(0, -1)}any` : token, defaultNamespace);
  return { namespaceURI: name.namespaceURI, localName: isAnyLocalName ? null : name.localName };
}
