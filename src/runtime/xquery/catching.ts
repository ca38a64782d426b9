import type { XProcessException } from '../errors.ts';
import type { Builtin } from '../functions/builtin.ts';
import type { Sequence } from '../values/item.ts';
import type { QName } from '../values/qname.ts';
import type { NodeTest } from '../values/sequence-type.ts';

export const errorMatches = {
  signature: 'xjit:error-matches($error as xjit:opaque, $tests as xjit:opaque) as xs:boolean',
  safe: true,
  body: ({ codeName: { namespaceURI, localName } }: XProcessException, tests: readonly NodeTest[]): boolean =>
    tests.some(
      (test) => (test.namespaceURI ?? namespaceURI) === namespaceURI && (test.localName ?? localName) === localName,
    ),
} satisfies Builtin;

export const rethrowError = {
  signature: 'xjit:rethrow($error as xjit:opaque) as none',
  body(error: XProcessException): never {
    throw error;
  },
} satisfies Builtin;

export const errorCode = {
  signature: 'xjit:error-code($error as xjit:opaque) as xs:QName',
  safe: true,
  body: (error: XProcessException): QName => error.codeName,
} satisfies Builtin;

export const errorDescription = {
  signature: 'xjit:error-description($error as xjit:opaque) as xs:string',
  safe: true,
  body: (error: XProcessException): string => error.message,
} satisfies Builtin;

export const errorValue = {
  signature: 'xjit:error-value($error as xjit:opaque) as item()*',
  safe: true,
  body: (error: XProcessException): Sequence => error.value,
} satisfies Builtin;

export const errorModule = {
  signature: 'xjit:error-module($error as xjit:opaque) as xs:string?',
  safe: true,
  body: (error: XProcessException): string | null => error.location?.systemId ?? null,
} satisfies Builtin;

export const errorLine = {
  signature: 'xjit:error-line($error as xjit:opaque) as xs:integer?',
  safe: true,
  body: (error: XProcessException): number | null => error.location?.line ?? null,
} satisfies Builtin;

export const errorColumn = {
  signature: 'xjit:error-column($error as xjit:opaque) as xs:integer?',
  safe: true,
  body: (error: XProcessException): number | null => error.location?.column ?? null,
} satisfies Builtin;
