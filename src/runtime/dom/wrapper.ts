import { type Namespaces, NO_NAMESPACES, XML_NAMESPACE } from '../namespaces.ts';
import {
  ATTRIBUTE,
  Attribute,
  DOCUMENT,
  ELEMENT,
  NAMESPACE,
  type NodeKind,
  TEXT,
  type Tree,
  type XNode,
} from '../tree/node.ts';
import { EMPTY } from '../values/item.ts';
import { QName } from '../values/qname.ts';
import type { SchemaType } from '../values/types.ts';
import type { ForeignScope } from './foreign.ts';
import * as raw from './raw.ts';
import { ReadableDom } from './readable-dom.ts';
import { compareWrappers, type SiblingRanks } from './wrapper-order.ts';

/** What few wrappers need, kept apart so that the many stay small. */
interface Extras {
  namespaces?: Namespaces;
  attributeNodes?: readonly Wrapper[];
  namespaceNodes?: readonly Wrapper[];
  /** Kept for a root alone. */
  descendants?: { readonly all: raw.Descendants; readonly byName: Map<string, readonly Wrapper[]> };
  childRanks?: SiblingRanks;
  identifier?: string;
}

/** A node of another DOM as a node of the data model. It reads the DOM when it is asked, and no sooner. */
export class Wrapper extends ReadableDom {
  readonly kind: NodeKind;
  readonly eqName: string;
  readonly qname: QName | null;
  /** For a text node, the first of its pieces. For a namespace node, its element if it has one. */
  readonly node: raw.RawNode;
  /** The place among its siblings or its element's attributes, once that has been needed. */
  rank: number | null = null;
  private readonly scope: ForeignScope;
  private knownParent: Wrapper | null | undefined;
  /** An attribute node's link in its element's list. */
  private link: Attribute | null = null;
  private knownTree: Tree | null = null;
  private knownDepth = 0;
  private knownExtras: Extras | null = null;

  constructor(scope: ForeignScope, node: raw.RawNode, kind: NodeKind, qname: QName | null, parent?: Wrapper | null) {
    super();
    this.kind = kind;
    this.eqName = qname === null ? '' : qname.eqName;
    this.qname = qname;
    this.node = node;
    this.scope = scope;
    this.knownParent = parent;
  }

  get extras(): Extras {
    this.knownExtras ??= {};
    return this.knownExtras;
  }

  get parent(): Wrapper | null {
    if (this.knownParent === undefined) {
      const { parentNode } = this.node;
      this.knownParent = parentNode === null ? null : this.scope.wrapperOf(parentNode);
    }
    return this.knownParent;
  }

  get first(): Wrapper | null {
    return this.kind === ELEMENT || this.kind === DOCUMENT ? this.firstFrom(this.node.firstChild, this) : null;
  }

  get next(): Wrapper | null {
    if (this.kind === ATTRIBUTE || this.kind === NAMESPACE) return null;
    let node = this.node.nextSibling;
    while (this.kind === TEXT && node !== null && raw.isText(node)) node = node.nextSibling;
    return this.firstFrom(node, this.knownParent);
  }

  get previous(): Wrapper | null {
    if (this.kind === ATTRIBUTE || this.kind === NAMESPACE) return null;
    let node = this.node.previousSibling;
    while (node !== null && !raw.isInDataModel(node)) node = node.previousSibling;
    return node === null ? null : this.scope.wrapperOf(node, this.knownParent);
  }

  get firstElement(): Wrapper | null {
    if (this.kind !== ELEMENT && this.kind !== DOCUMENT) return null;
    const element = raw.firstElementFrom(this.node.firstChild);
    return element === null ? null : this.scope.wrapperOf(element, this);
  }

  get nextElement(): Wrapper | null {
    if (this.kind === ATTRIBUTE || this.kind === NAMESPACE) return null;
    const element = raw.firstElementFrom(this.node.nextSibling);
    return element === null ? null : this.scope.wrapperOf(element, this.knownParent);
  }

  get firstLink(): Wrapper | null {
    return this.first;
  }

  get nextLink(): Wrapper | null {
    return this.next;
  }

  get leadingText(): null {
    return null;
  }

  get trailingText(): null {
    return null;
  }

  get annotation(): SchemaType | null {
    return this.kind === NAMESPACE ? null : this.scope.annotationOf(this.node);
  }

  get stringValue(): string {
    if (this.kind === ELEMENT || this.kind === DOCUMENT) return raw.descendantRawText(this.node);
    if (this.kind === TEXT) return raw.adjacentText(this.node);
    if (this.node.nodeType === ATTRIBUTE) return this.node.value;
    return this.kind === NAMESPACE ? (this.parent?.namespaces.get(this.eqName) ?? XML_NAMESPACE) : this.node.data;
  }

  get tree(): Tree {
    return this.knownTree ?? this.findRoot();
  }

  get depth(): number {
    if (this.knownTree === null) this.findRoot();
    return this.knownDepth;
  }

  get namespaces(): Namespaces {
    if (this.kind !== ELEMENT) return NO_NAMESPACES;
    return this.extras.namespaces ?? this.findNamespaces();
  }

