import { XSI_NAMESPACE } from '../runtime/namespaces.ts';
import type { QName } from '../runtime/values/qname.ts';
import { type SimpleType, xs } from '../runtime/values/types.ts';
import type { AttributeDeclaration } from './components.ts';

const TYPES = new Map<string, SimpleType>([
  ['type', xs.QName],
  ['nil', xs.boolean],
  ['schemaLocation', { variety: 'list', name: null, base: xs.anySimpleType, itemType: xs.anyURI }],
  ['noNamespaceSchemaLocation', xs.anyURI],
]);

/** Part 1 §3.2.7: the four attributes that every schema declares. */
export function instanceAttribute(name: QName): AttributeDeclaration | undefined {
  const type = name.namespaceURI === XSI_NAMESPACE ? TYPES.get(name.localName) : undefined;
  return type && { name, type, valueConstraint: null };
}
