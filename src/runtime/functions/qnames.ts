import { fail } from '../errors.ts';
import { quote } from '../values/lexical.ts';
import { splitQName } from '../values/names.ts';
import { QName } from '../values/qname.ts';
import type { Builtin } from './builtin.ts';

export const fnQName = {
  signature: 'fn:QName($paramURI as xs:string?, $paramQName as xs:string) as xs:QName',
  body(uri: string | null, lexicalName: string): QName {
    const { prefix, localName } = splitQName(lexicalName) ?? fail('FOCA0002', `${quote(lexicalName)} is not a QName`);
    if (!uri && prefix !== '') fail('FOCA0002', `The name ${quote(lexicalName)} has a prefix, but no namespace`);
    return new QName(uri ?? '', localName, prefix);
  },
} satisfies Builtin;

export const fnPrefixFromQName = {
  signature: 'fn:prefix-from-QName($arg as xs:QName?) as xs:NCName?',
  safe: true,
  body: (name: QName | null) => name?.prefix || null,
} satisfies Builtin;

export const fnLocalNameFromQName = {
  signature: 'fn:local-name-from-QName($arg as xs:QName?) as xs:NCName?',
  safe: true,
  body: (name: QName | null) => name?.localName ?? null,
} satisfies Builtin;

export const fnNamespaceUriFromQName = {
  signature: 'fn:namespace-uri-from-QName($arg as xs:QName?) as xs:anyURI?',
  safe: true,
  body: (name: QName | null) => name?.namespaceURI ?? null,
} satisfies Builtin;
