import type { SourceLocation } from '../errors.ts';
import type { Namespaces } from '../namespaces.ts';
import type { QName } from '../values/qname.ts';
import type { SchemaType } from '../values/types.ts';

// The numbers are the DOM's node types.
export const ELEMENT = 1;
export const ATTRIBUTE = 2;
export const TEXT = 3;
export const PROCESSING_INSTRUCTION = 7;
export const COMMENT = 8;
export const DOCUMENT = 9;
export const NAMESPACE = 13;

export type NodeKind = 1 | 2 | 3 | 7 | 8 | 9 | 13;

/** What the DTD says of an attribute. */
export type IdType = 'ID' | 'IDREF' | null;

/** One link in an element's list of attributes. It is no node, and finished lists are shared between trees. */
export class Attribute {
  name: QName;
  value: string;
  next: Attribute | null = null;
  annotation: SchemaType | null;
  idType: IdType;
  /** On the first link, the whole list as XML and HTML write it, if the compiler knew that. */
  markup: string | null = null;
  /** On the first link, the nodes that have been made for the list. */
  nodes: readonly XNode[] | null = null;

  constructor(name: QName, value: string, annotation: SchemaType | null = null, idType: IdType = null) {
    this.name = name;
    this.value = value;
    this.annotation = annotation;
    this.idType = idType;
  }
}

export interface UnparsedEntity {
  readonly systemId: string;
  readonly publicId: string | null;
}

let treesMade = 0;

/** What the nodes of one tree have in common. */
export class Tree {
  /** Orders trees of one kind. */
  readonly id: number = ++treesMade;
  /** Whether a program's constructors built it. */
  isConstructed = false;
  baseURI: string | null;
  documentURI: string | null = null;
  unparsedEntities: ReadonlyMap<string, UnparsedEntity> | null = null;
  /** The base URIs of elements and processing instructions that start an external entity. */
  entityBaseURIs: Map<XNode, string> | null = null;
  /** Where each element starts, if the parser was asked to keep that. */
  locations: Map<XNode, SourceLocation> | null = null;
  /** What was written with `disable-output-escaping`, by the order numbers of the text nodes. */
  unescapedRanges: Map<number, { readonly start: number; readonly end: number }[]> | null = null;
  /** Whether any node has a type from validation; null until that is asked. */
  hasTypes: boolean | null = null;
  /** What `TreeNode`s without a name share. */
  blankLabel: object | null = null;
  /** Elements by `eqName` in document order, built on first use. */
  nameIndex: Map<string, XNode[]> | null = null;

  constructor(baseURI: string | null) {
    this.baseURI = baseURI;
  }
}

/** A node of the data model. Generated code sees our own trees and wrapped foreign DOMs through this alone. */
export abstract class XNode {
  abstract readonly kind: NodeKind;
  /** The name, a processing instruction's target or a namespace node's prefix; null where there is none. */
  abstract readonly qname: QName | null;
  /** `qname.eqName`, or '' without a name. */
  abstract readonly eqName: string;
  abstract readonly tree: Tree;
  abstract readonly parent: XNode | null;
  /** The first child. */
  abstract readonly first: XNode | null;
  /** The next sibling; null for attributes and namespaces. */
  abstract readonly next: XNode | null;
  abstract readonly previous: XNode | null;
  abstract readonly firstElement: XNode | null;
  /** The next sibling that is an element. */
  abstract readonly nextElement: XNode | null;
  /** An element's attributes; for an attribute node, its own link in that list. */
  abstract readonly attributeList: Attribute | null;
  /** An element's in-scope namespaces. */
  abstract readonly namespaces: Namespaces;
  /** The type annotation; null stands for `xs:untyped` and `xs:untypedAtomic`. */
  abstract readonly annotation: SchemaType | null;
  abstract readonly stringValue: string;

  /** The same nodes at every call. */
  abstract attributeNodes(): readonly XNode[];
  /** The same nodes at every call. */
  abstract namespaceNodes(): readonly XNode[];
  /** The descendant elements of that name, in document order. */
  abstract descendantsNamed(eqName: string): readonly XNode[];
  /** Negative if this node precedes another of the same tree, zero if it is that node. */
  abstract compareWithinTree(other: XNode): number;
  /** Letters and digits that no other node of the tree has. */
  abstract identifierWithinTree(): string;

  // A walk that only reads can go by these four, which make no text nodes. Text that is not a node yet
  // shows as `leadingText`, before the first link, or as `trailingText`, between a node and its next link.
  abstract readonly leadingText: string | null;
  abstract readonly trailingText: string | null;
  abstract readonly firstLink: XNode | null;
  abstract readonly nextLink: XNode | null;

  /** The previous sibling that is an element. */
  get previousElement(): XNode | null {
    let sibling = this.previous;
    while (sibling !== null && sibling.kind !== ELEMENT) sibling = sibling.previous;
    return sibling;
  }

  /** The value of an element's attribute, without making a node for it. */
  attributeValue(eqName: string): string | null {
    if (this.kind !== ELEMENT) return null;
    for (let attribute = this.attributeList; attribute !== null; attribute = attribute.next) {
      if (attribute.name.eqName === eqName) return attribute.value;
    }
    return null;
  }

  attributeNamed(eqName: string): XNode | null {
    if (this.kind !== ELEMENT) return null;
    let index = 0;
    for (let attribute = this.attributeList; attribute !== null; attribute = attribute.next, index++) {
      if (attribute.name.eqName === eqName) return this.attributeNodes()[index];
    }
    return null;
  }
}

export function isNode(value: unknown): value is XNode {
  return value instanceof XNode;
}
