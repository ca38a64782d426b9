import { shortened } from '../quotations.ts';
import { nextDescendantElement } from '../tree/navigation.ts';
import { DOCUMENT, ELEMENT, type XNode } from '../tree/node.ts';
import { listFrom, NodeList } from './node-list.ts';
import { ReadableNode } from './readable-node.ts';

const elementLists = /* @__PURE__ */ new WeakMap<XNode, NodeList<ReadableDom>>();
const attributeLists = /* @__PURE__ */ new WeakMap<XNode, NodeList<ReadableDom>>();
const idIndexes = /* @__PURE__ */ new WeakMap<XNode, Map<string, ReadableDom>>();

/** Completes the read-only DOM with the members of `Element` and `Document`, since all nodes have one shape. */
export abstract class ReadableDom extends ReadableNode {
  abstract override readonly firstElement: ReadableDom | null;
  abstract override readonly nextElement: ReadableDom | null;

  get tagName(): string | undefined {
    return this.kind === ELEMENT ? this.nodeName : undefined;
  }

  get documentElement(): ReadableDom | null | undefined {
    return this.kind === DOCUMENT ? this.firstElement : undefined;
  }

  get documentURI(): string | null {
    return this.tree.documentURI;
  }

  get children(): NodeList<ReadableDom> {
    const list = elementLists.get(this) ?? listFrom(this.firstElement, (child) => child.nextElement);
    elementLists.set(this, list);
    return list;
  }

  get childElementCount(): number {
    return this.children.length;
  }

  get firstElementChild(): ReadableDom | null {
    return this.firstElement;
  }

  get lastElementChild(): ReadableDom | null {
    return this.children.at(-1) ?? null;
  }

  get nextElementSibling(): ReadableDom | null {
    return this.nextElement;
  }

  get previousElementSibling(): ReadableNode | null {
    let sibling = this.previous;
    while (sibling !== null && sibling.kind !== ELEMENT) sibling = sibling.previous;
    return sibling;
  }

  get attributes(): NodeList<ReadableDom> | null {
    if (this.kind !== ELEMENT) return null;
    let list = attributeLists.get(this);
    if (list === undefined) {
      list = new NodeList();
      for (const node of [...declaredNamespaces(this), ...this.attributeNodes()]) list.push(node as ReadableDom);
      attributeLists.set(this, list);
    }
    return list;
  }

  hasAttributes(): boolean {
    return Boolean(this.attributes?.length);
  }

  hasAttribute(qualifiedName: string): boolean {
    return this.getAttributeNode(qualifiedName) !== null;
  }

  hasAttributeNS(namespaceURI: string | null, localName: string): boolean {
    return this.getAttributeNodeNS(namespaceURI, localName) !== null;
  }

  getAttribute(qualifiedName: string): string | null {
    if (!/:|^xmlns$/.test(qualifiedName)) return this.attributeValue(qualifiedName);
    return this.getAttributeNode(qualifiedName)?.stringValue ?? null;
  }

  getAttributeNS(namespaceURI: string | null, localName: string): string | null {
    return this.getAttributeNodeNS(namespaceURI, localName)?.stringValue ?? null;
  }

  getAttributeNode(qualifiedName: string): ReadableDom | null {
    return this.attributes?.getNamedItem(qualifiedName) ?? null;
  }

  getAttributeNodeNS(namespaceURI: string | null, localName: string): ReadableDom | null {
    return this.attributes?.getNamedItemNS(namespaceURI, localName) ?? null;
  }

  getAttributeNames(): string[] {
    return this.attributes?.map((attribute) => attribute.nodeName) ?? [];
  }

  getElementsByTagName(qualifiedName: string): NodeList<ReadableDom> {
    return descendants(this, (element) => qualifiedName === '*' || element.nodeName === qualifiedName);
  }

  getElementsByTagNameNS(namespaceURI: string | null, localName: string): NodeList<ReadableDom> {
    return descendants(
      this,
      (element) =>
        (localName === '*' || element.localName === localName) &&
        (namespaceURI === '*' || element.namespaceURI === (namespaceURI || null)),
    );
  }

  getElementById(id: string): ReadableDom | null {
    const index = idIndexes.get(this) ?? indexIds(this);
    idIndexes.set(this, index);
    return index.get(id) ?? null;
  }

  /** What Node's console shows, in the place of the links to the whole tree. */
  [Symbol.for('nodejs.util.inspect.custom')](): string {
    return this.kind === DOCUMENT && this.firstElement !== null
      ? `#document ${sketch(this.firstElement)}`
      : sketch(this);
  }
}

/** A node in one line, without the elements within it. */
function sketch(node: ReadableDom): string {
  const { nodeName, attributes } = node;
  if (attributes === null)
    return `${nodeName}${node.ownerElement === null ? ' ' : '='}"${shortened(node.stringValue)}"`;
  const start = [nodeName, ...attributes.map(sketch)].join(' ');
  const content = node.firstElement === null ? shortened(node.stringValue) : '…';
  return content === '' ? `<${start}/>` : `<${start}>${content}</${nodeName}>`;
}

function descendants(top: ReadableDom, accepts?: (element: ReadableDom) => boolean): NodeList<ReadableDom> {
  return listFrom(top.firstElement, (node) => nextDescendantElement(node, top) as ReadableDom | null, accepts);
}

/** The namespace nodes for which the element's start tag would have a declaration. */
function declaredNamespaces(element: XNode): XNode[] {
  const inherited = element.parent?.namespaces;
  if (inherited === element.namespaces) return [];
  return element
    .namespaceNodes()
    .filter((node) => node.eqName !== 'xml' && inherited?.get(node.eqName) !== node.stringValue);
}

function indexIds(top: ReadableDom): Map<string, ReadableDom> {
  const index = new Map<string, ReadableDom>();
  for (const element of descendants(top)) {
    for (let attribute = element.attributeList; attribute !== null; attribute = attribute.next) {
      if (attribute.idType === 'ID' && !index.has(attribute.value)) index.set(attribute.value, element);
    }
  }
  return index;
}
