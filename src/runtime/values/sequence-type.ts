import type { NodeKind } from '../tree/node.ts';
import type { QName } from './qname.ts';
import type { AtomicType, SchemaType, UnionType } from './types.ts';

export type Occurrence = '' | '?' | '*' | '+';

export interface SequenceType {
  /** Null for `empty-sequence()`, whose occurrence is '?'. */
  readonly item: ItemType | null;
  readonly occurrence: Occurrence;
}

export interface FunctionSignature {
  readonly parameters: readonly SequenceType[];
  readonly result: SequenceType;
}

/** A name test or a kind test. Each null is a wildcard. */
export interface NodeTest {
  readonly kind: 'node';
  readonly nodeKind: NodeKind | null;
  readonly namespaceURI: string | null;
  readonly localName: string | null;
  /** The `T` of `element(N, T)` and `attribute(N, T)`. */
  readonly annotation?: SchemaType;
  readonly nillable?: boolean;
  /** The `N` of `schema-element(N)` and `schema-attribute(N)`, with a test for each declaration that it stands for. */
  readonly declared?: { readonly name: QName; readonly alternatives: readonly NodeTest[] };
  /** The `E` of `document-node(E)`. */
  readonly documentElement?: NodeTest;
}

export type ItemType =
  | { readonly kind: 'item' }
  | { readonly kind: 'atomic'; readonly type: AtomicType | UnionType }
  | NodeTest
  | { readonly kind: 'function'; readonly signature: FunctionSignature | null }
  | {
      readonly kind: 'map';
      readonly entry: { readonly key: AtomicType | UnionType; readonly value: SequenceType } | null;
    }
  | { readonly kind: 'array'; readonly member: SequenceType | null };

export const ANY_ITEMS: SequenceType = { item: { kind: 'item' }, occurrence: '*' };

export function nodeTest(
  nodeKind: NodeKind | null,
  namespaceURI: string | null = null,
  localName: string | null = null,
): NodeTest {
  return { kind: 'node', nodeKind, namespaceURI, localName };
}

export function atomicSequenceType(type: AtomicType | UnionType, occurrence: Occurrence = ''): SequenceType {
  return { item: { kind: 'atomic', type }, occurrence };
}

export function nodeSequenceType(nodeKind: NodeKind | null, occurrence: Occurrence = ''): SequenceType {
  return { item: nodeTest(nodeKind), occurrence };
}
