import { fail } from '../errors.ts';
import type { Builtin } from '../functions/builtin.ts';
import { type Namespaces, namespaceForPrefix } from '../namespaces.ts';
import { QName } from '../values/qname.ts';
import { trimWhitespace } from '../values/whitespace.ts';
import { splitName } from './lexical.ts';

/** Expands an EQName. Null if the text is none, or its prefix is not declared. */
export function tryExpandName(text: string, namespaces: Namespaces, defaultNamespace = ''): QName | null {
  const parts = splitName(trimWhitespace(text));
  if (parts === null) return null;
  const { uri, prefix, localName } = parts;
  const namespaceURI = uri ?? (prefix === '' ? defaultNamespace : namespaceForPrefix(namespaces, prefix));
  return namespaceURI === undefined ? null : new QName(namespaceURI, localName, prefix);
}

/** The `eqName` of a key, an accumulator, an output definition or the like, which a stylesheet names by a string. */
export const expandComputedName = {
  signature: `xjit:expand-computed-name($name as xs:string, $namespaces as xjit:opaque,
    $default-namespace as xs:string, $code as xs:string) as xs:string`,
  body(text: string, namespaces: Namespaces, defaultNamespace: string, code: string): string {
    const name = tryExpandName(text, namespaces, defaultNamespace);
    return name?.eqName ?? fail(code, `"${text}" is not a valid name whose prefix is declared`);
  },
} satisfies Builtin;

export const failUndeclared = {
  signature: 'xjit:fail-undeclared($code as xs:string, $kind as xs:string, $name as xs:string) as none',
  body: (code: string, kind: string, name: string): never => fail(code, `There is no ${kind} named ${name}`),
} satisfies Builtin;