  get attributeList(): Attribute | null {
    if (this.kind === ELEMENT) return this.attributeNodes()[0]?.link ?? null;
    if (this.kind === ATTRIBUTE) this.link ??= linkFor(this.node, this.qname as QName, this.annotation);
    return this.link;
  }

  attributeNodes(): readonly Wrapper[] {
    if (this.kind !== ELEMENT || this.node.attributes.length === 0) return EMPTY;
    this.extras.attributeNodes ??= this.wrapAttributes();
    return this.extras.attributeNodes;
  }

  override attributeValue(eqName: string): string | null {
    if (this.kind !== ELEMENT || eqName.startsWith('Q{')) return super.attributeValue(eqName);
    const attribute = this.node.getAttributeNode(eqName);
    if (!attribute || eqName === 'xmlns') return null;
    return attribute.nodeName === eqName && !attribute.namespaceURI ? attribute.value : super.attributeValue(eqName);
  }

  namespaceNodes(): readonly Wrapper[] {
    if (this.kind !== ELEMENT) return EMPTY;
    this.extras.namespaceNodes ??= ['xml', ...this.namespaces.keys()].map((prefix, index) => {
      const wrapper = new Wrapper(this.scope, this.node, NAMESPACE, prefix === '' ? null : new QName(prefix), this);
      wrapper.rank = index;
      return wrapper;
    });
    return this.extras.namespaceNodes;
  }

  descendantsNamed(eqName: string): readonly Wrapper[] {
    if (this.kind !== ELEMENT && this.kind !== DOCUMENT) return EMPTY;
    if (this.parent !== null) return this.selectNamed(raw.descendantElements(this.node), eqName);
    this.extras.descendants ??= { all: raw.descendantElements(this.node), byName: new Map() };
    const { all, byName } = this.extras.descendants;
    const found = byName.get(eqName) ?? this.selectNamed(all, eqName);
    byName.set(eqName, found);
    return found;
  }

  compareWithinTree(other: XNode): number {
    return compareWrappers(this, other as Wrapper);
  }

  identifierWithinTree(): string {
    this.extras.identifier ??= this.scope.newIdentifier();
    return this.extras.identifier;
  }

  private firstFrom(start: raw.RawNode | null, parent: Wrapper | null | undefined): Wrapper | null {
    let node = start;
    while (node !== null && !raw.isInDataModel(node)) node = node.nextSibling;
    return node === null ? null : this.scope.wrapperOf(node, parent);
  }

  /** Tells the tree and the depth to this node and to each ancestor that does not know them. */
  private findRoot(): Tree {
    let top: Wrapper = this;
    let depth = 0;
    for (; top.knownTree === null && top.parent !== null; top = top.parent) depth++;
    top.knownTree ??= this.scope.newTree(top.node);
    for (let wrapper: Wrapper = this; wrapper !== top; wrapper = wrapper.parent as Wrapper) {
      wrapper.knownTree = top.knownTree;
      wrapper.knownDepth = top.knownDepth + depth--;
    }
    return top.knownTree;
  }

  private findNamespaces(): Namespaces {
    const unknown: Wrapper[] = [];
    let outer: Wrapper | null = this;
    for (; outer?.kind === ELEMENT && outer.extras.namespaces === undefined; outer = outer.parent) unknown.push(outer);
    let namespaces = outer?.namespaces ?? NO_NAMESPACES;
    for (const element of unknown.reverse()) {
      namespaces = raw.namespacesOf(element.node, namespaces);
      element.extras.namespaces = namespaces;
    }
    return namespaces;
  }

  private wrapAttributes(): Wrapper[] {
    const { attributes } = this.node;
    const wrappers: Wrapper[] = [];
    for (let index = 0; index < attributes.length; index++) {
      const node = attributes[index];
      if (raw.declaredPrefix(node) !== null) continue;
      const name = raw.hasLoosePrefix(node) ? raw.looseName(node, this.namespaces) : raw.nameOf(node);
      const wrapper = new Wrapper(this.scope, node, ATTRIBUTE, name, this);
      wrapper.link = linkFor(node, name, wrapper.annotation);
      const before = wrappers.at(-1)?.link;
      if (before) before.next = wrapper.link;
      wrapper.rank = wrappers.push(wrapper);
    }
    return wrappers;
  }

  /** Only the elements whose local name fits are wrapped. One with a loose prefix has that in its local name. */
  private selectNamed({ elements, localNames }: raw.Descendants, eqName: string): Wrapper[] {
    const localName = eqName.slice(eqName.lastIndexOf('}') + 1);
    const isPlain = localName === eqName;
    const found: Wrapper[] = [];
    for (let index = 0; index < elements.length; index++) {
      if (isPlain ? localNames[index] !== localName : !localNames[index].endsWith(localName)) continue;
      const wrapper = this.scope.wrapperOf(elements[index]);
      if (wrapper.eqName === eqName) found.push(wrapper);
    }
    return found;
  }
}

function linkFor(attribute: raw.RawNode, name: QName, annotation: SchemaType | null): Attribute {
  const isId =
    name.localName === 'id' && (name.eqName === 'id' ? raw.isHtml(attribute) : name.namespaceURI === XML_NAMESPACE);
  return new Attribute(name, attribute.value, annotation, isId ? 'ID' : (attribute[raw.FACTS]?.idType ?? null));
}
