import {
  ARRAY_NAMESPACE,
  FN_NAMESPACE,
  MAP_NAMESPACE,
  MATH_NAMESPACE,
  NO_NAMESPACES,
  XS_NAMESPACE,
} from '../../runtime/namespaces.ts';
import { QName } from '../../runtime/values/qname.ts';
import type { PassedType } from '../ir/nodes.ts';
import type * as ast from '../syntax/ast.ts';
import { parseSignatureSyntax } from '../syntax/parse.ts';
import { resolveSequenceType, type TypeScope } from '../xquery/types.ts';
import type { Signature } from './definition.ts';

/** The namespace of the operations that only the compiler can call. */
export const INTERNAL_NAMESPACE = 'urn:xjit:internal';

const NAMESPACES: Readonly<Record<string, string>> = {
  xs: XS_NAMESPACE,
  fn: FN_NAMESPACE,
  math: MATH_NAMESPACE,
  map: MAP_NAMESPACE,
  array: ARRAY_NAMESPACE,
  exsl: 'http://exslt.org/common',
  xjit: INTERNAL_NAMESPACE,
};

const scope: TypeScope = {
  resolve: (name) => new QName(scope.namespaceOf(name), name.localName, name.prefix),
  resolveElementName: (name) => scope.resolve(name),
  namespaces: NO_NAMESPACES,
  namespaceOf: ({ prefix, namespaceURI }) => namespaceURI ?? NAMESPACES[prefix] ?? '',
  schemaFor: () => null,
  fail(_code, message) {
    throw new Error(`In the signature of a built-in: ${message}`);
  },
};

/** The name alone, which is all that the index of the catalogue needs, found without the parser. */
export function nameInSignature(text: string): QName {
  const [, namespaceURI = null, prefix = '', localName] = /^(?:Q\{(.*?)\}|(\w+):)([\w-]+)/.exec(text) ?? [];
  return scope.resolve({ prefix, namespaceURI, localName, offset: 0 });
}

export function parseSignature(text: string): Signature {
  const { name, parameters, variadic, result } = parseSignatureSyntax(text);
  return {
    name: scope.resolve(name),
    parameters: parameters.map(({ name, type, fallback }) => ({
      name: name.localName,
      type: passedType(type),
      fallback,
    })),
    variadic,
    result: result && passedType(result),
  };
}

function passedType(type: ast.SequenceType): PassedType {
  const isOpaque = type.item?.kind === 'atomic' && type.item.name.prefix === 'xjit';
  return isOpaque ? { item: 'opaque', occurrence: type.occurrence } : resolveSequenceType(type, scope);
}
