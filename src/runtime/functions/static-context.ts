import type { Collation } from '../collation/collation.ts';
import type { Builtin } from './builtin.ts';

export const fnDefaultCollation = {
  signature: 'fn:default-collation() as xs:string',
  needs: ['defaultCollation'],
  body: (collation: Collation): string => collation.uri,
} satisfies Builtin;

export const fnDefaultLanguage = {
  signature: 'fn:default-language() as xs:language',
  since: '3.1',
  safe: true,
  body: (): string => 'en',
} satisfies Builtin;

export const fnStaticBaseURI = {
  signature: 'fn:static-base-uri() as xs:anyURI?',
  needs: ['baseURI'],
  safe: true,
  body: (base: string | null): string | null => base,
} satisfies Builtin;
