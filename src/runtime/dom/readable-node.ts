import { namespaceForPrefix, XML_NAMESPACE, XMLNS_NAMESPACE } from '../namespaces.ts';
import { isInTypedTree } from '../tree/annotations.ts';
import { baseURIOf } from '../tree/base-uri.ts';
import { rootOf } from '../tree/navigation.ts';
import { ATTRIBUTE, COMMENT, DOCUMENT, ELEMENT, NAMESPACE, TEXT, XNode } from '../tree/node.ts';
import { compareDocumentOrder } from '../tree/order.ts';
import { listFrom, type NodeList } from './node-list.ts';
import { FACTS, type NodeFacts } from './raw.ts';

// The bits of `compareDocumentPosition`.
const DISCONNECTED = 1 | 32;
const PRECEDING = 2;
const FOLLOWING = 4;
const CONTAINS = 8;
const CONTAINED_BY = 16;

/** Lists are kept, as people index them in loops. They live beside the nodes, which stay small. */
const childLists = /* @__PURE__ */ new WeakMap<XNode, NodeList<ReadableNode>>();

/** The DOM's `Node`, `Attr` and `CharacterData` for reading, in terms of the data model. It adds no field. */
export abstract class ReadableNode extends XNode {
  abstract override readonly parent: ReadableNode | null;
  abstract override readonly first: ReadableNode | null;
  abstract override readonly next: ReadableNode | null;
  abstract override readonly previous: ReadableNode | null;

  get [FACTS](): NodeFacts {
    const { baseURI, unparsedEntities } = this.tree;
    const idType = this.kind === ATTRIBUTE ? (this.attributeList?.idType ?? null) : null;
    const { annotation, namespaces } = this;
    return { idType, annotation, namespaces, isInTypedTree: () => isInTypedTree(this), baseURI, unparsedEntities };
  }

  get nodeType(): number {
    return this.kind === NAMESPACE ? ATTRIBUTE : this.kind;
  }

  get nodeName(): string {
    if (this.kind === NAMESPACE) return this.qname === null ? 'xmlns' : `xmlns:${this.eqName}`;
    if (this.qname !== null) return this.qname.lexicalName;
    if (this.kind === TEXT) return '#text';
    return this.kind === COMMENT ? '#comment' : '#document';
  }

  get localName(): string | null {
    return this.kind === ELEMENT || this.nodeType === ATTRIBUTE ? (this.qname?.localName ?? 'xmlns') : null;
  }

  get namespaceURI(): string | null {
    return this.kind === NAMESPACE ? XMLNS_NAMESPACE : this.qname?.namespaceURI || null;
  }

  get prefix(): string | null {
    return this.kind === NAMESPACE && this.qname !== null ? 'xmlns' : this.qname?.prefix || null;
  }

  get nodeValue(): string | null {
    return this.kind === ELEMENT ? null : this.textContent;
  }

  get textContent(): string | null {
    return this.kind === DOCUMENT ? null : this.stringValue;
  }

  get name(): string | undefined {
    return this.nodeType === ATTRIBUTE ? this.nodeName : undefined;
  }

  get value(): string | undefined {
    return this.nodeType === ATTRIBUTE ? this.stringValue : undefined;
  }

  get target(): string | undefined {
    return this.localName === null ? this.qname?.localName : undefined;
  }

  get data(): string | undefined {
    return this.nodeType === ATTRIBUTE ? undefined : (this.nodeValue ?? undefined);
  }

  get baseURI(): string | null {
    return baseURIOf(this);
  }

  get ownerDocument(): ReadableNode | null {
    const root = rootOf(this) as ReadableNode;
    return root.kind === DOCUMENT && root !== this ? root : null;
  }

  get ownerElement(): ReadableNode | null {
    return this.nodeType === ATTRIBUTE ? this.parent : null;
  }

  get parentNode(): ReadableNode | null {
    return this.nodeType === ATTRIBUTE ? null : this.parent;
  }

  get parentElement(): ReadableNode | null {
    return this.parentNode?.kind === ELEMENT ? this.parent : null;
  }

  get childNodes(): NodeList<ReadableNode> {
    const list = childLists.get(this) ?? listFrom(this.first, (child) => child.next);
    childLists.set(this, list);
    return list;
  }

  get firstChild(): ReadableNode | null {
    return this.first;
  }

  get lastChild(): ReadableNode | null {
    return this.childNodes.at(-1) ?? null;
  }

  get previousSibling(): ReadableNode | null {
    return this.previous;
  }

  get nextSibling(): ReadableNode | null {
    return this.next;
  }

  hasChildNodes(): boolean {
    return this.first !== null;
  }

  getRootNode(): ReadableNode {
    return rootOf(this) as ReadableNode;
  }

  isSameNode(other: unknown): boolean {
    return this === other;
  }

  contains(other: ReadableNode | null): boolean {
    let node = other;
    while (node !== null && node !== this) node = node.parentNode;
    return node !== null;
  }

  compareDocumentPosition(other: ReadableNode): number {
    if (other === this) return 0;
    if (!(other instanceof XNode)) return DISCONNECTED | FOLLOWING;
    const isFollowing = compareDocumentOrder(this, other) < 0;
    if (other.tree !== this.tree) return DISCONNECTED | (isFollowing ? FOLLOWING : PRECEDING);
    if (isFollowing) return FOLLOWING | (this.contains(other.parent) ? CONTAINED_BY : 0);
    return PRECEDING | (other.contains(this.parent) ? CONTAINS : 0);
  }

  lookupNamespaceURI(prefix: string | null): string | null {
    const element = nearestElement(this);
    if (element === null) return null;
    return prefix === 'xmlns' ? XMLNS_NAMESPACE : (namespaceForPrefix(element.namespaces, prefix ?? '') ?? null);
  }

  lookupPrefix(namespaceURI: string | null): string | null {
    const bindings = [...(nearestElement(this)?.namespaces ?? []), ['xml', XML_NAMESPACE]];
    return bindings.find(([prefix, uri]) => prefix !== '' && uri === namespaceURI)?.[0] ?? null;
  }
}

function nearestElement(node: XNode): XNode | null {
  if (node.kind === DOCUMENT) return node.firstElement;
  return node.kind === ELEMENT ? node : node.parent;
}
