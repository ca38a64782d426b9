import { NO_NAMESPACES } from '../namespaces.ts';
import {
  ATTRIBUTE,
  COMMENT,
  DOCUMENT,
  ELEMENT,
  NAMESPACE,
  PROCESSING_INSTRUCTION,
  TEXT,
  Tree,
  XNode,
} from '../tree/node.ts';
import { QName } from '../values/qname.ts';
import type { SchemaType } from '../values/types.ts';
import * as raw from './raw.ts';
import type { ForeignNode } from './types.ts';
import { Wrapper } from './wrapper.ts';

export function isForeignNode(value: unknown): value is ForeignNode {
  if (typeof value !== 'object' || value === null || value instanceof XNode) return false;
  const { nodeType, nodeName } = value as Partial<ForeignNode>;
  return typeof nodeType === 'number' && typeof nodeName === 'string' && 'parentNode' in value;
}

/** The caller's own node for a wrapped one. Our nodes, and namespace nodes, which no DOM has, are themselves. */
export function unwrapNode(node: XNode): XNode | ForeignNode {
  return node instanceof Wrapper && node.kind !== NAMESPACE ? node.node : node;
}

/**
 * The view that one execution has of foreign DOMs. Within it a node has one wrapper, and so one identity.
 * The next execution starts afresh, and so sees what has changed.
 */
export class ForeignScope {
  private readonly wrappers = new Map<raw.RawNode, Wrapper>();
  private identifiers = 0;
  private readonly ownType: (type: raw.ForeignType) => SchemaType | null;

  /** The nodes of another copy of xjit have that copy's types, for which `ownType` gives ours. */
  constructor(ownType: (type: raw.ForeignType) => SchemaType | null = () => null) {
    this.ownType = ownType;
  }

  annotationOf(node: raw.RawNode): SchemaType | null {
    const annotation = node[raw.FACTS]?.annotation;
    return annotation ? this.ownType(annotation) : null;
  }

  wrap(foreign: ForeignNode): XNode {
    const node = foreign as raw.RawNode;
    if (node.nodeType !== ATTRIBUTE || !node.ownerElement) return this.wrapperOf(node);
    const element = this.wrapperOf(node.ownerElement);
    const prefix = raw.declaredPrefix(node);
    const found =
      prefix === null
        ? element.attributeNodes().find((attribute) => attribute.node === node)
        : element.namespaceNodes().find((namespace) => namespace.eqName === prefix);
    return found ?? this.wrapperOf(node);
  }

  /** For any node but an element's attribute. `parent` saves looking that up later. */
  wrapperOf(given: raw.RawNode, parent?: Wrapper | null): Wrapper {
    const node = raw.isText(given) ? raw.startOfText(given) : given;
    let wrapper = this.wrappers.get(node);
    if (wrapper === undefined) {
      wrapper = this.newWrapper(node, parent);
      this.wrappers.set(node, wrapper);
    }
    return wrapper;
  }

  newTree(root: raw.RawNode): Tree {
    const known = (uri: string | null | undefined): string | null => (uri && uri !== 'about:blank' ? uri : null);
    const document = root.ownerDocument ?? root;
    const facts = root[raw.FACTS];
    const tree = new Tree(facts === undefined ? known(document.baseURI ?? document.documentURI) : facts.baseURI);
    tree.unparsedEntities = facts?.unparsedEntities ?? null;
    if (root.nodeType === DOCUMENT) tree.documentURI = known(root.documentURI);
    return tree;
  }

  newIdentifier(): string {
    return String(this.identifiers++);
  }

  private newWrapper(node: raw.RawNode, parent: Wrapper | null | undefined): Wrapper {
    switch (node.nodeType) {
      case ELEMENT:
        return new Wrapper(this, node, ELEMENT, elementName(node), parent);
      case TEXT:
      case raw.CDATA_SECTION:
        return new Wrapper(this, node, TEXT, null, parent);
      case COMMENT:
        return new Wrapper(this, node, COMMENT, null, parent);
      case PROCESSING_INSTRUCTION:
        return new Wrapper(this, node, PROCESSING_INSTRUCTION, new QName(node.nodeName), parent);
      case ATTRIBUTE: {
        const prefix = raw.declaredPrefix(node);
        if (prefix === null) return new Wrapper(this, node, ATTRIBUTE, raw.nameOf(node), null);
        return new Wrapper(this, node, NAMESPACE, prefix === '' ? null : new QName(prefix), null);
      }
      case DOCUMENT:
      case raw.DOCUMENT_FRAGMENT:
        return new Wrapper(this, node, DOCUMENT, null, null);
      default:
        throw new TypeError(`A DOM node of type ${node.nodeType}, such as ${node.nodeName}, is no node to XPath`);
    }
  }
}

function elementName(element: raw.RawNode): QName {
  const name = raw.nameOf(element);
  if (name.namespaceURI !== '' || !raw.hasLoosePrefix(element)) return name;
  const ancestors: raw.RawNode[] = [];
  for (let node: raw.RawNode | null = element; node?.nodeType === ELEMENT; node = node.parentNode) ancestors.push(node);
  const namespaces = ancestors.reduceRight((outer, ancestor) => raw.namespacesOf(ancestor, outer), NO_NAMESPACES);
  return raw.looseName(element, namespaces);
}
