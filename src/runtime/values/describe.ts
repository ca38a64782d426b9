import { XS_NAMESPACE } from '../namespaces.ts';
import { type NodeKind, XNode } from '../tree/node.ts';
import { XdmArray } from './array.ts';
import { type Item, isAtomic, payloadOf, typeOf } from './item.ts';
import { atomicToString, quote } from './lexical.ts';
import { XdmMap } from './map.ts';
import { displayName } from './qname.ts';
import type { FunctionSignature, ItemType, NodeTest, SequenceType } from './sequence-type.ts';
import type { SchemaType } from './types.ts';

const KIND_TESTS: Readonly<Record<NodeKind, string>> = {
  1: 'element',
  2: 'attribute',
  3: 'text',
  7: 'processing-instruction',
  8: 'comment',
  9: 'document-node',
  13: 'namespace-node',
};

export function typeName({ name, base }: SchemaType): string {
  if (name === null) return `an anonymous type derived from ${typeName(base as SchemaType)}`;
  return name.namespaceURI === XS_NAMESPACE ? `xs:${name.localName}` : displayName(name);
}

/** An item as a message shows it: `the xs:integer 1`, `the element p`. */
export function describeItem(item: Item): string {
  if (isAtomic(item)) {
    const text = atomicToString(item);
    const isQuoted = typeof payloadOf(item) === 'string' || payloadOf(item) instanceof Uint8Array;
    return `the ${typeName(typeOf(item))} ${isQuoted ? quote(text) : text}`;
  }
  if (item instanceof XNode) {
    const kind = KIND_TESTS[item.kind].replace('-node', '').replace('-', ' ');
    return item.qname === null ? `a ${kind} node` : `the ${kind} ${displayName(item.qname)}`;
  }
  if (item instanceof XdmMap) return `a map of size ${item.size}`;
  if (item instanceof XdmArray) return `an array of size ${item.size}`;
  if (item.name === null) return `an anonymous ${signatureToString(item.signature)}`;
  return `the function ${displayName(item.name)}#${item.arity}`;
}

export function sequenceTypeToString({ item, occurrence }: SequenceType): string {
  if (item === null) return 'empty-sequence()';
  const needsParentheses = occurrence !== '' && item.kind === 'function' && item.signature !== null;
  return needsParentheses ? `(${itemTypeToString(item)})${occurrence}` : itemTypeToString(item) + occurrence;
}

function itemTypeToString(type: ItemType): string {
  switch (type.kind) {
    case 'item':
      return 'item()';
    case 'atomic':
      return typeName(type.type);
    case 'node':
      return nodeTestToString(type);
    case 'function':
      return type.signature === null ? 'function(*)' : signatureToString(type.signature);
    case 'map':
      return type.entry === null
        ? 'map(*)'
        : `map(${typeName(type.entry.key)}, ${sequenceTypeToString(type.entry.value)})`;
    case 'array':
      return `array(${type.member === null ? '*' : sequenceTypeToString(type.member)})`;
  }
}

function signatureToString({ parameters, result }: FunctionSignature): string {
  return `function(${parameters.map(sequenceTypeToString).join(', ')}) as ${sequenceTypeToString(result)}`;
}

function nodeTestToString(test: NodeTest): string {
  if (test.nodeKind === null) return 'node()';
  const kind = KIND_TESTS[test.nodeKind];
  if (test.documentElement !== undefined) return `${kind}(${nodeTestToString(test.documentElement)})`;
  if (test.declared !== undefined) return `schema-${kind}(${test.declared.name.eqName})`;
  const name = nameTestToString(test);
  if (test.annotation === undefined) return `${kind}(${name === '*' ? '' : name})`;
  return `${kind}(${name}, ${typeName(test.annotation)}${test.nillable ? '?' : ''})`;
}

function nameTestToString({ namespaceURI, localName }: NodeTest): string {
  if (namespaceURI === null) return localName === null ? '*' : `*:${localName}`;
  return namespaceURI === '' && localName !== null ? localName : `Q{${namespaceURI}}${localName ?? '*'}`;
}
