import type { ForeignType } from '../../runtime/dom/raw.ts';
import type { NodeKind } from '../../runtime/tree/node.ts';
import {
  type FunctionSignature,
  type ItemType,
  nodeTest,
  type SequenceType,
} from '../../runtime/values/sequence-type.ts';
import { type AtomicType, builtInNameOf, type SchemaType, type UnionType, xs } from '../../runtime/values/types.ts';
import type { Schema } from '../../schema/schema.ts';
import type { PortableSignature, PortableType } from './protocol.ts';

export function builtInNamed(localName: string): SchemaType {
  return xs[localName as keyof typeof xs];
}

/** This copy's counterpart of the type of another copy's node, or else of its nearest base that has one. */
export function nearestOwnType(type: ForeignType, schema: Schema | null): SchemaType {
  const { identity, name, base } = type;
  const own = identity === undefined ? name && builtInNamed(name.localName) : schema?.types.get(identity);
  return own ?? nearestOwnType(base as ForeignType, schema);
}

export function portableSignature({ parameters, result }: FunctionSignature): PortableSignature {
  return { parameters: parameters.map(portableType), result: portableType(result) };
}

export function ownSignature({ parameters, result }: PortableSignature): FunctionSignature {
  return { parameters: parameters.map(ownType), result: ownType(result) };
}

function atomicNameOf(type: AtomicType | UnionType): string {
  const name = builtInNameOf(type);
  return name === 'anySimpleType' ? 'anyAtomicType' : name;
}

function portableType({ item, occurrence }: SequenceType): PortableType {
  const bare = { kind: item?.kind ?? 'empty', occurrence } as const;
  switch (item?.kind) {
    case 'atomic':
      return { ...bare, type: atomicNameOf(item.type) };
    case 'node':
      return { ...bare, node: [item.nodeKind, item.namespaceURI, item.localName] };
    case 'function':
      return item.signature === null ? bare : { ...bare, signature: portableSignature(item.signature) };
    case 'map':
      return item.entry === null
        ? bare
        : { ...bare, type: atomicNameOf(item.entry.key), of: portableType(item.entry.value) };
    case 'array':
      return item.member === null ? bare : { ...bare, of: portableType(item.member) };
    default:
      return bare;
  }
}

function ownType(type: PortableType): SequenceType {
  return { item: ownItemType(type), occurrence: type.occurrence };
}

function ownItemType({ kind, type = 'anyAtomicType', node, signature, of }: PortableType): ItemType | null {
  const atomic = builtInNamed(type) as AtomicType;
  switch (kind) {
    case 'empty':
      return null;
    case 'item':
      return { kind };
    case 'atomic':
      return { kind, type: atomic };
    case 'node':
      return nodeTest((node?.[0] ?? null) as NodeKind | null, node?.[1], node?.[2]);
    case 'function':
      return { kind, signature: signature ? ownSignature(signature) : null };
    case 'map':
      return { kind, entry: of ? { key: atomic, value: ownType(of) } : null };
    case 'array':
      return { kind, member: of ? ownType(of) : null };
  }
}
