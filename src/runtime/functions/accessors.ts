import { baseURIOf } from '../tree/base-uri.ts';
import { DOCUMENT, ELEMENT, type XNode } from '../tree/node.ts';
import { atomize, isNilled, stringOfItem } from '../values/atomize.ts';
import type { Item } from '../values/item.ts';
import type { QName } from '../values/qname.ts';
import type { Builtin } from './builtin.ts';

export const fnNodeName = {
  signature: 'fn:node-name($arg as node()? := .) as xs:QName?',
  since: { 0: '3.0' },
  safe: true,
  body: (node: XNode | null): QName | null => node?.qname ?? null,
} satisfies Builtin;

export const fnNilled = {
  signature: 'fn:nilled($arg as node()? := .) as xs:boolean?',
  since: { 0: '3.0' },
  safe: true,
  body: (node: XNode | null): boolean | null => (node?.kind === ELEMENT ? isNilled(node) : null),
} satisfies Builtin;

export const fnString = {
  signature: 'fn:string($arg as item()? := .) as xs:string',
  body: (item: Item | null): string => (item === null ? '' : stringOfItem(item)),
} satisfies Builtin;

export const fnData = {
  signature: 'fn:data($arg as item()* := .) as xs:anyAtomicType*',
  since: { 0: '3.0' },
  body: atomize,
} satisfies Builtin;

export const fnBaseURI = {
  signature: 'fn:base-uri($arg as node()? := .) as xs:anyURI?',
  safe: true,
  body: (node: XNode | null): string | null => (node === null ? null : baseURIOf(node)),
} satisfies Builtin;

export const fnDocumentURI = {
  signature: 'fn:document-uri($arg as node()? := .) as xs:anyURI?',
  since: { 0: '3.0' },
  safe: true,
  body: (node: XNode | null): string | null => (node?.kind === DOCUMENT ? node.tree.documentURI : null),
} satisfies Builtin;
