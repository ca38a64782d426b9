import { fail } from '../errors.ts';
import { namespaceForPrefix } from '../namespaces.ts';
import type { XNode } from '../tree/node.ts';
import { splitQName } from '../values/names.ts';
import { QName } from '../values/qname.ts';
import { trimWhitespace } from '../values/whitespace.ts';
import type { Builtin } from './builtin.ts';

export const fnResolveQName = {
  signature: 'fn:resolve-QName($qname as xs:string?, $element as element()) as xs:QName?',
  body(text: string | null, element: XNode): QName | null {
    if (text === null) return null;
    const { prefix, localName } = splitQName(trimWhitespace(text)) ?? fail('FOCA0002', `"${text}" is not a QName`);
    const uri = namespaceForPrefix(element.namespaces, prefix);
    if (uri === undefined && prefix !== '') {
      fail('FONS0004', `The prefix of "${text}" is not bound on the element ${element.qname?.lexicalName}`);
    }
    return new QName(uri ?? '', localName, prefix);
  },
} satisfies Builtin;

export const fnInScopePrefixes = {
  signature: 'fn:in-scope-prefixes($element as element()) as xs:string*',
  safe: true,
  body: (element: XNode): string[] => ['xml', ...element.namespaces.keys()],
} satisfies Builtin;

export const fnNamespaceURIForPrefix = {
  signature: 'fn:namespace-uri-for-prefix($prefix as xs:string?, $element as element()) as xs:anyURI?',
  safe: true,
  body: (prefix: string | null, element: XNode): string | null =>
    namespaceForPrefix(element.namespaces, prefix ?? '') ?? null,
} satisfies Builtin;
